"""The step up from graph format 1."""

import json
from contextlib import closing

import pytest

from ringspell.graph.stores import open_store
from ringspell.packs.pack import Pack
from ringspell_cypher.bolt import writer
from ringspell_cypher.embedded.store import EmbeddedStore
from ringspell_cypher.queries import neo4j as queries
from ringspell_loaders.packs.seeds import plant

THEIRS = "MATCH (a:Theirs)-[r]->(b) RETURN properties(a), properties(r), labels(b) ORDER BY r.code"


@pytest.mark.parametrize("steps", [0, 3])
def test_a_killed_upgrade_of_neo4j_is_finished_by_the_next_reader(
    old_neo4j, neo4j_settings, monkeypatch, steps
):
    old_neo4j.run(
        "MATCH (ours:Lexeme {lemma: 'captain'}) CREATE (a:Theirs:Lexeme {lang: 'xx', lemma: 'captain'}), "
        "(a)-[:RELATED {pair: 1, code: 34359738369}]->(ours), (a)-[:RELATED {pair: 1, code: 7}]->(:Other)"
    )
    theirs, upgrade_links, budget = old_neo4j.run(THEIRS), queries.upgrade_links, iter(range(steps))

    def dying(*arguments):
        if next(budget, None) is None:
            raise KeyboardInterrupt
        return upgrade_links(*arguments)

    with monkeypatch.context() as patch, closing(open_store(neo4j_settings)) as store:
        patch.setattr(writer, "_LINKS_AT_ONCE", 2)
        patch.setattr(queries, "upgrade_links", dying)
        with pytest.raises(KeyboardInterrupt):
            store.sources("xx")
    ((manifest,),) = old_neo4j.run("MATCH (g:RingspellGraph {lang: 'xx'}) RETURN g.manifest")
    assert json.loads(manifest)["format"] == 2

    with closing(open_store(neo4j_settings)) as store:
        assert [source.relations for source in store.count("xx")] == [6, 0, 5]
    kept = "MATCH (:RingspellLexeme)-[r]->() UNWIND keys(r) AS key RETURN DISTINCT key ORDER BY key"
    assert old_neo4j.run(kept) == [("generation",), ("source",), ("weight",)]
    assert old_neo4j.run(THEIRS) == theirs


def test_the_links_of_a_pack_that_the_release_loaded_are_not_loaded_again(
    old_neo4j, old_home, neo4j_settings
):
    with closing(open_store(neo4j_settings)) as store:
        before = store.sources("xx")
        plant(Pack.open(old_home, "xx"), store, replace=True)
        assert store.sources("xx") == before


def test_the_users_embedded_sources_get_their_spare_copies_at_the_first_look(old_home):
    store = EmbeddedStore(old_home / "graph")
    before = sorted(store.links("xx", "ships")), list(store.entries("xx", "personal"))
    for database in (old_home / "graph" / "xx").glob("*.lbug"):
        database.unlink()
    store = EmbeddedStore(old_home / "graph")
    assert (sorted(store.links("xx", "ships")), list(store.entries("xx", "personal"))) == before
    assert (len(before[0]), before[1]) == (5, [("kyivrada", "Kyivrada")])
