"""Many words as one array of code points."""

from codecs import utf_32_le_decode, utf_32_le_encode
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
        letters = code_points("\n".join(["", *words, ""]))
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


def code_points(text: str) -> Ints:
    return np.frombuffer(utf_32_le_encode(text, "surrogatepass")[0], np.int32)


def strings(letters: Ints) -> list[str]:
    """Read back words that are each followed by `END`."""
    return utf_32_le_decode(letters.tobytes(), "surrogatepass", True)[0].split("\n")[:-1]
