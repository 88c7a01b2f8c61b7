import math

import numpy as np
import pytest

from ringspell.arrays.spellings import Spellings
from ringspell.packs.indexing import collect_forms
from ringspell.packs.language import Language
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.ngrams import STOP
from ringspell_loaders.packs import counting, error_rules
from ringspell_loaders.packs.counting import Tally, TrigramCounts
from ringspell_loaders.packs.error_rules import learn_error_model, rules_of
from ringspell_loaders.packs.extending import merged, with_variants
from ringspell_loaders.packs.recipes.dialects import british_spellings


def cost(model, meant, typed):
    return model.costs(Spellings.of([meant]), Spellings.of([typed]), np.array([0]))[0]


def test_rules_are_the_pieces_around_an_edit():
    assert rules_of("cat", "cot") == {("a", "o"), ("ca", "co"), ("at", "ot"), ("cat", "cot")}


def test_without_examples_the_keyboard_and_the_rules_set_the_costs():
    model = learn_error_model(
        Language(name="x", alphabet="st", keyboard=("as",), confusions=[("ph", "f")]), [], []
    )
    assert cost(model, "cat", "cat") == 0
    assert cost(model, "cat", "cst") == error_rules.NEXT_KEY
    assert cost(model, "cat", "cut") == 8
    assert cost(model, "cat", "cta") == 5.5
    assert cost(model, "phat", "fatt") == pytest.approx(error_rules.CONFUSION + error_rules.DOUBLING)


def test_a_slip_learned_on_some_words_is_cheap_in_others():
    model = learn_error_model(Language(name="x"), [("kat", "cat"), ("kow", "cow"), ("kup", "cup")], [])
    # "c" was meant 3 times and typed "k" 3 times: (3 - 0.6) / (3 + 25 + 3).
    assert cost(model, "cod", "kod") == pytest.approx(-math.log(2.4 / 31), abs=0.002)


def test_trigram_gains_are_smoothed_counts():
    counts = TrigramCounts()
    counts.add(np.array([STOP, STOP, 1, 2, STOP, 3, STOP]))
    gains = counts.model().gains(np.array([STOP, STOP, 1, 2, 3]))
    # Five tokens were predicted, so P(2) = 1/5. After 1, seen once: (1 - .85) + .85 / 5.
    assert gains[3] == pytest.approx(math.log(0.32 / 0.2), abs=0.002)
    assert gains[4] == pytest.approx(math.log(0.85), abs=0.002)


@pytest.mark.parametrize("seed", range(3))
def test_the_chances_after_any_history_add_up_to_one(seed):
    tokens = np.concatenate([[STOP, STOP], np.random.default_rng(seed).integers(0, 6, 200)])
    counts = TrigramCounts()
    counts.add(tokens)
    model, alone = counts.model(), np.bincount(tokens[2:]) / 200
    for history in ([0, 1], [3, 3], [9, 2], [9, 9]):
        chances = [alone[token] * math.exp(model.gains(np.array([*history, token]))[2]) for token in range(6)]
        assert sum(chances) == pytest.approx(1, abs=0.01)


def test_a_full_tally_forgets_its_rarest_rows(monkeypatch):
    monkeypatch.setattr(counting, "MOST_ROWS", 2)
    tally = Tally(1)
    tally.add(np.array([[5], [6], [5], [7], [7], [7]]))
    rows, counts = tally.totals()
    assert dict(zip(rows[:, 0], counts, strict=True)) == {7: 3, 5: 2}


def readings(forms):
    return {
        (forms.forms[f], forms.lemmas[n])
        for f, n in zip(forms.reading_form, forms.reading_lemma, strict=True)
    }


def test_merged_forms_keep_their_lemmas_and_the_freer_capitals():
    base = collect_forms([("Bill", "bill", 0), ("Rome", "rome", 0), ("went", "go", 0)])
    both = merged(base, collect_forms([("ate", "eat", 0), ("bill", "bill", 0), ("zoo", "zoo", 0)]))
    assert both.forms == ["ate", "bill", "rome", "went", "zoo"]
    assert both.marks.tolist() == [0, 0, Mark.CAPITALISED, 0, 0]
    assert readings(both) == {
        ("ate", "eat"),
        ("bill", "bill"),
        ("rome", "rome"),
        ("went", "go"),
        ("zoo", "zoo"),
    }


def test_a_variant_belongs_to_the_lexeme_of_its_original():
    forms = with_variants(collect_forms([("ёлки", "ёлка", 0), ("дом", "дом", 0)]), [("ё", "е")])
    assert readings(forms) == {("дом", "дом"), ("елки", "ёлка"), ("ёлки", "ёлка")}


def test_british_spellings_follow_rules_but_must_be_in_use():
    american = {"realize", "neighborly", "prize", "theorize"}
    assert british_spellings(american, [("mould", "mold")], {"realise", "neighbourly", "prise"}) == {
        "mould": "mold",
        "neighbourly": "neighborly",
        "realise": "realize",
    }
