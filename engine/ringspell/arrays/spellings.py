"""Many words as one array of code points."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Ints

END = ord("\n")
"""Follows every word, so no word may hold it."""


class Spellings(NamedTuple):
    """Word `i` is `letters[bounds[i] : bounds[i + 1] - 1]`."""

    letters: Ints
    bounds: Ints

    @classmethod
    def of(cls, words: Sequence[str]) -> "Spellings":
        letters = np.frombuffer("\n".join(["", *words, ""]).encode("utf-32-le", "surrogatepass"), np.int32)
        return cls(letters[1:], (letters == END).nonzero()[0])

    @property
    def lengths(self) -> Ints:
        return self.bounds[1:] - self.bounds[:-1] - 1

    @property
    def initials(self) -> Ints:
        return self.letters[self.bounds[:-1]]

    @property
    def finals(self) -> Ints:
        return self.letters[self.bounds[1:] - 2]

    @property
    def alphacodes(self) -> Ints:
        """Each word's set of letters, as 32 bits. Some letters share a bit."""
        if len(self.bounds) == 1:
            return np.zeros(0, np.uint32)
        bits = (self.letters != END).astype(np.uint32) << (self.letters & 31).astype(np.uint8)
        codes: Ints = np.bitwise_or.reduceat(bits, self.bounds[:-1])
        return codes


def strings(letters: Ints) -> list[str]:
    """Read back words that are each followed by `END`."""
    return letters.tobytes().decode("utf-32-le", "surrogatepass").split("\n")[:-1]
