"""Someone's own Neo4j graph of drugs and places, attached to a small made-up language."""

import json
from contextlib import closing
from dataclasses import replace

import pytest

from ringspell import Corrector, InputError, Settings, StoreError, StoreUnavailableError
from ringspell.knowledge import attachment
from ringspell.knowledge.attaching import attach
from ringspell.knowledge.explorer import Explorer
from ringspell.knowledge.library import Library
from ringspell.packs.pack import Inputs
from ringspell_cypher.attached.definition import Definition
from ringspell_loaders.packs.building import build_pack
from tests.conftest import run_in
from tests.neo4j_server import free_port
from tests.serving import eventually

GRAPH = """
CREATE (a:Drug {name: 'apixaban', brands: ['Eliquis', 'Apixa']}), (f:Disease {name: 'atrial fibrillation'}),
  (a)-[:TREATS]->(f), (:Drug {name: 'zorbat', sold: 900})-[:TREATS]->(:Disease {name: 'gout'}),
  (z:Drug {name: 'zorbit', sold: 2})-[:TREATS]->(:Disease {name: 'croup'}), (z)-[:CAUSES]->(f),
  (a)-[:MADE_BY]->(:Firm {name: 'Acme'}), (:Drug),
  (:Place {name: 'Paris', sold: 2000000, tag: 'big'})-[:IN]->(:Place {name: 'France'}),
  (:Place {name: 'Paris', sold: 25000, tag: 'small'})-[:IN]->(t:Place {name: 'Texas'}),
  (:Place {name: 'Austin'})-[:IN]->(t)
"""
LABELS = ("Drug", "Disease", "Place")


@pytest.fixture
def settings(neo4j_settings, neo4j_server, tmp_path, monkeypatch):
    """The store is embedded, and the login is in the environment."""
    neo4j_server.run(GRAPH)
    (tmp_path / "words.txt").write_text("the\nfor\ntake\npatient\n")
    build_pack(neo4j_settings.home, "xx", Inputs(words=tmp_path / "words.txt"))
    monkeypatch.setenv("NEO4J_PASSWORD", neo4j_server.password)
    monkeypatch.setattr(attachment, "FRESH", 0.05)
    return Settings(home=neo4j_settings.home)


@pytest.fixture
def attached(settings, neo4j_server):
    """Attach the graph with some changes to its definition, and return a corrector."""
    usual = Definition(neo4j_server.uri, LABELS, ("name", "brands"), popularity="sold")
    with Corrector.open("xx", settings) as corrector:

        def attach_with(**changes):
            attach(corrector.store, settings, "xx", "mine", replace(usual, **changes))
            return corrector

        yield attach_with


def best(corrector, query):
    return corrector.suggest(query).suggestions[0]


def soon(holds):
    eventually(holds, seconds=60)


def test_rings_run_over_their_graph_and_nothing_is_written(attached, neo4j_server):
    def bookmark():
        with neo4j_server.driver() as driver, driver.session() as session:
            session.run("RETURN 1").consume()
            return session.last_bookmarks().raw_values

    before, corrector = bookmark(), attached()
    assert best(corrector, "zorbmt").text == "zorbat"
    assert [(each.term, each.ring) for each in best(corrector, "zorbmt for croup").terms] == [
        ("zorbit", 1),
        ("croup", 1),
    ]
    assert best(corrector, "eliqis for atrial fibrilation").text == "Eliquis for atrial fibrillation"
    assert best(corrector, "acme").terms == ()
    assert bookmark() == before


def test_of_namesakes_the_term_has_the_node_that_the_context_points_to(attached, neo4j_server):
    corrector, tags = attached(), dict(neo4j_server.run("MATCH (a:Place) RETURN elementId(a), a.tag"))
    found = [
        tags[best(corrector, query).terms[0].element_id]
        for query in ("pariss", "paris texas", "paris austin")
    ]
    assert found == ["big", "small", "small"]


