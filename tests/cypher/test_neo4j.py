"""What only a server can do wrong, and what it holds besides our graph."""

import logging
import socket
import ssl
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_cypher.bolt import store as bolt_store
from ringspell_cypher.bolt import writer
from ringspell_cypher.bolt.address import Address
from ringspell_cypher.bolt.connection import Connection
from ringspell_cypher.errors import StoreError, StoreUnavailableError
from ringspell_cypher.model import Entry, Link, Relation, lexeme_id
from ringspell_cypher.queries import text
from ringspell_cypher.queries.neo4j import Scope
from ringspell_cypher.staging import Staged

OAK = lexeme_id("en", "oak")
TREES = [Link("oak", Relation.BROADER, "tree", 0.5)]


@pytest.fixture
def graph(neo4j_settings):
    with closing(open_store(neo4j_settings)) as store:
        store.load("en", "trees", TREES)
        yield store


def failure(settings):
    with pytest.raises(StoreError) as caught, closing(open_store(settings)) as store:
        store.sources("en")
    return caught.value


def test_the_graph_reads_well_in_plain_cypher(graph, neo4j_server):
    query = "MATCH (a:Lexeme {lang: 'en'})-[r:BROADER]->(b:Lexeme) RETURN a.id, b.lemma, r.source, r.weight"
    assert neo4j_server.run(query) == [(OAK, "tree", "trees", 0.5)]


def test_other_peoples_data_is_neither_read_nor_touched(graph, neo4j_server):
    neo4j_server.run(
        "MATCH (ours:Lexeme {lemma: 'oak'}) "
        "CREATE (a:Lexeme {id: $id, lang: 'en', lemma: 'oak', theirs: true}), "
        "(a)-[:SYNONYM {source: 'trees'}]->(:Lexeme {id: $id, lang: 'en', lemma: 'quercus'}), "
        "(a)-[:RELATED {code: 7}]->(ours)",
        id=OAK,
    )
    graph.load("en", "trees", TREES)
    assert graph.search("en", "", 9) == ["oak", "tree"]
    assert graph.neighbours("en", [OAK])[OAK].ids.tolist() == [lexeme_id("en", "tree")]
    assert len(graph.links_of("en", OAK)) == 1
    graph.unload("en", "trees")
    assert graph.search("en", "", 9) == []
    assert neo4j_server.run("MATCH ({theirs: true})-[r]->() RETURN count(r)") == [(2,)]


def test_a_source_of_many_batches_is_written_read_and_deleted(neo4j_settings, neo4j_server, monkeypatch):
    monkeypatch.setattr(writer, "_LEXEMES_AT_ONCE", 4)
    monkeypatch.setattr(writer, "_LINKS_AT_ONCE", 7)
    monkeypatch.setattr(bolt_store, "_STARTS_AT_ONCE", 3)
    links = [Link(a, Relation.RELATED, b) for a in "abcdef" for b in "abcdefghi"]
    with closing(open_store(neo4j_settings)) as store:
        store.load("en", "grid", links)
        assert sorted(link[:4] for link in store.links("en", "grid")) == links
        store.unload("en", "grid")
    assert neo4j_server.run("RETURN COUNT { (:Lexeme|RingspellPage) }, COUNT { ()-->() }") == [(0, 0)]


def test_a_writer_that_lost_its_turn_stops(graph, neo4j_server, monkeypatch):
    links = Staged.links

    def overtaken(*arguments):
        neo4j_server.run(text("neo4j/take_turn"), lang="en")
        return links(*arguments)

    monkeypatch.setattr(Staged, "links", overtaken)
    with pytest.raises(StoreUnavailableError, match="lock"):
        graph.load("en", "trees", [Link("elm", Relation.BROADER, "tree")])
    assert graph.search("en", "", 9) == ["oak", "tree"]


MANUALS_QUERY = "MATCH (a:Lexeme {lang: 'en', lemma: 'oak'})-[r]-(b) RETURN a, r, b"


@pytest.mark.parametrize(
    "query",
    [MANUALS_QUERY, *(text(f"neo4j/{name}") for name in ("neighbours", "lemmas", "links_among", "search"))],
)
def test_reads_seek_in_an_index_and_scan_nothing(graph, neo4j_server, query):
    neo4j_server.run("CALL db.awaitIndexes()")
    neo4j_server.run("CALL db.clearQueryCaches()")
    given = Scope("en", {1: "trees"}, [], []).parameters() | {"ids": [OAK], "prefix": "o", "count": 1}
    with neo4j_server.driver() as driver:
        plan = driver.execute_query(f"PROFILE {query}", given).summary.profile["args"][
            "string-representation"
        ]
    assert ("IndexSeek" in plan, "Scan" in plan) == (True, False), plan


@pytest.mark.parametrize(("manifest", "message"), [('{"format": 3}', "Upgrade"), ("{", "is damaged")])
def test_a_newer_or_damaged_graph_is_refused(graph, neo4j_server, manifest, message):
    neo4j_server.run("MATCH (g:RingspellGraph) SET g.manifest = $manifest", manifest=manifest)
    for call in (lambda: graph.sources("en"), lambda: graph.load("en", "more", TREES)):
        with pytest.raises(StoreError, match=message):
            call()


