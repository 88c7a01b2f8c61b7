import pytest

from ringspell_loaders.packs.recipes.dialects import ize_twins, single_l_variants
from ringspell_loaders.packs.recipes.newer_words import Gate, acronym_plurals, formations


def words(*forms):
    return [(form, form, 0) for form in forms]


def forms(found):
    return [form for form, _, _ in found]


def test_the_gate_keeps_out_misspellings_and_likely_slips():
    frequencies = {"until": 1e-3, "util": 1e-7, "son": 1e-4, "json": 1e-7, "wierd": 1e-5}
    gate = Gate({"until", "son"}, {"wierd"}, frequencies)
    assert forms(gate.admit(words("util", "json", "wierd", "Son", "surjective"), 0.003)) == [
        "json",
        "surjective",
    ]
    assert gate.admit(words("json"), 0) == []


def test_a_formation_needs_a_listed_base_and_no_established_rival():
    listed = {"directories", "polite", "impolite", "parse"}
    in_use = ["subdirectories", "unpolite", "parsable", "subdirectorys", "blorpable"]
    assert forms(formations(listed, in_use)) == ["subdirectories", "parsable"]


def test_an_acronym_gets_a_plural_that_is_in_use_and_no_other_word():
    frequencies = {"gpus": 5, "gpu's": 1, "nasas": 1, "nasa's": 9, "cats": 9, "cat's": 1}
    assert forms(acronym_plurals(words("GPU", "NASA", "CAT", "cat"), frequencies)) == ["GPUs"]


def test_only_the_suffix_is_spelled_both_ways():
    listed = {"memoize", "memoised", "resize", "advertise", "advertize", "stepwise"}
    assert dict(ize_twins(listed, {"advertise"})) == {"memoise": "memoize", "memoised": "memoized"}


@pytest.mark.parametrize(
    "text",
    [
        "Push the codebase to the repo, and read its changelog and docstrings.",
        "The deserializer reads stdin and writes to stderr.",
        "The mapping is bijective, and the residuals are homoscedastic.",
        "Each record is deserialized here and deserialised there.",
    ],
)
def test_the_pack_knows_todays_words(english, text):
    assert english.check(text) == []


def test_each_dialect_keeps_its_own_spelling_of_a_new_word(english):
    text = "It was tokenized and then tokenised."
    assert [each.word for each in english.using(lang="en-US").check(text)] == ["tokenised"]
    assert [each.word for each in english.using(lang="en-GB").check(text)] == ["tokenized"]


def test_one_l_is_a_variant_only_after_a_verb_that_americans_inflect_with_one():
    listed = [("cancelation", "cancellation"), ("constelation", "constellation"), ("cancl", "cancel")]
    assert single_l_variants(listed, {"cancel", "canceled", "canceling"}) == {"cancelation"}
