import pytest

from ringspell import InputError, Settings
from ringspell.settings import pack_name


def test_a_flag_beats_the_environment_which_beats_the_nearest_file(tmp_path, monkeypatch):
    (tmp_path / "pyproject.toml").write_text('[tool.ringspell]\nlang = "ru"\nmax-edits = 1\nwindow = 5')
    (tmp_path / "docs").mkdir()
    monkeypatch.chdir(tmp_path / "docs")
    assert (Settings.load().lang, Settings.load().max_edits) == ("ru", 1)
    monkeypatch.setenv("RINGSPELL_LANG", "uk")
    assert Settings.load().lang == "uk"
    settings = Settings.load(lang="en", window=None)
    assert (settings.lang, settings.window) == ("en", 5)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_reads_like_a_clean_one(tmp_path, encoding):
    (tmp_path / "s.toml").write_bytes(
        'words = ["їжак"]\r\n[relation_weights]\r\nantonym = 0\r\n'.encode(encoding)
    )
    settings = Settings.load(tmp_path / "s.toml")
    assert (settings.words, settings.relation_weights.antonym) == (("їжак",), 0)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("windw = 2", 'unknown setting "windw"'),
        ("max_distance = 99", "max_distance: input should be less"),
        ("format = 2", "Upgrade ringspell"),
        ("window = ", "not valid TOML"),
        ('neo4j = "bolt://localhost:1"', "not by a file"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(tmp_path, content, message):
    (tmp_path / "s.toml").write_text(content)
    with pytest.raises(InputError, match=f"s.toml.*{message}"):
        Settings.load(tmp_path / "s.toml")


def test_a_password_is_not_shown():
    assert "hunter2" not in repr(Settings(neo4j_password="hunter2"))


def test_a_language_cannot_name_a_path():
    assert pack_name("en_GB") == "en"
    with pytest.raises(InputError, match="can't name a language"):
        pack_name("../en")
