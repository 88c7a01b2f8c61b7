"""twins.tsv gives every rule a real word's tag, and a near twin of it that breaks that rule alone."""

import csv
from functools import cache
from pathlib import Path

import pytest

from ringspell_loaders.morphology.categories import Correction
from ringspell_loaders.morphology.grammar import Grammar
from ringspell_loaders.morphology.rules import load_rules

TWINS = list(
    csv.DictReader(Path(__file__).with_name("twins.tsv").read_text("utf-8").splitlines(), delimiter="\t")
)


@cache
def grammar(lang, tag_set="opencorpora"):
    return Grammar(load_rules(), tag_set, lang)


def broken(tag, lang, tag_set="opencorpora"):
    return [rule.id for rule in grammar(lang, tag_set).broken_by(tag)]


def test_the_book_has_30_combinations_and_80_cells_and_each_has_a_twin():
    ids = {rule.id for rule in load_rules().rules}
    assert {rule for rule in ids if "." not in rule} == {f"P{number}" for number in range(1, 31)}
    assert len(ids) == 30 + 80
    assert ids == {twin["rule"] for twin in TWINS}


@pytest.mark.parametrize("twin", TWINS, ids=lambda twin: f"{twin['rule']}-{twin['lang']}")
def test_a_tag_breaks_its_own_rule_and_its_twin_breaks_none(twin):
    assert broken(twin["broken"], twin["lang"]) == [twin["rule"]]
    assert broken(twin["sound"], twin["lang"]) == []


@pytest.mark.parametrize(
    ("tag", "in_russian"),
    [
        ("VERB,impf sing,1per,futr", ["P16"]),  # читатиму
        ("ADJF,COMP masc,sing,nomn", ["P5", "P6", "P8"]),  # новіший
        ("ADJF plur,accs", ["P3"]),  # нових
        ("GRND,perf", ["P2.2"]),  # прочитавши
        ("ADJF,pssv,perf masc,nomn,compb", ["P8.5", "P8.10"]),  # втомлений
        ("NPRO", ["P6.1"]),  # де
    ],
)
def test_what_is_sound_in_ukrainian_can_be_a_fault_in_russian(tag, in_russian):
    assert broken(tag, "uk") == []
    assert broken(tag, "ru") == in_russian


@pytest.mark.parametrize(
    "tag",
    [
        "VERB,perf,tran plur,impr,incl",  # прочитаемте
        "VERB,impf,intr,Impe sing,pres,indc",  # бредится
        "ADJF,Fixd plur,accs",  # хаки
        "ADJF,Apro,Anum masc,sing,nomn",  # один
        "NUMR inan,femn,accs",  # две
        "NOUN,inan,masc plur,gen2",
        "PRED,pres",
    ],
)
def test_russian_usage_is_no_fault(tag):
    assert broken(tag, "ru") == []


@pytest.mark.parametrize(
    ("lang", "tag", "rules"),
    [
        ("ru", "ADJ Case=Nom|Degree=Pos|Gender=Masc|Number=Plur", ["P1"]),
        ("ru", "ADJ Case=Nom|Degree=Pos|Number=Plur", []),
        ("ru", "ADJ Case=Nom|Gender=Masc|Number=Sing|Variant=Short", ["P9"]),
        ("uk", "ADJ Case=Nom|Gender=Masc|Number=Sing|Variant=Short", []),
        ("uk", "ADJ Case=Acc|Number=Plur", ["P3"]),
        ("ru", "ADJ Case=Nom|NumType=Ord|Number=Sing", ["P11"]),
        ("ru", "VERB Aspect=Perf|Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin", ["P15"]),
        ("ru", "VERB Aspect=Imp|Case=Nom|VerbForm=Inf", ["P5.1"]),
        ("ru", "VERB Aspect=Imp|Reflex=Yes|VerbForm=Inf|Voice=Pass", ["P22"]),
        ("ru", "VERB Aspect=Imp|Case=Gen|Number=Plur|Tense=Pres|VerbForm=Part|Voice=Act", []),
        ("ru", "VERB Aspect=Imp|Case=Gen|Number=Plur|VerbForm=Part|Voice=Act", ["P3.2"]),
        ("uk", "ADJ Aspect=Perf|Case=Gen|Number=Plur|VerbForm=Part|Voice=Pass", []),
        ("uk", "ADJ Aspect=Perf|Case=Gen|Number=Plur|VerbForm=Part", ["P23"]),
        ("uk", "VERB Aspect=Perf|Mood=Ind|Person=0|VerbForm=Fin", []),
        ("uk", "DET Case=Nom|Number=Plur|Person=1|Poss=Yes|PronType=Prs", []),
        ("uk", "ADV PronType=Int,Rel", []),
        ("uk", "AUX Mood=Cnd", []),
        ("ru", "PROPN _", ["P7.1"]),
        ("ru", "PROPN Foreign=Yes", []),
    ],
)
def test_universal_dependencies(lang, tag, rules):
    assert broken(tag, lang, "ud") == rules


def test_rules_are_skipped_by_tag_set_and_language():
    assert grammar("ru").skipped == {}
    assert grammar("uk").skipped == {
        "the tag set doesn't mark tense there": ["P2.2", "P3.2"],
        "the tag set doesn't mark transitivity there": ["P3.9"],
        "the tag set doesn't mark animacy there": ["P3", "P13"],
        "not true of this language": ["P5", "P6", "P8", "P16"],
    }


@pytest.mark.parametrize(
    ("tag_set", "before", "correction", "after"),
    [
        ("opencorpora", "ADJS,Qual masc,sing,gen2", "clear case", "ADJS,Qual masc,sing"),
        ("opencorpora", "COMP,Qual nomn", "clear case", "COMP,Qual"),
        ("opencorpora", "VERB,perf 1per,pres,indc", "set tense to future", "VERB,perf 1per,futr,indc"),
        ("opencorpora", "VERB,perf,pres 1per,futr", "set tense to future", "VERB,perf,futr 1per"),
        ("opencorpora", "NOUN, inan masc", "Set case to nominative", "NOUN,inan masc,nomn"),
        ("opencorpora", "NOUN,inan masc", "delete the forms", None),
        ("ud", "ADV Case=Acc,Nom", "clear case", "ADV _"),
        ("ud", "NOUN _", "set case to dative", "NOUN Case=Dat"),
        ("ud", "ADJ Case=Nom|NumType=Ord", "set number to plural", "ADJ Case=Nom|Number=Plur|NumType=Ord"),
    ],
)
def test_a_correction_changes_one_category(tag_set, before, correction, after):
    assert grammar("ru", tag_set).corrected(before, Correction.parse(correction)) == after


@pytest.mark.parametrize("tag_set", ["opencorpora", "ud"])
def test_a_tag_map_speaks_only_of_declared_categories_and_rules(tag_set):
    book, tag_map = load_rules(), grammar("ru", tag_set).tag_map
    for category, marks in tag_map.grammemes.items():
        assert set(marks) <= set(book.categories[category])
    assert {part.name for part in tag_map.parts_of_speech} == set(book.categories["part_of_speech"])
    assert {rule for waived in tag_map.waived for rule in waived.rules} <= {rule.id for rule in book.rules}
