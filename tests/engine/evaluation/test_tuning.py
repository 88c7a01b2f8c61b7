from itertools import product

import pytest

from ringspell.errors import InputError
from ringspell.evaluation.cases import Case
from ringspell.evaluation.tuning import tune
from tests.made_up import made_up

STEMS = ["".join(letters) * 3 for letters in product("bcdfg", "lmnp")]
CASES = [Case(f"{stem}top {stem}x", 10, f"{stem}x", f"{stem}a", "nonword") for stem in STEMS]
WORDS = [f"{stem}{ending}" for stem in STEMS for ending in ("top", "a", "o")]


def tuned(folder, chains):
    """Every stem has the same links between its words: "top related a" joins STEMtop and STEMa."""
    links = [
        f"{stem}{one} {relation} {stem}{other}"
        for stem in STEMS
        for one, relation, other in map(str.split, chains)
    ]
    with made_up(folder, WORDS, links, method="rings", max_edits=1) as corrector:
        return tune(corrector, CASES, None, seed=0)


def changes(tuning):
    return {setting: after for setting, before, after in tuning.values() if before != after}


def test_it_takes_the_least_radius_that_reaches_the_right_word(tmp_path):
    tuning = tuned(tmp_path, ["top related near", "near related far", "far related a"])
    assert changes(tuning) == {"max_distance": 3}
    assert tuning.before.run.scores("precision") == [0] * 10
    assert tuning.after.run.scores("precision") == [1] * 10
    assert [size.median for size in tuning.ring_sizes] == [1, 1, 1, 1, 0, 0]
    assert [size.reached for size in tuning.ring_sizes] == [0, 0, 0, 1, 1, 1]


def test_it_turns_off_a_relation_that_misleads(tmp_path):
    tuning = tuned(tmp_path, ["top related a", "top antonym o"])
    assert changes(tuning) == {"relation_weights.antonym": 0}


def test_it_keeps_settings_that_nothing_beats_and_reports_on_other_sentences(tmp_path):
    tuning = tuned(tmp_path, ["top related a"])
    assert changes(tuning) == {}
    swept = {text for sweep in tuning.sweeps for trial in sweep.trials for text in trial.run.findings}
    assert len(swept) == 10
    assert swept.isdisjoint(tuning.after.run.findings)


def test_one_sentence_is_too_few(english):
    with pytest.raises(InputError, match="at least two sentences"):
        tune(english, CASES[:1], None, seed=0)
