"""The tree and the lattice agree with trying everything."""

from functools import cache

import numpy as np
import pytest

from ringspell.packs.indexing import build_lexicon, collect_forms
from ringspell.packs.language import built_in
from ringspell.packs.models.ngrams import STOP
from ringspell.speech.lattice import Lattice, best_paths
from ringspell.speech.model import SpeechModel
from ringspell.speech.phonology import phone_numbers
from ringspell.speech.pieces import PieceScores
from ringspell.speech.postprocessor import PostProcessor
from ringspell.speech.spoken_lexicon import SpokenLexicon
from ringspell.speech.tree import Beam, PronunciationTree
from ringspell.speech.utterances import Hypothesis, Utterance


def best_cut(sound, scores, start, end):
    @cache
    def rest(at, place):
        if at == len(sound):
            return 0 if place == end else -np.inf
        phone = phone_numbers(sound)[at]
        return max(scores[phone, place, k] + rest(at + 1, place + k) for k in range(4) if place + k <= end)

    return rest(0, start)


def tree_of(sounds, priors):
    return PronunciationTree.of(np.array(sounds, np.bytes_), np.arange(len(sounds)), np.array(priors))


@pytest.mark.parametrize("start", [0, 2])
def test_a_wide_beam_finds_what_a_scan_of_the_lexicon_finds(chance, start):
    sounds = sorted({"".join(chance.choice(list("ABCD"), chance.integers(1, 6))) for _ in range(150)})
    priors, scores = -10 * chance.random(len(sounds)), -5 * chance.random((4, 8, 4), np.float32)
    found = tree_of(sounds, priors).search(scores, start, 7, 0.5, Beam(1000, 100.0, 3))
    for length in range(1, 8 - start):
        fits = np.array([best_cut(sound, scores, start, start + length) for sound in sounds])
        best = np.argsort(-(fits + 0.5 * priors))[:3]
        assert found.sounds[found.lengths == length].tolist() == best.tolist()
        assert found.scores[found.lengths == length] == pytest.approx(fits[best], abs=1e-4)


def test_a_beam_of_one_follows_the_commonest_word():
    tree = tree_of(["AA", "BA", "BB", "CA"], [-5.0, -9.0, -1.0, -3.0])
    found = tree.search(np.zeros((3, 3, 4), np.float32), 0, 2, 1.0, Beam(1, 100.0, 1))
    assert tree.sounds.words(found.sounds[found.lengths == 2]) == ["BB"]


def test_words_that_sound_alike_share_a_pronunciation_the_commonest_first():
    tree = tree_of(["AB", "A", "AB"], [-7.0, -1.0, -2.0])
    assert tree.words.take(np.array([1]))[1].tolist() == [2, 0]


@pytest.fixture
def lattice():
    """Words 10 and 11 with either of two boundaries, 10 and 12, or 13 alone."""
    arcs = [(0, 1, 10, -1), (1, 3, 11, -1), (0, 2, 10, -2), (2, 3, 11, -2), (1, 3, 12, -4), (0, 3, 13, -3)]
    starts, ends, words, scores = np.array(arcs).T
    return Lattice(starts, ends, words, words, scores.astype(float))


def test_a_sequence_of_words_is_listed_once(lattice):
    assert [lattice.words[path].tolist() for path in best_paths(lattice, 3, 5)] == [[10, 11], [13], [10, 12]]


def test_gains_see_the_two_words_before_and_the_end(lattice):
    def gains(older, old, words):
        return 9.0 * ((older == 10) & (old == 12) & (words == STOP))

    assert lattice.words[best_paths(lattice, 3, 1, gains)[0]].tolist() == [10, 12]


def test_ukrainian_words_are_found_by_their_rule_made_pronunciations(uk):
    forms = collect_forms((word, word, 0) for word in ["вчиться", "вчитися", "щастя", "частка", "wifi"])
    lexicon, _ = build_lexicon("uk", built_in("uk"), forms, np.full(5, -9.0))
    spoken = SpokenLexicon.of(lexicon, uk)
    heard = Hypothesis.bare(uk.encode(["ш", "а", "с'", "т'", "а", "ф", "ч", "и", "ц'", "а"]))
    postprocessor = PostProcessor(spoken, PieceScores(SpeechModel.untrained("uk"), uk))
    best = postprocessor.sentences(Utterance("u", (heard,)))[0]
    assert spoken.spellings(lexicon, best.words) == ["щастя", "вчиться"]
