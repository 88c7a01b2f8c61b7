"""The formal filters: they compare spellings, cheapest first."""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cpdist

from ringspell.arrays.spellings import END, Spellings
from ringspell.arrays.types import Bools, Ints


def alphacodes(words: Spellings) -> Ints:
    """Return each word's set of letters, as 32 bits. Some letters share a bit."""
    if len(words.bounds) == 1:
        return np.zeros(0, np.uint32)
    bits = (words.letters != END).astype(np.uint32) << (words.letters & 31).astype(np.uint8)
    codes: Ints = np.bitwise_or.reduceat(bits, words.bounds[:-1])
    return codes


def similar_length(lengths: Ints, typed: Ints | int, budget: Ints | int) -> Bools:
    """An edit changes the length by one at most."""
    kept: Bools = np.abs(lengths.astype(np.int64) - typed) <= budget
    return kept


def similar_letters(codes: Ints, typed: Ints | int, budget: Ints | int) -> Bools:
    """An edit brings at most one new letter and takes away at most one, so this never drops a match."""
    differing = codes ^ typed
    kept: Bools = (
        np.maximum(np.bitwise_count(differing & codes), np.bitwise_count(differing & typed)) <= budget
    )
    return kept


def same_first_letter(words: Sequence[str], typed: Sequence[str]) -> Bools:
    """This one does drop matches ("hysics"), so it is an option."""
    return np.equal(Spellings.of(words).initials, Spellings.of(typed).initials)


def edit_distances(words: Sequence[str], typed: Sequence[str]) -> Ints:
    """Count the edits between the words of each pair. A swap of neighbours is one edit."""
    distances: Ints = cpdist(words, typed, scorer=OSA.distance, dtype=np.int64)
    return distances
