"""Count the terms and links of RDF ontologies a second way, and compare them with what a load stores.

    python benchmarks/ontology_counts.py FILE...

The second count parses with rdflib, and states the rules of docs/ontologies.md as SPARQL queries. It shares
no code with the loader. The two are compared as sets, in English. The exit status is 1 if any differ.
"""

import re
import sys
import unicodedata
from collections import defaultdict
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from rdflib import BNode, Graph, Literal

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_loaders.ontology.loading import load_ontology

PREFIXES = """
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
    PREFIX obo: <http://purl.obolibrary.org/obo/> PREFIX in: <http://www.geneontology.org/formats/oboInOwl#>
"""
W3C = re.compile(
    r"http://www.w3.org/(1999/02/22-rdf|2000/01/rdf|2002/07/owl|2001/XMLSchema|2004/02/skos/core)"
)
RELATIONS = "owl:ObjectProperty owl:TransitiveProperty owl:SymmetricProperty owl:InverseFunctionalProperty"
ATTRIBUTES = "rdf:Property owl:DatatypeProperty owl:AnnotationProperty owl:FunctionalProperty"
MEMBER = "rdf:rest*/rdf:first"
IS = "(rdfs:subClassOf|rdf:type|owl:equivalentClass)"
AND, OR = f"owl:intersectionOf/{MEMBER}", f"(owl:unionOf|owl:oneOf)/{MEMBER}"
FILLER = "(owl:someValuesFrom|owl:allValuesFrom|owl:hasValue|owl:onClass)"
LABELS = [
    "skos:prefLabel",
    "rdfs:label",
    "skos:altLabel|in:hasExactSynonym|in:hasSynonym|obo:IAO_0000111|obo:IAO_0000118",
]
SCOPED = {
    "in:hasRelatedSynonym": "RELATED",
    "in:hasBroadSynonym": "BROADER",
    "in:hasNarrowSynonym": "NARROWER",
}
PATHS = [
    ("BROADER", "rdfs:subClassOf|rdf:type|rdfs:subPropertyOf|skos:broader|skos:broadMatch"),
    ("BROADER", f"{IS}/({AND})+"),
    ("NARROWER", f"skos:narrower|skos:narrowMatch|owl:equivalentClass/({OR})+|({OR})+"),
    ("SYNONYM", "owl:equivalentClass|owl:equivalentProperty|owl:sameAs|skos:exactMatch|skos:closeMatch"),
    ("RELATED", "skos:related|skos:relatedMatch"),
]


def folded(text):
    text = unicodedata.normalize("NFKC", re.sub("[\u00ad\u200b]", "", text))
    return " ".join(re.sub("[\u2010\u2011]", "-", re.sub("[\u2019\u02bc]", "'", text)).lower().split())


def words_of(iri):
    local = re.split("[#/:]", iri)[-1]
    if W3C.match(iri) or re.search(r"\d{3}", local) or len(local.rstrip("0123456789")) < 2:
        return ""
    return folded(re.sub(r"(?<=[a-z])(?=[A-Z])|(?=[A-Z][a-z]{2})|_", " ", local))


