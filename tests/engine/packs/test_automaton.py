import random

import numpy as np
import pytest
from rapidfuzz.distance import OSA

from ringspell.arrays.spellings import Spellings
from ringspell.packs.automaton import ABSENT, Automaton


def random_words(seed, count):
    rng = random.Random(seed)
    return ["".join(rng.choices("abcдї'", k=rng.randint(1, 7))) for _ in range(count)]


def test_words_that_end_alike_share_their_arcs():
    # The entry arc, t and w, then one "alk", "s" for both words.
    assert len(Automaton.of(["talk", "talks", "walk", "walks"]).arcs) == 1 + 2 + 3 + 1


def test_an_empty_list_holds_nothing():
    automaton = Automaton.of([])
    assert automaton.indexes(Spellings.of(["a", ""])).tolist() == [ABSENT, ABSENT]
    assert len(automaton.near(Spellings.of(["a"]), np.array([2])).asked) == 0


@pytest.mark.parametrize("seed", range(3))
def test_words_and_indexes_map_both_ways(seed):
    words = sorted(set(random_words(seed, 2000)))
    automaton = Automaton.of(words)
    assert automaton.words(np.arange(len(words))) == words
    places = {word: index for index, word in enumerate(words)}
    asked = random_words(seed + 100, 500)
    assert automaton.indexes(Spellings.of(asked)).tolist() == [places.get(word, ABSENT) for word in asked]


@pytest.mark.parametrize("budget", range(5))
def test_the_index_agrees_with_a_scan(budget):
    words = sorted(set(random_words(budget, 3000)))
    typed = random_words(budget + 100, 40)
    found = Automaton.of(words).near(Spellings.of(typed), np.full(len(typed), budget))
    assert list(zip(*found, strict=True)) == [
        (owner, index, edits)
        for owner, one in enumerate(typed)
        for index, word in enumerate(words)
        if (edits := OSA.distance(one, word)) <= budget
    ]


def test_two_words_are_found_as_one():
    automaton, words = Automaton.of(sorted(set(random_words(0, 2000)))), random_words(1, 40)
    firsts, seconds = np.divmod(np.arange(len(words) ** 2), len(words))
    expected = automaton.indexes(Spellings.of([first + second for first in words for second in words]))
    assert automaton.joined(Spellings.of(words), firsts, seconds).tolist() == expected.tolist()
    assert (expected != ABSENT).any()
