"""What a dictionary's authors know about typical mistakes: REP, MAP and KEY."""

import re
from itertools import permutations

from ringspell_loaders.hunspell.rules import Rules

_MAX_RELATED_LETTERS = 50


def replacements(rules: Rules) -> list[tuple[str, str]]:
    """Return (wrong, right) pairs: `REP ^alot$ a_lot` gives ("alot", "a lot"), `MAP ß(ss)` both ways."""
    pairs = [
        (wrong.removeprefix("^").removesuffix("$").replace("_", " "), right.replace("_", " "))
        for wrong, right in rules.pairs("REP")
    ]
    for related, *_ in rules.tables["MAP"]:
        spellings = [group or letter for group, letter in re.findall(r"\(([^()]+)\)|([^()])", related)]
        pairs += permutations(spellings[:_MAX_RELATED_LETTERS], 2)
    return [(wrong, right) for wrong, right in dict.fromkeys(pairs) if wrong and wrong != right]


def keyboard(rules: Rules) -> list[str]:
    return [row for row in rules.texts.get("KEY", "").split("|") if row]
