"""SKOS and SKOS-XL. A concept's relations join its preferred label, and its other labels are synonyms."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode

from ringspell_cypher.model import Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Statement, statement_links
from ringspell_loaders.ontology.readers.rdf import quads, syntax_of
from ringspell_loaders.ontology.reading import Reading

NAME = "SKOS"
SKOS = "http://www.w3.org/2004/02/skos/core#"
RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"

_XL = "http://www.w3.org/2008/05/skos-xl#"
_DEPRECATED = "http://www.w3.org/2002/07/owl#deprecated"
_PREFERRED, _PLAIN, _ALTERNATIVE, _HIDDEN = range(4)
_LABELS = {"http://www.w3.org/2000/01/rdf-schema#label": _PLAIN} | {
    namespace + name: kind
    for namespace in (SKOS, _XL)
    for name, kind in [("prefLabel", _PREFERRED), ("altLabel", _ALTERNATIVE), ("hiddenLabel", _HIDDEN)]
}
_ROLES = {
    SKOS + name: role
    for role, names in {
        concepts.BROADER: ["broader", "broadMatch"],
        concepts.NARROWER: ["narrower", "narrowMatch"],
        concepts.RELATED: ["related", "relatedMatch"],
        concepts.SYNONYM: ["exactMatch", "closeMatch"],
    }.items()
    for name in names
}
_TRANSITIVE = {SKOS + "broaderTransitive": concepts.BROADER, SKOS + "narrowerTransitive": concepts.NARROWER}
_GROUPS = {SKOS + "ConceptScheme", SKOS + "Collection", SKOS + "OrderedCollection"}


class _Label(NamedTuple):
    """Sorts so that the label to stand for the concept comes first: "en" before "en-GB"."""

    kind: int
    tag_length: int
    text: str


def recognises(head: str) -> bool:
    return syntax_of(head) is not None


def read(reading: Reading) -> Iterator[Record]:
    scheme = _Scheme(reading)
    for quad in quads(reading):
        subject, value = quad.subject, quad.object
        if not isinstance(subject, NamedNode | BlankNode):
            continue
        if isinstance(value, Literal):
            scheme.take_text(subject.value, quad.predicate.value, value)
        elif isinstance(value, NamedNode | BlankNode):
            scheme.take_reference(subject.value, quad.predicate.value, value.value)
    yield from scheme.records()


class _Scheme:
    """Gathers labels and relations, which RDF may state in any order."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._labels: defaultdict[str, list[_Label]] = defaultdict(list)
        self._xl_labels: list[tuple[str, int, str]] = []
        self._xl_forms: dict[str, Literal] = {}
        self._statements: list[Statement] = []
        self._transitive: list[Statement] = []
        self._concepts: set[str] = set()
        self._groups: set[str] = set()
        self._deprecated: set[str] = set()

    def take_text(self, subject: str, predicate: str, text: Literal) -> None:
        if predicate in _LABELS:
            self._take_label(subject, _LABELS[predicate], text)
        elif predicate == _XL + "literalForm":
            self._xl_forms[subject] = text
        elif predicate == _DEPRECATED and text.value.strip().lower() in {"true", "1"}:
            self._deprecated.add(subject)
        elif predicate in _ROLES:
            self._reading.skipped["relations to a text instead of a concept"] += 1

    def take_reference(self, subject: str, predicate: str, target: str) -> None:
        if predicate in _ROLES:
            self._statements.append(Statement(subject, _ROLES[predicate], target))
        elif predicate in _TRANSITIVE:
            self._transitive.append(Statement(subject, _TRANSITIVE[predicate], target))
        elif predicate in _LABELS:
            self._xl_labels.append((subject, _LABELS[predicate], target))
        elif predicate == RDF_TYPE and target == SKOS + "Concept":
            self._concepts.add(subject)
        elif predicate == RDF_TYPE and target in _GROUPS:
            self._groups.add(subject)

    def _take_label(self, subject: str, kind: int, text: Literal) -> None:
        if not self._reading.wants(text.language):
            self._reading.skipped["labels in other languages"] += 1
        elif kind == _HIDDEN:
            self._reading.skipped["hidden labels, which are often misspellings"] += 1
        else:
            self._labels[subject].append(_Label(kind, len(text.language or ""), text.value))

    def records(self) -> Iterator[Record]:
        for subject, kind, label in self._xl_labels:
            if label in self._xl_forms:
                self._take_label(subject, kind, self._xl_forms[label])
        lemmas: dict[str, list[str]] = {}
        for concept, labels in self._labelled_concepts():
            entries = [entry for label in sorted(labels) if (entry := self._reading.entry(label.text))]
            yield from entries
            names = list(dict.fromkeys(entry.lemma for entry in entries))
            lemmas[concept] = names[:1]
            yield from (concepts.SYNONYM.link(names[0], name) for name in names[1:])
        yield from statement_links(self._stated(), lemmas, self._reading)

    def _labelled_concepts(self) -> Iterator[tuple[str, list[_Label]]]:
        for subject, labels in self._labels.items():
            # Anything may have an rdfs:label, so it names only a declared concept with no preferred label.
            if subject not in self._concepts or min(labels).kind == _PREFERRED:
                labels = [label for label in labels if label.kind != _PLAIN]
            if subject in self._deprecated:
                self._reading.skipped["deprecated concepts"] += 1
            elif labels and (subject in self._concepts or subject not in self._groups):
                yield subject, labels

    def _stated(self) -> list[Statement]:
        """Leave out the transitive closure, which would put every ancestor in ring 1, unless it is all."""
        if not any(statement.role in _TRANSITIVE.values() for statement in self._statements):
            return self._statements + self._transitive
        self._reading.skipped["transitive relations, which follow from the others"] += len(self._transitive)
        return self._statements
