"""Tell a text's language among the built-in ones and the packs that the user built from a dictionary."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ringspell.arrays.spellings import Spellings
from ringspell.errors import PackError
from ringspell.packs.language import BUILT_IN, Language, built_in
from ringspell.packs.pack import Pack, installed, pack_revision
from ringspell.text.folding import fold
from ringspell.text.masking import masked
from ringspell.text.tokens import WORD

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


class Detected(NamedTuple):
    lang: str | None
    """None for a text with no words, or in a language that has no pack."""
    confidence: float


def detect(text: str, home: Path) -> Detected:
    """Return the language whose letters and words fit best."""
    return Detector(home).of_text(text)


class Detector:
    """Knows the packs that a home has now."""

    def __init__(self, home: Path) -> None:
        self._packs = _packs(home)
        self.languages = {lang: built_in(lang) for lang in BUILT_IN}
        self.languages |= {lang: pack.language for lang, pack in self._packs.items()}

    def of_text(self, text: str) -> Detected:
        written = _sampled_words(text)
        scores = self._scores(written)
        if not scores or self._is_foreign(written, best := max(scores, key=scores.__getitem__)):
            return Detected(None, 0.0)
        # A score of 2 says that every word is spellable and listed. Few words prove little.
        return Detected(best, round(min(scores[best] / 2, 1) * len(written) / (len(written) + 1), 2))

    def likeliest(self, text: str) -> str | None:
        """Return the best of the languages that have a text's letters, however badly it fits."""
        scores = self._scores(_sampled_words(text))
        return max(scores, key=scores.__getitem__, default=None)

    def of_paragraph(self, text: str, usual: str | None) -> str | None:
        """Return the language of a paragraph, which is its document's unless it plainly isn't."""
        if usual and self._reads_as(text, usual):
            return usual
        written = _sampled_words(text)
        if sum(map(str.islower, written)) < _FEWEST_IN_PARAGRAPH:
            return usual
        scores = self._scores(written)
        if not scores:
            return None
        best = max(scores, key=scores.__getitem__)
        if self._is_foreign(written, best):
            return None
        # A row of terms in Latin letters is not English. A sentence has a common word or two.
        is_sentence = any(fold(word) in self.languages[best].common_words for word in written)
        return best if is_sentence and scores[best] > scores.get(usual or "", 0) + _CLEAR_LEAD else usual

    def _reads_as(self, text: str, lang: str) -> bool:
        """Settle most paragraphs at a glance, by common words that no other language shares."""
        words = text[:SAMPLE].lower().split()
        return sum(map(_distinctive(lang).__contains__, words)) > len(words) * _LEAST_COMMON

    def _scores(self, written: Sequence[str]) -> dict[str, float]:
        words, scores = list(map(fold, written)), {}
        for lang, language in self.languages.items():
            letters = f"{language.alphabet}'"
            if fit := sum(not word.strip(letters) for word in words) / max(len(words), 1):
                common = _common_share(words, language)
                known = self._known(words, lang) if lang in self._packs else UNBUILT_SHARE * fit + common
                scores[lang] = fit + min(known, fit) + common
        return scores

    def _is_foreign(self, written: Sequence[str], lang: str) -> bool:
        """Whether a text only shares this language's letters. Names say nothing, so capitals are left out."""
        telling = [fold(word) for word in written if word.islower() and len(word) >= _TELLING_LETTERS]
        if lang not in self._packs or len(telling) < _FEWEST_TELLING:
            return False
        if _common_share(list(map(fold, written)), self.languages[lang]) >= _LEAST_COMMON:
            return False
        return self._known(telling, lang) < _LEAST_KNOWN * (1 - 1 / math.sqrt(len(telling)))

    def _known(self, words: Sequence[str], lang: str) -> float:
        return float((self._packs[lang].lexicon.forms.indexes(Spellings.of(words)) >= 0).mean())


def _sampled_words(text: str) -> list[str]:
    if len(text) > 3 * SAMPLE:
        text = " ".join([text[:SAMPLE], text[len(text) // 2 :][:SAMPLE], text[-SAMPLE:]])
    return WORD.findall(masked(text))


def _common_share(words: Sequence[str], language: Language) -> float:
    return sum(word in language.common_words for word in words) / len(words)


@lru_cache
def _distinctive(lang: str) -> frozenset[str]:
    shared = {word for other in BUILT_IN if other != lang for word in built_in(other).common_words}
    return frozenset(built_in(lang).common_words if lang in BUILT_IN else ()) - shared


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
