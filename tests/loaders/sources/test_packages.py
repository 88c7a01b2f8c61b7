import os
import shutil
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from ringspell.errors import PackError
from ringspell_loaders.sources.packages import Package, fetch

TINY = Package("tiny-words", "1.0", "CC0", "two words")


@pytest.fixture(autouse=True)
def index(make_archive, tmp_path, monkeypatch):
    """Point pip at a folder with two versions of one wheel, and at nothing else."""
    for version in ("1.0", "1.0.1"):
        about = f"tiny_words-{version}.dist-info"
        files = {
            "tiny_words/words.txt": f"oak elm {version}",
            f"{about}/METADATA": f"Metadata-Version: 2.1\nName: tiny-words\nVersion: {version}\n",
            f"{about}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        }
        make_archive(files, f"index/tiny_words-{version}-py3-none-any.whl")
    for name in list(os.environ):
        if name.upper().startswith("PIP_") or name.upper().endswith("_PROXY"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path / "index"))
    return tmp_path / "index"


def test_the_pinned_version_is_downloaded_once_and_then_serves_offline(index, tmp_path):
    folder = tmp_path / "downloads"
    folder.mkdir()
    shutil.copy(index / "tiny_words-1.0.1-py3-none-any.whl", folder)
    first = fetch([TINY], folder)
    shutil.rmtree(index)
    assert fetch([TINY], folder) == first
    assert first[TINY].read("words.txt") == b"oak elm 1.0"


def test_parallel_runs_both_succeed_and_clear_an_interrupted_one(tmp_path):
    folder = tmp_path / "downloads"
    leftover = folder / ".tiny-words.partial-abc"
    leftover.mkdir(parents=True)
    (leftover / "tiny_words-1.0-py3-none-any.whl").write_bytes(b"PK")
    with ThreadPoolExecutor() as pool:
        words = list(pool.map(lambda _: fetch([TINY], folder)[TINY].read("words.txt"), range(2)))
    assert words == [b"oak elm 1.0"] * 2
    assert not list(folder.glob("*partial*"))


def test_an_index_that_is_down_gets_advice_without_its_credentials(tmp_path, monkeypatch):
    for name in ("PIP_NO_INDEX", "PIP_FIND_LINKS"):
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_RETRIES", "1")
    monkeypatch.setenv("PIP_TIMEOUT", "1")
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        monkeypatch.setenv("PIP_INDEX_URL", f"http://me:hunter2@127.0.0.1:{silent.getsockname()[1]}/t0ken")
        with pytest.raises(PackError, match=r"can't be reached.*--no-deps tiny-words==1\.0") as caught:
            fetch([TINY], tmp_path / "downloads")
    assert "hunter2" not in str(caught.value)
    assert "t0ken" not in str(caught.value)


def test_a_folder_that_cannot_be_made_is_reported(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(PackError, match="RINGSPELL_HOME"):
        fetch([TINY], tmp_path / "file" / "downloads")