def test_it_serves_check_explain_and_the_explorer_with_its_own_types(attached, settings):
    corrector = attached()
    assert corrector.check("take apixaban for atrial fibrillation") == []
    (reason, *_) = corrector.explain("take zorbmt for croup")[0].reasons
    assert (reason.text, reason.path, reason.relations) == ("zorbit", ("croup", "zorbit"), ("TREATS",))

    explorer = Explorer(corrector.library, settings, "xx")
    assert explorer.path("fibrillation", "croup", 5).relations == ("IN_TERM", "CAUSES", "TREATS")
    links = explorer.neighbourhood("zorbit", 1, 10).links
    assert [(each.word, each.relation.name, each.related, each.source) for each in links] == [
        ("zorbit", "CAUSES", "atrial fibrillation", "mine"),
        ("zorbit", "TREATS", "croup", "mine"),
    ]
    assert explorer.search("zor", 5) == ["zorbat", "zorbit"]
    assert [(each.lexemes, each.relations) for each in explorer.sources() if each.name == "mine"] == [(12, 7)]
    assert Explorer(corrector.library, settings, "xx", ["treats"]).rings("zorbit", 3) == [["croup"]]


def test_only_the_named_types_are_followed(attached, settings):
    corrector = attached(relationships=("CAUSES",))
    assert Explorer(corrector.library, settings, "xx").rings("zorbit", 1) == [["atrial fibrillation"]]


def test_changed_links_and_new_names_count_without_attaching_again(attached, settings, neo4j_server):
    corrector = attached()
    assert best(corrector, "zorbmt gout").text == "zorbat gout"
    neo4j_server.run(
        "MATCH (z {name: 'zorbit'}), ()-[r]->(g {name: 'gout'}) DELETE r CREATE (z)-[:EASES]->(g)"
    )
    soon(lambda: corrector.suggest("zorbit gout").suggestions[0].terms[0].ring == 1)
    neo4j_server.run("CREATE (:Drug {name: 'Quimbalol'})")
    soon(lambda: best(corrector, "quimbalool").text == "Quimbalol")


def test_many_names_are_indexed_again_by_another_process(attached, neo4j_server, monkeypatch):
    corrector = attached()
    corrector.suggest("gout")
    monkeypatch.setattr(attachment, "_FEW_NODES", 0)
    monkeypatch.setattr(attachment, "index_attached", None)
    neo4j_server.run("CREATE (:Drug {name: 'Quimbalol'})")
    soon(lambda: best(corrector, "quimbalool").text == "Quimbalol")


def test_a_short_command_leaves_the_new_names_to_the_next(attached, settings, neo4j_server, monkeypatch):
    corrector = attached()
    corrector.suggest("gout")
    corrector.close()
    neo4j_server.run("CREATE (:Drug {name: 'Quimbalol'})")
    monkeypatch.setattr(attachment, "FIRST_WAIT", 0)
    Corrector.open("xx", settings).close()
    with Corrector.open("xx", settings) as later:
        assert best(later, "quimbalool").text == "Quimbalol"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"labels": ("Drugs",)}, r'no label "Drugs"\. It has: .*Disease, Drug, Firm, '),
        ({"relationships": ("treats",)}, r'type "treats"\. It has: .*MADE_BY, .*TREATS'),
        ({"labels": ("Firm",)}, r'no property "brands" on Firm\. It has: name\.'),
        ({"popularity": "sales"}, r'no property "sales"'),
    ],
)
def test_what_the_database_lacks_is_refused_with_what_it_has(attached, changes, message):
    with pytest.raises(StoreError, match=message):
        attached(**changes)


