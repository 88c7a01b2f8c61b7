"""The English n-gram model and pronouncing dictionary of the `pocketsphinx` package.

The model is a trie that is walked from an n-gram's last word back to its first. The file holds a header,
tables of quantised weights, the unigrams, one run of bit-packed records for each higher order, and the words.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ringspell_loaders.sources.archive import Archive

_MAGIC = b"Trie Language Model"
_WEIGHT_BITS = 16
_TO_NATURAL_LOG = np.float32(math.log(1.0001))
_UNIGRAM = np.dtype([("log_prob", "<f4"), ("backoff", "<f4"), ("first_child", "<u4")])
_PADDING_BYTES = 8


@dataclass(frozen=True, slots=True)
class Grams:
    """The n-grams of one order, sorted by last word, then by the word before it, and so on."""

    tokens: NDArray[np.int32]
    """Shape (n, order): indexes of words, in reading order."""
    log_prob: NDArray[np.float32]
    """Natural logarithm of the last word's probability after the others."""
    backoff: NDArray[np.float32]
    """Added to a shorter n-gram's `log_prob` when this history lacks the word. Zero in the top order."""


@dataclass(frozen=True, slots=True)
class BackoffModel:
    """An n-gram model. `orders[0]` has the unigrams; `words` includes "<s>" and "</s>"."""

    words: list[str]
    orders: list[Grams]


def read_language_model(archive: Archive) -> BackoffModel:
    """Return the US English trigram model."""
    try:
        return _parse_trie(archive.read("en-us/en-us.lm.bin"))
    except (ValueError, IndexError) as error:
        raise archive.damaged("its language model can't be read") from error


def read_pronunciations(archive: Archive) -> dict[str, list[tuple[str, ...]]]:
    """Return each word's pronunciations: "read" has ("R", "EH", "D") and ("R", "IY", "D")."""
    pronunciations: dict[str, list[tuple[str, ...]]] = {}
    for line in archive.read("cmudict-en-us.dict").decode().splitlines():
        if fields := line.split():
            pronunciations.setdefault(fields[0].partition("(")[0], []).append(tuple(fields[1:]))
    return pronunciations


class _Cursor:
    """Takes consecutive arrays from a file's bytes, without copying."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._offset = 0

    def take(self, dtype: DTypeLike, count: int) -> NDArray[Any]:
        array = np.frombuffer(self._data, dtype, count, self._offset)
        self._offset += array.nbytes
        return array

    def take_int(self, dtype: str = "<u4") -> int:
        return int(self.take(dtype, 1)[0])

    def take_weights(self) -> NDArray[np.float32]:
        weights: NDArray[np.float32] = self.take("<f4", 1 << _WEIGHT_BITS)
        return weights * _TO_NATURAL_LOG

    def take_records(self, count: int, widths: list[int]) -> list[NDArray[np.int32]]:
        """Unpack records whose fields have these widths in bits, into one array for each field."""
        record_bits = sum(widths)
        packed = self.take(np.uint8, (count * record_bits + 7) // 8 + _PADDING_BYTES)
        # A field has at most 25 bits, so the four bytes from its first one always hold it.
        windows: NDArray[np.uint32] = np.ndarray(len(packed) - 3, "<u4", packed, strides=(1,))
        bit = np.arange(count, dtype=np.int64) * record_bits
        fields = []
        for width in widths:
            fields.append(((windows[bit >> 3] >> (bit & 7)) & ((1 << width) - 1)).astype(np.int32))
            bit += width
        return fields


def _parse_trie(data: bytes) -> BackoffModel:
    cursor = _Cursor(data)
    if cursor.take(np.uint8, len(_MAGIC)).tobytes() != _MAGIC:
        raise ValueError("not a trie")
    counts = [cursor.take_int() for _ in range(cursor.take_int("u1"))]
    cursor.take_int()  # Once the kind of quantisation; there is only one now.
    # Each middle order has a table of probabilities and one of backoffs; the top order has only the first.
    tables = iter([cursor.take_weights() for _ in range(2 * len(counts) - 3)])

    # Every order ends with a spare record, whose pointer closes the last range of children.
    unigrams = cursor.take(_UNIGRAM, counts[0] + 1)
    tokens = np.arange(counts[0], dtype=np.int32)[:, None]
    weights = (unigrams[field][:-1] * _TO_NATURAL_LOG for field in ("log_prob", "backoff"))
    orders = [Grams(tokens, *weights)]
    pointers = unigrams["first_child"].astype(np.int32)
    word_bits = counts[0].bit_length()

    for count, next_count in pairwise(counts[1:]):
        widths = [word_bits, _WEIGHT_BITS, _WEIGHT_BITS, next_count.bit_length()]
        words, backoffs, probs, next_pointers = cursor.take_records(count + 1, widths)
        tokens = _extend(tokens, pointers, words)
        used = len(tokens)
        orders.append(Grams(tokens, next(tables)[probs[:used]], next(tables)[backoffs[:used]]))
        pointers = next_pointers[: used + 1]

    words, probs = cursor.take_records(counts[-1] + 1, [word_bits, _WEIGHT_BITS])
    tokens = _extend(tokens, pointers, words)
    orders.append(Grams(tokens, next(tables)[probs[: len(tokens)]], np.zeros(len(tokens), np.float32)))
    spellings = cursor.take(np.uint8, cursor.take_int()).tobytes().decode().split("\0")
    return BackoffModel(spellings[: counts[0]], orders)


def _extend(
    parents: NDArray[np.int32], pointers: NDArray[np.int32], words: NDArray[np.int32]
) -> NDArray[np.int32]:
    """Put each child's word before its parent's. The header may count more children than there are."""
    endings = np.repeat(parents, np.diff(pointers), axis=0)
    return np.column_stack([words[: len(endings)], endings])
