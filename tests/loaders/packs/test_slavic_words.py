import numpy as np
import pytest

from ringspell.packs.indexing import collect_forms
from ringspell.packs.language import built_in
from ringspell_cypher.model import Relation
from ringspell_loaders.packs.recipes.loanwords import ukrainian_loanwords
from ringspell_loaders.packs.recipes.slavic_words import (
    Gate,
    attested_paradigms,
    completed,
    reflexives,
    wavering_genitives,
)
from ringspell_loaders.packs.recipes.word_families import word_families
from ringspell_loaders.sources.pymorphy import Analyses

LISTED = {"класс": 1e-4, "книга": 1e-4, "столами": 1e-6, "метод": 1e-4}


@pytest.fixture
def gate():
    forms = collect_forms((word, word, 0) for word in LISTED)
    forms.tags[:] = [1, 2, 3, 4]
    in_use = {"книша": 1e-6, "метол": 1e-6, "блазар": 1e-7}
    return Gate(forms, ["агенство"], LISTED | in_use, built_in("ru"))


def added(gate):
    return set(gate.forms().forms) - set(LISTED)


def test_a_new_form_is_tagged_as_the_one_that_ends_like_it(gate):
    gate.admit([("токен", {"токен", "токенами"})])
    forms = gate.forms()
    assert added(gate) == {"токен", "токенами"}
    assert forms.tags[forms.forms.index("токенами")] == forms.tags[forms.forms.index("столами")]


def test_what_would_hide_a_typo_stays_out(gate):
    gate.admit([("клас", {"класами"}), ("агенство", {"агенство"}), ("метож", {"метож", "метожами"})])
    assert added(gate) == {"метожами"}


def test_a_word_in_use_may_stand_beside_a_common_one(gate):
    gate.admit([("книша", {"книша"})])
    assert added(gate) == {"книша"}


def test_usage_counts_only_for_words_that_no_slip_explains(gate):
    assert gate.unlike_typos(["метол", "блазар", "книга", "blazar"]) == ["блазар"]


def test_usage_needs_several_forms_and_a_plural():
    words = "блазар блазара блазаром блазарами  квазар квазара квазарами  смитт смитта смитту смиттом"
    ((lemma, forms),) = attested_paradigms(words.split(), "ru")
    assert (lemma, "блазаров" in forms) == ("блазар", True)


def test_a_listed_word_gains_only_regular_forms():
    assert list(completed({"анимация": {"анимаций", "анимацияя"}}, "ru")) == [("анимация", {"анимаций"})]


def test_a_second_genitive_needs_real_use():
    usage = {"плагін": 9, "плагіну": 2, "плагіна": 3, "закон": 99, "закону": 90, "закона": 1}
    assert list(wavering_genitives({"плагін", "закон"}, usage)) == [("плагін", {"плагіна"})]


def test_transitive_verbs_gain_reflexive_forms():
    tags = ["VERB,perf,tran sing,3per,futr", "VERB,perf,tran femn,sing,past", "VERB,perf,intr sing,3per,futr"]
    rows = np.arange(3)
    analyses = Analyses(
        ["запустит", "запустила", "уснёт"], ["запустить", "уснуть"], tags, rows, rows // 2, rows
    )
    assert dict(reflexives(analyses)) == {"запуститься": {"запустится", "запустилась"}}


def test_english_loanwords_are_respelled_for_ukrainian():
    nouns = ["дропшиппинг", "бэкенд", "парсинг", "самовар", "доктор"]
    english = dict.fromkeys(["dropshipping", "backend", "parsing", "doctor"], 1e-6)
    lexemes = {noun: {f"{noun}ами"} for noun in nouns}
    assert ukrainian_loanwords(lexemes, {"доктор": 1e-4}, english) == ["дропшипінг", "бекенд", "парсинг"]


def test_word_families_follow_suffixes_and_not_chance():
    nouns = {"лікар": 1e-4, "лікарня": 1e-4, "школа": 1e-4, "бан": 1e-6, "банка": 1e-5}
    adjectives = {"шкільний": 1e-5, "щасливий": 1e-4, "нещасливий": 1e-6}
    links = word_families(
        {"noun": set(nouns), "adjective": set(adjectives), "verb": set()}, nouns | adjectives
    )
    assert [link[:3] for link in links] == [
        ("лікарня", Relation.DERIVED, "лікар"),
        ("нещасливий", Relation.ANTONYM, "щасливий"),
        ("шкільний", Relation.DERIVED, "школа"),
    ]
