import pytest

from ringspell.errors import InputError

HEADER = "word\trelation\trelated\tweight\n"


def test_rows_become_links_between_folded_terms(read):
    rows = [
        "Oak\tbroader\tTree\t0,5",
        "tree\tNARROWER\toak",
        "leaf\tPart of\t tree ",
        "GraphQL\t\t",
        "a\trelated\tA",
    ]
    found = read(HEADER + "\n".join(rows))
    assert found.terms == {"Oak", "Tree", "leaf", "GraphQL", "a"}
    assert found.weights == {"oak BROADER tree": 0.5, "leaf PART_OF tree": 1}
    assert found.skipped == {
        "relations stated before, from either end": 1,
        "relations of a term to itself": 1,
    }


def test_a_symmetric_relation_is_one_link_as_first_stated(read):
    found = read(HEADER + "car\tsynonym\tauto\nauto\tsynonym\tcar\na\tbroader\tb\nb\tbroader\ta\n")
    assert found.links == {"car SYNONYM auto", "a BROADER b", "b BROADER a"}


def test_a_row_with_an_unusable_term_is_reported(read):
    found = read(HEADER + f"a\trelated\tb\n{'x' * 301}\trelated\tc\n")
    assert found.skipped == {"labels of over 300 characters": 1}
    assert "line 3" in found.warnings[0]


def test_a_spreadsheets_total_is_no_word(read):
    found = read(HEADER + "a\trelated\tb\t2\nTotal\t\t\t2\n")
    assert (found.terms, found.skipped) == ({"a", "b"}, {"rows with a weight but no relation": 1})


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("a\tsynonim\tb", 'unknown relation "synonim". Use one of: synonym, broader'),
        ("a\tsynonym", 'the "related" cell is empty'),
        ("\tsynonym\tb", 'the "word" cell is empty'),
        ("a synonym b", "one cell"),
        ("a\tsynonym\tb\tnan", '"nan" is not a weight'),
        ("a\tsynonym\tb\t-1", '"-1" is not a weight'),
    ],
)
def test_a_bad_row_is_named_by_its_line(read, row, message):
    with pytest.raises(InputError, match=f"line 3: {message}"):
        read(f"{HEADER}x\trelated\ty\n{row}\n")