class Count:
    def __init__(self, path):
        self.graph = Graph().parse(path, format="turtle" if path.suffix == ".ttl" else "xml")
        self.terms, self.links, self.first = set(), set(), {}
        self.name_things()
        self.link_things()

    def ask(self, pattern, variables="?a ?b"):
        return [
            tuple(row) for row in self.graph.query(f"{PREFIXES} SELECT DISTINCT {variables} {{ {pattern} }}")
        ]

    def those(self, pattern):
        return {node for (node,) in self.ask(pattern, "?a")}

    def english(self, path):
        found = self.ask(f"?a {path} ?b")
        return [(a, b) for a, b in found if isinstance(b, Literal) and (b.language or "en")[:2] == "en"]

    def name_things(self):
        classes = self.those(
            "{?a a owl:Class} UNION {?a a rdfs:Class} UNION {?a rdfs:subClassOf|^rdfs:subClassOf []}"
        )
        declared = self.those(
            f"VALUES ?k {{ {RELATIONS} {ATTRIBUTES} owl:NamedIndividual owl:Thing }} ?a a ?k"
        )
        members = {a for a, b in self.ask("?a a ?b") if b in classes and not W3C.match(b)}
        entities = {node for node in classes | declared | members if not isinstance(node, BNode)}
        concepts, preferred = self.those("?a a skos:Concept"), {a for a, _ in self.english(LABELS[0])}
        groups = (
            self.those("VALUES ?k { skos:ConceptScheme skos:Collection owl:Ontology } ?a a ?k") - concepts
        )
        dropped = groups | self.those("?a owl:deprecated ?b FILTER (str(?b) = 'true')")
        dropped |= self.those("VALUES ?k { owl:DeprecatedClass owl:DeprecatedProperty } ?a a ?k")
        labels = defaultdict(list)
        for rank, path in enumerate(LABELS):
            for node, text in self.english(path):
                if rank != 1 or node in entities or (node in concepts and node not in preferred):
                    labels[node].append((rank, len(text.language or ""), str(text)))
        for node in entities - self.those("?a skos:prefLabel|rdfs:label []"):
            labels[node].append((1, 0, words_of(node)))
        for node in labels.keys() - dropped:
            if names := [name for *_, text in sorted(labels[node]) if 0 < len(name := folded(text)) <= 300]:
                self.first[node] = names[0]
                self.terms.update(names)
                for name in names:
                    self.link(names[0], "SYNONYM", name)
        for path, relation in SCOPED.items():
            for node, text in self.english(path):
                if node in self.first:
                    self.terms.add(folded(text))
                    self.link(self.first[node], relation, folded(text))

    def link_things(self):
        stated = [(a, relation, b) for relation, path in PATHS for a, b in self.ask(f"?a {path} ?b")]
        restricted = f"?r owl:onProperty ?p. ?r {FILLER}/(({AND})|({OR}))* ?b. ?a {IS}/({AND})* ?r."
        never = (
            "FILTER NOT EXISTS { ?r owl:maxQualifiedCardinality|owl:qualifiedCardinality ?n FILTER (?n = 0) }"
        )
        asserted = f"VALUES ?k {{ {RELATIONS} }} ?p a ?k. ?a ?p ?b"
        for pattern in (restricted + never, asserted):
            stated += [
                (a, self.meaning(p), b) for a, p, b in self.ask(pattern, "?a ?p ?b") if not W3C.match(p)
            ]
        for a, relation, b in stated:
            if a in self.first and b in self.first:
                self.link(self.first[a], relation, self.first[b])

    def meaning(self, relation):
        for name in (self.first.get(relation, "").replace("_", " "), words_of(relation)):
            if name.endswith("part of"):
                return "PART_OF"
            if name.startswith("has ") and name.endswith(" part"):
                return "HAS_PART"
        return "RELATED"

    def link(self, word, relation, related):
        if word != related:
            self.links.add(canonical(word, relation, related))


def canonical(word, relation, related):
    if relation in {"NARROWER", "HAS_PART"}:
        return related, "BROADER" if relation == "NARROWER" else "PART_OF", word
    if relation in {"SYNONYM", "RELATED"}:
        word, related = sorted([word, related])
    return word, relation, related


def main():
    all_agree = True
    with TemporaryDirectory() as home, closing(open_store(Settings(home=home))) as store:
        for path in map(Path, sys.argv[1:]):
            report, count = load_ontology(store, "en", path, "counted"), Count(path)
            stored = (link for link in store.links("en", "counted") if link.relation.name != "IN_TERM")
            links = {canonical(link.word, link.relation.name, link.related) for link in stored}
            missing = count.terms - {entry.lemma for entry in store.entries("en", "counted")}
            print(
                f"{path.name}: terms {report.terms} and {len(count.terms)}, "
                f"links {len(links)} and {len(count.links)}"
            )
            for label, odd in [
                ("not loaded", missing | (count.links - links)),
                ("not counted", links - count.links),
            ]:
                if odd:
                    print(f"  {label}: {len(odd)}, such as {sorted(odd, key=str)[:5]}")
            all_agree &= links == count.links and not missing and report.terms == len(count.terms)
    sys.exit(not all_agree)


if __name__ == "__main__":
    main()
