"""How often a body of text uses each word: in its prose, in its code, and beside which other words."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from ringspell.arrays.machine_code import engine_digest
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import pair_keys, word_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.lexicon import Lexicon, dialects_of
from ringspell.text.folding import fold, fold_all, plain
from ringspell.text.tokens import MARKS, Tokens, letter_runs, pieces, tokenise

_LETTERS = re.compile(r"[^\W\d_]{2,}")
_HUMPS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")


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
        for word, uses in list(written.items()):
            for part in (word,) if word.isalpha() else _LETTERS.findall(word):
                outside[part] -= uses
            if not word.isascii() and (usual := plain(word)) != word:
                written[usual] += written.pop(word)
        files = Counter(set(fold_all(list(written))))
        return cls(written, files, _parts(outside), Counter(), np.sort(np.concatenate(pairs)))

    @classmethod
    def of_names(cls, names: Iterable[str]) -> "Census":
        """Count the words of file names, or of people's."""
        return cls(names=_parts(Counter(chain.from_iterable(map(_LETTERS.findall, names)))))

    @classmethod
    def summed(cls, parts: Sequence["Census"]) -> "Census":
        total = cls(pairs=np.sort(np.concatenate([cls().pairs, *(part.pairs for part in parts)])))
        for part in parts:
            total.prose.update(part.prose)
            total.files.update(part.files)
            total.code.update(part.code)
            total.names.update(part.names)
        return total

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


def _times(tokens: Tokens) -> dict[str, int]:
    return dict(zip(tokens.written[MARKS:], np.bincount(tokens.types)[MARKS:].tolist(), strict=True))


def _parts(runs: Mapping[str, int]) -> Counter[str]:
    parts: Counter[str] = Counter()
    for run, times in runs.items():
        if times > 0:
            humps = _HUMPS.findall(run) if run.isascii() and not run.islower() else ()
            for part in {run, *humps}:
                parts[fold(part)] += times
    return parts
