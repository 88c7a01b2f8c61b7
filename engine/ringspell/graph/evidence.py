"""How strongly the graph ties candidates to the context of their suspects."""

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.ragged import Ragged
from ringspell.arrays.table import find, mix, pair_keys, table_of
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.graph.links import Graph, Links
from ringspell_cypher.model import Relation

_KINDS = ("association", "relation", "own_link")
"""A link is a pack's statistic, a pack's dictionary relation, or the user's own."""

_OWN = _KINDS.index("own_link")
_COOCCURS = int(Relation.COOCCURS)
_UNIT = 10_000
_STRONGEST = 10.0

HUB_DISCOUNT = 0.25
"""Set by hand. A link of a lexeme that has n of the user's links counts n to the minus this."""


def first_ring(graph: Graph, context: Ragged) -> tuple[Ints, Ints]:
    """Return the lexemes of ring 1 around each row of lexemes, and before them each one's row."""
    row_of, centres = context.take(np.arange(len(context.bounds) - 1))
    links = graph.links(centres)
    return row_of[links.starts], links.ends


class FirstRing:
    """Ring 1 of a batch of suspects, from one hop. A suspect's context is a set of lexemes."""

    def __init__(self, graph: Graph, context: Ragged) -> None:
        self._graph = graph
        self._centres = np.array(sorted(set(context.values.tolist())), np.int64)
        self._rows = Ragged(context.bounds, self._centres.searchsorted(context.values))
        self._links = links = graph.links(self._centres)
        self._bounds = links.starts.searchsorted(np.arange(len(self._centres) + 1))
        self._has_own = np.count_nonzero(links.own) > 0
        kinds = np.where(links.own, _OWN, links.relations != _COOCCURS)
        keys = pair_keys(links.starts * len(_KINDS) + kinds, links.ends)
        self._table = table_of(keys, (_discounted(links) * _UNIT).astype(np.int64) + 1)

    @property
    def has_own_links(self) -> Bools:
        """Tell for each suspect whether one of the user's links leaves its context."""
        count = len(self._rows.bounds) - 1
        if not self._has_own:
            return np.zeros(count, bool)
        linked = np.bincount(self._links.starts, self._links.own, len(self._centres))
        suspect_of, rows = self._rows.take(np.arange(count))
        return np.bincount(suspect_of, linked[rows], count) > 0

    def evidence(self, suspects: Ints, candidates: Ints, lexemes: Ints, size: int) -> dict[str, Floats]:
        """Weigh rings 0 and 1 for `size` candidates, given each of their lexemes with its suspect.

        Several context words that agree count for more than one, but less than their sum.
        """
        sums = np.zeros((1 + len(_KINDS), size))
        _sum_first(self._table, self._centres, *self._rows, suspects, candidates, lexemes, sums)
        return dict(zip(("repeated", *_KINDS), np.sqrt(sums), strict=True))

    def second_ring(self, suspects: Ints, candidates: Ints, lexemes: Ints, size: int) -> dict[str, Floats]:
        """Weigh ring 2 without expanding it: take one hop back from the candidates, and meet ring 1."""
        sums = np.zeros((2, size))
        if len(lexemes):
            back = self._graph.links(lexemes)
            ring = self._table, self._centres, self._bounds, *self._rows
            steps = back.starts, back.ends, _discounted(back), back.own, np.bincount(back.starts)
            _sum_second(*ring, suspects, candidates, lexemes, *steps, sums)
        return dict(zip(("shared_neighbours", "own_second_ring"), np.sqrt(sums), strict=True))


def _discounted(links: Links) -> Floats:
    strengths = np.minimum(links.strengths, _STRONGEST, dtype=np.float64)
    if np.count_nonzero(links.own):
        starts = links.starts[links.own]
        strengths[links.own] *= np.bincount(starts)[starts] ** -HUB_DISCOUNT
    return strengths


@compiled
def _strength(table: Ints, centre: int, kind: int, lexeme: int) -> float:
    return max(find(table, mix(centre * len(_KINDS) + kind, lexeme)), 0) / _UNIT


@compiled
def _sum_first(
    table: Ints,
    centres: Ints,
    bounds: Ints,
    rows: Ints,
    suspects: Ints,
    candidates: Ints,
    lexemes: Ints,
    sums: Floats,
) -> None:
    for place, lexeme in enumerate(lexemes):
        for centre in rows[bounds[suspects[place]] : bounds[suspects[place] + 1]]:
            if centres[centre] == lexeme:
                sums[0, candidates[place]] = 1
            for kind in range(len(_KINDS)):
                sums[1 + kind, candidates[place]] += _strength(table, centre, kind, lexeme)


@compiled
def _sum_second(
    table: Ints,
    centres: Ints,
    fans: Ints,
    bounds: Ints,
    rows: Ints,
    suspects: Ints,
    candidates: Ints,
    lexemes: Ints,
    starts: Ints,
    middles: Ints,
    strengths: Floats,
    own: Bools,
    degrees: Ints,
    sums: Floats,
) -> None:
    """Each link from one of `lexemes` meets a centre's link at its far end, if the centre has one there."""
    for link, start in enumerate(starts):
        candidate, inward = candidates[start], strengths[link] + 1 / _UNIT
        for centre in rows[bounds[suspects[start]] : bounds[suspects[start] + 1]]:
            outward = 0.0
            for kind in range(len(_KINDS)):
                outward = max(outward, _strength(table, centre, kind, middles[link]))
            if outward and centres[centre] != lexemes[start]:
                # Two lexemes with many links share some by chance.
                sums[0, candidate] += (
                    outward * inward / np.sqrt(degrees[start] * (fans[centre + 1] - fans[centre]))
                )
                by_own = _strength(table, centre, _OWN, middles[link]) * inward * own[link]
                sums[1, candidate] = min(sums[1, candidate] + by_own, 1)
