"""The words that may fill each stretch of an utterance, and the best sequences through them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.table import pair_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.models.ngrams import STOP

Gains = Callable[[Ints, Ints, Ints], Floats]
"""What words gain by following two others: (older, old, words). `STOP` is the edge of the utterance."""

_ARCS_PER_END = 100
_PATHS_PER_END = 40
_PATHS_PER_HISTORY = 4
"""Of those that end in the same two words, or variants of the start would crowd out all else."""


class Lattice(NamedTuple):
    """Parallel arrays, an arc each. Places count the phones of the first hypothesis."""

    starts: Ints
    ends: Ints
    sounds: Ints
    words: Ints
    scores: Floats


class _Paths(NamedTuple):
    """Parallel arrays: a path's last arc, the row before it, its last two words, a key to all, its score."""

    arcs: Ints
    previous: Ints
    older: Ints
    old: Ints
    keys: Ints
    scores: Floats


def best_paths(lattice: Lattice, end: int, count: int, gains: Gains | None = None) -> list[Ints]:
    """Return the arcs of up to `count` different word sequences from place 0 to `end`, best first."""
    width = max(count, _PATHS_PER_END)
    # Row `place * width + rank` is a path that ends at that place.
    size = (end + 1) * width
    paths = _Paths._make([*np.full((5, size), STOP), np.full(size, -np.inf)])
    paths.scores[0] = 0
    order = lattice.ends.argsort(kind="stable")
    bounds = lattice.ends[order].searchsorted(np.arange(end + 2))
    for place in range(1, end + 1):
        longer = _extended(paths, width, lattice, order[bounds[place] : bounds[place + 1]], gains)
        if place == end and gains:
            longer.scores[:] += gains(longer.older, longer.old, np.full(len(longer.old), STOP))
        kept = _best_distinct(longer, width, width if place == end else _PATHS_PER_HISTORY)
        for stored, new in zip(paths, longer, strict=True):
            stored[place * width : place * width + len(kept)] = new[kept]
    rows = range(end * width, end * width + count)
    return [_traced(paths, row) for row in rows if paths.scores[row] > -np.inf]


def _extended(paths: _Paths, width: int, lattice: Lattice, arcs: Ints, gains: Gains | None) -> _Paths:
    """Put each of the most promising arcs after each path that leads to it."""
    promises = paths.scores[lattice.starts[arcs] * width] + lattice.scores[arcs]
    arcs = arcs[np.argsort(-promises, kind="stable")[: max(width, _ARCS_PER_END)]]
    rows = (lattice.starts[arcs, None] * width + np.arange(width)).ravel()
    reached = paths.scores[rows] > -np.inf
    rows, arcs = rows[reached], arcs.repeat(width)[reached]
    words = lattice.words[arcs].astype(np.int64)
    scores = paths.scores[rows] + lattice.scores[arcs]
    if gains:
        scores += gains(paths.older[rows], paths.old[rows], words)
    return _Paths(arcs, rows, paths.old[rows], words, pair_keys(paths.keys[rows], words), scores)


def _best_distinct(paths: _Paths, width: int, per_history: int) -> Ints:
    """Choose the best paths, taking the same words with other boundaries only once."""
    rows = np.argsort(-paths.scores)[: 20 * width]
    rows = rows[np.unique(paths.keys[rows], return_index=True)[1]]
    rows = rows[best_of_each(pair_keys(paths.older[rows], paths.old[rows]), paths.scores[rows], per_history)]
    return rows[np.argsort(-paths.scores[rows], kind="stable")[:width]]


def _traced(paths: _Paths, row: int) -> Ints:
    arcs = []
    while row:
        arcs.append(paths.arcs[row])
        row = paths.previous[row]
    return np.array(arcs[::-1])
