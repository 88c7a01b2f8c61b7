"""How often a body of text uses each word: in its prose, in its code, and beside which other words."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, filterfalse
from typing import NamedTuple

import numpy as np

from ringspell.arrays.machine_code import engine_digest
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import pair_keys, word_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.lexicon import Lexicon, dialects_of
from ringspell.text.folding import fold, fold_all, plain_all
from ringspell.text.tokens import MARKS, Tokens, letter_runs, lines, pieces, tokenise

_LETTERS = re.compile(r"[^\W\d_]{2,}")
_HUMPS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")

_Counts = tuple[str, bytes]
"""Words, each with a line end, and an array of their counts."""
Packed = tuple[_Counts, _Counts, _Counts, _Counts, bytes]


@dataclass(slots=True)
class Census:
    """It holds no judgement and needs no pack, so it can be kept for each file and summed."""

    prose: Counter[str] = field(default_factory=Counter)
    """Words as they are written."""
    files: Counter[str] = field(default_factory=Counter)
    """For each folded word, the files that have it in their prose."""
    code: Counter[str] = field(default_factory=Counter)
    """Folded words outside the prose. "getRefcount" counts whole, and as "get" and "refcount"."""
    names: Counter[str] = field(default_factory=Counter)
    """Folded words of file names and contributors' names."""
    pairs: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    """Sorted: a key for each time that two words stand side by side."""

    @classmethod
    def of(cls, text: str, prose: str) -> "Census":
        """Count one document, given its text and the prose in that."""
        written: Counter[str] = Counter()
        outside: Counter[str] = Counter()
        pairs = []
        for _, piece in pieces(prose):
            tokens = tokenise(piece)
            written.update(_times(tokens))
            keys = word_keys(Spellings.of(fold_all(tokens.written)))[tokens.types]
            is_word = tokens.types >= MARKS
            pairs.append(pair_keys(keys[:-1], keys[1:])[is_word[:-1] & is_word[1:]])
        for _, piece in pieces(text):
            outside.update(_times(letter_runs(piece)))
        for word in filterfalse(str.isalpha, written):
            for part in _LETTERS.findall(word):
                outside[part] -= written[word]
        code = _parts({run: times - written.get(run, 0) for run, times in outside.items()})
        for word, usual in zip(words := list(written), plain_all(words), strict=True):
            if usual != word:
                written[usual] += written.pop(word)
        return cls(
            written, Counter(set(map(str.lower, written))), code, Counter(), np.sort(np.concatenate(pairs))
        )

    @classmethod
    def of_names(cls, names: Iterable[str]) -> "Census":
        """Count the words of file names, or of people's."""
        return cls(names=_parts(Counter(chain.from_iterable(map(_LETTERS.findall, names)))))

    @classmethod
    def summed(cls, parts: Sequence[Packed]) -> "Census":
        *counters, pairs = zip(*parts, cls().packed(), strict=True)
        prose, files, code, names = map(_summed, counters)
        return cls(prose, files, code, names, np.sort(np.frombuffer(b"".join(pairs), "<i8")))

    def packed(self) -> Packed:
        """Give the form in which a census is kept and summed. Summing counters took ten times as long."""
        prose, files, code, names = (
            ("\n".join([*each, ""]), array("i", each.values()).tobytes())
            for each in (self.prose, self.files, self.code, self.names)
        )
        return prose, files, code, names, self.pairs.astype("<i8").tobytes()

    def times_together(self, firsts: Ints, seconds: Ints) -> Ints:
        """Count how often each word comes just before its second, given their `word_keys`."""
        keys = pair_keys(firsts, seconds)
        times: Ints = self.pairs.searchsorted(keys, "right") - self.pairs.searchsorted(keys)
        return times


def census_version() -> str:
    """Name the way of counting. Any change to a reader or to the tokens may change it."""
    return engine_digest()


class Uses(NamedTuple):
    """How often a census's prose has each folded word, and each of a pack's lexemes."""

    of_words: Counter[str]
    of_lexemes: Floats
    dialects: Floats
    """Its American spellings, and its British ones."""

    @classmethod
    def of(cls, census: Census, lexicon: Lexicon) -> "Uses":
        words: Counter[str] = Counter()
        for word, times in census.prose.items():
            words[word.lower()] += times
        forms = lexicon.forms.indexes(Spellings.of(list(words)))
        forms, counts = forms[forms >= 0], np.array(list(words.values()), float)[forms >= 0]
        lexemes = np.bincount(lexicon.main_lexemes(forms), counts, len(lexicon.lexeme_ids))
        return cls(words, lexemes.astype(float), dialects_of(lexicon.marks[forms]) @ counts)


def _times(tokens: Tokens, weights: Ints | None = None) -> dict[str, int]:
    counts = np.bincount(tokens.types, weights)[MARKS:].astype(np.int64)
    return dict(zip(tokens.written[MARKS:], counts.tolist(), strict=True))


def _summed(parts: Sequence[_Counts]) -> Counter[str]:
    words, counts = zip(*parts, strict=True)
    return Counter(_times(lines("".join(words)), np.frombuffer(b"".join(counts), np.intc)))


def _parts(runs: Mapping[str, int]) -> Counter[str]:
    parts: Counter[str] = Counter()
    for run, times in runs.items():
        for part in _parts_of(run) if times > 0 else ():
            parts[part] = parts.get(part, 0) + times
    return parts


@lru_cache(maxsize=1 << 14)
def _parts_of(run: str) -> list[str]:
    humps = _HUMPS.findall(run) if run.isascii() and not run.islower() else ()
    return [fold(part) for part in dict.fromkeys([run, *humps])]
