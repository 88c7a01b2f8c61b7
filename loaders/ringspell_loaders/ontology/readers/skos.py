"""SKOS, SKOS-XL, RDFS and OWL, alone or mixed. Relations join a first label; the rest are synonyms."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode

from ringspell_cypher.model import Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Concepts, Role, Statement
from ringspell_loaders.ontology.readers.owl import STANDARD, Ontology, name_in
from ringspell_loaders.ontology.readers.rdf import (
    BLANK,
    OBO,
    OWL,
    RDF,
    RDF_TYPE,
    RDFS,
    SKOS,
    quads,
    syntax_of,
)
from ringspell_loaders.ontology.reading import NOTES, Reading

NAME = "SKOS or OWL"

_XL = "http://www.w3.org/2008/05/skos-xl#"
_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
_PREFERRED, _PLAIN, _ALTERNATIVE, _RELATED, _BROAD, _NARROW, _HIDDEN, _DEFINITION, _DESCRIPTION = range(9)
_TEXTS = {
    predicate: kind
    for kind, predicates in {
        _PREFERRED: [SKOS + "prefLabel", _XL + "prefLabel"],
        _PLAIN: [RDFS + "label"],
        # IAO's "editor preferred term" and "alternative term".
        _ALTERNATIVE: [
            *(
                SKOS + "altLabel",
                _XL + "altLabel",
                _OBO_IN_OWL + "hasExactSynonym",
                _OBO_IN_OWL + "hasSynonym",
            ),
            *(OBO + "IAO_0000111", OBO + "IAO_0000118", "http://www.ebi.ac.uk/efo/alternative_term"),
            *("http://schema.org/alternateName", "https://schema.org/alternateName"),
            "https://www.omg.org/spec/Commons/AnnotationVocabulary/synonym",
        ],
        _RELATED: [_OBO_IN_OWL + "hasRelatedSynonym"],
        _BROAD: [_OBO_IN_OWL + "hasBroadSynonym"],
        _NARROW: [_OBO_IN_OWL + "hasNarrowSynonym"],
        _HIDDEN: [SKOS + "hiddenLabel", _XL + "hiddenLabel"],
        # IAO's "definition" and "elucidation".
        _DEFINITION: [
            SKOS + "definition",
            OBO + "IAO_0000115",
            OBO + "IAO_0000600",
            _OBO_IN_OWL + "hasDefinition",
        ],
        _DESCRIPTION: [
            *(RDFS + "comment", SKOS + "scopeNote"),
            *("http://purl.org/dc/terms/description", "http://purl.org/dc/elements/1.1/description"),
        ],
    }.items()
    for predicate in predicates
}
_SCOPES: dict[int, Role] = {_RELATED: concepts.RELATED, _BROAD: concepts.BROADER, _NARROW: concepts.NARROWER}
_VALUES = {_XL + "literalForm", RDF + "value"}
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
_GROUPS = {SKOS + "ConceptScheme", SKOS + "Collection", SKOS + "OrderedCollection", OWL + "Ontology"}
_DEPRECATED = {OWL + "DeprecatedClass", OWL + "DeprecatedProperty"}


class _Text(NamedTuple):
    """Sorts so that the label to stand for the concept comes first: "en" before "en-GB"."""

    kind: int
    tag_length: int
    text: str


def recognises(head: str) -> bool:
    return syntax_of(head) is not None


def read(reading: Reading) -> Iterator[Record]:
    vocabulary = _Vocabulary(reading)
    for quad in quads(reading):
        subject, value = quad.subject, quad.object
        if isinstance(subject, NamedNode | BlankNode) and isinstance(value, Literal):
            vocabulary.take_text(_key(subject), quad.predicate.value, value)
        elif isinstance(subject, NamedNode | BlankNode) and isinstance(value, NamedNode | BlankNode):
            vocabulary.take_reference(_key(subject), quad.predicate.value, _key(value))
        else:
            reading.skipped[NOTES] += 1
    yield from vocabulary.records()


def _key(node: NamedNode | BlankNode) -> str:
    return BLANK + node.value if isinstance(node, BlankNode) else node.value


class _Vocabulary:
    """Gathers labels and relations, which RDF may state in any order."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._ontology, self._named = Ontology(reading), Concepts(reading)
        self._texts: defaultdict[str, list[_Text]] = defaultdict(list)
        self._labelled: set[str] = set()
        """In any language."""
        self._text_nodes: list[tuple[str, int, str]] = []
        self._values: dict[str, Literal] = {}
        self._statements: list[Statement] = []
        self._transitive: list[Statement] = []
        self._concepts: set[str] = set()
        self._groups: set[str] = set()
        self._deprecated: set[str] = set()

    def take_text(self, subject: str, predicate: str, text: Literal) -> None:
        if predicate in _TEXTS:
            self._keep(subject, _TEXTS[predicate], text)
        elif predicate in _VALUES:
            self._values[subject] = text
        elif predicate == OWL + "deprecated" and text.value.strip().lower() in {"true", "1"}:
            self._deprecated.add(subject)
        elif predicate in _ROLES:
            self._reading.skipped["relations to a text instead of a concept"] += 1
        else:
            self._ontology.take_text(subject, predicate, text.value)

    def take_reference(self, subject: str, predicate: str, target: str) -> None:
        if predicate in _ROLES:
            self._statements.append(Statement(subject, _ROLES[predicate], target))
        elif predicate in _TRANSITIVE:
            self._transitive.append(Statement(subject, _TRANSITIVE[predicate], target))
        elif predicate in _TEXTS:
            self._text_nodes.append((subject, _TEXTS[predicate], target))
        elif predicate == RDF_TYPE and target == SKOS + "Concept":
            self._concepts.add(subject)
        elif predicate == RDF_TYPE and target in _GROUPS:
            self._groups.add(subject)
        elif predicate == RDF_TYPE and target in _DEPRECATED:
            self._deprecated.add(subject)
        elif predicate != RDF_TYPE or target != _XL + "Label":
            self._ontology.take(subject, predicate, target)

    def _keep(self, subject: str, kind: int, text: Literal) -> None:
        if kind <= _PLAIN:
            self._labelled.add(subject)
        if not self._reading.wants(text.language):
            self._reading.skipped[f"{'labels' if kind <= _HIDDEN else 'notes'} in other languages"] += 1
        elif kind == _HIDDEN:
            self._reading.skipped["hidden labels, which are often misspellings"] += 1
        else:
            self._texts[subject].append(_Text(kind, len(text.language or ""), text.value))

    def records(self) -> Iterator[Record]:
        reading = self._reading
        for subject, kind, node in self._text_nodes:
            if node in self._values:
                self._keep(subject, kind, self._values[node])
            else:
                reading.skipped[NOTES] += 1
        reading.skipped[NOTES] += len(self._values.keys() - {node for *_, node in self._text_nodes})
        entities = self._ontology.entities()
        reading.format = "SKOS" if not entities else "OWL and SKOS" if self._concepts else "OWL"
        # An IRI is in the language of the file's labels.
        is_wanted = not self._labelled or not self._labelled.isdisjoint(self._texts)
        for iri in entities:
            if iri in self._labelled:
                continue
            if is_wanted and (name := name_in(iri)):
                self._texts[iri].append(_Text(_PLAIN, 0, name))
            elif iri not in self._texts and not iri.startswith(STANDARD):
                reading.skipped["classes and other entities without a name"] += 1
        for subject, texts in self._texts.items():
            yield from self._term(subject, sorted(set(texts)), is_entity=subject in entities)
        self._named.statements += [*self._stated(), *self._ontology.statements(self._named.first_name)]
        yield from self._named.records()

    def _term(self, subject: str, texts: list[_Text], *, is_entity: bool) -> Iterator[Record]:
        skipped = self._reading.skipped
        labels = [text for text in texts if text.kind <= _ALTERNATIVE]
        if subject in self._deprecated:
            skipped["deprecated concepts"] += 1
            return
        # Anything may have an rdfs:label, so it names only what is declared, and in SKOS as a last resort.
        if subject in self._groups and subject not in self._concepts:
            labels = []
        elif not is_entity and (subject not in self._concepts or texts[0].kind == _PREFERRED):
            labels = [label for label in labels if label.kind != _PLAIN]
        scoped = [text for text in texts if text.kind in _SCOPES] if labels else []
        unused = sum(text.kind < _HIDDEN for text in texts) - len(labels) - len(scoped)
        skipped["labels that name no concept, class, property or individual"] += unused
        yield from self._named.name(subject, [label.text for label in labels])
        for text in scoped:
            yield from self._named.name_beside(subject, _SCOPES[text.kind], text.text)
        notes = [text for text in texts if text.kind >= _DEFINITION]
        definitions = [note.text for note in notes if labels and note.kind == notes[0].kind]
        skipped[NOTES] += len(notes) - len(definitions)
        self._named.define(subject, definitions)

    def _stated(self) -> list[Statement]:
        """Leave out the transitive closure, which would put every ancestor in ring 1, unless it is all."""
        if not any(statement.role in _TRANSITIVE.values() for statement in self._statements):
            return self._statements + self._transitive
        self._reading.skipped["transitive relations, which follow from the others"] += len(self._transitive)
        return self._statements
