import numpy as np
import pytest

from ringspell.arrays.selection import select


@pytest.mark.parametrize("seed", range(10))
def test_selecting_agrees_with_sorting(seed):
    values = np.random.default_rng(seed).integers(0, 12, 30).astype(float)
    for rank, expected in enumerate(np.sort(values)):
        select(reordered := values.copy(), rank)
        assert reordered[rank] == expected
