"""Neo4j has no snapshots: a query can find a link, and then read it after someone else has deleted it."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from ringspell.graph.stores import open_store
from ringspell_cypher.attached.definition import Definition
from ringspell_cypher.model import Entry, Link, Relation, lexeme_id
from ringspell_cypher.queries import attached
from ringspell_cypher.queries import neo4j as queries
from tests.serving import eventually

ENDS = [lexeme_id("en", "hub"), lexeme_id("en", "secret")]
SHARED = queries.Scope("en", {}, [], ["private"])
CLOSE_GATE = "MATCH (gate:Gate) SET gate.closed = true"
BLOCKED = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked' RETURN status"


@pytest.fixture
def store(neo4j_settings):
    with closing(open_store(neo4j_settings)) as opened:
        opened.load("en", "private", [Link("hub", Relation.RELATED, "secret")], private=True)
        yield opened


@pytest.fixture
def overtaken(store, neo4j_server):
    """Run a query that waits at a lock, once it has found a link, until that link has been deleted."""
    neo4j_server.run("CREATE (:Gate)")

    def run(query, parameters):
        found = re.search(r"MATCH .*-\[r.*\n(USING .*\n)?(WHERE .*\$ids\n)?", query).end()
        gated = f"{query[:found]} CALL () {{ {CLOSE_GATE} }} WITH *\n{query[found:]}"
        with ThreadPoolExecutor() as pool, neo4j_server.driver() as driver, driver.session() as session:
            with session.begin_transaction() as deleting:
                deleting.run(CLOSE_GATE).consume()
                deleting.run("MATCH ()-[r]->() DELETE r").consume()
                reading = pool.submit(neo4j_server.run, gated, **parameters)
                eventually(lambda: reading.done() or neo4j_server.run(BLOCKED))
                assert not reading.done(), reading.result()
            return reading.result()

    return run


@pytest.mark.parametrize(
    "read",
    [
        lambda run: queries.neighbours(run, SHARED, ENDS)[0],
        lambda run: queries.links_among(run, SHARED, ENDS),
        lambda run: queries.links_by_hand(run, SHARED, "manual"),
        lambda run: queries.count(run, "en"),
    ],
    ids=["neo4j-neighbours", "neo4j-links_among", "neo4j-links_by_hand", "neo4j-count"],
)
def test_a_private_link_that_is_being_deleted_does_not_pass_for_a_shared_one(overtaken, read):
    assert not read(overtaken)


@pytest.mark.parametrize("read", [attached.neighbours, attached.links_among])
def test_an_attached_neo4j_answers_while_a_link_is_being_deleted(overtaken, neo4j_server, read):
    definition = Definition(neo4j_server.uri, ("Lexeme",))
    ids = [row[0] for row in neo4j_server.run("MATCH (a:Lexeme) RETURN elementId(a)")]
    assert {row[1] for row in read(overtaken, definition, ids)} <= {"RELATED"}


def test_neo4j_hides_a_private_word_while_its_source_is_loaded_again(store, neo4j_server, monkeypatch):
    store.load("en", "shared", [Entry("hub", "hub")])
    neo4j_server.run("MATCH (a {lemma: 'hub'}), (b {lemma: 'secret'}) CREATE (a)-[:RELATED]->(b)")
    seen, switch = [], queries.switch

    def switch_after_a_look(*given):
        seen.append(set(store.lemmas("en", ENDS).values()))
        switch(*given)

    monkeypatch.setattr(queries, "switch", switch_after_a_look)
    store.load("en", "private", [Entry("secret", "secret")], private=True)
    assert seen == [{"hub"}]
