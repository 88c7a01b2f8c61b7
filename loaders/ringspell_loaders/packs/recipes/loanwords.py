"""English loanwords for Ukrainian, by way of Russian, whose Wiktionary is the larger.

Both borrow the same words by ear, and spell them by rule: "дропшиппинг" is "дропшипінг".
"""

import re
from collections.abc import Mapping, Sequence, Set

from ringspell.packs.language import Language

# The constants here are set by hand.
ENGLISH_IN_USE = 1e-7
"""The least share of English text that a lender has."""

RUSSIAN_AT_HOME = 1e-6
"""A word this common in Russian is old enough for the Ukrainian dictionary to have judged it."""

_LEAST_CONSONANTS = 3

_ENGLISH = [
    ("(?<=[aeiou][^aeiou\n])e$", ""),
    ("t?ch", "C"),
    ("sh", "S"),
    ("ph", "f"),
    ("th", "t"),
    ("gh", ""),
    ("c(?=[eiy])", "s"),
    ("qu", "kv"),
    ("c", "k"),
    ("x", "ks"),
    ("z", "s"),
    ("w(?=[aeiou])", "v"),
    ("[aeiouyw]", "a"),
    (r"(.)\1+", r"\1"),
]
_RUSSIAN = [
    ("дж", "j"),
    ("[ьъ]", ""),
    ("[аеёийоуыэюя]", "a"),
    *zip("бвгдзклмнпрстфхчш", "bvgdsklmnprstfhCS", strict=True),
    (r"(.)\1+", r"\1"),
]
_INTO_UKRAINIAN = [
    (r"([^аеиоуэ\n])\1", r"\1"),
    ("(?<=[аеоуэ])и", "ї"),
    ("(?<=и)е", "є"),
    ("э", "е"),
    # The "rule of nine": и stays only between one of these consonants and another.
    ("(?<![дтзсцчшжр])и|и(?=[аеєйоуюя])", "і"),
]
_MASCULINE = re.compile("[а-щьэюя]*(?:[бвгджзклмнпрстфхчш]|[аеоэ]й)")
_NATIVE = re.compile("^(?:за|об|от|пере|под|полу|при|раз|у)|(?:ек|ик|ун)$|ь[еи]")
"""Slavic affixes, in words whose likeness to English ones is chance."""


def ukrainian_loanwords(
    lexemes: Mapping[str, Set[str]], russian: Mapping[str, float], english: Mapping[str, float]
) -> list[str]:
    """Respell the rare nouns among Russian lexemes that sound like English words, given frequency lists."""
    nouns = [
        lemma
        for lemma, forms in lexemes.items()
        if _MASCULINE.fullmatch(lemma)
        and not _NATIVE.search(lemma)
        and not forms.isdisjoint([f"{lemma}ами", f"{lemma[:-1]}ями"])
        and russian.get(lemma, 0) < RUSSIAN_AT_HOME
    ]
    lenders = set(_rewritten([word for word, share in english.items() if share >= ENGLISH_IN_USE], _ENGLISH))
    borrowed = [
        noun
        for noun, outline in zip(nouns, _rewritten(nouns, _RUSSIAN), strict=True)
        if outline in lenders and len(outline.replace("a", "")) >= _LEAST_CONSONANTS
    ]
    return _rewritten(borrowed, _INTO_UKRAINIAN)


def _rewritten(words: Sequence[str], rules: Sequence[tuple[str, str]]) -> list[str]:
    return Language(name="", sounds=tuple(rules)).sound_keys(words)
