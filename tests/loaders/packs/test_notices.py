"""What the user is told of a pack's age and licence."""

import json
from contextlib import closing

import pytest
from click.testing import CliRunner

from ringspell.packs.language import built_in
from ringspell.packs.pack import Credit, Inputs
from ringspell_cypher.embedded.store import EmbeddedStore
from ringspell_loaders.packs import building
from ringspell_loaders.packs.provision import rebuild
from ringspell_loaders.packs.recipes import own
from ringspell_service.cli.pack import pack


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Return a function that builds "en" from one word and these credits, as `--neo4j` asks for it."""
    monkeypatch.setenv("RINGSPELL_HOME", str(tmp_path))
    (tmp_path / "words.txt").write_text("oak\n")

    def build(recipe=None, credits=()):
        material = own.from_word_list(tmp_path / "words.txt", "en")
        material.language = built_in("en").model_copy(update={"recipe": recipe} if recipe else {})
        material.credits = list(credits)
        monkeypatch.setitem(building._RECIPES, "en", lambda _: material)
        with closing(EmbeddedStore(tmp_path / "graph")) as store:
            return rebuild(tmp_path, "en", store, Inputs(), keep_whole=True).manifest

    return build


def listed():
    result = CliRunner().invoke(pack, ["list", "--format", "json"])
    return json.loads(result.stdout), result.stderr


def test_an_outdated_pack_says_so_and_is_not_kept_for_a_server(build):
    old = build(recipe=1)
    row, warnings = listed()
    assert row["outdated"]
    assert "ringspell pack build en" in warnings

    new = build()
    assert new.stamp != old.stamp
    assert build().stamp == new.stamp
    assert (listed()[0]["outdated"], listed()[1]) == (False, "")


def test_a_non_commercial_term_is_said_at_the_build_and_in_the_list(build, capsys):
    build(credits=[Credit(name="words", licence="CC BY-NC 4.0")])
    assert "non-commercial use only: the data of words is under CC BY-NC 4.0" in capsys.readouterr().err
    row, warnings = listed()
    assert row["non_commercial"]
    assert "non-commercial" in warnings
    assert "non-commercial" in CliRunner().invoke(pack, ["list"]).stdout


def test_the_licence_that_the_first_release_recorded_for_ukrainian_is_put_right(build, tmp_path):
    build()
    path = tmp_path / "packs" / "en" / "manifest.json"
    sources = [{"name": "pymorphy3-dicts-uk", "licence": "GPL-3.0"}]
    path.write_text(json.dumps(json.loads(path.read_text()) | {"sources": sources}))
    assert listed()[0]["sources"][0]["licence"] == "CC BY-NC-SA 4.0"
