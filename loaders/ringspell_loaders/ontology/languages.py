"""The ways in which files name a language: "en-GB", "eng", "English", "англійська"."""

import re
from functools import lru_cache

_NAMES = {
    "en": "eng english англійська англійською английский англ englisch anglais",
    "uk": "ukr ua ukrainian українська українською украинский укр",
    "ru": "rus russian російська російською русский рус рос",
    "be": "bel belarusian беларуская",
    "bg": "bul bulgarian български",
    "cs": "ces cze czech čeština",
    "da": "dan danish dansk",
    "de": "deu ger german deutsch німецька немецкий",
    "el": "ell gre greek ελληνικά",
    "es": "spa spanish español",
    "fi": "fin finnish suomi",
    "fr": "fra fre french français французька французский",
    "hu": "hun hungarian magyar",
    "it": "ita italian italiano",
    "nl": "nld dut dutch nederlands",
    "pl": "pol polish polski польська польский",
    "pt": "por portuguese português",
    "ro": "ron rum romanian română",
    "sv": "swe swedish svenska",
    "tr": "tur turkish türkçe",
}
_CODES = {name: code for code, names in _NAMES.items() for name in [code, *names.split()]}


@lru_cache(maxsize=1024)
def language_code(tag: str) -> str:
    """Give the language of a tag or a name, without its region."""
    primary = re.split(r"[-_\s(]", tag.strip().lower(), maxsplit=1)[0]
    return _CODES.get(primary, primary)


def is_language(word: str) -> bool:
    """Tell whether a lower-case word is one of the codes and names above."""
    return word in _CODES
