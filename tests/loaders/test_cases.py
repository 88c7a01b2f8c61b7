import pytest

from ringspell.errors import InputError
from ringspell_loaders.cases import is_case_file, parse_cases, read_text

HEADER = "text\tstart\twrong\tright\n"


@pytest.mark.parametrize(
    "table",
    [
        HEADER + '"Go", he sxid\t9\tsxid\tsaid\n',
        HEADER + '"""Go"", he sxid"\t9\tsxid\tsaid\n',
        HEADER + ' "Go", he sxid \t 9.0 \t sxid \t said \n\n',
        'My cases\nRight;Wrong;Start;Text\nsaid;sxid;9,00E+00;"""Go"", he sxid"\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_case_reads_the_same_however_it_was_saved(tmp_path, table, encoding):
    (tmp_path / "cases").write_bytes(table.replace("\n", "\r\n").encode(encoding))
    (case,) = parse_cases(read_text(tmp_path / "cases"), "cases")
    assert (case.text.strip(), case.start, case.wrong, case.right) == ('"Go", he sxid', 9, "sxid", "said")


def test_quotes_that_belong_to_the_sentence_stay():
    assert parse_cases(HEADER + '"he sxid"\t4\tsxid\tsaid\n', "cases")[0].text == '"he sxid"'


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("he sxid\t4\tsxid\tsaid", 'line 2: start 4 does not point at "sxid". It starts at 3'),
        ("he sxid\t3\tsxd\tsaid", 'line 2: "sxd" is not in the text'),
        ("he sxid\t-4\tsxid\tsaid", 'line 2: start is "-4"'),
        ("he sxid\tthree\tsxid\tsaid", 'line 2: start is "three"'),
        ("he sxid\t3\tsxid", 'line 2: "right" is empty'),
        ("", "no cases"),
    ],
)
def test_a_faulty_row_is_named_by_line(row, message):
    with pytest.raises(InputError, match=message):
        parse_cases(HEADER + row, "cases.tsv")


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        (HEADER, "cases.txt", True),
        ("sentence\tstart\twrong\tright\n", "-", True),
        ("he sxid\t3\tsxid\tsaid\n", "cases.txt", True),
        ("he said", "cases.tsv.gz", True),
        ("The text is right, not wrong.\n", "notes.txt", False),
    ],
)
def test_a_table_with_a_faulty_header_is_not_taken_for_prose(text, name, expected):
    assert is_case_file(text, name) is expected
