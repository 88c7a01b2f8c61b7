"""Tell a text's language among the built-in ones and the packs that the user built from a dictionary."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.errors import PackError
from ringspell.packs.language import BUILT_IN, built_in
from ringspell.packs.pack import Pack, installed, pack_revision
from ringspell.text.folding import fold_all
from ringspell.text.tokens import batched, tokenise

# The constants here are set by hand.
SAMPLE = 1500
"""Characters, taken from the start, the middle and the end."""

UNBUILT_SHARE = 0.45
"""The share of words that a pack not yet built is taken to know. Its common words add to that."""

_TELLING_LETTERS = 4
"""Shorter words are listed by chance: English has "die", "la" and "et"."""
_FEWEST_TELLING = 4
_LEAST_KNOWN = 0.6
"""The share of telling words that a pack knows of a long text in its language, however badly spelt."""
_LEAST_COMMON = 0.15
_FEWEST_IN_PARAGRAPH = 3
_CLEAR_LEAD = 0.35
_NONE = -1


class Detected(NamedTuple):
    lang: str | None
    """None for a text with no words, or in a language that has no pack."""
    confidence: float


def detect(text: str, home: Path) -> Detected:
    """Return the language whose letters and words fit best."""
    return Detector(home).of_texts([text])[0]


class Detector:
    """Knows the packs that a home has now."""

    def __init__(self, home: Path) -> None:
        self._packs = _packs(home)
        self.languages = {lang: built_in(lang) for lang in BUILT_IN}
        self.languages |= {lang: pack.language for lang, pack in self._packs.items()}
        self._built = np.array([lang in self._packs for lang in self.languages])
        self._latin = np.array(["a" in language.alphabet for language in self.languages.values()])

    def of_texts(self, texts: Sequence[str]) -> list[Detected]:
        tally = self._tally(texts)
        # A score of 2 says that every word is spellable and listed. Few words prove little.
        sure = np.minimum(self._scores(tally).max(0) / 2, 1) * tally.words[0] / (tally.words[0] + 1)
        pairs = zip(self._named(self._judged(tally)), sure.tolist(), strict=True)
        return [Detected(lang, round(confidence, 2) if lang else 0.0) for lang, confidence in pairs]

    def likeliest(self, text: str) -> str | None:
        """Return the best of the languages that have a text's letters, however badly it fits."""
        scores = self._scores(self._tally([text]))[:, 0]
        return list(self.languages)[scores.argmax()] if scores.any() else None

    def of_documents(self, documents: Sequence[Sequence[str]]) -> list[tuple[str | None, list[str | None]]]:
        """Return each document's language, and its paragraphs': the same, unless plainly not."""
        bounds = np.array(list(accumulate(map(len, documents), initial=0)))
        tally = self._tally(list(chain.from_iterable(documents)))
        of_whole = self._judged(_Tally(*np.add.reduceat(tally, bounds[:-1], axis=2)))
        usual, own, scores = of_whole.repeat(np.diff(bounds)), self._judged(tally), self._scores(tally)
        places = np.arange(len(own))
        leads = scores[own, places] > scores[usual, places] * (usual != _NONE) + _CLEAR_LEAD
        # A row of terms in Latin letters is not English. A sentence has a common word or two.
        # In other letters, such a row is as plainly not its document's language as a sentence is.
        is_sentence = (tally.common[own, places] > 0) | (self._latin[usual] & ~self._latin[own])
        differs = (tally.lower_case[0] >= _FEWEST_IN_PARAGRAPH) & ((own == _NONE) | (leads & is_sentence))
        langs = self._named(np.where(differs, own, usual))
        spans = zip(self._named(of_whole), pairwise(bounds.tolist()), strict=True)
        return [(lang, langs[start:end]) for lang, (start, end) in spans]

    def _named(self, numbers: Ints) -> list[str | None]:
        names = [*self.languages, None]
        return [names[each] for each in numbers.tolist()]

    def _judged(self, tally: "_Tally") -> Ints:
        """Number each text's best language, unless the text only shares its letters."""
        scores = self._scores(tally)
        best = scores.argmax(0), np.arange(scores.shape[1])
        telling = tally.telling[best]
        foreign = self._built[best[0]] & (telling >= _FEWEST_TELLING)
        foreign &= tally.common[best] < _LEAST_COMMON * tally.words[best]
        # Where English and Ukrainian are mixed, the words of the one don't make the other foreign.
        other_script = self._built[:, None] & (self._latin[:, None] != self._latin[best[0]])
        known = tally.known_telling[best] + (tally.known_telling * other_script).max(0)
        foreign &= known < _LEAST_KNOWN * (telling - np.sqrt(telling))
        return np.where(foreign | (scores[best] == 0), _NONE, best[0])

    def _scores(self, tally: "_Tally") -> Floats:
        fit, known, common = np.array([tally.spellable, tally.known, tally.common]) / np.maximum(
            tally.words, 1
        )
        known = np.where(self._built[:, None], known, UNBUILT_SHARE * fit + common)
        return np.where(fit > 0, fit + np.minimum(known, fit) + common, 0)

    def _tally(self, texts: Sequence[str]) -> "_Tally":
        return _Tally(
            *np.concatenate([self._counted(each) for each in batched(map(_sampled, texts), len)], 2)
        )

    def _counted(self, texts: Sequence[str]) -> Ints:
        tokens = tokenise("\n".join(texts))
        words = fold_all(tokens.written)
        spellings, lower = Spellings.of(words), np.array(list(map(str.islower, tokens.written)))
        is_word, telling = spellings.lengths > 0, lower & (spellings.lengths >= _TELLING_LETTERS)
        flags = []
        for lang, language in self.languages.items():
            letters, common = f"{language.alphabet}'", set(language.common_words)
            spellable = is_word & np.array([not word.strip(letters) for word in words])
            known = (
                self._packs[lang].lexicon.forms.indexes(spellings) >= 0 if lang in self._packs else is_word
            )
            flags.append(
                [
                    is_word,
                    lower,
                    telling,
                    spellable,
                    known,
                    known & telling,
                    [each in common for each in words],
                ]
            )
        ends = tokens.starts.searchsorted(list(accumulate(len(text) + 1 for text in texts)))
        counts = np.zeros((len(texts), len(flags) * len(_Tally._fields)), np.int32)
        _add_up(np.array(flags).reshape(-1, len(words)).T.copy(), tokens.types, ends, counts)
        return counts.reshape(len(texts), len(flags), -1).T


