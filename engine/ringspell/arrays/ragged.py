"""Rows of different lengths, kept end to end."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.types import Floats, Ints


class Ragged(NamedTuple):
    """Row `i` is `values[bounds[i] : bounds[i + 1]]`."""

    bounds: Ints
    values: Ints

    @classmethod
    def grouped(cls, rows: Ints, values: Ints, size: int) -> "Ragged":
        """Put each value in its row, keeping their order."""
        bounds = np.zeros(size + 1, np.int32)
        bounds[1:] = np.bincount(rows, minlength=size).cumsum()
        return cls(bounds, values[rows.argsort(kind="stable")])

    @classmethod
    def of_sets(cls, rows: Ints, values: Ints, size: int) -> "Ragged":
        """Put each value in its row once, in order."""
        order = np.lexsort((values, rows))
        bounds, kept = np.zeros(size + 1, np.int32), np.empty_like(values)
        return cls(bounds, kept[: _distinct(rows, values, order, bounds, kept)])

    def take(self, rows: Ints) -> tuple[Ints, Ints]:
        """Return the values of these rows, and before them, for each value, its place in `rows`."""
        groups, places = spread(self.bounds[rows], self.bounds[1:][rows])
        return groups, self.values[places]


def spread(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """List every number of every range, after the range that it is from: 3..5, 9..10 give 0 0 1 and 3 4 9."""
    sizes = ends - starts
    groups = np.arange(len(sizes)).repeat(sizes)
    return groups, np.arange(len(groups)) + (ends - sizes.cumsum())[groups]


def best_of_each(groups: Ints, scores: Floats, limit: int | Ints) -> Ints:
    """Return the places of each group's `limit` highest scores, by owner and then best first."""
    order = np.lexsort((-scores, groups))
    ordered = groups[order]
    return order[
        np.arange(len(order)) - ordered.searchsorted(ordered)
        < (limit if isinstance(limit, int) else limit[ordered])
    ]


def log_sums(groups: Ints, scores: Floats, outside: Floats) -> Floats:
    """Add up log scores within each group, which also has an `outside` option with its own score."""
    top = outside.astype(np.float64)
    np.maximum.at(top, groups, scores)
    total: Floats = top + np.log(
        np.bincount(groups, np.exp(scores - top[groups]), len(top)) + np.exp(outside - top)
    )
    return total


def shares(groups: Ints, scores: Floats, outside: Floats) -> Floats:
    """Turn log scores into chances within each group. The outside option has the rest."""
    return np.exp(scores - log_sums(groups, scores, outside)[groups])


def places_in(ordered: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """Return the places in `wanted` of the numbers that a sorted array has, and their places there."""
    if not len(ordered):
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    places = np.minimum(ordered.searchsorted(wanted), len(ordered) - 1)
    found = (ordered[places] == wanted).nonzero()[0]
    return found, places[found]


@compiled
def _distinct(rows: Ints, values: Ints, order: Ints, bounds: Ints, kept: Ints) -> int:
    count, last_row = 0, -1
    for place in order:
        if rows[place] != last_row or values[place] != kept[count - 1]:
            last_row, kept[count] = rows[place], values[place]
            count += 1
            bounds[last_row + 1] = count
    for row in range(1, len(bounds)):
        bounds[row] = max(bounds[row], bounds[row - 1])
    return count
