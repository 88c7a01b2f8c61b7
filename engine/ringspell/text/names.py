"""Names as people type them into a search box: with any capitals, accents, hyphens and spaces."""

import re
import unicodedata

from ringspell.errors import InputError
from ringspell.text.folding import APOSTROPHES, INVISIBLE

MAX_QUERY = 500
"""Characters."""

_JOINERS = f"{APOSTROPHES}\u2018\u02bb`"
_LETTER = r"(?:[^\W_]|[\u0300-\u036f\u064b-\u065f\u0900-\u0963\u0966-\u0dff\u0e31-\u0e4e])"
# The signs at the end tell C from C++ and C#.
NAME_WORD = re.compile(rf"{_LETTER}+(?:[{_JOINERS}{INVISIBLE}]+{_LETTER}+)*(?:[+#]+(?!\w))?")

_ASCII_WORD = re.compile(r"[a-z0-9]+(?:[+#]+(?!\w))?")
# Unicode doesn't take these letters apart into a plain one and an accent.
_PLAIN = str.maketrans(
    dict(zip("øłđðħıəǝŧ", "olddhieet", strict=True))
    | {"æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys([*_JOINERS, *INVISIBLE, *map(chr, range(0x300, 0x370))], "")
)


def bare_words(name: str) -> list[str]:
    """List a name's words without capitals, accents and apostrophes: "L'Haÿ-les-Roses" has lhay, les, roses.

    Joined, they are its key.
    """
    if name.isascii() and "'" not in name and "`" not in name:
        return _ASCII_WORD.findall(name.lower())
    words = (unicodedata.normalize("NFKD", word).casefold() for word in NAME_WORD.findall(name))
    return [bare for word in words if (bare := word.translate(_PLAIN).replace(" ", ""))]


def refuse_long(query: str) -> str:
    """Return a query, unless it is too long to be one."""
    if len(query) > MAX_QUERY:
        raise InputError(f"a query has at most {MAX_QUERY} characters. Shorten it, or use `check` for prose.")
    return query
