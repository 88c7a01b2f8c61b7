"""The walker: rings around many centres at once, each widened by one hop for the whole batch."""

from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.ragged import Ragged
from ringspell.arrays.types import Bools, Ints
from ringspell.graph.links import Graph

UNPLACED = -1
"""The distance of a word that is beyond the widest ring."""

NARROW_BATCH, WIDE_BATCH = 4096, 256
"""Centres whose rings are held at a time. Ring 1 is small, but a farther one is most of the graph."""

_NOTHING: Ints = np.zeros(0, np.int64)
_UNASKED = -1


class Rings:
    """`outermost[i]` holds the lexemes whose distance from the nearest of `centres[i]` is just `radius`."""

    def __init__(self, graph: Graph, centres: Sequence[Ints]) -> None:
        self._explored = _Explored(graph)
        self.radius = 0
        self.outermost = [np.unique(centre) for centre in centres]
        self._previous = [_NOTHING] * len(centres)

    def widen(self, wanted: Iterable[int]) -> None:
        """Move these centres on to their next ring. The others are given up, and left empty."""
        current, previous = {centre: self.outermost[centre] for centre in wanted}, self._previous
        self._explored.cover(current.values())
        self.radius += 1
        self.outermost, self._previous = [_NOTHING] * len(previous), [_NOTHING] * len(previous)
        for centre, ring in current.items():
            # Links go both ways, so a neighbour of this ring can only be in it, the one before or the next.
            self.outermost[centre] = self._explored.neighbours(ring, without=previous[centre])
            self._previous[centre] = ring


def rings_around(graph: Graph, centre: Ints) -> Iterator[Ints]:
    """Yield ring 0, ring 1 and so on while they have lexemes, asking for each only when it is wanted."""
    rings = Rings(graph, [centre])
    while len(rings.outermost[0]):
        yield rings.outermost[0]
        rings.widen([0])


class _Explored:
    """The links that one batch has asked for: one centre's next ring is mostly another's last.

    Numbering the lexemes met turns every union and difference into marks in a small array.
    """

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._met = _NOTHING
        self._ends = _NOTHING
        """The far end of each link, as a place in `_met`."""
        self._spans = np.zeros((0, 2), np.int64)
        """For each lexeme met, where its links are in `_ends`, or `_UNASKED`."""

    def cover(self, rings: Collection[Ints]) -> None:
        """Get the links of all these lexemes, with one hop."""
        if not len(self._met):
            self._meet(np.concatenate([_NOTHING, *rings]))
        wanted = np.zeros(len(self._met), bool)
        for ring in rings:
            wanted[self._met.searchsorted(ring)] = True
        asked = self._met[wanted & (self._spans[:, 0] == _UNASKED)]
        links = self._graph.links(asked)
        bounds = len(self._ends) + links.starts.searchsorted(np.arange(len(asked) + 1))
        ends = self._meet(links.ends)
        self._ends = np.concatenate([self._ends, ends])
        self._spans[self._met.searchsorted(asked)] = np.column_stack([bounds[:-1], bounds[1:]])

    def neighbours(self, ring: Ints, without: Ints) -> Ints:
        """Return, sorted, the lexemes outside a covered ring that are linked to it."""
        marks, places = np.zeros(len(self._met), bool), self._met.searchsorted(ring)
        _mark_ends(self._spans, self._ends, places, marks)
        marks[places] = marks[self._met.searchsorted(without)] = False
        return self._met[marks]

    def _meet(self, lexemes: Ints) -> Ints:
        """Number the lexemes anew with these among them, and return the numbers of these."""
        known = len(self._met)
        self._met, numbers = np.unique(np.concatenate([self._met, lexemes]), return_inverse=True)
        spans = np.full((len(self._met), 2), _UNASKED)
        spans[numbers[:known]] = self._spans
        self._spans, self._ends = spans, numbers[self._ends]
        return numbers[known:]


@compiled
def _mark_ends(spans: Ints, ends: Ints, places: Ints, marks: Bools) -> None:
    for place in places:
        for link in range(spans[place, 0], spans[place, 1]):
            marks[ends[link]] = True


def batches(centres: int, radius: int) -> Iterator[range]:
    """Group the centres so that their rings, widened up to `radius`, take a bounded amount of memory."""
    size = NARROW_BATCH if radius <= 1 else WIDE_BATCH
    return (range(first, min(first + size, centres)) for first in range(0, centres, size))


def distances(graph: Graph, centres: Sequence[Ints], centre_of: Ints, lexemes: Ints, limit: int) -> Ints:
    """Return the distance of each lexeme from `centres[centre]`, or `UNPLACED` if it is more than `limit`.

    The last ring is by far the largest, so it is never expanded: the lexemes take that one step back instead.
    """
    found = np.full(len(lexemes), UNPLACED)
    for batch in batches(len(centres), limit - 1):
        places = ((batch.start <= centre_of) & (centre_of < batch.stop)).nonzero()[0]
        rings = Rings(graph, centres[batch.start : batch.stop])
        found[places] = _distances(graph, rings, centre_of[places] - batch.start, lexemes[places], limit)
    return found


def _distances(graph: Graph, rings: Rings, centre_of: Ints, lexemes: Ints, limit: int) -> Ints:
    found = np.full(len(lexemes), UNPLACED)
    waiting = {int(centre): (centre_of == centre).nonzero()[0] for centre in np.unique(centre_of)}
    for centre, places in waiting.items():
        found[places[_among(rings.outermost[centre], lexemes[places])]] = 0
    if limit == 0:
        return found
    asked, rows = np.unique(lexemes, return_inverse=True)
    links = graph.links(asked)
    back = Ragged(links.starts.searchsorted(np.arange(len(asked) + 1)), links.ends)
    linked = np.diff(back.bounds)[rows] > 0
    while True:
        for centre, places in waiting.items():
            unplaced = places[found[places] == UNPLACED]
            steps, ends = back.take(rows[unplaced])
            found[unplaced[steps[_among(rings.outermost[centre], ends)]]] = rings.radius + 1
        reachable = (found == UNPLACED) & linked
        waiting = {centre: places for centre, places in waiting.items() if reachable[places].any()}
        if rings.radius + 1 == limit or not waiting:
            return found
        rings.widen(waiting)


def _among(ring: Ints, lexemes: Ints) -> Bools:
    """Tell which lexemes are in a ring, which is sorted."""
    if not len(ring):
        return np.zeros(len(lexemes), bool)
    found: Bools = ring[np.minimum(ring.searchsorted(lexemes), len(ring) - 1)] == lexemes
    return found
