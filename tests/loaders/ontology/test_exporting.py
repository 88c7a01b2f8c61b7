import csv
import io
import random

import pytest
from lxml import etree

from ringspell_cypher.model import Entry, Link, Relation
from ringspell_loaders.ontology.exporting import export_ontology
from ringspell_loaders.ontology.loading import load_ontology

TABLE = """word,relation,related,weight
Oak,broader,Tall tree,0.3
tree,in_term,tall tree,0.25
oak,synonym,"<Quercus>&""co""\",
=SUM(A1),antonym,-ase,
GraphQL,,,
"""


@pytest.fixture
def export(store, save):
    load_ontology(store, "en", save(TABLE), "trees")

    def export(to, source="trees"):
        out = io.BytesIO()
        export_ontology(store, "en", to, out, source)
        return out.getvalue()

    return export


def graph(store, source):
    store.sources("en")
    return set(store.entries("en", source)), {link[:4] for link in store.links("en", source)}


def test_tsv_is_sorted_and_keeps_formulas_as_text(export):
    assert export("tsv").decode().splitlines() == [
        "word\trelation\trelated\tweight",
        "'=SUM(A1)\tANTONYM\t'-ase\t1.0",
        'Oak\tSYNONYM\t"<Quercus>&""co"""\t1.0',
        "Oak\tBROADER\tTall tree\t0.3",
        "tall\tIN_TERM\tTall tree\t1.0",
        "tree\tIN_TERM\tTall tree\t0.25",
        "GraphQL\t\t\t",
    ]


def test_any_graph_loads_back_from_tsv(store, save, export):
    chance = random.Random(1)
    pieces = [*"'\"=+-@,;\\# ’", "Oak", "Ґава", "word", "ﬁre"]

    def term():
        return "".join(chance.choices(pieces, k=chance.randint(1, 4))) + chance.choice("ab\"'")

    rows = [[term(), chance.choice(list(Relation)).name, term(), chance.random()] for _ in range(400)]
    text = io.StringIO()
    csv.writer(text).writerows([["word", "relation", "related", "weight"], *rows, [term(), "", ""]])
    load_ontology(store, "en", save(text.getvalue()), "first")
    exported = export("tsv", "first")
    load_ontology(store, "en", save(exported), "second")
    assert graph(store, "second") == graph(store, "first")
    cells = [cell for row in csv.reader(io.StringIO(exported.decode()), delimiter="\t") for cell in row]
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]


def test_all_sources_merge_and_the_users_outrank_the_packs(store, export):
    records = [
        Entry("oak", "OAK"),
        Link("oak", Relation.BROADER, "tall tree"),
        Link("elm", Relation.RELATED, "oak"),
    ]
    store.load("en", "pack:words", records)
    added = set(export("tsv", None).splitlines()) ^ set(export("tsv").splitlines())
    assert added == {b"elm\tRELATED\tOak\t1.0"}


def test_skos_keeps_labels_hierarchy_and_synonyms(read, export):
    found = read(export("skos"))
    assert {"GraphQL", "Tall tree"} < found.terms
    assert found.links == {"oak BROADER tall tree", 'oak SYNONYM <quercus>&"co"', "=sum(a1) RELATED -ase"}


def test_graphml_has_every_node_and_edge(export):
    root = etree.fromstring(export("graphml"))
    assert root.tag == "{http://graphml.graphdrawing.org/xmlns}graphml"
    labels = {node.get("id"): node[1].text for node in root.iter("{*}node")}
    edges = {
        (labels[edge.get("source")], labels[edge.get("target")]): [data.text for data in edge]
        for edge in root.iter("{*}edge")
    }
    assert (len(labels), len(edges)) == (8, 5)
    assert edges["Oak", "Tall tree"] == ["BROADER", "0.3", "trees"]
    assert ("Oak", '<Quercus>&"co"') in edges


def test_popularity_and_definitions_load_back_from_tsv(store, save, export):
    rows = 'Oak,broader,tree,"1,500",a tree\noak,,,,"=its ""wood"""\nelm,,,1.1250,\n'
    load_ontology(store, "en", save(f"word,relation,related,popularity,definition\n{rows}"), "first")
    load_ontology(store, "en", save(export("tsv", "first")), "second")
    assert dict(store.counts("en", "second")) == {"oak": 1500, "elm": 1.125}
    assert [sense[:2] for sense in store.senses_from("en", "second")] == [
        ("oak", "a tree"),
        ("oak", '=its "wood"'),
    ]
    assert export("tsv", "second") == export("tsv", "first")