@pytest.mark.parametrize(
    "name", ["a`b", "a\\u0060b", "a\\", "x`) DETACH DELETE a //", "{{types}} $ids", "Ліки:1|2"]
)
def test_any_label_type_or_property_stays_text(attached, neo4j_server, name):
    neo4j_server.run(
        "CREATE (a:$($name)), (b:$($name)), (a)-[:$($name)]->(b) SET a[$name] = 'Quimba', "
        "b[$name] = 'Zarnish'",
        name=name,
    )
    corrector = attached(labels=(name,), properties=(name,), relationships=(name,), popularity=None)
    assert [(each.term, each.ring) for each in best(corrector, "quimbaa zarnish").terms] == [
        ("Quimba", 1),
        ("Zarnish", 1),
    ]
    assert corrector.explain_query("quimbaa zarnish")[0].reasons[0].relations == (name,)


def test_a_server_that_is_down_is_an_error_even_with_its_names_indexed(attached, settings, monkeypatch):
    corrector = attached()
    corrector.suggest("gout")
    corrector.close()
    from ringspell_cypher.bolt import connection

    driver, nowhere = connection.neo4j.GraphDatabase.driver, f"bolt://127.0.0.1:{free_port()}"
    monkeypatch.setattr(
        connection.neo4j.GraphDatabase, "driver", lambda _, **options: driver(nowhere, **options)
    )
    with pytest.raises(StoreUnavailableError, match='the attached source "mine": can\'t reach'):
        Corrector.open("xx", settings)
    with Corrector.open("xx", settings, sources=[]) as without:
        assert best(without, "the patient").text == "the patient"


def test_a_stored_definition_cannot_send_the_login_elsewhere(attached, settings, neo4j_server):
    store = attached().store
    (source,) = (each for each in store.sources("xx") if each.name == "mine")
    assert neo4j_server.password not in source.details
    for change in ({"uri": f"bolt://127.0.0.1:{free_port()}"}, {"password_variable": "PATH"}):
        store.load("xx", "mine", (), details=replace(Definition.of(source), **change).encode())
        with pytest.raises(StoreError, match="your login is not sent"):
            Corrector.open("xx", settings)
    store.load("xx", "mine", (), details=json.dumps({"kind": "attached", "format": 2}))
    with pytest.raises(StoreError, match="Upgrade ringspell"):
        Corrector.open("xx", settings)


def test_a_login_in_the_uri_is_refused(attached, neo4j_server):
    with pytest.raises(InputError, match="never stored"):
        attached(uri=neo4j_server.uri.replace("://", "://neo4j:secret@"))


def test_another_machine_on_the_same_server_needs_no_attaching(settings, neo4j_settings, neo4j_server):
    with closing(Library(neo4j_settings)) as library:
        attach(library.store, neo4j_settings, "xx", "mine", Definition(neo4j_server.uri, LABELS))
    for note in (settings.home / "attached").iterdir():
        note.unlink()
    with Corrector.open("xx", neo4j_settings) as corrector:
        assert best(corrector, "apixiban").text == "apixaban"


def test_from_attach_to_unload_on_the_command_line(settings, neo4j_server):
    def run(*arguments, stdin=""):
        login = {"NEO4J_PASSWORD": "wrong", "GRAPH_PASSWORD": neo4j_server.password}
        return run_in(settings.home, *arguments, "--lang", "xx", stdin=stdin, env=login)

    labels = "--label", "Drug", "--label", "Disease"
    done = run("attach", "drugs", "--uri", neo4j_server.uri, *labels, "--password-env", "GRAPH_PASSWORD")
    assert done.stdout == 'Attached "drugs" (xx): 7 nodes, 4 relations\n', done.stderr
    lines = run("suggest", "-", "--format", "json", stdin="apixiban\n\ngoutt\n").stdout.splitlines()
    readings = [json.loads(line)["suggestions"][0] for line in lines]
    assert [each["text"] for each in readings] == ["apixaban", "", "gout"]
    assert readings[0]["terms"][0].keys() == {"term", "start", "end", "source", "ring", "element_id"}
    assert run("unload", "drugs").stdout == 'Detached "drugs" (xx)\n'
