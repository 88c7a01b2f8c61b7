"""For compiled loops, which can't call NumPy's own `max` and `partition`: those may raise or allocate."""

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.types import Floats


@compiled
def greatest(values: Floats) -> float:
    best = -np.inf
    for value in values:
        best = max(best, value)
    return best


@compiled
def select(values: Floats, rank: int) -> None:
    """Reorder the values so that the one at `rank` is where sorting would put it, by Hoare's method."""
    low, high = 0, len(values) - 1
    while low < high:
        pivot, left, right = values[rank], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while pivot < values[right]:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low, high = left if right < rank else low, right if rank < left else high
