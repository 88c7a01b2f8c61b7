import numpy as np
import pytest

from ringspell.arrays.ragged import Ragged, best_of_each, shares
from ringspell.arrays.table import MISSING, find_all, pair_keys, table_of


@pytest.mark.parametrize("seed", range(3))
def test_a_table_agrees_with_a_dict(seed):
    rng = np.random.default_rng(seed)
    firsts, seconds = rng.integers(0, 100, 4000), rng.integers(-50, 50, 4000)
    values = rng.integers(0, 2**32, 2000)
    expected = {}
    for *pair, value in zip(firsts.tolist(), seconds.tolist(), values.tolist(), strict=False):
        expected[*pair] = max(value, expected.get((*pair,), 0))
    keys = pair_keys(firsts, seconds)
    assert find_all(table_of(keys[:2000], values), keys).tolist() == [
        expected.get(pair, MISSING) for pair in zip(firsts.tolist(), seconds.tolist(), strict=True)
    ]


def test_rows_are_taken_with_their_places():
    ragged = Ragged.grouped(np.array([2, 0, 2]), np.array([7, 8, 9]), 3)
    owners, values = ragged.take(np.array([2, 1, 0]))
    assert (owners.tolist(), values.tolist()) == ([0, 0, 2], [7, 9, 8])


def test_each_owner_keeps_its_best():
    assert best_of_each(np.array([1, 0, 1, 1]), np.array([1.0, 5, 3, 2]), 2).tolist() == [1, 2, 3]


def test_shares_leave_the_rest_to_the_outside_option():
    assert shares(np.array([0, 0]), np.log([1, 3]), np.log([4])) == pytest.approx([1 / 8, 3 / 8])


def test_a_row_of_a_set_has_each_value_once_and_in_order():
    sets = Ragged.of_sets(np.array([2, 0, 2, 2, 0]), np.array([7, 9, 5, 7, 5]), 4)
    assert (sets.bounds.tolist(), sets.values.tolist()) == ([0, 2, 2, 4, 4], [5, 9, 5, 7])
