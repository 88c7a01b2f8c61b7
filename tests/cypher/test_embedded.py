import subprocess
import sys

import pytest

from ringspell_cypher.embedded import source_file
from ringspell_cypher.embedded.store import EmbeddedStore
from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Entry, Link, Relation

TREES = [Link("oak", Relation.BROADER, "tree")]


@pytest.fixture
def folder(tmp_path):
    EmbeddedStore(tmp_path).load("en", "trees", TREES)
    return tmp_path / "en"


def test_reading_creates_nothing(tmp_path):
    store = EmbeddedStore(tmp_path / "graph")
    assert (store.sources("en"), store.search("en", "", 1), store.unload("en", "x")) == ([], [], False)
    assert list(tmp_path.iterdir()) == []


def test_any_folder_and_language_name_will_do(tmp_path):
    store = EmbeddedStore(tmp_path / "дім [1] o'k {x}")
    store.load("..", "trees", TREES)
    assert store.search("..", "", 9) == ["oak", "tree"]
    assert len(list(tmp_path.iterdir())) == 1


def test_amending_leaves_other_sources_files_alone(folder):
    (file,) = folder.glob("*.lbug")
    before = file.stat().st_mtime_ns
    EmbeddedStore(folder.parent).amend("en", "personal", [Entry("zx", "zx")], [])
    assert file.stat().st_mtime_ns == before


def test_a_stream_of_many_pages_outlives_its_source(tmp_path, monkeypatch):
    monkeypatch.setattr(source_file, "_ROWS_AT_ONCE", 5)
    store = EmbeddedStore(tmp_path)
    store.load("en", "star", [Link(f"w{number}", Relation.RELATED, "hub") for number in range(40)])
    links = store.links("en", "star")
    next(links)
    store.unload("en", "star")
    assert len(set(links)) == 39


@pytest.mark.parametrize(
    ("content", "message"),
    [(b'{"format": 2}', "format 2.*Upgrade"), (b"", "damaged"), (b"[]", "damaged"), (b"\xff\x00", "damaged")],
)
def test_a_newer_or_damaged_manifest_is_refused_and_nothing_is_lost(folder, content, message):
    (folder / "manifest.json").write_bytes(content)
    store = EmbeddedStore(folder.parent)
    for call in (lambda: store.sources("en"), lambda: store.unload("en", "trees")):
        with pytest.raises(StoreError, match=message):
            call()
    assert len(list(folder.glob("*.lbug"))) == 1


@pytest.mark.parametrize(
    "harm",
    [
        lambda file: file.unlink(),
        lambda file: file.write_bytes(file.read_bytes()[:5000]),
        lambda file: file.write_bytes(file.read_bytes().replace(b"oak", b"elm")),
    ],
)
def test_a_damaged_source_is_named_and_loading_it_again_mends_it(folder, harm):
    harm(*folder.glob("*.lbug"))
    store = EmbeddedStore(folder.parent)
    with pytest.raises(StoreError, match=r'"trees" is (missing|damaged). Load it again'):
        store.search("en", "", 9)
    store.load("en", "trees", TREES)
    assert store.search("en", "", 9) == ["oak", "tree"]


def test_the_embedded_store_imports_no_heavy_library(folder):
    code = (
        "import sys; from ringspell.settings import Settings; from ringspell.stores import open_store;"
        "store = open_store(Settings(home=sys.argv[1])); store.sources('en');"
        "print(*{'neo4j', 'ladybug', 'pandas', 'pyarrow'} & set(sys.modules), end='')"
    )
    assert subprocess.check_output([sys.executable, "-c", code, folder]) == b""
