"""The one spelling under which a word is looked up, in packs and in the graph alike."""

import re
import unicodedata
from collections.abc import Sequence

APOSTROPHES = "'\u2019\u02bc"
HYPHENS = "-\u2010\u2011"
INVISIBLE = "\u00ad\u200b\u2060\ufeff"
"""Soft hyphen, zero-width space and word joiners: typesetting, not spelling."""

_PLAIN = str.maketrans(
    dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-") | dict.fromkeys(INVISIBLE, "")
)
_NOT_PLAIN = re.compile("[^ -~А-яЁёІіЇїЄєҐґ]")
# A Cyrillic vowel takes an accent only to show stress; on a consonant it makes a letter (ѓ, ќ).
_STRESS = re.compile("(?<=[аеиоуыэюяієАЕИОУЫЭЮЯІЄ\u0308])[\u0300\u0301]")


def plain(word: str) -> str:
    """Compose the letters, unify apostrophes and hyphens, and drop stress marks. Capitals stay."""
    if word.isascii() or not _NOT_PLAIN.search(word):
        return word
    decomposed = unicodedata.normalize("NFKD", word.translate(_PLAIN))
    return unicodedata.normalize("NFC", _STRESS.sub("", decomposed))


def fold(word: str) -> str:
    """Return the form that the lexicon lists: "Пам’я́тник" gives "пам'ятник"."""
    return plain(word).lower()


def plain_all(words: Sequence[str]) -> Sequence[str]:
    text = "".join(words)
    if text.isascii() or not (odd := set(_NOT_PLAIN.findall(text))):
        return words
    return [word if odd.isdisjoint(word) else plain(word) for word in words]


def fold_all(words: Sequence[str]) -> list[str]:
    return list(map(str.lower, plain_all(words)))


def fold_term(term: str) -> str:
    """Return the lemma of a term: " Neutron  stars" gives "neutron stars"."""
    return " ".join(fold(term).split())
