"""Scripts, and the letters of one that pass for another's."""

import unicodedata
from functools import lru_cache

_LATIN = "aceiïopxyABCEHIÏKMOPTXëËsjSJkYí"
_CYRILLIC = "асеіїорхуАВСЕНІЇКМОРТХёЁѕјЅЈкУі"
_GREEK = {"ο": "o", "ν": "v", "ι": "i"} | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX", strict=True))

_TO_CYRILLIC = dict(zip(_LATIN, _CYRILLIC, strict=True))
_LOOK_ALIKES = {
    "LATIN": str.maketrans(dict(zip(_CYRILLIC[::-1], _LATIN[::-1], strict=True)) | _GREEK),
    "CYRILLIC": str.maketrans(
        _TO_CYRILLIC
        | {greek: _TO_CYRILLIC[latin] for greek, latin in _GREEK.items() if latin in _TO_CYRILLIC}
    ),
}


@lru_cache(maxsize=4096)
def script_of(letter: str) -> str:
    """Return "LATIN" for "é" and "CYRILLIC" for "ї"."""
    return unicodedata.name(letter, "?").partition(" ")[0]


def scripts_of(word: str) -> set[str]:
    if word.isascii() and word.isalpha():
        return {"LATIN"}
    return {script_of(letter) for letter in set(word) if letter.isalpha()}


def in_script(word: str, script: str) -> str:
    """Replace each letter that only looks like one of this script by that one."""
    return word.translate(_LOOK_ALIKES.get(script, {}))


def without_accents(word: str) -> str:
    """Return "naive" for "naïve"."""
    return "".join(each for each in unicodedata.normalize("NFD", word) if not unicodedata.combining(each))
