"""A read-only hash table in one array: from 64-bit keys to 32-bit values.

A slot holds 31 bits of the key beside the value, so a look-up costs one cache miss. About one look-up in a
billion finds a key that isn't there, which no score can feel.
"""

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Ints

MISSING = -1
_LOW = 0xFFFFFFFF
_LARGE, _FULL = 500_000, 0.7
"""A table is half empty, but one with this many keys is this full. That saves English 20 MB."""


@compiled
def mix(first: int, second: int) -> int:
    """Make one key of two numbers. Their order matters, and `first` is either a key or not negative."""
    key = ((first ^ 0x2545F4914F6CDD1D) * 0x5851F42D4C957F2D) ^ ((second ^ 0x1F83D9AB) * 0x369DEA0F31A53F85)
    key = (key ^ ((key >> 32) & _LOW)) * 0x27BB2EE687B0B0FD
    return key ^ ((key >> 29) & _LOW)


@compiled
def _slot(table: Ints, key: int) -> int:
    """Find the slot that holds the key, or the empty one where it belongs."""
    slot = ((key & _LOW) * len(table)) >> 32
    while table[slot] != 0 and table[slot] >> 32 != (key >> 32) | 1:
        slot = slot + 1 if slot + 1 < len(table) else 0
    return slot


@compiled
def find(table: Ints, key: int) -> int:
    """Return a key's value, or `MISSING`."""
    entry: int = table[_slot(table, key)]
    return entry & _LOW if entry else MISSING


def table_of(keys: Ints, values: Ints) -> Ints:
    """Build a table of values from 0 to 2**32 - 1. A repeated key keeps its greatest value."""
    table = np.zeros(int(len(keys) / (_FULL if len(keys) > _LARGE else 0.5)) + 1, np.int64)
    _fill(table, keys, values.astype(np.int64, copy=False))
    return table


def find_all(table: Ints, keys: Ints) -> Ints:
    """Return each key's value, or `MISSING`."""
    values = keys.copy()
    _replace_keys(table, values)
    return values


def pair_keys(firsts: Ints, seconds: Ints) -> Ints:
    """`mix` two arrays."""
    keys = firsts.astype(np.int64)
    _mix_in(keys, seconds.astype(np.int64, copy=False))
    return keys


def word_keys(words: Spellings) -> Ints:
    """Make a key of each word, by mixing its letters into 0 one after another."""
    keys = np.zeros(len(words.bounds) - 1, np.int64)
    _mix_letters(keys, words.letters, words.bounds)
    return keys


@compiled
def _fill(table: Ints, keys: Ints, values: Ints) -> None:
    for i in range(len(keys)):
        slot = _slot(table, keys[i])
        table[slot] = (((keys[i] >> 32) | 1) << 32) | max(values[i], table[slot] & _LOW)


@compiled
def _replace_keys(table: Ints, keys: Ints) -> None:
    for i in range(len(keys)):
        keys[i] = find(table, keys[i])


@compiled
def _mix_in(keys: Ints, others: Ints) -> None:
    for i in range(len(keys)):
        keys[i] = mix(keys[i], others[i])


@compiled
def _mix_letters(keys: Ints, letters: Ints, bounds: Ints) -> None:
    for i in range(len(keys)):
        for at in range(bounds[i], bounds[i + 1] - 1):
            keys[i] = mix(keys[i], letters[at])
