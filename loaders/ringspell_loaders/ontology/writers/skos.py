"""SKOS in Turtle, a concept for each lexeme. SKOS has no weights, and only three kinds of our relations."""

import re
from collections.abc import Iterable, Iterator
from heapq import merge
from typing import IO
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from ringspell_cypher.model import Entry, Relation
from ringspell_loaders.ontology.readers.rdf import RDF_TYPE, SKOS
from ringspell_loaders.ontology.snapshot import Snapshot, SpelledLink

_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?")
_PROPERTIES = {Relation.SYNONYM: "closeMatch", Relation.BROADER: "broader"}


def write(snapshot: Snapshot, out: IO[bytes]) -> None:
    serialize(_triples(snapshot), out, RdfFormat.TURTLE, prefixes={"skos": SKOS})


def _triples(snapshot: Snapshot) -> Iterator[Triple]:
    scheme = NamedNode(f"urn:ringspell:{quote(snapshot.lang)}")
    # A user's pack may have a name that is no language tag.
    tag = snapshot.lang if _LANGUAGE_TAG.fullmatch(snapshot.lang) else None

    def concept(entry: Entry) -> NamedNode:
        return NamedNode(f"{scheme.value}:{quote(entry.lemma, safe='')}")

    def label(entry: Entry) -> Literal:
        return Literal(entry.spelling, language=tag)

    yield Triple(scheme, NamedNode(RDF_TYPE), _skos("ConceptScheme"))
    # Merged by lemma, all that is said of a concept stands in one block.
    items: Iterable[Entry | SpelledLink] = merge(snapshot.entries(), snapshot.links(), key=_lemma)
    for item in items:
        if isinstance(item, Entry):
            subject = concept(item)
            yield Triple(subject, NamedNode(RDF_TYPE), _skos("Concept"))
            yield Triple(subject, _skos("inScheme"), scheme)
            yield Triple(subject, _skos("prefLabel"), label(item))
        elif item.relation != Relation.IN_TERM:
            subject = concept(item.word)
            yield Triple(subject, _skos(_PROPERTIES.get(item.relation, "related")), concept(item.related))
            if item.relation == Relation.SYNONYM:
                yield Triple(subject, _skos("altLabel"), label(item.related))


def _lemma(item: Entry | SpelledLink) -> str:
    return item.lemma if isinstance(item, Entry) else item.word.lemma


def _skos(name: str) -> NamedNode:
    return NamedNode(SKOS + name)
