"""Tell a text's language among the built-in ones and the packs that the user built."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from ringspell.arrays.spellings import Spellings
from ringspell.errors import PackError
from ringspell.packs.language import BUILT_IN, Language, built_in
from ringspell.packs.pack import Pack, installed, pack_revision
from ringspell.text.folding import fold
from ringspell.text.masking import masked
from ringspell.text.tokens import WORD

SAMPLE = 1500
"""Characters, taken from the start, the middle and the end."""

UNBUILT_SHARE = 0.45
"""The share of words that a pack not yet built is taken to know. Its common words add to that."""


def detect_language(text: str, home: Path) -> str | None:
    """Return the language whose letters and words fit best, or None if no language has these letters."""
    if len(text) > 3 * SAMPLE:
        text = " ".join([text[:SAMPLE], text[len(text) // 2 :][:SAMPLE], text[-SAMPLE:]])
    words = [fold(word) for word in WORD.findall(masked(text))]
    packs = _packs(home)
    languages = {lang: built_in(lang) for lang in BUILT_IN} | {
        lang: pack.language for lang, pack in packs.items()
    }
    fits = {lang: fit for lang, language in languages.items() if (fit := _spellable(words, language))}
    if len(fits) <= 1:
        return next(iter(fits), None)
    return max(
        fits, key=lambda lang: fits[lang] + _known(words, languages[lang], fits[lang], packs.get(lang))
    )


def _spellable(words: Sequence[str], language: Language) -> float:
    letters = f"{language.alphabet}'"
    return sum(not word.strip(letters) for word in words) / max(len(words), 1)


def _known(words: Sequence[str], language: Language, fit: float, pack: Pack | None) -> float:
    common = sum(word in language.common_words for word in words) / len(words)
    if pack is None:
        return min(UNBUILT_SHARE * fit + common, fit) + common
    return float((pack.lexicon.forms.indexes(Spellings.of(words)) >= 0).mean()) + common


def _packs(home: Path) -> Mapping[str, Pack]:
    stamps = {lang: pack_revision(home, lang) for lang in installed(home)}
    return {lang: pack for lang, stamp in stamps.items() if (pack := _opened(home, lang, stamp))}


@lru_cache(maxsize=16)
def _opened(home: Path, lang: str, _revision: int | None) -> Pack | None:
    try:
        return Pack.open(home, lang)
    except PackError:
        # A damaged pack is reported when a text needs it, and doesn't stop those in other languages.
        return None
