import pytest

from ringspell.errors import InputError
from ringspell_loaders.sources.word_list import ListedWord, read_word_list


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        path = tmp_path / "words.txt"
        path.write_bytes(text.encode(encoding))
        return list(read_word_list(path))

    return read


def test_a_plain_list_keeps_capitals_and_drops_comments(read):
    words = read('# trees\nOak\n\n  elm  # a remark\nC#\nNew York\n"tis\n')
    assert words == [ListedWord(form) for form in ["Oak", "elm", "C#", "New", "York", '"tis']]


@pytest.mark.parametrize("separator", ["\t", " ", ",", ";", ", "])
@pytest.mark.parametrize("header", ["", "Word|Count\n", "слово|частота\n"])
def test_counts_follow_any_separator_under_any_header(read, separator, header):
    words = read(f"{header}дуб|1200\nв'яз|3\nклен\n".replace("|", separator))
    assert words == [ListedWord("дуб", count=1200), ListedWord("в'яз", count=3), ListedWord("клен")]


@pytest.mark.parametrize(
    "line", ["oak\t1,200", "oak 1 200", "oak;1.200", '"oak","1,200"', "oak,1200.0,,", "sep=;\noak;1,2E+03"]
)
def test_counts_are_read_as_spreadsheets_write_them(read, line):
    assert read(line) == [ListedWord("oak", count=1200)]


def test_a_table_gives_lemmas_and_tags(read):
    text = "Мої слова\r\n\r\nLemma;Form;Tags\r\nдуб;дуба;NOUN,gent\r\n# далі\r\n;;\r\n;і;\r\n"
    assert read(text, "utf-16") == [ListedWord("дуба", "дуб", "NOUN,gent"), ListedWord("і")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("oak\t5\nelm\tmany\n", 'line 2: "many" is not a count'),
        ("oak 5\nash 4\nelm many\n", 'line 3: "many" is not a count'),
        ("oak -5\n", 'line 1: "-5" is not a count'),
        ("oak\t0.25\n", 'line 1: "0.25" is not a count'),
        ("     12 oak\n", "line 1: the line starts with a number"),
        ("# forms\noaks\toak\tNOUN\n", "line 2: 3 cells"),
        ("form,lemma\n,oak\n", "line 2: the form is empty"),
        ("oak\n" + "x" * 201, "line 2: the word has over 200"),
        ("# nothing yet\n", "no words"),
    ],
)
def test_a_fault_is_named_by_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
