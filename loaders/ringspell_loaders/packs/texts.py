"""Read running text once, and keep it as form numbers for everything that learns from it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from ringspell.arrays.types import Ints
from ringspell.knowledge.vocabulary import Vocabulary
from ringspell.packs.lexicon import Lexicon
from ringspell.suspects.passage import Passage
from ringspell.text.tokens import pieces

MOST_UNLISTED = 500_000
"""Distinct unlisted words that are counted at a time."""


class TokenFile:
    """A temporary file of token streams, so that a corpus need not fit in memory."""

    def __init__(self, path: Path, lexicon: Lexicon) -> None:
        self._path, self._vocabulary = path, Vocabulary(lexicon)
        self._sizes: list[int] = []
        path.touch()

    def add(self, texts: Iterable[str]) -> tuple[Ints, Counter[str]]:
        """Append texts. Return how often each form occurs in them, and each unlisted word."""
        counts = np.zeros(len(self._vocabulary.pack.marks), np.int64)
        unlisted: Counter[str] = Counter()
        with self._path.open("ab") as file:
            for _, piece in (piece for text in texts for piece in pieces(text)):
                passage = Passage.of(piece, self._vocabulary)
                passage.tokens.astype(np.int32).tofile(file)
                self._sizes.append(len(passage.tokens))
                of_type, listed = (
                    np.bincount(passage.types, minlength=len(passage.written)),
                    passage.words.listed,
                )
                np.add.at(counts, passage.words.forms[listed], of_type[listed])
                for each in (~listed).nonzero()[0].tolist():
                    unlisted[passage.folded[each]] += int(of_type[each])
                if len(unlisted) > MOST_UNLISTED:
                    unlisted = Counter(dict(unlisted.most_common(MOST_UNLISTED // 2)))
        del unlisted[""]
        return counts, unlisted

    def __iter__(self) -> Iterator[Ints]:
        with self._path.open("rb") as file:
            for size in self._sizes:
                yield np.fromfile(file, np.int32, size).astype(np.int64)
