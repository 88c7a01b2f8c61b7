"""How likely a writer who meant one word was to type another.

This is Brill and Moore's model: the meant word is cut into pieces of up to three letters, and each piece is
typed as it is or as some other piece, "ph" as "f" or "ie" as "ei". The cost is that of the cheapest cut.
"""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import MISSING, find, find_all, mix, pair_keys, word_keys
from ringspell.arrays.types import Bools, Floats, Ints

PIECE = 3
"""The most letters on either side of a rule."""

EDGE = "\x01"
"""Stands before and after each word, so that a rule can hold at the start or the end alone."""

COST_UNIT = 1000
"""Costs are stored in thousandths of a nat."""

REPLACE, ADD, DROP, SWAP = range(4)
_EDGE = ord(EDGE)


class ErrorModel(NamedTuple):
    rules: Ints
    """A table from the keys of a meant piece and a typed piece to a cost."""
    plain_costs: Floats
    """The cost of each kind of edit where no rule is cheaper."""
    misspellings: Ints
    """A table of the whole pairs that the model learned from, and of the misspellings alone."""

    def costs(self, meant: Spellings, typed: Spellings, typed_of: Ints) -> Floats:
        """Return -log P(typed word `typed_of[i]` | meant word `i`), given that the word was misspelt."""
        size = int(max(meant.lengths.max(initial=0), typed.lengths.max(initial=0))) + 3
        costs = np.empty(len(typed_of))
        pieces, cheapest = np.zeros((2, size, PIECE + 2), np.int64), np.empty((size, size))
        _costs(self.rules, self.plain_costs, *meant, *typed, typed_of, pieces, cheapest, costs)
        return costs

    def lists(self, meant_keys: Ints, typed_keys: Ints) -> Bools:
        """Tell which pairs of word keys are known corrections."""
        return find_all(self.misspellings, pair_keys(meant_keys, typed_keys)) > MISSING

    def lists_as_wrong(self, typed: Spellings) -> Bools:
        """Tell which words are known misspellings."""
        return find_all(self.misspellings, word_keys(typed)) > MISSING


_LETTER = PIECE + 1


@compiled
def _costs(
    rules: Ints,
    plain: Floats,
    meant: Ints,
    meant_bounds: Ints,
    typed: Ints,
    typed_bounds: Ints,
    typed_of: Ints,
    pieces: Ints,
    cheapest: Floats,
    costs: Floats,
) -> None:
    for pair in range(len(typed_of)):
        a, a_end = meant_bounds[pair], meant_bounds[pair + 1] - 1
        b, b_end = typed_bounds[typed_of[pair]], typed_bounds[typed_of[pair] + 1] - 1
        # Letters that both words share at the ends cost nothing, and a rule can see only two of them.
        head = tail = 0
        shorter = min(a_end - a, b_end - b)
        while head < shorter and meant[a + head] == typed[b + head]:
            head += 1
        while tail < shorter - head and meant[a_end - 1 - tail] == typed[b_end - 1 - tail]:
            tail += 1
        rows = _cut(meant, a, a_end, head - (PIECE - 1), tail - (PIECE - 1), pieces, 0)
        columns = _cut(typed, b, b_end, head - (PIECE - 1), tail - (PIECE - 1), pieces, 1)
        costs[pair] = _cheapest_cut(rules, plain, pieces, rows, columns, cheapest)


@compiled
def _cut(letters: Ints, start: int, end: int, head: int, tail: int, pieces: Ints, side: int) -> int:
    """Note the letters between `head` and `tail`, and the key of each piece by its end and length."""
    size = 0
    for at in range(start + max(head, -1), end - max(tail, -1)):
        size += 1
        pieces[side, size, _LETTER] = letter = letters[at] if start <= at < end else _EDGE
        for length in range(1, PIECE + 1):
            pieces[side, size, length] = mix(pieces[side, size - 1, length - 1], letter)
    return size


@compiled
def _cheapest_cut(
    rules: Ints, plain: Floats, pieces: Ints, rows: int, columns: int, cheapest: Floats
) -> float:
    """Fill `cheapest[i, j]`, the cost of typing the first `j` letters for the first `i` meant."""
    low, high = min(0, columns - rows) - 1, max(0, columns - rows) + 1
    for i in range(rows + 1):
        for j in range(columns + 1):
            best = np.inf if i or j else 0.0
            if low <= j - i <= high:
                if i:
                    best = min(best, cheapest[i - 1, j] + plain[DROP])
                if j:
                    best = min(best, cheapest[i, j - 1] + plain[ADD])
                if i and j:
                    same = pieces[0, i, _LETTER] == pieces[1, j, _LETTER]
                    best = min(best, cheapest[i - 1, j - 1] + (0.0 if same else plain[REPLACE]))
                if (
                    min(i, j) > 1
                    and pieces[0, i, _LETTER] == pieces[1, j - 1, _LETTER]
                    and pieces[0, i - 1, _LETTER] == pieces[1, j, _LETTER]
                ):
                    best = min(best, cheapest[i - 2, j - 2] + plain[SWAP])
                for back in range(min(i, PIECE) + 1):
                    for across in range(min(j, PIECE) + 1):
                        if (back or across) and cheapest[i - back, j - across] < best:
                            cost = find(rules, mix(pieces[0, i, back], pieces[1, j, across]))
                            if cost != MISSING:
                                best = min(best, cheapest[i - back, j - across] + cost / COST_UNIT)
            cheapest[i, j] = best
    return float(cheapest[rows, columns])
