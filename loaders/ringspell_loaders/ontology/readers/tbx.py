"""TermBase eXchange (ISO 30042) of 2008 and 2019. An entry is a concept, with its terms in each language."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from ringspell_cypher.model import Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Concepts, Statement
from ringspell_loaders.ontology.readers.guarded_xml import root_name, subtrees
from ringspell_loaders.ontology.reading import MAX_HELD, NOTES, Reading

NAME = "TBX"

_ENTRIES = {"termEntry", "conceptEntry", "entry"}
_LANGUAGES = {"langSet", "langSec", "langGroup"}
_TERMS = {"tig", "ntig", "termSec", "termGroup"}
_GROUPS = {"descripGrp", "termGrp", "termNoteGrp", "adminGrp"}
_STATUSES = {"administrativeStatus", "normativeAuthorization", "usageStatus", "termStatus"}
_REJECTED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")
_ROLES = {
    **dict.fromkeys(["broaderConceptGeneric", "superordinateConceptGeneric"], concepts.BROADER),
    **dict.fromkeys(["broaderConceptPartitive", "superordinateConceptPartitive"], concepts.PART_OF),
    **dict.fromkeys(["subordinateConceptGeneric", "relatedConceptNarrower"], concepts.NARROWER),
    **dict.fromkeys(["antonymConcept", "antonymTerm"], concepts.ANTONYM),
    "relatedConceptBroader": concepts.BROADER,
    "subordinateConceptPartitive": concepts.HAS_PART,
    **dict.fromkeys(
        ["relatedConcept", "associatedConcept", "crossReference", "see", "coordinateConceptGeneric"],
        concepts.RELATED,
    ),
}


@dataclass
class _Term:
    text: str = ""
    status: str = ""
    part_of_speech: str = ""


@dataclass
class _Entry:
    key: str
    terms: list[_Term] = field(default_factory=list)
    definitions: list[str] = field(default_factory=list)


def recognises(head: str) -> bool:
    return root_name(head) in {"martif", "tbx", "TBX"}


def read(reading: Reading) -> Iterator[Record]:
    reading.hold_to(MAX_HELD)
    termbase = _Termbase(reading)
    for number, element in enumerate(subtrees(reading, _ENTRIES)):
        entry = _Entry(element.get("id") or f" {number}")
        termbase.take(element, entry, _Term())
        yield from termbase.name(entry)
    yield from termbase.concepts.records()


class _Termbase:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.concepts = Concepts(reading)

    def take(self, parent: Element, entry: _Entry, term: _Term) -> None:
        """Read `<descrip type="definition">` and the newer `<basic:definition>` alike."""
        skipped = self._reading.skipped
        for element in parent:
            kind = element.get("type", element.tag)
            if not self._reading.wants(element.get("xml:lang") or element.get("lang")):
                skipped["labels in other languages"] += sum(1 for _ in element.iter("term"))
                skipped["notes in other languages"] += sum(map(_is_note, element.iter()))
            elif element.tag in _TERMS:
                self.take(element, entry, _Term())
            elif element.tag in _LANGUAGES or element.tag in _GROUPS:
                self.take(element, entry, term)
            elif element.tag == "term":
                term.text = _text(element)
                entry.terms.append(term)
            elif kind == "definition":
                entry.definitions.append(_text(element))
            elif kind == "partOfSpeech":
                term.part_of_speech = _text(element)
            elif kind in _STATUSES:
                term.status = _text(element).lower()
            elif kind in _ROLES:
                # Without a target, the text names the other entry by its id or by one of its terms.
                target = element.get("target", "").removeprefix("#") or _text(element)
                self.concepts.statements.append(Statement(entry.key, _ROLES[kind], target))
            else:
                skipped[NOTES] += 1

    def name(self, entry: _Entry) -> Iterator[Record]:
        """The preferred term stands for the concept, or else the first."""
        terms = [term for term in entry.terms if not term.status.startswith(_REJECTED)]
        self._reading.skipped["deprecated terms"] += len(entry.terms) - len(terms)
        terms.sort(key=lambda term: not term.status.startswith("preferred"))
        yield from self.concepts.name(entry.key, [term.text for term in terms])
        for term in terms:
            self.concepts.lemmas.setdefault(term.text, self.concepts.lemmas.get(entry.key, ()))
        part_of_speech = next((term.part_of_speech for term in terms if term.part_of_speech), "")
        self.concepts.define(entry.key, entry.definitions, part_of_speech)


def _text(element: Element) -> str:
    return "".join(element.itertext()).strip()


def _is_note(element: Element) -> bool:
    return element.tag in {"descrip", "definition", "note", "termNote", "admin"}
