"""How strongly the graph ties candidates to the context of their suspects."""

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.table import MISSING, find_all, pair_keys, table_of
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.graph.links import Graph, Links
from ringspell_cypher.model import Relation

_KINDS = ("association", "relation", "own_link")
"""A link is a pack's statistic, a pack's dictionary relation, or the user's own."""

_OWN = _KINDS.index("own_link")
_UNIT = 10_000
_STRONGEST = 10.0

HUB_DISCOUNT = 0.25
"""Set by hand. A link of a lexeme that has n of the user's links counts n to the minus this."""


class FirstRing:
    """Ring 1 of a batch of suspects, from one hop. A suspect's context is a set of lexemes."""

    def __init__(self, graph: Graph, context: Ragged) -> None:
        self._graph = graph
        self._centres, rows = np.unique(context.values, return_inverse=True)
        self._rows = Ragged(context.bounds, rows)
        self._links = links = graph.links(self._centres)
        self._degrees = np.bincount(links.starts, minlength=len(self._centres))
        kinds = np.where(links.own, _OWN, links.relations != Relation.COOCCURS)
        self._kinds = np.unique(kinds).tolist()
        keys = pair_keys(links.starts * len(_KINDS) + kinds, links.ends)
        self._table = table_of(keys, (_discounted(links) * _UNIT).astype(np.int64) + 1)

    @property
    def has_own_links(self) -> Bools:
        """Tell for each suspect whether one of the user's links leaves its context."""
        linked = np.bincount(self._links.starts, self._links.own, len(self._centres))
        count = len(self._rows.bounds) - 1
        suspect_of, rows = self._rows.take(np.arange(count))
        return np.bincount(suspect_of, linked[rows], count) > 0

    def members(self, suspects: Ints) -> tuple[Ints, Ints]:
        """Return the lexemes of these suspects' rings, and before them each one's suspect."""
        places, rows = self._rows.take(suspects)
        bounds = np.concatenate([[0], self._degrees.cumsum()])
        hops, ids = Ragged(bounds, self._links.ends).take(rows)
        return suspects[places[hops]], ids

    def evidence(self, suspects: Ints, candidates: Ints, lexemes: Ints, size: int) -> dict[str, Floats]:
        """Weigh rings 0 and 1 for `size` candidates, given each of their lexemes with its suspect.

        Several context words that agree count for more than one, but less than their sum.
        """
        places, rows = self._rows.take(suspects)
        candidates, lexemes = candidates[places], lexemes[places]
        repeated = np.bincount(candidates[self._centres[rows] == lexemes], minlength=size)
        found = {"repeated": np.minimum(repeated, 1.0)}
        for kind, name in enumerate(_KINDS):
            found[name] = np.sqrt(np.bincount(candidates, self._strengths(kind, rows, lexemes), size))
        return found

    def second_ring(self, suspects: Ints, candidates: Ints, lexemes: Ints, size: int) -> dict[str, Floats]:
        """Weigh ring 2 without expanding it: take one hop back from the candidates, and meet ring 1."""
        back = self._graph.links(lexemes)
        links, rows = self._rows.take(suspects[back.starts])
        origins, middles = back.starts[links], back.ends[links]
        outward = [self._strengths(kind, rows, middles) for kind in range(len(_KINDS))]
        met = (sum(outward) > 0) & (self._centres[rows] != lexemes[origins])
        links, rows, origins = links[met], rows[met], origins[met]
        inward = _discounted(back)[links] + 1 / _UNIT
        # Two lexemes with many links share some by chance.
        chance = np.sqrt(np.bincount(back.starts)[origins] * self._degrees[rows])
        shared = np.bincount(candidates[origins], np.maximum.reduce(outward)[met] * inward / chance, size)
        own = np.bincount(candidates[origins], outward[_OWN][met] * inward * back.own[links], size)
        return {"shared_neighbours": np.sqrt(shared), "own_second_ring": np.sqrt(np.minimum(own, 1))}

    def _strengths(self, kind: int, rows: Ints, lexemes: Ints) -> Floats:
        if kind not in self._kinds:
            return np.zeros(len(rows))
        found = find_all(self._table, pair_keys(rows * len(_KINDS) + kind, lexemes))
        return np.where(found == MISSING, 0, found) / _UNIT


def _discounted(links: Links) -> Floats:
    strengths = links.strengths.clip(0, _STRONGEST).astype(np.float64)
    if links.own.any():
        starts = links.starts[links.own]
        strengths[links.own] *= np.bincount(starts)[starts] ** -HUB_DISCOUNT
    return strengths
