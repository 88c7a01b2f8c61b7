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
    assert (found.terms, found.skipped) == ({"a", "b"}, {"closing totals": 1})


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("a\tsynonym\tb\t1,500", '"1,500" may be 1500 or 1.5.*--decimal-mark'),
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


def test_relations_of_any_name_load_as_related_with_one_warning(read):
    found = read("subject,predicate,object\na,treats,b\nb,causes,c\nc,treats,d\n")
    assert found.links == {"a RELATED b", "b RELATED c", "c RELATED d"}
    (warning,) = found.warnings
    assert 'line 2: relations named "treats", "causes"' in warning


@pytest.mark.parametrize("total", ["Разом;1;;", "Yhteensä;1;;", "Total: 1", ";;;1", "Grand total;;;1\n;;;"])
def test_a_closing_total_is_passed_over(read, total):
    found = read(f"word;relation;related;weight\na;related;b;1\n{total}\n")
    assert (found.terms, found.skipped, len(found.warnings)) == ({"a", "b"}, {"closing totals": 1}, 1)


@pytest.mark.parametrize(
    ("other", "mark", "weight", "warnings"),
    [("0.5", None, 1500, 0), ("0,5", None, 1.5, 1), ("2", ".", 1500, 0), ("2", ",", 1.5, 0)],
)
def test_other_rows_or_the_user_say_what_a_comma_means(read, other, mark, weight, warnings):
    found = read(f"{HEADER}a\trelated\tb\t1,500\nc\trelated\td\t{other}\n", decimal_mark=mark)
    assert (found.weights["a RELATED b"], len(found.warnings)) == (weight, warnings)


@pytest.mark.parametrize("count", ["1,500", "1.500", "1 500", "1500"])
def test_popularity_is_a_count_of_the_rows_word(read, count):
    assert read(f"word;relation;related;popularity\nOslo;part_of;Norway;{count}\n").counts == {"oslo": 1500}
