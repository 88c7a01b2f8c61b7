import random

import pytest
from pyoxigraph import RdfFormat, parse, serialize

from ringspell.errors import InputError

PREFIXES = """@prefix : <http://example.org/sky#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix obo: <http://purl.obolibrary.org/obo/> . @prefix in: <http://www.geneontology.org/formats/oboInOwl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""
SKY = f"""{PREFIXES}
:sky a owl:Ontology; rdfs:label "The sky ontology" .
:C001 a owl:Class; rdfs:label "star"@en, "зоря"@uk; obo:IAO_0000115 "a ball of plasma"; rdfs:comment "todo";
    in:hasExactSynonym "sun"; in:hasBroadSynonym "light"; owl:disjointWith :Planet;
    rdfs:subClassOf owl:Thing, [ owl:onProperty obo:BFO_0000050; owl:someValuesFrom :SpiralGalaxy ] .
:Planet a owl:Class; skos:prefLabel "planet"; rdfs:label "world";
    owl:equivalentClass [ owl:intersectionOf ( :Body [ owl:onProperty :orbits; owl:allValuesFrom :C001 ] ) ];
    rdfs:subClassOf [ owl:onProperty :hasPart; owl:onClass :SpiralGalaxy; owl:maxQualifiedCardinality 0 ] .
:Body a owl:Class; owl:equivalentClass [ owl:unionOf ( :C001 :Planet ) ] .
:SpiralGalaxy a owl:Class . :C002 a owl:Class . :Aether a owl:Class; owl:deprecated true .
:orbits a owl:ObjectProperty .
:mars a :Planet; rdfs:label "Mars"; :orbits :sol . :sol a owl:NamedIndividual; rdfs:label "Sol" .
:moon a skos:Concept; skos:prefLabel "moon"; skos:broader :Body .
"""


def rdf_xml(entities, label="star"):
    return f"""<?xml version="1.0"?>\n<!-- Привіт --><!DOCTYPE rdf:RDF [\n{entities}\n]>
    <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="&owl;"
        xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
    <owl:Class rdf:ID="C001"><rdfs:label>{label}</rdfs:label>
    <rdfs:subClassOf rdf:resource="#Body"/></owl:Class>
    </rdf:RDF>"""


OWL = "<!ENTITY owl '&w3;2002/07/owl#'> <!ENTITY w3 \"http://www.w3.org/\">"


@pytest.mark.parametrize("syntax", [None, RdfFormat.N_TRIPLES, RdfFormat.RDF_XML, RdfFormat.JSON_LD], ids=str)
def test_owl_mixed_with_skos_loads_whole_in_every_syntax(read, syntax):
    found = read(serialize(parse(SKY, RdfFormat.TURTLE), format=syntax) if syntax else SKY)
    assert found.format == "OWL and SKOS"
    assert found.terms == {
        *("star", "sun", "light", "planet", "world", "body", "spiral galaxy"),
        *("orbits", "Mars", "Sol", "moon"),
    }
    assert found.links == {
        "star SYNONYM sun",
        "star BROADER light",
        "star PART_OF spiral galaxy",
        "star BROADER body",
        "planet SYNONYM world",
        "planet BROADER body",
        "planet RELATED star",
        "mars BROADER planet",
        "mars RELATED sol",
        "moon BROADER body",
    }
    assert [sense[:2] for sense in found.senses] == [
        ("star", "a ball of plasma"),
        ("sun", "a ball of plasma"),
    ]
    assert found.skipped == {
        "labels in other languages": 1,
        "labels that name no concept, class, property or individual": 1,
        "classes and other entities without a name": 1,
        "deprecated concepts": 1,
        "notes, examples and other annotations": 2,
        "class expressions that relate no two terms": 1,
        "other links and axioms, such as domain, disjointWith and seeAlso": 1,
        "relations to a concept that has no term here": 1,
        "relations stated before, from either end": 1,
    }


def test_the_order_of_statements_does_not_matter(read):
    whole, statements = read(SKY), list(parse(SKY, RdfFormat.TURTLE))
    for seed in range(10):
        random.Random(seed).shuffle(statements)
        found = read(serialize(statements, format=RdfFormat.N_TRIPLES))
        assert (found.terms, found.links, found.skipped) == (whole.terms, whole.links, whole.skipped)


def test_entities_that_abbreviate_are_expanded(read):
    found = read(rdf_xml(OWL + "<!ENTITY s '\"A&amp;B\" > 5&#37;'>", "&s;"))
    assert found.links == {'"a&b" > 5% BROADER body'}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            rdf_xml(OWL + "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(9))),
            "1,000 characters",
        ),
        (rdf_xml(OWL + '<!ENTITY a "&a;">'), "10 levels"),
        (rdf_xml(OWL + f'<!ENTITY a "{"x" * 999}">', "&a;" * 9000), "10 times"),
        (rdf_xml(OWL + '<!ENTITY % p "x">'), "other files or for markup"),
        (rdf_xml(OWL, "&b;"), "line 7: .*undefined entity"),
        (PREFIXES + ":a rdfs:subClassOf _:b . _:b owl:intersectionOf (_:b) .", "limit of 100"),
        (PREFIXES + ":a owl:unionOf _:b . _:b rdf:first :c; rdf:rest _:b .", "lists loop"),
        ('<Ontology xmlns="http://www.w3.org/2002/07/owl#"><Declaration/></Ontology>', "not RDF"),
        ("Prefix(:=<urn:a>)\nOntology(<urn:a>)", "not RDF"),
    ],
    ids=["laughs", "cycle", "growth", "parameter", "undefined", "deep", "loop", "xml", "functional"],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
