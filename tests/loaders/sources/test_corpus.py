import gzip
import lzma

import pytest

from ringspell.errors import InputError
from ringspell_loaders.sources.corpus import PIECE, corpus_files, read_corpus

PICTURE = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))


def test_a_folder_gives_each_visible_file_once_in_order(tmp_path):
    for folder in ("more", ".git"):
        (tmp_path / folder).mkdir()
    (tmp_path / "b.txt.gz").write_bytes(gzip.compress(b"elm\r\n"))
    (tmp_path / "a.txt").write_text("дуб", encoding="utf-16")
    (tmp_path / "more" / "c.xz").write_bytes(lzma.compress(b"ash"))
    (tmp_path / ".git" / "HEAD").write_text("ref")
    assert list(read_corpus([tmp_path, tmp_path / "a.txt"])) == ["дуб", "elm\n", "ash"]


@pytest.mark.parametrize("unit", ["an old oak\n", "maple ", "x"], ids=["lines", "one line", "one word"])
def test_pieces_are_bounded_lose_nothing_and_end_at_the_best_break(tmp_path, unit):
    text = unit * (5 * PIECE // 2 // len(unit))
    (tmp_path / "long.txt").write_text(text)
    pieces = list(read_corpus([tmp_path / "long.txt"]))
    assert len(pieces) == 3
    assert all(len(piece) <= PIECE and piece.endswith(unit) for piece in pieces)
    assert "".join(pieces) == text


def test_a_binary_file_is_skipped_in_a_folder_and_refused_by_name(tmp_path, capsys):
    (tmp_path / "oak.png").write_bytes(PICTURE)
    (tmp_path / "oak.txt").write_text("oak")
    assert list(read_corpus([tmp_path])) == ["oak"]
    assert f"skipped {tmp_path / 'oak.png'}" in capsys.readouterr().err
    with pytest.raises(InputError, match=r"oak\.png"):
        list(read_corpus([tmp_path / "oak.png"]))


def test_damaged_text_in_a_folder_is_not_passed_over(tmp_path):
    (tmp_path / "oak.gz").write_bytes(gzip.compress(b"an old oak " * 100)[:-12])
    with pytest.raises(InputError, match="cut short"):
        list(read_corpus([tmp_path]))


@pytest.mark.parametrize("check", [corpus_files, read_corpus])
def test_a_wrong_path_is_refused_before_any_reading(tmp_path, check):
    with pytest.raises(InputError, match="has no files"):
        check([tmp_path])
    (tmp_path / "oak.txt").write_text("oak")
    with pytest.raises(InputError, match=r"elm\.txt: no such file"):
        check([tmp_path / "oak.txt", tmp_path / "elm.txt"])
