import pytest

from ringspell_loaders.thesaurus.collation import sort_key
from ringspell_loaders.thesaurus.indexes import Indexes
from ringspell_loaders.thesaurus.marks import built_in

TEXT = """\
9 Plants
10 Food

PEARS 10
    UF  Fruit of Pyrus
    BT  Trees
        Fruit
    NT  Nashi

TREES 9

FRUIT
"""


@pytest.fixture
def indexes(read):
    return Indexes(read(TEXT), built_in("iso"))


@pytest.mark.parametrize(
    "ordered",
    [
        "гуска Гюйс ґанок Ґрунт дах ера Європа жито зима ирій ірис Іякс їжак Їхній йод мята м'яч яр",
        "еда ёж ежевика Ёлка ель жук иволга йод ыр эхо юг",
        'apple Éclair egg "Fig" Zebra',
    ],
)
def test_words_sort_as_their_language_does(ordered):
    assert sorted(set(ordered.split()), key=sort_key) == ordered.split()


def test_the_alphabetical_index_leads_from_synonyms_to_descriptors(indexes):
    assert list(indexes.alphabetical()) == [
        "FRUIT",
        "Fruit of Pyrus  USE PEARS",
        "Nashi",
        "PEARS 10",
        "TREES 9",
    ]


def test_groups_come_in_the_order_of_their_numbers(indexes):
    assert list(indexes.by_group()) == ["9 Plants", "    TREES", "10 Food", "    PEARS", "—", "    FRUIT"]


def test_a_term_stands_under_each_of_its_broader_terms(indexes):
    assert list(indexes.hierarchical()) == ["FRUIT", "    PEARS", "        Nashi", "TREES", "    PEARS …"]


def test_the_terms_of_a_cycle_are_in_the_hierarchy(read):
    indexes = Indexes(read("EGGS\n  BT  Hens\n\nHENS\n  BT  Eggs\n"), built_in("iso"))
    assert list(indexes.hierarchical()) == ["EGGS", "    HENS", "        EGGS …"]


def test_the_permuted_index_lists_a_term_under_each_significant_word(indexes):
    lines = list(indexes.permuted())
    assert [line for line in lines if line[0] != " "] == ["fruit", "nashi", "pears", "pyrus", "trees"]
    assert lines[:3] == ["fruit", "    FRUIT", "    Fruit of Pyrus  USE PEARS"]
