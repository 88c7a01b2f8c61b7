"""What someone changes in Neo4j with plain Cypher counts at the next check, in every process."""

import io
from contextlib import closing

import pytest

from ringspell import Corrector
from ringspell.graph.stores import open_store
from ringspell.knowledge.explorer import Explorer
from ringspell.packs.pack import Inputs
from ringspell_cypher.model import Entry, Link, Relation, Sense
from ringspell_loaders.ontology.exporting import export_ontology
from ringspell_loaders.ontology.sources import unload_ontology
from ringspell_loaders.packs.building import build_pack
from tests.conftest import run_in
from tests.made_up import offered

TEXT = "the captain steered the zorbmt"
FLEET = [Link("captain", Relation.RELATED, "zorbat"), Entry("zorbit", "zorbit")]
ENDS = "MATCH (a:Lexeme {lang: 'xx', lemma: 'captain'}), (b:Lexeme {lang: 'xx', lemma: 'zorbit'}) "


@pytest.fixture
def corrector(neo4j_settings, tmp_path):
    (tmp_path / "words.txt").write_text("the\ncaptain\nsteered\n")
    build_pack(neo4j_settings.home, "xx", Inputs(words=tmp_path / "words.txt"))
    with Corrector.open("xx", neo4j_settings) as opened:
        opened.store.load("xx", "fleet", FLEET)
        assert rings(opened) == [("zorbat", 1), ("zorbit", None)]
        yield opened


def rings(corrector, **overrides):
    return [(text, ring) for text, _, ring in offered(corrector, TEXT, **overrides)]


def counts(corrector):
    return {source.name: source.relations for source in corrector.store.count("xx")}


def test_a_new_weight_changes_the_score_and_a_deleted_link_is_gone(corrector, neo4j_server):
    before = offered(corrector, TEXT)[0][1]
    neo4j_server.run("MATCH ()-[r:RELATED]->() SET r.weight = 0.01")
    assert offered(corrector, TEXT)[0][1] < before
    neo4j_server.run("MATCH ()-[r:RELATED]->() DELETE r")
    assert {ring for _, ring in rings(corrector)} == {None}
    assert counts(corrector) == {"fleet": 0}


@pytest.mark.parametrize(
    ("link", "sizes"),
    [
        (":SYNONYM {weight: 3}", {"fleet": 1, "manual": 1}),
        (":SAILS {weight: '3', source: 'harbour'}", {"fleet": 1, "harbour": 1}),
        (":RELATED {weight: 3.0, source: 'fleet'}", {"fleet": 2}),
    ],
)
def test_an_added_link_counts_and_is_counted(corrector, neo4j_server, link, sizes):
    neo4j_server.run(f"{ENDS} CREATE (a)-[{link}]->(b)")
    assert rings(corrector) == rings(corrector, sources=list(sizes)) == [("zorbit", 1), ("zorbat", 1)]
    assert corrector.explain(TEXT)[0].reasons[0].path == ("captain", "zorbit")
    assert counts(corrector) == sizes
    assert (
        len(Explorer(corrector.library, corrector.settings, "xx").neighbourhood("captain", 1, 9).links) == 2
    )
    export_ontology(corrector.store, "xx", "tsv", exported := io.BytesIO())
    assert b"zorbit\t3.0" in exported.getvalue()


@pytest.mark.parametrize("properties", ["", "{weight: 'heavy', source: [1]}", "{weight: 1.0 / 0}"])
def test_a_link_with_no_usable_weight_still_counts(corrector, neo4j_server, properties):
    neo4j_server.run(f"{ENDS} CREATE (b)-[:RELATED {properties}]->(a)")
    assert dict(rings(corrector)) == {"zorbat": 1, "zorbit": 1}


def test_a_link_made_by_hand_outlives_a_reload_and_goes_with_its_source(corrector, neo4j_server):
    neo4j_server.run(f"{ENDS} CREATE (a)-[:RELATED]->(b), (a)-[:SYNONYM {{source: 'fleet'}}]->(b)")
    corrector.store.load("xx", "fleet", FLEET)
    assert counts(corrector) == {"fleet": 2, "manual": 1}
    unload_ontology(corrector.store, "xx", "manual")
    assert counts(corrector) == {"fleet": 2}
    unload_ontology(corrector.store, "xx", "fleet")
    assert neo4j_server.run("MATCH (a:Lexeme) RETURN count(a)") == [(0,)]


def test_a_link_made_by_hand_for_a_private_source_is_private(corrector, neo4j_server):
    corrector.store.load("xx", "secret", [Entry("zx", "zx")], private=True)
    neo4j_server.run(f"{ENDS} CREATE (a)-[:RELATED {{source: 'secret'}}]->(b)")
    assert dict(rings(corrector))["zorbit"] is None
    assert dict(rings(corrector, sources=["fleet", "secret"]))["zorbit"] == 1


def test_a_shared_link_to_a_private_word_does_not_give_it_away(corrector, neo4j_server):
    corrector.store.load("xx", "secret", [Entry("zx", "zx")], private=True)
    neo4j_server.run(
        "MATCH (a:Lexeme {lemma: 'captain'}), (b:Lexeme {lemma: 'zx'}) CREATE (a)-[:RELATED]->(b)"
    )
    for sources, shown in ((None, False), (["secret", "manual"], True)):
        explorer = Explorer(corrector.library, corrector.settings.changed(sources=sources), "xx")
        assert ("zx" in str(explorer.neighbourhood("captain", 1, 9))) == shown


@pytest.mark.usefixtures("neo4j_settings")
def test_a_second_machine_does_not_load_the_packs_links_again(neo4j_server, tmp_path):
    (tmp_path / "words.txt").write_text("the\ncaptain\nsteered\nboat\nhouse\n")

    def build_on(machine, repeats):
        (tmp_path / "corpus.txt").write_text(
            "The captain steered the boat.\n" * repeats + "The house.\n" * 400
        )
        arguments = "pack build xx --words words.txt --corpus corpus.txt"
        result = run_in(tmp_path / machine, *arguments.split(), cwd=tmp_path, env=neo4j_server.environment)
        assert result.returncode == 0, result.stderr
        return neo4j_server.run("MATCH ()-[r:COOCCURS]->() RETURN DISTINCT r.generation")

    first = build_on("first", 40)
    assert len(first) == 1
    assert build_on("second", 40) == first != build_on("third", 20)


def test_senses_can_be_read_in_cypher_and_leave_nothing_behind(neo4j_settings, neo4j_server):
    with closing(open_store(neo4j_settings)) as store:
        for definition in ("old", "a tree"):
            store.load("en", "trees", [Sense("oak", definition, "noun")])
        asked = "MATCH (:Lexeme {lemma: 'oak'})<-[:SENSE_OF]-(s) RETURN s.definition, s.source"
        assert neo4j_server.run(asked) == [("a tree", "trees")]
        store.unload("en", "trees")
    assert neo4j_server.run("MATCH (n:RingspellSense|RingspellLexeme) RETURN n") == []
