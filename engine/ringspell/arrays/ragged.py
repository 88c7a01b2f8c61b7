"""Rows of different lengths, kept end to end."""

from typing import NamedTuple

import numpy as np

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

    def take(self, rows: Ints) -> tuple[Ints, Ints]:
        """Return the values of these rows, and before them, for each value, its place in `rows`."""
        owners, places = spread(self.bounds[rows], self.bounds[rows + 1])
        return owners, self.values[places]


def spread(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """List every number of every range, after the range that it is from: 3..5, 9..10 give 0 0 1 and 3 4 9."""
    sizes = ends - starts
    owners = np.arange(len(sizes)).repeat(sizes)
    return owners, np.arange(len(owners)) + (ends - sizes.cumsum())[owners]


def best_of_each(owners: Ints, scores: Floats, limit: int | Ints) -> Ints:
    """Return the places of each owner's `limit` highest scores, by owner and then best first."""
    order = np.lexsort((-scores, owners))
    ordered = owners[order]
    return order[
        np.arange(len(order)) - ordered.searchsorted(ordered)
        < (limit if isinstance(limit, int) else limit[ordered])
    ]


def log_sums(owners: Ints, scores: Floats, outside: Floats) -> Floats:
    """Add up log scores within each owner, who also has an `outside` option with its own score."""
    top = outside.astype(np.float64)
    np.maximum.at(top, owners, scores)
    total: Floats = top + np.log(
        np.bincount(owners, np.exp(scores - top[owners]), len(top)) + np.exp(outside - top)
    )
    return total


def shares(owners: Ints, scores: Floats, outside: Floats) -> Floats:
    """Turn log scores into chances within each owner. The outside option has the rest."""
    return np.exp(scores - log_sums(owners, scores, outside)[owners])
