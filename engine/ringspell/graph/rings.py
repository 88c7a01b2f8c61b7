"""Rings around many centres at once, widened with one query for each radius."""

from collections.abc import Iterable, Sequence

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.types import Ints
from ringspell.graph.links import Graph

UNPLACED = -1
"""The distance of a word that is beyond the widest ring."""


class Rings:
    """`outermost[i]` holds the lexemes whose distance from the nearest of `centres[i]` is just `radius`."""

    def __init__(self, graph: Graph, centres: Sequence[Ints]) -> None:
        self._graph = graph
        self.radius = 0
        self.outermost = [np.unique(centre) for centre in centres]
        self._previous = [centre[:0] for centre in centres]

    def widen(self, wanted: Iterable[int]) -> None:
        """Move these centres on to their next ring. The others are given up, and left empty."""
        current = {centre: self.outermost[centre] for centre in wanted}
        nothing = np.zeros(0, np.int64)
        asked = np.unique(np.concatenate([nothing, *current.values()]))
        links = self._graph.links(asked)
        # Numbering the lexemes met turns every union and difference into marks in a small array.
        met, numbers = np.unique(links.ids, return_inverse=True)
        neighbours = Ragged.grouped(links.owners, numbers, len(asked))
        self.radius += 1
        self.outermost = [nothing] * len(self.outermost)
        for centre, ring in current.items():
            reached = np.zeros(len(met), bool)
            reached[neighbours.take(asked.searchsorted(ring))[1]] = True
            # Links go both ways, so a neighbour of this ring can only be in it, the one before or the next.
            inside = np.concatenate([self._previous[centre], ring])
            self.outermost[centre] = np.setdiff1d(met[reached], inside, assume_unique=True)
            self._previous[centre] = ring


def distances(graph: Graph, centres: Sequence[Ints], owners: Ints, lexemes: Ints, limit: int) -> Ints:
    """Return the distance of each lexeme from `centres[owner]`, or `UNPLACED` if it is more than `limit`.

    The last ring is by far the largest, so it is never expanded: the lexemes take that one step back instead.
    """
    found = np.full(len(lexemes), UNPLACED)
    rings = Rings(graph, centres)
    found[_among(rings.outermost, owners, lexemes)] = 0
    if limit == 0:
        return found
    back = graph.links(lexemes)
    while True:
        waiting = found[back.owners] == UNPLACED
        steps = back.owners[waiting]
        found[steps[_among(rings.outermost, owners[steps], back.ids[waiting])]] = rings.radius + 1
        unsettled = np.unique(owners[steps[found[steps] == UNPLACED]])
        if rings.radius + 1 == limit or not len(unsettled):
            return found
        rings.widen(unsettled.tolist())


def _among(sets: Sequence[Ints], owners: Ints, lexemes: Ints) -> Ints:
    """Return the places of the lexemes that are in their owner's sorted set."""
    by_owner = Ragged.grouped(owners, np.arange(len(owners)), len(sets))
    found = [np.zeros(0, np.int64)]
    for members, start, end in zip(sets, by_owner.bounds, by_owner.bounds[1:], strict=False):
        if len(members) and start < end:
            places = by_owner.values[start:end]
            nearest = np.minimum(members.searchsorted(lexemes[places]), len(members) - 1)
            found.append(places[members[nearest] == lexemes[places]])
    return np.concatenate(found)
