import pytest

from ringspell.errors import PackError

FILES = {"pkg/data/old_words.txt": "old", "pkg/data/words.txt": "new", "pkg/database.txt": "other"}

pytestmark = pytest.mark.parametrize("name", ["pkg-1.0-py3-none-any.whl", "pkg-1.0.tar.gz"])


def test_files_are_found_by_whole_parts_of_their_names(make_archive, name):
    archive = make_archive(FILES, name)
    assert archive.names() == list(FILES)
    assert archive.read("words.txt") == b"new"
    assert archive.read_each("database.txt", "data/old_words.txt") == [b"other", b"old"]


def test_a_folder_is_extracted_without_its_neighbours(make_archive, name, tmp_path):
    folder = make_archive(FILES, name).extract("pkg/data", tmp_path / "out")
    assert (folder / "words.txt").read_text() == "new"
    assert [path.name for path in folder.parent.iterdir()] == ["data"]


def test_nothing_is_extracted_outside_the_folder(make_archive, name, tmp_path):
    with pytest.raises(PackError, match="outside"):
        make_archive({"pkg/../../stray": "x"}, name).extract("pkg", tmp_path / "out")
    assert not (tmp_path / "stray").exists()


def test_a_missing_file_is_named(make_archive, name):
    with pytest.raises(PackError, match=r"has no absent\.txt"):
        make_archive(FILES, name).read("absent.txt")


def test_an_archive_cut_short_says_what_to_do(make_archive, name):
    archive = make_archive(FILES, name)
    archive.path.write_bytes(archive.path.read_bytes()[:60])
    with pytest.raises(PackError, match="Delete it"):
        archive.read("database.txt")
