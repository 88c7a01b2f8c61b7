import pytest

from ringspell.documents.replacing import replace_file
from ringspell.errors import InputError


def test_the_mode_and_a_link_survive(tmp_path):
    (file := tmp_path / "a.txt").write_bytes(b"old")
    file.chmod(0o750)
    (link := tmp_path / "link.txt").symlink_to("a.txt")
    replace_file(link, b"old", b"new")
    assert (file.read_bytes(), file.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o750, True)


def test_a_file_that_changed_meanwhile_is_kept(tmp_path):
    (file := tmp_path / "a.txt").write_bytes(b"edited")
    with pytest.raises(InputError, match="changed while"):
        replace_file(file, b"old", b"new")
    assert (file.read_bytes(), list(tmp_path.iterdir())) == (b"edited", [file])