def test_a_routing_uri_with_a_login_in_it_works(graph, neo4j_server, tmp_path):
    uri = neo4j_server.uri.replace("bolt://", f"neo4j://neo4j:{neo4j_server.password}@")
    with closing(open_store(Settings(home=tmp_path, neo4j=uri))) as store:
        store.load("en", "more", [Link("elm", Relation.BROADER, "tree")])
        assert store.search("en", "", 9) == ["elm", "oak", "tree"]


def test_a_wrong_password_is_named_but_not_shown(neo4j_server, tmp_path, caplog, capfd):
    caplog.set_level(logging.DEBUG)
    error = failure(Settings(home=tmp_path, neo4j=neo4j_server.uri.replace("//", "//nobody:hunter/2@")))
    assert "NEO4J_PASSWORD" in str(error)
    assert not isinstance(error, StoreUnavailableError)
    assert "hunter" not in str(error) + caplog.text
    assert capfd.readouterr().err == ""


def test_a_missing_password_is_asked_for(neo4j_server, tmp_path):
    assert "NEO4J_PASSWORD" in str(failure(Settings(home=tmp_path, neo4j=neo4j_server.uri)))


@pytest.mark.parametrize("name", ["nowhere", "no such!"])
def test_an_unknown_database_is_named(neo4j_settings, name):
    assert f'no database "{name}"' in str(failure(neo4j_settings.changed(neo4j_database=name)))


@pytest.mark.parametrize(
    "uri",
    [
        "",
        "127.0.0.1:1",
        "http://u:hunter2@127.0.0.1",
        "bolt://",
        "bolt://u:hunter2",
        "bolt://[",
        "bolt://a..b",
    ],
)
def test_a_bad_uri_is_refused_without_repeating_it(uri, tmp_path):
    with pytest.raises(StoreError, match="not a Neo4j URI") as caught:
        open_store(Settings(home=tmp_path, neo4j=uri))
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_a_closed_port_is_unavailable_with_no_falling_back(scheme, tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{closed.getsockname()[1]}"
        error = failure(Settings(home=tmp_path, neo4j=f"{scheme}://u:hunter2@{place}"))
    assert isinstance(error, StoreUnavailableError)
    assert f"can't reach Neo4j at {scheme}://{place}" in str(error)
    assert list(tmp_path.iterdir()) == []


def test_the_store_recovers_when_the_server_is_back(graph, neo4j_settings, neo4j_server):
    with closing(open_store(neo4j_settings)) as idle:
        idle.ping()
        with neo4j_server.stopped():
            for call in (
                graph.ping,
                lambda: graph.neighbours("en", [OAK]),
                lambda: graph.load("en", "x", []),
            ):
                with pytest.raises(StoreUnavailableError):
                    call()
        assert graph.search("en", "", 9) == idle.search("en", "", 9) == ["oak", "tree"]


def test_adding_a_word_leaves_a_whole_schema_alone(graph, monkeypatch):
    written, write = [], Connection.write
    monkeypatch.setattr(Connection, "write", lambda *given: written.append(given[1]) or write(*given))
    graph.amend("uk", "personal", [Entry("zx", "zx")], [])
    assert written == [text("neo4j/create_lock")]


def test_the_loser_of_a_deadlock_tries_again(graph, neo4j_server):
    address = Address(neo4j_server.uri, neo4j_server.username, neo4j_server.password)
    touch = "MATCH (a:Lexeme {lemma: $lemma}) SET a.touched = coalesce(a.touched, 0) + 1"
    both_hold_one, attempts = threading.Barrier(2), []

    def cross(lemmas):
        def work(run):
            attempts.append(lemmas)
            run(touch, {"lemma": lemmas[0]})
            if attempts.count(lemmas) == 1:
                both_hold_one.wait(60)
            run(touch, {"lemma": lemmas[1]})

        with Connection(address) as connection:
            connection.writing(work)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(cross, [("oak", "tree"), ("tree", "oak")]))
    assert len(attempts) > 2
    assert neo4j_server.run("MATCH (a:Lexeme) RETURN a.touched") == [(2,), (2,)]


def test_a_query_timeout_ends_a_wait_and_names_its_setting(graph, neo4j_settings, neo4j_server):
    with neo4j_server.driver() as driver, driver.session() as session, session.begin_transaction() as blocker:
        blocker.run("MATCH (a:Lexeme {lemma: 'oak'}) SET a.held = true").consume()
        hasty = neo4j_settings.changed(neo4j_query_timeout=1, neo4j_retry_time=0)
        with closing(open_store(hasty)) as store, pytest.raises(StoreUnavailableError, match="QUERY_TIMEOUT"):
            store.load("en", "more", TREES)


def test_a_silent_server_is_given_up_after_the_connect_timeout(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        uri = f"bolt://127.0.0.1:{silent.getsockname()[1]}"
        assert "can't reach" in str(failure(Settings(home=tmp_path, neo4j=uri, neo4j_connect_timeout=0.2)))


@pytest.mark.parametrize("scheme", ["bolt+s", "neo4j+s"])
def test_an_untrusted_certificate_is_named_as_the_cause(scheme, tmp_path):
    making = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem"
    subprocess.run(making.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "cert.pem", tmp_path / "key.pem")

    def greet(listener):
        for _ in range(9):
            with suppress(OSError):
                context.wrap_socket(listener.accept()[0], server_side=True).close()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=greet, args=[listener], daemon=True).start()
        error = failure(Settings(home=tmp_path, neo4j=f"{scheme}://127.0.0.1:{listener.getsockname()[1]}"))
    assert "is not trusted: self" in str(error)
    assert not isinstance(error, StoreUnavailableError)
