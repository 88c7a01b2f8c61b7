"""A check chooses its sources. The fleet's captain steers a zorbat, and the secret one's a zorbit."""

import json
from contextlib import closing

import pytest

from ringspell import Corrector, InputError
from ringspell.graph.stores import open_store
from ringspell.knowledge import indexes
from ringspell.packs.pack import Inputs
from ringspell_cypher.model import Link, Relation
from ringspell_loaders.packs.building import build_pack
from tests.conftest import run_in
from tests.made_up import offered

TEXT = "the captain steered the zorbmt"


@pytest.fixture
def corrector(store_settings, tmp_path):
    (tmp_path / "words.txt").write_text("the\ncaptain\nsteered\ndeck\n")
    build_pack(store_settings.home, "xx", Inputs(words=tmp_path / "words.txt"))
    with closing(open_store(store_settings)) as store:
        store.load("xx", "fleet", [Link("captain", Relation.RELATED, "zorbat")])
        store.load("xx", "secret", [Link("captain", Relation.RELATED, "zorbit")], private=True)
    with Corrector.open("xx", store_settings) as opened:
        yield opened


def placed(corrector, sources):
    return {text: ring for text, _, ring in offered(corrector, TEXT, sources=sources)}


def test_a_private_source_counts_only_where_it_is_named(corrector):
    assert placed(corrector, None) == placed(corrector, ["fleet"]) == {"zorbat": 1}
    assert placed(corrector, ["secret"]) == {"zorbit": 1}
    assert placed(corrector, ["secret", "fleet"]) == {"zorbat": 1, "zorbit": 1}
    assert placed(corrector, []) == {}


def test_personal_words_are_a_source_like_any_other(corrector):
    corrector.add_words(["quimb"])
    assert corrector.check("quimb") == corrector.using(sources=["personal"]).check("quimb") == []
    assert len(corrector.using(sources=["fleet"]).check("quimb")) == 1


def test_an_unknown_source_is_refused_without_naming_the_private_ones(corrector):
    with pytest.raises(InputError, match=r'no source "fleat"\. It has: fleet\.$'):
        placed(corrector, ["fleat"])


def test_choosing_builds_no_index_again_even_in_another_process(corrector, store_settings, monkeypatch):
    placed(corrector, ["secret", "fleet"])
    monkeypatch.setattr(indexes, "index_own_words", lambda *_, **__: pytest.fail("an index was built again"))
    with Corrector.open("xx", store_settings) as other:
        for each in (corrector, other):
            assert [*placed(each, ["secret"]), *placed(each, None)] == ["zorbit", "zorbat"]


def test_the_index_of_an_unloaded_source_leaves_the_disk(corrector, store_settings):
    placed(corrector, ["secret", "fleet"])
    corrector.store.unload("xx", "secret")
    placed(corrector, None)
    assert len(list(store_settings.home.glob("packs/xx/*/indexes/*/*"))) == 1


def test_the_command_line_loads_privately_and_chooses(corrector, store_environment, tmp_path):
    def run(arguments, stdin=TEXT):
        return run_in(
            "", *arguments.split(), "--lang", "xx", stdin=stdin, cwd=tmp_path, env=store_environment
        )

    table = "word\trelation\trelated\ndeck\trelated\tzorbmt\n"
    assert "private" in run("load - --source mine --private", table).stdout
    assert "private" in run("load - --source mine", table).stdout
    assert (run("check -").returncode, run("check - --source mine").returncode) == (1, 0)
    assert ("zorbmt" in run("export --to tsv").stdout, run("graph neighbours zorbmt").returncode) == (
        False,
        2,
    )
    assert "deck" in run("graph neighbours zorbmt --source mine").stdout
    stats = map(json.loads, run("graph stats --format json").stdout.splitlines())
    assert [row["source"] for row in stats if row["private"]] == ["mine", "secret"]
    run("load - --source mine --shared", table)
    assert run("check -").returncode == 0
    (tmp_path / "ringspell.toml").write_text('sources = ["secret"]')
    assert run("fix - --confidence 0").stdout == "the captain steered the zorbit"
