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
        ("a.svg", '<svg><path d="M0 0h9v9z"/></svg>', False, None),
        ("a.svg", "<svg><text>These words are never read at all</text></svg>", False, "nothing was checked"),
        ("a.unknown", "Some words.\n", True, "read as plain text"),
        ("a.md", "Some words.\n", True, None),
        ("a.md", "\n", True, None),
    ],
)
def test_a_check_that_may_miss_the_prose_says_so(tmp_path, name, text, named, warning):
    (file := tmp_path / name).write_text(text)
    caveats = Reader(None, None, None).read(Target(str(file), named)).caveats()
    assert [warning in each.reason for each in caveats] == ([True] if warning else [])


@pytest.mark.parametrize("before", [0, 1, 499, 500])
@pytest.mark.parametrize(("length", "count"), [(999, 0), (1000, 1)])
def test_an_overlong_token_is_noticed_wherever_it_starts(tmp_path, before, length, count):
    (file := tmp_path / "a.txt").write_text(" " * before + "a" * length)
    assert len(Reader(None, None, None).read(Target(str(file), named=True)).caveats()) == count
