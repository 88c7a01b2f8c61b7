"""The ways to read one span of a query: as a name, or as ordinary words. Scores are log chances."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.spellings import Spellings
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.name_rings import NamedSource, NameRing
from ringspell.knowledge.names import parts_of
from ringspell.ranking.queries.query import Query, Span, Word, words_in
from ringspell.text.folding import fold
from ringspell.text.names import NAME_WORD, bare_words

# These three were chosen on the queries of `benchmarks/places.py --made 4000`.
ERROR_MODEL = 0.7
"""The weight of the pack's error model."""
EDIT = -2.0
"""For each edit, beside the error model."""
ORDINARY_IN_RING = -1.0
"""For changing ordinary words into a name of ring 1."""

# The others are set by hand.
SPACING = -1.5
"""For each space more or fewer than the name has, or for moving them."""
ACCENTS = -3.0
"""For typing an accent that the name lacks. Leaving one out costs nothing."""
PART = -3.0
"""For giving a name by its telling part, and again for the less apt way to write that out."""
INFLECTED = -1.0
ORDINARY = -3.0
"""For changing ordinary words into a name that the context doesn't point to."""
ROUGH_EDIT = -6.0
"""What an edit costs in the rough score that picks the names worth the error model's time."""

_FEWEST_RIVALS = 8
_OUT_OF_REACH = 12.0
_LABEL = re.compile(r"\d+|[+#]+")


class Name(NamedTuple):
    source: NamedSource
    lexeme: int
    spelling: str
    weight: float
    degree: int


Place = tuple[Span, int]
"""A lexeme at a span: what pieces share that differ only in their ring or their text."""


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    span: Span
    text: str | None
    """None keeps what was typed."""
    parts: dict[str, float]
    name: Name | None = None
    exact: bool = True
    """Whether the span has no slip."""
    anchor: "Piece | None" = None
    """The term in whose ring the name was found. The piece counts only in a reading that has that term."""
    ring: int | None = None
    key: str = ""
    """What the piece reads as, without capitals, accents and spaces. Everyday words have none."""
    score: float = field(init=False)
    place: Place = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "score", sum(self.parts.values()))
        object.__setattr__(self, "place", (self.span, self.name.lexeme if self.name else -1))

    def yields_to(self, other: "Piece") -> bool:
        """Whether these words are better read as a name that has the same letters."""
        return bool(self.key) and self.key == other.key and other.name is not None and not other.anchor

    def at_least(self, score: float) -> "Piece":
        """Give a name the chance that the language gives its words, if that is higher."""
        return (
            self
            if self.score >= score
            else replace(self, parts=self.parts | {"frequency": score - self.score})
        )


class _Match(NamedTuple):
    span: Span
    name: Name
    key: str
    partial: bool
    edits: int
    cost: float


def as_words(query: Query) -> list[Piece]:
    """Read each word as itself."""
    return [
        Piece(
            Span(at, at + 1, word.bare),
            None,
            {"frequency": word.log_frequency},
            key=word.bare * (not word.common),
        )
        for at, word in enumerate(query.words)
    ]


def as_names(
    query: Query,
    spans: Sequence[Span],
    budgets: Sequence[int],
    source: NamedSource,
    knowledge: Knowledge,
    within: tuple[Piece, NameRing] | None = None,
) -> Iterator[Piece]:
    """Read spans as the names that they look like: those of a term's ring 1, or else all of a source."""
    anchor, ring = within or (None, source.whole)
    for match in _matches(spans, budgets, source, ring, knowledge):
        prior = {"popularity": math.log(match.name.weight)}
        if anchor:
            prior["ring"] = -math.log(ring.weight)
        for piece in _pieces(match, prior, query, knowledge, in_ring=anchor is not None):
            yield replace(piece, anchor=anchor, ring=1) if anchor else piece


def _matches(
    spans: Sequence[Span], budgets: Sequence[int], source: NamedSource, ring: NameRing, knowledge: Knowledge
) -> Iterator[_Match]:
    """Find the likeliest look-alikes of each span. The automaton does the work of the formal filters."""
    names, typed = source.names, Spellings.of([span.key for span in spans])
    near = ring.keys.automaton.near(typed, np.array(budgets, np.int64))
    if not len(near.asked):
        return
    rows, entries = ring.keys.entries.take(near.indexes)
    rough = np.log(names.weights[entries >> 1]) + ROUGH_EDIT * near.edits[rows] + PART * (entries & 1)
    best = best_of_each(near.asked[rows], rough, max(_FEWEST_RIVALS, knowledge.settings.suggestions))
    asked = near.asked[rows[best]]
    best = best[rough[best] > rough[best][asked.searchsorted(asked)] - _OUT_OF_REACH]
    rows, numbers = rows[best], entries[best] >> 1
    keys = ring.keys.automaton.words(near.indexes[rows])
    costs = knowledge.pack.error_model.costs(Spellings.of(keys), typed, near.asked[rows])
    columns = near.asked[rows], numbers, entries[best] & 1, near.edits[rows], costs
    for key, span, number, partial, edits, cost in zip(
        keys, *(each.tolist() for each in columns), strict=True
    ):
        if knowledge.settings.first_letter and key[0] != spans[span].key[0]:
            continue
        lexeme, weight, degree = (
            int(names.ids[number]),
            float(names.weights[number]),
            int(names.degrees[number]),
        )
        name = Name(source, lexeme, names.spellings.at(number), weight, degree)
        yield _Match(spans[span], name, key, bool(partial), edits, cost)


