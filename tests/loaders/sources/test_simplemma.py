import lzma

import pytest

from ringspell.errors import PackError
from ringspell_loaders.sources.simplemma import read_simplemma


@pytest.fixture
def read(make_archive):
    return lambda table: read_simplemma(make_archive({"data/xx.plzma": lzma.compress(table)}, "a.whl"), "xx")


def test_rows_are_told_as_changes_to_the_last(read):
    rows = [b"\0\3cat\0\0", b"\3\1s\xfe", b"\1\4ries\3\1y", b"\0\x82\1" + b"w" * 130 + b"\xff\2go"]
    assert read(b"SMFC1\0\4" + b"".join(rows)) == {
        "cat": {"cat", "cats"},
        "cry": {"cries"},
        "go": {"w" * 130},
    }


def test_another_format_is_refused(read):
    with pytest.raises(PackError, match="unknown format"):
        read(b"SMFC2\0\0")
