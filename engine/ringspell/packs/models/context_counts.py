"""How often lexemes were seen near each other in the training text."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.table import find_all, pair_keys
from ringspell.arrays.types import Ints

WINDOW = 4
"""How many words apart, within one sentence, two words still count as near."""


class ContextCounts(NamedTuple):
    """Each word of the text counts for its likeliest lexeme. Function words count for nothing."""

    totals: Ints
    """For each lexeme number, how often it occurs: the published M."""
    pairs: Ints

    def together(self, lexemes: Ints, others: Ints) -> Ints:
        """Return how often each pair of lexeme numbers was near: the published m(w)."""
        keys = pair_keys(np.minimum(lexemes, others), np.maximum(lexemes, others))
        return np.maximum(find_all(self.pairs, keys), 0)
