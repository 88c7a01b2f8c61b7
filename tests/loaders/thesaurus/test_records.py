import pytest

from ringspell_cypher.model import Entry, Link, Relation
from ringspell_loaders.thesaurus.records import is_thesaurus, read_records

TEXT = """\
ACTIVE GALAXIES
    UF  AGN
        Active nuclei
        Seyferts
    BT  Galaxies

GALAXIES
    NT  Active galaxies
    ZZ  Nebulae

RADIO SOURCES

AGN
    USE Active galaxies

Radio galaxies
    USE Galaxies
    AND RADIO SOURCES
"""


@pytest.fixture
def loaded(saved):
    skipped = []
    records = read_records(saved(TEXT), lang="en", encoding=None, skip=lambda line, _: skipped.append(line))
    return list(records), skipped


def test_a_link_and_its_link_back_are_one(loaded):
    assert [record for record in loaded[0] if isinstance(record, Link)] == [
        Link("active galaxies", Relation.SYNONYM, "agn"),
        Link("active galaxies", Relation.SYNONYM, "active nuclei"),
        Link("active galaxies", Relation.SYNONYM, "seyferts"),
        Link("active galaxies", Relation.BROADER, "galaxies"),
        Link("galaxies", Relation.RELATED, "radio galaxies"),
        Link("radio galaxies", Relation.RELATED, "radio sources"),
    ]


def test_typographic_capitals_go_and_those_of_acronyms_stay(loaded):
    spellings = dict(record for record in loaded[0] if isinstance(record, Entry))
    assert not spellings["galaxies"].isupper()
    assert (spellings["radio sources"], spellings["agn"]) == ("radio sources", "AGN")


def test_an_unplaced_line_is_passed_to_skip(loaded):
    assert loaded[1] == [9]


@pytest.mark.parametrize(
    "head",
    [
        TEXT,
        "ГРУШІ 0710\nРД Дерева\n",
        "ГРУШИ\n  в деревья\n",
        "груши\nв деревья\n\nдеревья\nн груши\n",
        '<?xml version="1.0"?>\n<!-- pears -->\n<thesaurus>\n  <descript id="A',
    ],
)
def test_a_thesaurus_is_recognised(head):
    assert is_thesaurus(head)


@pytest.mark.parametrize(
    "head",
    [
        "",
        "The trees stood bare.\nUse the ladder, she said, and\nmind the bees.\n",
        "Мы вышли рано\nв Москву, где шёл дождь,\nа Пётр остался дома,\nс Анной и детьми.\n",
        "Ветер гуляет\nв поле широком\nс песней весёлой\n",
        "pear\nuse\nuse case\nA stars\nB stars\nRT\nand\n",
        "Pears\nVitamins\nA Team\nBees\n",
        "word\trelation\trelated\npear\tbroader\ttree\nuse\trelated\tusage\n",
        "word,relation,related\nBT Group,broader,company\n",
        "UTF-8\nuse|1\n(noun)|usage\n",
        '<?xml version="1.0"?>\n<LexicalResource>',
    ],
)
def test_prose_word_lists_and_tables_are_not(head):
    assert not is_thesaurus(head)
