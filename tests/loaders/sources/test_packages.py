import hashlib
import os
import shutil
import socket
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from ringspell.errors import PackError
from ringspell_loaders.sources.packages import Package, fetch
from tests.file_server import serving_files


def pinned(path):
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    return Package("tiny-words", "1.0", "CC0", "two words", file=path.name, sha256=digest)


@pytest.fixture(autouse=True)
def index(tmp_path, monkeypatch):
    """Point pip at one folder, and at nothing else."""
    for name in list(os.environ):
        if name.upper().startswith("PIP_") or name.upper().endswith("_PROXY"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path / "index" / "tiny-words"))
    return tmp_path / "index"


@pytest.fixture
def tiny(make_archive, index):
    for version in ("1.0.1", "1.0"):
        wheel = f"tiny-words/tiny_words-{version}-py3-none-any.whl"
        make_archive({"tiny_words/words.txt": f"oak elm {version}"}, f"index/{wheel}")
    return pinned(index / wheel)


def test_the_pinned_file_is_downloaded_once_and_then_serves_offline(tiny, index, tmp_path):
    first = fetch([tiny], tmp_path / "downloads")
    shutil.rmtree(index)
    assert fetch([tiny], tmp_path / "downloads") == first
    assert first[tiny].read("words.txt") == b"oak elm 1.0"


def test_a_kept_file_that_was_damaged_is_downloaded_again(tiny, tmp_path):
    (tmp_path / tiny.file).write_bytes(b"PK")
    assert fetch([tiny], tmp_path)[tiny].read("words.txt") == b"oak elm 1.0"


def test_a_file_with_another_hash_is_refused_and_not_kept(tiny, tmp_path):
    with pytest.raises(PackError, match="does not have the SHA-256 hash 0000"):
        fetch([replace(tiny, sha256="0" * 64)], tmp_path / "downloads")
    assert not list((tmp_path / "downloads").glob("*.whl"))


def test_a_source_distribution_comes_from_the_index_in_pips_file_and_is_not_run(
    make_archive, index, tmp_path, monkeypatch
):
    files = {"setup.py": f"open({str(tmp_path / 'ran')!r}, 'w')", "words.txt": "oak"}
    make_archive(files, "index/tiny-words/tiny_words-1.0.tar.gz")
    package = pinned(index / "tiny-words/tiny_words-1.0.tar.gz")
    for name in ("PIP_NO_INDEX", "PIP_FIND_LINKS"):
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))
    with serving_files(index) as url:
        (tmp_path / "pip.conf").write_text(f"[global]\nindex-url = {url}\nextra-index-url =\n")
        assert fetch([package], tmp_path / "downloads")[package].read("words.txt") == b"oak"
        with pytest.raises(PackError, match="does not offer it"):
            fetch([replace(package, file="tiny_words-2.0.tar.gz")], tmp_path / "downloads")
    assert not (tmp_path / "ran").exists()


def test_parallel_runs_both_succeed_and_clear_an_interrupted_one(tiny, tmp_path):
    folder = tmp_path / "downloads"
    leftover = folder / ".ringspell-abc"
    leftover.mkdir(parents=True)
    (leftover / tiny.file).write_bytes(b"PK")
    with ThreadPoolExecutor() as pool:
        words = list(pool.map(lambda _: fetch([tiny], folder)[tiny].read("words.txt"), range(2)))
    assert words == [b"oak elm 1.0"] * 2
    assert not leftover.exists()


def test_an_index_that_is_down_gets_advice_without_its_credentials(tiny, tmp_path, monkeypatch):
    for name in ("PIP_NO_INDEX", "PIP_FIND_LINKS"):
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_TIMEOUT", "1")
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        monkeypatch.setenv("PIP_INDEX_URL", f"http://me:hunter2@127.0.0.1:{silent.getsockname()[1]}/t0ken")
        with pytest.raises(PackError, match=rf"can't be reached.*get {tiny.file}") as caught:
            fetch([tiny], tmp_path / "downloads")
    assert "hunter2" not in str(caught.value)
    assert "t0ken" not in str(caught.value)


def test_an_index_that_is_down_does_not_hide_the_next(tiny, index, tmp_path, monkeypatch):
    for name in ("PIP_NO_INDEX", "PIP_FIND_LINKS"):
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_TIMEOUT", "5")
    with socket.socket() as silent, serving_files(index) as url:
        silent.bind(("127.0.0.1", 0))
        monkeypatch.setenv("PIP_INDEX_URL", f"http://127.0.0.1:{silent.getsockname()[1]}/")
        monkeypatch.setenv("PIP_EXTRA_INDEX_URL", url)
        assert fetch([tiny], tmp_path / "downloads")[tiny].read("words.txt") == b"oak elm 1.0"


def test_a_folder_that_cannot_be_made_is_reported(tiny, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(PackError, match="RINGSPELL_HOME"):
        fetch([tiny], tmp_path / "file" / "downloads")
