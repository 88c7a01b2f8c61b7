"""Make cases of text that has no errors, by planting the slips of a typist in it."""

import random
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ringspell.evaluation.cases import Case
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.vocabulary import Vocabulary
from ringspell.packs.language import Language
from ringspell.packs.models.ngrams import STOP
from ringspell.suspects.passage import Passage
from ringspell.text.capitals import Shape
from ringspell.text.folding import fold
from ringspell.text.tokens import pieces

MOST_CASES = 1000
LONGEST_SENTENCE = 60
"""Tokens. Text with no full stops is cut this often."""

SHORTEST_WORD = 4
TWO_SLIPS = 0.15
"""The share of typos that have a second slip."""

_TRIES = 10

_Sentence = tuple[str, list[tuple[int, int]]]
"""Its text, and the spans of the words that may take a typo."""


class Typist:
    """Drops a letter, swaps two, or hits a neighbouring key as well or instead."""

    def __init__(self, language: Language, chance: random.Random) -> None:
        self._chance, self._alphabet = chance, [each for each in language.alphabet if each.isalpha()]
        keys = [
            (key, row, column)
            for row, letters in enumerate(language.keyboard)
            for column, key in enumerate(letters)
            if key in self._alphabet
        ]
        self._beside: defaultdict[str, list[str]] = defaultdict(list)
        for key, row, column in keys:
            # Each row stands half a key to the right of the one above it.
            steps = {(0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0)}
            self._beside[key] += [other for other, *at in keys if (at[0] - row, at[1] - column) in steps]

    def mistype(self, word: str) -> str:
        typed = self._slip(word)
        return self._slip(typed) if self._chance.random() < TWO_SLIPS else typed

    def _slip(self, word: str) -> str:
        at = self._chance.randrange(len(word))
        before, letter, after = word[:at], word[at], word[at + 1 :]
        stray = self._chance.choice(self._beside[letter] or self._alphabet)
        slips = [after, stray + after, letter + stray + after, after[:1] + letter + after[1:]]
        return before + self._chance.choice(slips)


def plant_typos(text: str, knowledge: Knowledge, seed: int) -> list[Case]:
    """Plant one non-word in each sentence, or in a random `MOST_CASES` of them."""
    chance, vocabulary = random.Random(seed), knowledge.vocabulary
    typist = Typist(knowledge.pack.language, chance)
    sentences = [each for _, piece in pieces(text) for each in _sentences(piece, vocabulary)]
    chosen = sorted(chance.sample(range(len(sentences)), min(len(sentences), MOST_CASES)))
    cases = (_plant(sentences[number], typist, vocabulary, chance) for number in chosen)
    return [case for case in cases if case]


def _plant(sentence: _Sentence, typist: Typist, vocabulary: Vocabulary, chance: random.Random) -> Case | None:
    text, spans = sentence
    for _ in range(_TRIES):
        start, end = chance.choice(spans)
        wrong = typist.mistype(text[start:end])
        if not vocabulary.look_up([fold(wrong)]).listed[0]:
            return Case(text[:start] + wrong + text[end:], start, wrong, text[start:end], "nonword")
    return None


def _sentences(text: str, vocabulary: Vocabulary) -> Iterator[_Sentence]:
    passage = Passage.of(text, vocabulary)
    long_enough = np.array([len(word) >= SHORTEST_WORD and word.isalpha() for word in passage.written])
    # Where a capital marks a name, the corrector rightly holds back, so names take no typos.
    plain = passage.shapes == Shape.LOWER
    fit = (vocabulary.suggestible(passage.words) & long_enough & plain)[passage.types]
    for stop, next_stop in pairwise((passage.tokens == STOP).nonzero()[0].tolist()):
        for first in range(stop + 1, next_stop, LONGEST_SENTENCE):
            last = min(first + LONGEST_SENTENCE, next_stop + 1) - 1
            start = int(passage.starts[first])
            words = first + fit[first : last + 1].nonzero()[0]
            starts, ends = ((edges[words] - start).tolist() for edges in (passage.starts, passage.ends))
            if len(words):
                yield text[start : passage.ends[last]].rstrip(), list(zip(starts, ends, strict=True))
