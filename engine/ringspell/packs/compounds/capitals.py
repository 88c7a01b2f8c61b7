"""The dictionary spellings that a word with capitals may stand for."""

from itertools import product

from ringspell.packs.compounds.model import Grammar
from ringspell.text.capitals import lowered

_MAX_SHARP_S = 5


def spellings(word: str, grammar: Grammar) -> list[str]:
    """Return them in Hunspell's order: "FUSSWEG" may be itself, fußweg, Fußweg, Fussweg or fussweg."""
    lower = lowered(word.replace("İ", "i"), grammar.dotless_i)
    if word[1:] == lower[1:]:
        return list(dict.fromkeys([word, lower]))
    if not is_all_capitals(word):
        return [word]
    sharp = _with_sharp_s(lower) if "CHECKSHARPS" in grammar.switches else []
    capitalised = [word[0] + spelling[1:] for spelling in (*sharp, lower)]
    return list(dict.fromkeys([word, *sharp, *capitalised, lower]))


def is_all_capitals(word: str) -> bool:
    return word.replace("ß", "").isupper()


def _with_sharp_s(word: str) -> list[str]:
    first, *pieces = word.split("ss", _MAX_SHARP_S)
    choices = product(("ß", "ss"), repeat=len(pieces))
    return [first + "".join(map(str.__add__, choice, pieces)) for choice in choices if "ß" in choice]
