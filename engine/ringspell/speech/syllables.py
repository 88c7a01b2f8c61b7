"""Syllable inventories: the units of the recogniser's free grammar."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from ringspell.speech.phonology import Phonology


def open_syllables(pronunciation: str, phonology: Phonology) -> list[str]:
    """Cut after every vowel: "window" gives W IH, N D OW. Consonants before the pause stand alone."""
    return _cut(pronunciation, [place + 1 for place in _vowel_places(pronunciation, phonology)])


def rule_syllables(pronunciation: str, phonology: Phonology) -> list[str]:
    """Give each vowel as many consonants before it as may open a syllable: W IH N, D OW."""
    cuts = []
    for previous, vowel in pairwise(_vowel_places(pronunciation, phonology)):
        starts = range(previous + 1, vowel)
        cuts.append(next((at for at in starts if phonology.onset.fullmatch(pronunciation, at, vowel)), vowel))
    return _cut(pronunciation, cuts)


def single_phones(pronunciation: str, phonology: Phonology) -> list[str]:
    """Cut after every phone, for a free grammar of phones."""
    return list(pronunciation)


SPLITS = {"open": open_syllables, "rules": rule_syllables, "phones": single_phones}


def inventory(words: Iterable[tuple[str, float]], phonology: Phonology, split: str) -> dict[str, float]:
    """Return the units of (pronunciation, frequency) pairs with their shares, the commonest first."""
    weights: defaultdict[str, float] = defaultdict(float)
    for pronunciation, frequency in words:
        for unit in SPLITS[split](pronunciation, phonology):
            weights[unit] += frequency
    total = sum(weights.values())
    return {unit: weights[unit] / total for unit in sorted(weights, key=lambda unit: (-weights[unit], unit))}


def _vowel_places(pronunciation: str, phonology: Phonology) -> list[int]:
    return [vowel.start() for vowel in re.finditer(f"[{phonology.vowels}]", pronunciation)]


def _cut(pronunciation: str, cuts: list[int]) -> list[str]:
    bounds = pairwise([0, *cuts, len(pronunciation)])
    return [pronunciation[start:end] for start, end in bounds if start < end]