def _pieces(
    match: _Match, parts: dict[str, float], query: Query, knowledge: Knowledge, *, in_ring: bool
) -> Iterator[Piece]:
    span, name, typed = match.span, match.name, query.words_of(match.span)
    spelling = _part_of(name.spelling, match.key) if match.partial else name.spelling
    meant = bare_words(spelling)
    if match.partial:
        parts["part"] = PART
    if _is_inflected(typed, meant, spelling, knowledge):
        yield Piece(span, None, parts | {"inflected": INFLECTED}, name)
        return
    if match.edits:
        if _is_other_model([word.bare for word in typed], meant):
            return
        parts |= {"error_model": -ERROR_MODEL * match.cost, "edits": EDIT * match.edits}
    if respaced := _respacings([word.bare for word in typed], meant, match.edits):
        parts["spacing"] = SPACING * respaced
    if _has_other_accents(typed, spelling):
        parts["accents"] = ACCENTS
    if match.edits and in_ring and all(word.ordinary for word in typed):
        parts["listed"] = ORDINARY_IN_RING
    elif match.edits and not in_ring and all(word.listed for word in typed):
        # With no context, "lamb" is more likely right than a slip for "Lamp", however small the catalogue.
        lead = sum(parts.values()) - typed[0].log_frequency if len(typed) == 1 else 0
        parts["listed"] = ORDINARY - max(lead, 0)
    exact = not match.edits
    if not match.partial:
        yield Piece(span, name.spelling, parts, name, exact, key=match.key)
        return
    # "alzeheimer" is best written out as the whole name. A right word stays, and so does an ordinary one.
    ordinary = all(word.ordinary for word in words_in(spelling, knowledge))
    if ordinary and query.text[slice(*query.bounds(span))].islower():
        spelling = spelling.lower()
    texts = [name.spelling, spelling if match.edits or respaced else None]
    for rank, text in enumerate(reversed(texts) if exact or ordinary else texts, 1):
        yield Piece(span, text, parts | {"part": rank * PART}, name, exact, key="" if ordinary else match.key)


def _part_of(name: str, key: str) -> str:
    parts = (" ".join(words) for words in parts_of(name))
    return next((part for part in parts if "".join(bare_words(part)) == key), name)


def _respacings(typed: Sequence[str], meant: Sequence[str], edits: int) -> int:
    """Count the spaces added or dropped. Edits shift spaces, so only without any can one be seen to move."""
    if len(typed) != len(meant) or edits:
        return abs(len(typed) - len(meant))
    return int([*accumulate(map(len, typed))] != [*accumulate(map(len, meant))])


def _has_other_accents(typed: Sequence[Word], spelling: str) -> bool:
    accented = {letter for word in typed for letter in word.folded if letter not in word.bare} - {"'"}
    return bool(accented) and not accented <= set(fold(spelling))


def _is_other_model(typed: Sequence[str], meant: Sequence[str]) -> bool:
    """Whether they differ in a number or a lone letter, which is never a slip: "iphone 13", "vitamin k"."""
    if _LABEL.findall("".join(typed)) != _LABEL.findall("".join(meant)):
        return True
    pairs = zip(typed, meant, strict=True) if len(typed) == len(meant) else ()
    return any(len(one) == len(other) == 1 and one != other for one, other in pairs)


def _is_inflected(typed: Sequence[Word], meant: Sequence[str], spelling: str, knowledge: Knowledge) -> bool:
    """Whether the words that differ are other forms of the name's: "desk lamps" for "Desk Lamp"."""
    if len(typed) != len(meant) or len(written := NAME_WORD.findall(spelling)) != len(meant):
        return False
    pairs = [
        (word, fold(other))
        for word, bare, other in zip(typed, meant, written, strict=True)
        if word.bare != bare
    ]
    if not pairs or not all(word.listed for word, _ in pairs):
        return False
    lexicon = knowledge.pack.lexicon
    for word, other in pairs:
        forms = lexicon.forms.indexes(Spellings.of([word.folded, other]))
        if forms.min() < 0 or len(set(lexemes := lexicon.lexemes_of_form.take(forms)[1].tolist())) == len(
            lexemes
        ):
            return False
    return True
