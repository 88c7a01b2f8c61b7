import pytest

from ringspell_service.documents.reading import Reader
from ringspell_service.documents.walking import Target


@pytest.mark.parametrize(
    ("name", "text", "named", "warning"),
    [
        ("a.md", "```\nAll of it is code.\n```\n", False, "nothing was checked"),
        ("a.yaml", "note: these words are a plain value\n", False, "nothing was checked"),
        ("a.py", "x = 1\n", True, "nothing was checked"),
        ("a.py", "x = 1\n", False, None),
        ("a.unknown", "Some words.\n", True, "read as plain text"),
        ("a.md", "Some words.\n", True, None),
        ("a.md", "\n", True, None),
    ],
)
def test_a_check_that_may_miss_the_prose_says_so(tmp_path, name, text, named, warning):
    (file := tmp_path / name).write_text(text)
    warnings = Reader(None, None, None).read(Target(str(file), named)).warnings()
    assert [warning in each for each in warnings] == ([True] if warning else [])


@pytest.mark.parametrize("before", [0, 1, 499, 500])
@pytest.mark.parametrize(("length", "count"), [(999, 0), (1000, 1)])
def test_an_overlong_token_is_noticed_wherever_it_starts(tmp_path, before, length, count):
    (file := tmp_path / "a.txt").write_text(" " * before + "a" * length)
    assert len(Reader(None, None, None).read(Target(str(file), named=True)).warnings()) == count
