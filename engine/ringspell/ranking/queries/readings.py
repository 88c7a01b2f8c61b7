"""Put pieces together into the likeliest readings of a whole query, by a beam search from left to right."""

from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

from ringspell.ranking.queries.pieces import Piece, Place
from ringspell.ranking.queries.weights import UNRELATED

_SPARE = 4
"""A beam holds this many readings more than are wanted, since some lose their anchor further on."""


class Parse(NamedTuple):
    """Pieces that follow each other from the query's first word."""

    score: float
    pieces: tuple[Piece, ...] = ()
    owed: frozenset[Place] = frozenset()
    """Anchors that are still to come."""
    rooted: bool = False
    """Whether it has a term without an anchor."""

    @property
    def terms(self) -> list[Piece]:
        return [piece for piece in self.pieces if piece.name]

    def ring_of(self, term: Piece) -> int | None:
        """Return a term's distance from its anchor or, for an anchor, from the nearest term tied to it."""
        if term.ring or not term.name:
            return term.ring
        tied = [
            each.ring for each in self.pieces if each.ring and each.anchor and each.anchor.place == term.place
        ]
        return min(tied) if tied else None

    def then(self, piece: Piece) -> "Parse | None":
        """Add the next piece, unless it takes an anchor's words or its own anchor has been passed."""
        owed, score, anchor = self.owed, self.score + piece.score, piece.anchor
        if owed:
            owed -= {piece.place}
            if any(span.first < piece.span.last for span, _ in owed):
                return None
        if anchor and anchor.span.first >= piece.span.last:
            owed |= {anchor.place}
        elif anchor and all(each.place != anchor.place for each in self.pieces):
            return None
        is_root = piece.name is not None and anchor is None
        if is_root and self.rooted:
            score += UNRELATED
        return Parse(score, (*self.pieces, piece), owed, self.rooted or is_root)


def best_parses(pieces: Iterable[Piece], words: int, count: int) -> list[Parse]:
    """Return up to `count` ways through all the words, best first."""
    starting = defaultdict(list)
    for piece in pieces:
        starting[piece.span.first].append(piece)
    beams: list[list[Parse]] = [[Parse(0.0)], *([] for _ in range(words))]
    for at in range(words):
        for parse in _pruned(beams[at], count + _SPARE):
            for piece in starting[at]:
                if longer := parse.then(piece):
                    beams[piece.span.last].append(longer)
    return _pruned(beams[words], count)


def _pruned(parses: list[Parse], width: int) -> list[Parse]:
    """Keep the best, and among them one that owes nothing, so that some reading always gets through."""
    parses.sort(key=attrgetter("score"), reverse=True)
    kept = parses[:width]
    if all(parse.owed for parse in kept):
        kept += [parse for parse in parses if not parse.owed][:1]
    return kept
