"""Ukrainian relations that word formation gives: "лікарня" from "лікар", "нещасливий" against "щасливий"."""

import re
from collections.abc import Iterator, Mapping, Set
from itertools import product
from typing import NamedTuple

from ringspell_cypher.model import Link, Relation

# The constants here are set by hand.
SHORT_STEM = 3
"""Letters. Stems this short meet by chance, so only a common word counts: "банка" is not made from "бан"."""

COMMON = 5e-5
"""A share of running text."""

BASE_SHARE = 0.05
"""A word is seldom made from a far rarer one: "домінувати" is not from "доміна"."""

WEIGHT = 0.8


class Formation(NamedTuple):
    """A word of one part of speech, with one of `suffixes`, is made from a word with one of `endings`."""

    part: str
    suffixes: str
    base_part: str
    endings: str
    """"-" is the empty one."""


_FORMATIONS = [
    Formation("adjective", "ний ній ський івський овий евий євий ьний", "noun", "- а о ь я"),
    Formation("adjective", "ичний ічний ійний", "noun", "- а ія ика іка"),
    Formation("adjective", "чний жний шний", "noun", "к ка ко га х"),
    Formation("adjective", "цький чий", "noun", "к ць"),
    Formation("adjective", "ливий истий", "noun", "- а о ь"),
    Formation("adjective", "ний льний", "verb", "ти"),
    Formation("adjective", "ений", "verb", "ити"),
    Formation("adjective", "іший енький", "adjective", "ий"),
    Formation("adverb", "о е ьо", "adjective", "ий ій"),
    Formation("noun", "ість ота ик иця", "adjective", "ий ій"),
    Formation("noun", "ння ття ч тель льник", "verb", "ти тися"),
    Formation("noun", "ення лення іння", "verb", "ити іти итися"),
    Formation("noun", "ація атор", "verb", "увати ювати"),
    Formation("noun", "ка ня ство ник ар яр очок", "noun", "- а о ь"),
    Formation("noun", "іст ист ізм изм ик", "noun", "- а ія"),
    Formation("noun", "ця цтво", "noun", "к"),
    Formation("noun", "жка чка", "noun", "га ка"),
    Formation("noun", "очка ечка", "noun", "ка"),
    Formation("verb", "тися", "verb", "ти"),
    Formation("verb", "увати ювати", "verb", "ати ити"),
    Formation("verb", "увати ювати ізувати изувати", "noun", "- а ь ія"),
    Formation("verb", "ішати іти", "adjective", "ий"),
]


_CLOSED_SYLLABLE = re.compile("і(?=[^аеєиіїоуюя]+$)")


def word_families(parts: Mapping[str, Set[str]], shares: Mapping[str, float]) -> list[Link]:
    """Link each lemma in use to the commonest one that it may be made from.

    `parts` has the lemmas of each part of speech, and `shares` the frequencies of those in use.
    """
    links = set()
    for part, lemmas in parts.items():
        for lemma in shares.keys() & lemmas:
            positive = lemma.removeprefix("не")
            if part != "verb" and SHORT_STEM + 1 < len(positive) < len(lemma) and positive in lemmas:
                links.add(Link(lemma, Relation.ANTONYM, positive, WEIGHT))
            bases = [
                base
                for stem, base in _bases(lemma, part, parts)
                if shares.get(base, 0) >= (COMMON if len(stem) == SHORT_STEM else BASE_SHARE * shares[lemma])
            ]
            if bases:
                links.add(Link(lemma, Relation.DERIVED, max(bases, key=shares.__getitem__), WEIGHT))
    return sorted(links)


def _bases(lemma: str, part: str, parts: Mapping[str, Set[str]]) -> Iterator[tuple[str, str]]:
    """Yield stems, each with a word that it is the stem of. "шкільний" finds "школа" by its о."""
    for formation in (each for each in _FORMATIONS if each.part == part):
        for suffix in filter(lemma.endswith, formation.suffixes.split()):
            cut = lemma.removesuffix(suffix)
            for stem, ending in product((cut, _CLOSED_SYLLABLE.sub("о", cut)), formation.endings.split()):
                base = stem + ending.strip("-")
                if len(stem) >= SHORT_STEM and base != lemma and base in parts[formation.base_part]:
                    yield stem, base
