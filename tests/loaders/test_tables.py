import pytest

from ringspell.errors import InputError
from ringspell_loaders.tables import read_table


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        rows = read_table(tmp_path / "t.csv", ["form", "lemma"], ["tags"], lang="uk", **options)
        return [(line, row["form"], row["lemma"], row["tags"]) for line, row in rows]

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("form\tlemma\nлікарями\tлікар\n", 2),
        ("form,lemma\rлікарями,лікар", 2),
        ('"LEMMA";"Note; long";" Form "\r\n"лікар";"a;b"; лікарями \r\n', 2),
        ("sep=;\nform;lemma\nлікарями;лікар\n", 3),
        ("Forms, by lemma;;\n;;\n;form;lemma\n\n;;\n;лікарями;лікар;;\n;form;lemma\n", 6),
    ],
)
def test_layouts_read_alike(read, text, line, encoding):
    assert read(text, encoding) == [(line, "лікарями", "лікар", "")]


def test_only_well_formed_quotes_are_removed_between_tabs(read):
    text = 'form\tlemma\ttags\n"tis\t"a ""b"""\n5"\t"x" y\t"open\nc\td\t"two\nlines"\ne\tf\n'
    assert read(text) == [
        (2, '"tis', 'a "b"', ""),
        (3, '5"', '"x" y', '"open'),
        (4, "c", "d", "two\nlines"),
        (6, "e", "f", ""),
    ]


def test_without_quoting_cells_stay_as_they_are(read):
    assert read('form\tlemma\r\n "a" \t"b"\r\n', quoting=False) == [(2, ' "a" ', '"b"', "")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header"),
        ("form\tlemma\na,b\n", "line 2: one cell under a header of 2"),
        ("form\tword\na\tb\n", "row of: form, lemma"),
        ("form,lemma,form\n", 'line 1: two columns are named "form"'),
        ("form,lemma\na,b\na,b,c\n", "line 3: 3 cells under a header of 2"),
        ('form,lemma\na,b\n"a,b\nc,d\n', "line 3: not a valid row"),
    ],
)
def test_faults_are_placed(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
