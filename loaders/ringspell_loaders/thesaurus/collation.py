"""Alphabetical order: the Unicode Collation Algorithm, with the Ukrainian letters that it lacks."""

import unicodedata
from functools import cache

from pyuca.collator import Collator_10_0_0

from ringspell.text.folding import APOSTROPHES

_OWN_LETTERS = {"ґ": "г", "ї": "і"}
"""By default these sort as accented forms of the letter that they follow. Russian ё rightly does so."""

_AFTER_EVERY_LETTER = [0xFFFF, 0, 0]
_NO_APOSTROPHES = str.maketrans(dict.fromkeys(APOSTROPHES, ""))


def sort_key(text: str) -> tuple[tuple[int, ...], str]:
    """Order word by word, past apostrophes and opening quotes: "гуска", "ґанок", "ірис", "їжак", "йод"."""
    letters = text.translate(_NO_APOSTROPHES).lstrip('"«„“‘([')
    return _collator().sort_key(letters), text


@cache
def _collator() -> Collator_10_0_0:
    collator = Collator_10_0_0()
    for letter, before in _OWN_LETTERS.items():
        for cased, cased_before in ((letter, before), (letter.upper(), before.upper())):
            weights = [*collator.collation_elements(cased_before), _AFTER_EVERY_LETTER]
            collator.table.add(list(map(ord, unicodedata.normalize("NFD", cased))), weights)
    return collator
