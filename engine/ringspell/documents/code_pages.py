"""Tell one-byte code pages apart by how much each reading looks like words.

General detectors need a paragraph or more. The same bytes read "Привет" in cp1251, "оПХБЕР" in KOI8 and
"Ïðèâåò" in cp1252, so capitals, script and letter frequencies settle it within a word or two.
All costs are in nats: the negative logarithm of a probability.
"""

import re
from itertools import islice, pairwise
from math import log

WORDS_SAMPLED = 2000
CERTAIN_MARGIN = 3.0
"""How much cheaper the best reading must be than any other: 20 times as likely."""
POOR_FIT = 6.0
"""The cost for each non-ASCII byte above which no candidate is believed."""

PRIOR = {"cp1252": 0.0, "cp1251": 0.0, "koi8-u": 1.0, "cp866": 4.0}
_OTHER_SCRIPT = 4.0
_ODD_CAPITAL = 7.0
_ALL_CAPITALS = 1.5
_MIXED_SCRIPTS = 6.0
_ODD_PAIR = 3.0
_SYMBOL_IN_WORD = 6.0
_RARE_CHARACTER = 10.0


def _costs(shares: dict[str, float]) -> dict[str, float]:
    return {letter: -log(share) for letters, share in shares.items() for letter in letters}


_CYRILLIC = _costs(
    {"оае": 0.085, "инт": 0.062, "срвлі": 0.045, "кмдпу": 0.03, "яызьбгч": 0.017, "йхжшюц": 0.009}
    | {"щїєэф": 0.004, "ёъґў": 0.001}
)
_WESTERN = _costs({"é": 0.2, "àèäöüáóíñçãß": 0.03, "êâôîïúåøëûùòìõæœ": 0.01, "ðþýÿšžºª": 0.001})
_SYMBOLS = _costs({"’“”—–«»…\xa0": 0.05, "‘„•°©®™€£§№·\xad±×½¼¾²³µ¿¡¢¥": 0.005})
_COST = _CYRILLIC | _WESTERN | _SYMBOLS
_INSIDE_WORDS = "’—–…\xa0\xad·"
HIGH_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]{0,30}+[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_ODD_CYRILLIC = re.compile(
    r"\b[ьыъ]|[аеиоуыэюяіїєьъй][ьыъ]|[бвгджзклмнпрстфхцчшщ][йэї]|[бвгджзклмнпрстфхцчшщ]{4}|\b[гдлмнпртфхцчшщ]\b"
)


def guess_code_page(data: bytes, lang: str | None) -> tuple[str, bool]:
    """Return the likeliest code page of bytes that are not UTF-8, and whether it is clearly the one."""
    words = [match[0] for match in islice(HIGH_WORD.finditer(data), WORDS_SAMPLED)]
    sample = b" ".join(words)
    readings: dict[str, tuple[float, str]] = {}
    for codec in PRIOR:
        try:
            data.decode(codec)
        except UnicodeDecodeError:
            continue
        text = sample.decode(codec)
        reading = (_prior(codec, lang) + sum(map(word_cost, text.split(" "))), codec)
        # Code pages that agree on these bytes, as on curly quotes, are one reading and no rivals.
        readings[text] = min(reading, readings.get(text, reading))
    (cost, codec), *rivals = sorted(readings.values())
    high_bytes = sum(byte > 0x7F for byte in sample)
    if cost - _prior(codec, lang) > POOR_FIT * high_bytes + _RARE_CHARACTER:
        return _any_encoding(data) or codec, False
    return codec, not rivals or rivals[0][0] - cost >= CERTAIN_MARGIN


def _prior(codec: str, lang: str | None) -> float:
    if lang is None:
        return PRIOR[codec] + (0.0 if codec == "cp1252" else 1.0)
    cyrillic = lang[:2].lower() in {"uk", "ru", "be", "bg"}
    return PRIOR[codec] + (_OTHER_SCRIPT if cyrillic == (codec == "cp1252") else 0.0)


def word_cost(word: str) -> float:
    """Say how unlike a word of a supported language this is, in nats."""
    lower = word.lower()
    cost = sum(_COST.get(letter, _RARE_CHARACTER) for letter in lower if not letter.isascii())
    cost += _ODD_PAIR * len(_ODD_CYRILLIC.findall(lower))
    cost += _ALL_CAPITALS * word.isupper()
    cost += _ODD_CAPITAL * any(a.islower() and b.isupper() for a, b in pairwise(word))
    for first, second in pairwise(lower):
        if first.isalpha() and second.isalpha():
            cost += _MIXED_SCRIPTS * ((first in _CYRILLIC) != (second in _CYRILLIC))
            cost += _ODD_PAIR * (first in _WESTERN and second in _WESTERN and first != "ç")
    for before, middle, after in zip(word, word[1:], word[2:], strict=False):
        if before.isalpha() and after.isalpha() and not middle.isalpha() and middle not in _INSIDE_WORDS:
            cost += _SYMBOL_IN_WORD
    return cost


def _any_encoding(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    return best.encoding if best else None
