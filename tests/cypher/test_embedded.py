import json
import random
import subprocess
import sys
from dataclasses import astuple
from importlib.metadata import version

import pytest

from ringspell_cypher.disk import checksum
from ringspell_cypher.embedded import source_file
from ringspell_cypher.embedded.store import EmbeddedStore
from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Entry, Link, Relation, Sense, lexeme_id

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
    [(b'{"format": 3}', "format 3.*Upgrade"), (b"", "damaged"), (b"[]", "damaged"), (b"\xff\x00", "damaged")],
)
def test_a_newer_or_damaged_manifest_is_refused_and_nothing_is_lost(folder, content, message):
    (folder / "manifest.json").write_bytes(content)
    store = EmbeddedStore(folder.parent)
    for call in (lambda: store.sources("en"), lambda: store.unload("en", "trees")):
        with pytest.raises(StoreError, match=message):
            call()
    assert len(list(folder.glob("*.lbug"))) == 1


def as_from_another_ladybug(file):
    """Change the storage version in the file's header, and have the manifest vouch for the new bytes."""
    content, manifest = file.read_bytes(), file.with_name("manifest.json")
    file.write_bytes(content[:4] + (9999).to_bytes(8, "little") + content[12:])
    stored = json.loads(manifest.read_text())
    stored["generations"][0] |= {"checksum": checksum(file), "ladybug": "99.0.0"}
    manifest.write_text(json.dumps(stored))


HARMS = {
    "is missing": lambda file: file.unlink(),
    "is damaged": lambda file: file.write_bytes(file.read_bytes().replace(b"oak", b"elm")),
    "was written by ladybug 99.0.0": as_from_another_ladybug,
}


@pytest.mark.parametrize("fault", HARMS)
def test_a_database_that_will_not_open_is_made_again_from_its_spare_copy(folder, fault):
    HARMS[fault](*folder.glob("*.lbug"))
    store = EmbeddedStore(folder.parent)
    store.amend("en", "trees", [Entry("zx", "Zx")], [])
    HARMS[fault](*folder.glob("*.lbug"))
    store = EmbeddedStore(folder.parent)
    assert sorted(store.entries("en", "trees")) == [("oak", "oak"), ("tree", "tree"), ("zx", "Zx")]
    assert [link[:4] for link in store.links("en", "trees")] == TREES
    (generation,) = json.loads((folder / "manifest.json").read_text())["generations"]
    assert generation["ladybug"] == version("ladybug")


def test_the_spare_copy_holds_the_senses(tmp_path):
    EmbeddedStore(tmp_path).load("en", "trees", [Sense("oak", "a tree"), Sense("oak", "its wood")])
    next(tmp_path.glob("en/*.lbug")).unlink()
    senses = EmbeddedStore(tmp_path).senses_from("en", "trees")
    assert [sense.definition for sense in senses] == ["a tree", "its wood"]


@pytest.mark.parametrize("fault", HARMS)
def test_with_no_spare_copy_the_fault_is_named_and_nothing_is_thrown_away(folder, fault):
    HARMS[fault](*folder.glob("*.lbug"))
    next(folder.glob("*.sqlite")).unlink()
    store, before = EmbeddedStore(folder.parent), set(folder.iterdir())
    with pytest.raises(StoreError, match=f'"trees" {fault}') as caught:
        store.search("en", "", 9)
    assert ("unload" in str(caught.value).partition('"trees"')[2], set(folder.iterdir())) == (False, before)
    store.load("en", "trees", TREES)
    assert store.search("en", "", 9) == ["oak", "tree"]


def test_the_embedded_store_imports_no_heavy_library(folder):
    code = (
        "import sys; from ringspell.settings import Settings; from ringspell.graph.stores import open_store;"
        "store = open_store(Settings(home=sys.argv[1])); store.sources('en');"
        "print(*{'neo4j', 'ladybug', 'pandas', 'pyarrow'} & set(sys.modules), end='')"
    )
    assert subprocess.check_output([sys.executable, "-c", code, folder]) == b""


def test_a_lexeme_has_the_same_links_when_asked_for_alone_as_among_many(tmp_path):
    chance, words, store = random.Random(0), list("abcdefgh"), EmbeddedStore(tmp_path)
    ends = {(chance.choice(words), chance.choice(list(Relation)), chance.choice(words)) for _ in range(60)}
    store.load("en", "letters", [Link(*each, chance.randrange(4) / 2) for each in sorted(ends)])
    together = store.neighbours("en", [lexeme_id("en", word) for word in words])
    assert len(together) == len(words)
    for lexeme, links in together.items():
        alone = store.neighbours("en", [lexeme])[lexeme]
        assert sorted(zip(*astuple(alone), strict=True)) == sorted(zip(*astuple(links), strict=True))
