"""Refuse a file whose guessed code page makes garbage of it.

Any bytes read as something in cp1251, so the best of the supported code pages may still be the wrong one.
"""

from itertools import islice

from ringspell.documents.code_pages import CERTAIN_MARGIN, HIGH_WORD, PRIOR, WORDS_SAMPLED, word_cost
from ringspell.documents.decoding import Encoding
from ringspell.errors import InputError

# Both are nats for each character, set by hand. Real Cyrillic words cost about 3.2, and "ö" or "®" up to 5.3.
MAX_CYRILLIC_COST = 3.9
MAX_OTHER_COST = 5.4

_RELATIVES = ("mac-cyrillic", "iso8859-5", "cp855", "cp1125")
"""Other code pages of Cyrillic, whose words come out nearly right."""
_OWN_CODE_PAGES = {
    **dict.fromkeys(["bs", "cs", "hr", "hu", "pl", "ro", "sk", "sl"], "cp1250"),
    "el": "cp1253",
    "tr": "cp1254",
    "he": "cp1255",
    "ar": "cp1256",
    "lt": "cp1257",
    "lv": "cp1257",
}
"""Czech "řeka" reads "øeka" in cp1252, which only the language shows to be wrong."""


def require_legible(sample: bytes, found: Encoding, name: str, lang: str | None) -> None:
    """Judge the encoding that was detected for a sample. One that the file declares is believed."""
    if found.name not in PRIOR:
        if not found.certain:
            raise _refusal(name, found.name)
        return
    if b"encoding=" in sample[:100]:
        return
    words = b" ".join(match[0] for match in islice(HIGH_WORD.finditer(sample), WORDS_SAMPLED))
    cost = _cost(words, found.name)
    for codec in _RELATIVES:
        if _cost(words, codec) + CERTAIN_MARGIN < cost:
            raise _refusal(name, codec)
    letters = [each for each in words.decode(found.name, "replace") if not each.isascii()]
    own = _OWN_CODE_PAGES.get((lang or "").partition("-")[0])
    if own and words.decode(own, "replace") != words.decode(found.name, "replace"):
        raise _refusal(name, own)
    allowed = sum(MAX_CYRILLIC_COST if "\u0400" <= each <= "\u04ff" else MAX_OTHER_COST for each in letters)
    if cost > allowed + CERTAIN_MARGIN:
        raise _refusal(name, None)


def _cost(words: bytes, codec: str) -> float:
    return sum(map(word_cost, words.decode(codec, "replace").split(" ")))


def _refusal(name: str, likely: str | None) -> InputError:
    fault = f"it doesn't read as words in UTF-8 or in any of {', '.join(PRIOR)}."
    hint = f" It may be {likely}." if likely else ""
    return InputError.at(name, None, f"{fault}{hint} Name its encoding with --encoding, or save it as UTF-8.")
