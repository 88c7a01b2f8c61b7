"""A piece is one way to read one span of a query: as a name, or as ordinary words. Scores are log chances."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ringspell.knowledge.name_rings import NamedSource
from ringspell.ranking.queries.query import Query, Span


class Name(NamedTuple):
    source: NamedSource
    lexeme: int
    spelling: str
    weight: float
    degree: int


Place = tuple[Span, int]
"""A lexeme at a span: what pieces share that differ only in their ring or their text."""


@dataclass(slots=True, eq=False)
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
    """What the piece reads as, without capitals, accents and spaces."""
    common: bool = False
    """Whether it is everyday words."""
    score: float = field(init=False)
    place: Place = field(init=False)

    def __post_init__(self) -> None:
        self.score = sum(self.parts.values())
        self.place = self.span, self.name.lexeme if self.name else -1

    def yields_to(self, other: "Piece") -> bool:
        """Whether another piece reads these words as a name with the same letters."""
        same = bool(self.key) and (self.key, self.span) == (other.key, other.span)
        return same and other.name is not None and other.anchor is None

    def raised(self, gain: float) -> "Piece":
        """Give a name the chance that the language gives its words, if that is higher."""
        if gain <= 0:
            return self
        return replace(self, parts=self.parts | {"frequency": self.parts.get("frequency", 0) + gain})


def as_words(query: Query) -> list[Piece]:
    """Read each word as itself."""
    return [
        Piece(
            Span(at, at + 1, word.bare),
            None,
            {"frequency": word.log_frequency},
            key=word.bare,
            common=word.common,
        )
        for at, word in enumerate(query.words)
    ]
