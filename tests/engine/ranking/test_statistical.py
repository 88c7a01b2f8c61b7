"""The numbers are worked out by hand from this corpus, with T = 2.

             M    near captain   near drummer   near old   near gull
boat         6         4              0             6          1
beat         4         0              3             4          0
the word's own M       4              3            10          1
"""

import math

import pytest

from tests.made_up import made_up, offered

SENTENCES = ["old captain boat."] * 4 + ["old gull boat.", "old boat."] + ["old drummer beat."] * 3
# With these the corpus has 80 words that count, so a word is near another by chance with 4 M / 80.
SENTENCES += ["old beat."] + ["sea."] * 52
WORDS = ["boat 300", "beat 100", "coat 5000"]
WORDS += [f"{word} 100" for word in ("captain", "drummer", "old", "gull", "sea", "ship")]
LINKS = ["captain related ship", "ship synonym boat", "drummer related beat", "gull related beat"]


@pytest.fixture(scope="module")
def corrector(tmp_path_factory):
    folder = tmp_path_factory.mktemp("statistical")
    # The pack makes links of the corpus too. Without them, every path can be read off LINKS.
    settings = {"method": "bayes", "relation_weights": {"cooccurs": 0}}
    with made_up(folder, WORDS, LINKS, " ".join(SENTENCES), **settings) as opened:
        yield opened


@pytest.fixture
def prior(corrector):
    """P(boat) / P(beat), which the pack blends from the word list and the corpus."""
    frequencies = {each.text: each.parts["frequency"] for each in corrector.explain("bxat")[0].reasons}
    return math.exp(frequencies["boat"] - frequencies["beat"])


def odds(corrector, text, **overrides):
    scores = {word: score for word, score, _ in offered(corrector, text, **overrides)}
    assert sum(scores.values()) == pytest.approx(1, abs=0.001)
    return pytest.approx(scores["boat"] / scores["beat"], rel=0.005)


def test_without_context_frequency_ranks_the_closest_words(corrector, prior):
    assert [word for word, *_ in offered(corrector, "bxat")] == ["boat", "beat"]
    assert odds(corrector, "bxat") == prior
    assert 1.5 <= prior <= 3


def test_bayes_multiplies_the_smoothed_likelihoods(corrector, prior):
    captain = ((4 + 1) / (6 + 1 / 0.2)) / ((0 + 1) / (4 + 1 / 0.2))
    drummer = ((0 + 1) / (6 + 1 / 0.15)) / ((3 + 1) / (4 + 1 / 0.15))
    assert odds(corrector, "captain bxat") == prior * captain
    assert odds(corrector, "drummer bxat") == prior * drummer
    assert odds(corrector, "captain bxat drummer") == prior * captain * drummer
    assert odds(corrector, "drummer captain bxat", window=1) == prior * captain


@pytest.mark.parametrize("word", ["gull", "old"])
def test_a_word_almost_never_or_almost_always_near_is_ignored(corrector, prior, word):
    assert odds(corrector, f"{word} bxat") == prior


def test_combined_divides_by_the_summed_distances(corrector, prior):
    likelihood = (5 / 11) / (1 / 9)
    # Boat is 2 from captain and out of gull's reach, which counts 4. Beat is out of reach, and 1 from gull.
    assert odds(corrector, "captain bxat gull", method="combined", max_distance=3) == (
        prior * likelihood * (4 + 1) / (2 + 4)
    )
    assert odds(corrector, "captain bxat gull", method="combined", max_distance=0) == prior * likelihood


def test_combined_names_the_nearest_ring(corrector):
    found = offered(corrector, "captain bxat gull", method="combined")
    assert {word: ring for word, _, ring in found} == {"boat": 2, "beat": 1}


def test_the_distance_counts_as_at_least_one(corrector, prior):
    assert odds(corrector, "boat bxat", method="combined") == prior * 3 / 1


@pytest.mark.parametrize("method", ["bayes", "combined"])
def test_a_word_with_no_candidate_is_still_reported(corrector, method):
    assert offered(corrector, "captain dingdong", method=method) == []


@pytest.mark.parametrize("method", ["bayes", "combined"])
def test_the_built_in_pack_is_enough(english, method):
    assert offered(english, "The doctor prescribed a medcine.", method=method)[0][0] == "medicine"
