"""The project being checked, as a source: its own words, and how much it uses every word."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ringspell.arrays.types import Floats
from ringspell.knowledge.census import Census, Uses
from ringspell.knowledge.own_words import OwnWords, index_forms
from ringspell.knowledge.terms import Terms, find_terms, obscure_words
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.pack import Pack

_OFTEN = 10
_TERMS_FOR_HALF = 3
"""Set by hand: a project with no typos and this many terms has a `jargon` of about a half."""


@dataclass(frozen=True)
class Usage:
    """A project as one pack reads it."""

    census: Census
    uses: Uses
    terms: Terms
    index: OwnWords
    usual: Automaton
    """The words that it uses often."""

    @classmethod
    def of(cls, census: Census, pack: Pack) -> "Usage":
        uses = Uses.of(census, pack.lexicon)
        terms = find_terms(census, uses, pack)
        index = index_forms(pack, obscure_words(uses, pack) | terms.forms)
        usual = [
            word for word, times in uses.of_words.items() if times >= _OFTEN and len(word) <= MAX_LETTERS
        ]
        return cls(census, uses, terms, index, Automaton.of(sorted(usual)))

    @cached_property
    def jargon(self) -> float:
        """From 0 to 1: how far its unlisted words deserve the benefit of the doubt.

        Most of a manual's are terms, and most of a pupil's essay's are typos.
        """
        terms = sum(map(str.islower, self.terms.forms))
        return min(2 * terms / (terms + len(self.terms.typos) + 3 * _TERMS_FOR_HALF), 1)

    def times(self, words: Sequence[str]) -> Floats:
        return np.array([self.uses.of_words.get(word, 0) for word in words], float)


class Project:
    """Works out its `Usage` once for each pack. Threads that race to do so get the same."""

    def __init__(self, census: Census) -> None:
        self.census = census
        self._usages: dict[str, Usage] = {}

    def usage(self, pack: Pack) -> Usage:
        if pack.manifest.stamp not in self._usages:
            self._usages[pack.manifest.stamp] = Usage.of(self.census, pack)
        return self._usages[pack.manifest.stamp]
