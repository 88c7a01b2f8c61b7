"""Packs and graphs store what these functions return. A change here needs a new format and a migration."""

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import pair_keys, table_of, word_keys
from ringspell_cypher.model import lexeme_id


def test_lexeme_ids_are_those_of_format_1():
    assert lexeme_id("uk", "лікар") == 5692480294316622920


def test_keys_and_tables_are_those_of_format_1():
    assert word_keys(Spellings.of(["лікар"])).tolist() == [1365640315040658574]
    key = pair_keys(np.array([1]), np.array([2]))
    assert table_of(key, np.array([3])).tolist() == [0, -1210303045070487549, 0]