class _Tally(NamedTuple):
    """Counts of words, with a row for each language and a column for each text."""

    words: Ints
    lower_case: Ints
    telling: Ints
    """Long enough, and no names."""
    spellable: Ints
    known: Ints
    known_telling: Ints
    common: Ints


@compiled
def _add_up(flags: Bools, types: Ints, ends: Ints, counts: Ints) -> None:
    for text in range(len(ends)):
        for token in range(ends[text - 1] if text else 0, ends[text]):
            for column in range(flags.shape[1]):
                counts[text, column] += flags[types[token], column]


def _sampled(text: str) -> str:
    if len(text) <= 3 * SAMPLE:
        return text
    return " ".join([text[:SAMPLE], text[len(text) // 2 :][:SAMPLE], text[-SAMPLE:]])


def _packs(home: Path) -> Mapping[str, Pack]:
    """A bare word list is a glossary or a catalogue. It would claim any text that has its words."""
    packs = {
        lang: pack for lang in installed(home) if (pack := _opened(home, lang, pack_revision(home, lang)))
    }
    return {lang: pack for lang, pack in packs.items() if lang in BUILT_IN or pack.manifest.inputs.hunspell}


@lru_cache(maxsize=16)
def _opened(home: Path, lang: str, _revision: int | None) -> Pack | None:
    try:
        return Pack.open(home, lang)
    except PackError:
        # A damaged pack is reported when a text needs it, and doesn't stop those in other languages.
        return None
