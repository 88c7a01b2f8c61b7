"""Regular expressions' classes of characters, in a form that compiled loops can test."""

import re
import sys

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.types import Ints

_SEEN = 1 << 15


class Classes:
    """Gives each character a bit for each pattern that it matches. It asks the patterns once a character."""

    def __init__(self) -> None:
        self._patterns: dict[int, re.Pattern[str]] = {}
        self._known = np.zeros(sys.maxunicode + 1, np.uint16)

    def add(self, pattern: str) -> int:
        """Return the bit of a new class."""
        bit = 1 << len(self._patterns)
        self._patterns[bit] = re.compile(pattern)
        return bit

    def of(self, letters: Ints) -> Ints:
        found = np.empty(len(letters), np.uint16)
        if _classify(self._known, letters, found):
            for code in set(letters[found == 0].tolist()):
                bits = (bit for bit, pattern in self._patterns.items() if pattern.match(chr(code)))
                self._known[code] = sum(bits, _SEEN)
            _classify(self._known, letters, found)
        return found


@compiled
def _classify(known: Ints, letters: Ints, found: Ints) -> int:
    """Return how many characters have not been seen before."""
    unseen = 0
    for at, letter in enumerate(letters):
        found[at] = known[letter]
        unseen += found[at] == 0
    return unseen
