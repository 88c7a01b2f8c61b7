import pytest


def test_notes_choose_the_relation_and_leave_the_term(read):
    found = read(
        "UTF-8\nberlin|1\n(noun)|Berlin|city (generic term)\n"
        "dozen|2\n(noun)|12\n(adj)|(rare) twelvefold|many (similar term)|single (antonym)\n"
    )
    assert found.terms == {"Berlin", "city", "dozen", "12", "twelvefold", "many", "single"}
    assert found.links == {
        "berlin BROADER city",
        "dozen SYNONYM 12",
        "dozen SYNONYM twelvefold",
        "dozen RELATED many",
        "dozen ANTONYM single",
    }
    assert not found.warnings


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("KOI8-R", "koi8-r"), ("microsoft-cp1251", "cp1251"), ("UTF-8", "utf-8-sig"), ("KOI8-R", "utf-8")],
)
def test_line_one_names_the_encoding(read, declared, encoding):
    text = f"{declared}\r\nда|2\r\n(синоним)|ага\r\n(антоним)|нет\r\n"
    assert read(text.encode(encoding), "ru").links == {"да SYNONYM ага", "да ANTONYM нет"}


def test_a_wrong_number_of_meanings_costs_no_other_entry(read):
    found = read("UTF-8\na|3\n|b\nc|1\n|d\n|e\nf|1\n|g\n")
    assert found.links == {"a SYNONYM b", "c SYNONYM d", "c SYNONYM e", "f SYNONYM g"}
    assert ["line 2" in found.warnings[0], "line 4" in found.warnings[1], len(found.warnings)] == [
        True,
        True,
        2,
    ]
