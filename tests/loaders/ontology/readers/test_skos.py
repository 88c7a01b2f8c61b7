import json

import pytest
from pyoxigraph import RdfFormat, parse, serialize

from ringspell.errors import InputError

PREFIXES = """# A small scheme.
@prefix : <urn:example:> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
TURTLE = f"""{PREFIXES}
:scheme a skos:ConceptScheme; skos:prefLabel "Not a term" .
:grey skos:prefLabel "Grey oak"@en-GB, "Gray oak"@en, "Дуб"@uk; skos:hiddenLabel "Gary oak"@en;
    skos:broader :tree; skos:broaderTransitive :plant; skos:related :acorn .
:tree skos:prefLabel "Tree"@en, "Дерево"@uk; skos:altLabel "Arbor"; skos:narrower :grey .
:acorn xl:prefLabel [ xl:literalForm "Acorn"@en ]; skos:related :grey; skos:exactMatch :elsewhere .
:plant a skos:Concept; rdfs:label "Plant" .
:old skos:prefLabel "Olde"@en; owl:deprecated true .
:author rdfs:label "Nobody" .
"""
RDF_XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n'


@pytest.mark.parametrize("syntax", [None, RdfFormat.N_TRIPLES, RdfFormat.RDF_XML, RdfFormat.JSON_LD], ids=str)
def test_every_syntax_gives_the_same_graph(read, syntax):
    found = read(serialize(parse(TURTLE, RdfFormat.TURTLE), format=syntax) if syntax else TURTLE)
    assert found.terms == {"Gray oak", "Grey oak", "Tree", "Arbor", "Acorn", "Plant"}
    assert found.links == {
        "gray oak SYNONYM grey oak",
        "tree SYNONYM arbor",
        "gray oak BROADER tree",
        "gray oak RELATED acorn",
    }
    assert found.skipped == {
        "labels in other languages": 2,
        "hidden labels, which are often misspellings": 1,
        "deprecated concepts": 1,
        "labels that name no concept, class, property or individual": 2,
        "transitive relations, which follow from the others": 1,
        "relations stated before, from either end": 2,
        "relations to a concept that has no term here": 1,
    }


def test_the_language_chooses_the_labels(read):
    assert read(TURTLE.encode("utf-16"), "uk").links == {"дуб BROADER дерево", "дерево SYNONYM arbor"}


def test_json_ld_with_its_own_context(read):
    text = """{"@graph": [{"@id": "a", "name": {"en": "Oak [tree]"}, "up": {"name": {"en": "Tree"}}}],
      "@context": {"skos": "http://www.w3.org/2004/02/skos/core#", "up": "skos:broader",
                   "name": {"@id": "skos:prefLabel", "@container": "@language"}}}"""
    assert read(text).links == {"oak [tree] BROADER tree"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PREFIXES + ':a skos:prefLabel "a" "b" .', "line 5: not valid RDF"),
        ('{"@context": "context.jsonld", "@id": "a"}', "fetches nothing"),
        ('{"urn:a":' * 101 + "1" + "}" * 101, "limit of 100"),
        (RDF_XML + '<rdf:Description rdf:about="a"/>', "line 2: not well-formed"),
        (f'<!DOCTYPE r [<!ENTITY a SYSTEM "secret.txt">]>{RDF_XML}&a;</rdf:RDF>', "declares entities"),
        (PREFIXES + ":a :b " + "<<( :a :b " * 200_000 + ":c" + " )>>" * 200_000 + " .", "quoted triples"),
        (json.dumps({"@context": {f"t{n}": f"t{n + 1}:x" for n in range(50_000)}}), "define others"),
        ('{"@id": "a",\n}', "line 2: not valid JSON"),
    ],
    ids=["syntax", "context", "deep", "cut", "entity", "quoted", "chain", "json"],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
