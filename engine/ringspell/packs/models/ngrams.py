"""Trigram models with back-off, over any tokens: forms, lexemes, tags or letters.

A model holds gains, log P(token | the two before it) - log P(token), since the lexicon already knows how
common each word is. So a model that has seen nothing like a phrase says 0, and models can be summed.
"""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.table import MISSING, find, mix, pair_keys, table_of
from ringspell.arrays.types import Floats, Ints

UNKNOWN, STOP, PAUSE, OTHER = -1, -2, -3, -4
"""Tokens other than listed words: an unlisted one, a sentence's edge, a comma or the like, a number."""

NOTHING = -5
"""Fills the second place of a replacement that is one token long."""

_UNIT, _ZERO = 512, 1 << 15


class Ngrams(NamedTuple):
    table: Ints
    """From the key of one to three tokens to two 16-bit numbers: their gain and their back-off weight."""

    @classmethod
    def of(cls, keys: Ints, gains: Floats, backoffs: Floats) -> "Ngrams":
        gain, backoff = (
            np.clip(np.rint(part * _UNIT) + _ZERO, 0, 2 * _ZERO - 1).astype(np.int64)
            for part in (gains, backoffs)
        )
        return cls(table_of(keys, gain << 16 | backoff))

    def __bool__(self) -> bool:
        return len(self.table) > 1

    def gains(self, tokens: Ints) -> Floats:
        """Return each token's gain after those before it. The first two are only history."""
        gains = np.zeros(len(tokens))
        _gains(self.table, tokens.astype(np.int64, copy=False), gains)
        return gains

    def improvements(self, tokens: Ints, firsts: Ints, lasts: Ints, replacements: Ints) -> Floats:
        """Tell how much the total gain rises when `tokens[first : last + 1]` give way to a row of two tokens.

        `tokens` must have two tokens of margin at each end.
        """
        rises = np.zeros(len(firsts))
        if self:
            _improvements(self.table, tokens, firsts, lasts, replacements, rises)
        return rises


def ngram_keys(tokens: Ints) -> Ints:
    """Return the key of each row of tokens."""
    keys: Ints = np.zeros(len(tokens), np.int64)
    for column in tokens.T:
        keys = pair_keys(keys, np.ascontiguousarray(column))
    return keys


@compiled
def _gain(table: Ints, older: int, old: int, token: int) -> float:
    """Take the longest n-gram that the model has, and pay the weight of each history given up."""
    weight = 0.0
    if old != STOP:
        pair = mix(mix(0, older), old)
        history = find(table, pair)
        if history != MISSING:
            trigram = find(table, mix(pair, token))
            if trigram != MISSING:
                return ((trigram >> 16) - _ZERO) / _UNIT
            weight = ((history & 0xFFFF) - _ZERO) / _UNIT
    bigram = find(table, mix(mix(0, old), token))
    if bigram != MISSING:
        return weight + ((bigram >> 16) - _ZERO) / _UNIT
    word = find(table, mix(0, old))
    return weight if word == MISSING else weight + ((word & 0xFFFF) - _ZERO) / _UNIT


@compiled
def _gains(table: Ints, tokens: Ints, gains: Floats) -> None:
    for at in range(2, len(tokens)):
        gains[at] = _gain(table, tokens[at - 2], tokens[at - 1], tokens[at])


@compiled
def _phrase(table: Ints, tokens: Ints, first: int, last: int, one: int, two: int) -> float:
    """Sum the gains of `one` and `two` in place of `first` to `last`, and of the two tokens after."""
    older, old, total = tokens[first - 2], tokens[first - 1], 0.0
    for token in (one, two, tokens[last + 1], tokens[last + 2]):
        if token != NOTHING:
            total += _gain(table, older, old, token)
            if token == STOP:
                break
            older, old = old, token
    return total


@compiled
def _improvements(
    table: Ints, tokens: Ints, firsts: Ints, lasts: Ints, replacements: Ints, rises: Floats
) -> None:
    written = 0.0
    for i in range(len(firsts)):
        first, last = firsts[i], lasts[i]
        if i == 0 or first != firsts[i - 1] or last != lasts[i - 1]:
            written = _phrase(
                table, tokens, first, last, tokens[first], tokens[last] if last > first else NOTHING
            )
        rises[i] = _phrase(table, tokens, first, last, replacements[i, 0], replacements[i, 1]) - written
