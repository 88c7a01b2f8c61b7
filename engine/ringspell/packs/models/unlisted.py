"""Evidence on whether a word that no dictionary lists is a word all the same."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.spellings import END, Spellings
from ringspell.arrays.table import MISSING, find_all, word_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.models.ngrams import STOP, Ngrams

RAREST = -21.0
"""The log frequency of a word that was never seen."""

USE_UNIT = 1000
"""Use is stored in thousandths of a nat above `RAREST`."""


class UnlistedWords(NamedTuple):
    uses: Ints
    """A table of unlisted words that frequency lists have seen. Common misspellings are among them."""
    letters: Ngrams
    """Which letters follow which in the language's words."""

    def use(self, words: Spellings) -> Floats:
        """Tell how far above `RAREST` each word's log frequency is."""
        found = find_all(self.uses, word_keys(words))
        return np.where(found == MISSING, 0, found) / USE_UNIT

    def fluency(self, words: Spellings) -> Floats:
        """Tell how well each word's letters follow each other: high for "blick", low for "bnick"."""
        gains = self.letters.gains(letter_tokens(words))[2:]
        return np.add.reduceat(gains, words.bounds[:-1]) if len(gains) else gains


def letter_tokens(words: Spellings) -> Ints:
    """Write words as a stream in which each is a sentence of letters."""
    return np.concatenate([[STOP, STOP], np.where(words.letters == END, STOP, words.letters)])
