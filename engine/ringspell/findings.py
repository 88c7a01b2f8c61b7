"""What a check or a query returns."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["nonword", "realword", "split", "merge"]
"""`split` is a word that should be two ("readthis"); `merge` is two that should be one ("govern ment")."""


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A replacement, in the writer's capitals and apostrophe."""

    text: str
    score: float
    """The estimated chance, from 0 to 1, that this is the word the writer meant."""
    ring: int | None
    """The word's distance from its context in the graph, or None where the graph did not place it."""


@dataclass(frozen=True, slots=True)
class Finding:
    """A doubtful word: `text[start:end]`, on a `line` and `column` that count from 1."""

    line: int
    column: int
    start: int
    end: int
    word: str
    kind: Kind
    suggestions: tuple[Suggestion, ...]
    """Best first. May be empty."""


@dataclass(frozen=True, slots=True)
class Reason:
    """One suggestion, explained."""

    text: str
    score: float
    ring: int | None
    path: tuple[str, ...]
    """The lemmas from a context word to this one, by links that added to the score. Empty if none did."""
    relations: tuple[str, ...]
    """The type of each link along the path."""
    parts: dict[str, float]
    """What each piece of evidence added to the log score."""


@dataclass(frozen=True, slots=True)
class Explanation:
    """One finding, explained."""

    finding: Finding
    lang: str
    context: tuple[str, ...]
    """The lemmas that the rings were drawn around."""
    ring_sizes: tuple[int, ...]
    """The number of lexemes in ring 1, ring 2."""
    reasons: tuple[Reason, ...]


@dataclass(frozen=True, slots=True)
class Term:
    """A name of one of the user's sources, found at `query[start:end]`."""

    term: str
    start: int
    end: int
    source: str
    ring: int | None
    """Its distance in the graph from another term of the query, or None where the graph did not tie them."""
    element_id: str | None = None
    """Its node, if the source is an attached graph."""


@dataclass(frozen=True, slots=True)
class Reading:
    """A whole corrected query."""

    text: str
    score: float
    """The estimated chance, from 0 to 1, that this is the query that was meant."""
    terms: tuple[Term, ...]


@dataclass(frozen=True, slots=True)
class Answer:
    """What a query may mean."""

    query: str
    suggestions: tuple[Reading, ...]
    """Best first, and never empty: a right query comes back as it is."""

    @classmethod
    def unchanged(cls, query: str) -> "Answer":
        """Answer a query that is in no known language."""
        return cls(query, (Reading(query, 1.0, ()),))


@dataclass(frozen=True, slots=True)
class Review:
    """All that came of one document. It is for ringspell's own tools."""

    text: str
    findings: list[Finding]
    unchecked: list[int]
    """Where each stretch starts that is in a language with no pack, or not in its paragraph's."""
    explanations: list[Explanation]
    """Empty unless they were asked for."""
