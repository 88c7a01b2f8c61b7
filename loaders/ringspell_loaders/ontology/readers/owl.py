"""What an OWL ontology declares, and its axioms as relations between named things."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from urllib.parse import unquote

from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Role, Statement
from ringspell_loaders.ontology.readers.rdf import BLANK, OBO, OWL, RDF, RDFS
from ringspell_loaders.ontology.reading import MAX_NESTING, NOTES, Reading

MAX_REUSE = 20
"""How many times, on average, the statements of a file may be read as parts of class expressions."""

STANDARD = (OWL, RDF, RDFS, "http://www.w3.org/2001/XMLSchema#", "http://www.w3.org/2004/02/skos/core#")
_CLASSES = {OWL + "Class", RDFS + "Class"}
_CHARACTERS = (
    "Object",
    "Transitive",
    "Symmetric",
    "Asymmetric",
    "Reflexive",
    "Irreflexive",
    "InverseFunctional",
)
_RELATIONS = {f"{OWL}{kind}Property" for kind in _CHARACTERS}
_ATTRIBUTES = {
    RDF + "Property",
    *(f"{OWL}{kind}Property" for kind in ("Datatype", "Annotation", "Functional")),
}
_INDIVIDUALS = {OWL + "NamedIndividual", OWL + "Thing"}
_PLAIN_AXIOMS = {
    RDFS + "subPropertyOf": concepts.BROADER,
    OWL + "equivalentProperty": concepts.SYNONYM,
    OWL + "sameAs": concepts.SYNONYM,
}
_FILLERS = ("someValuesFrom", "allValuesFrom", "hasValue", "onClass")
_OPERATORS = ("intersectionOf", "unionOf", "oneOf")
_SYNTAX = {RDF + "first", RDF + "rest", OWL + "onProperty", OWL + "complementOf"} | {
    OWL + name for name in (*_FILLERS, *_OPERATORS)
}
_NONE_OF = {
    OWL + name
    for name in ("cardinality", "maxCardinality", "qualifiedCardinality", "maxQualifiedCardinality")
}
_PARTHOOD = {OBO + "BFO_0000050": concepts.PART_OF, OBO + "BFO_0000051": concepts.HAS_PART}
_PART_OF = re.compile(r"(?:is )?(?:an? )?(?:\w+ )?part of")
_HAS_PART = re.compile(r"has (?:\w+ )?part")
_WORD_START = re.compile(r"_|(?<=[^\W_])(?=[A-Z][a-z]{2})|(?<=[a-z])(?=[A-Z])|(?<=[а-яіїєґё])(?=[А-ЯІЇЄҐЁ])")
_IDENTIFIER = re.compile(r"\d{3}|\d\D+\d+\D+\d|^\W*\w?\d*$")


def name_in(iri: str) -> str | None:
    """Read "…#NeutronStar" as "neutron star". A code such as "GO_0005634" is no name."""
    local = unquote(iri[max(map(iri.rfind, "#/:")) + 1 :])
    if iri.startswith((BLANK, *STANDARD)) or _IDENTIFIER.search(local):
        return None
    return " ".join(word.lower() if word.istitle() else word for word in _WORD_START.sub(" ", local).split())


class Ontology:
    """Gathers the statements that are no labels and no SKOS, since RDF may give them in any order."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._pairs: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        """The subjects and objects of each predicate."""
        self._parts: defaultdict[str, dict[str, str]] = defaultdict(dict)
        """What is said of each class expression and each cell of a list."""
        self._denials: set[str] = set()
        self._steps_left = 10_000

    def take(self, subject: str, predicate: str, target: str) -> None:
        self._steps_left += MAX_REUSE
        if predicate in _SYNTAX:
            self._parts[subject][predicate.rpartition("#")[2]] = target
        else:
            self._pairs[predicate].append((subject, target))

    def take_text(self, subject: str, predicate: str, text: str) -> None:
        if predicate in _NONE_OF and text.strip() == "0":
            self._denials.add(subject)
        self._reading.skipped[NOTES] += 1

    def entities(self) -> dict[str, None]:
        """List the classes, properties and individuals that have an IRI."""
        types = self._pairs[RDF + "type"]
        classes = dict.fromkeys(subject for subject, kind in types if kind in _CLASSES)
        classes |= dict.fromkeys(end for pair in self._pairs[RDFS + "subClassOf"] for end in pair)
        declaring = _RELATIONS | _ATTRIBUTES | _INDIVIDUALS
        others = (
            subject
            for subject, kind in types
            if kind in declaring or (kind in classes and not kind.startswith(STANDARD))
        )
        return {iri: None for iri in (*classes, *others) if not iri.startswith(BLANK)}

    def statements(self, label_of: Callable[[str], str]) -> Iterator[Statement]:
        """Yield the relations, and count all other axioms. Labels tell which properties mean "part of"."""
        pairs, types = self._pairs, self._pairs.pop(RDF + "type", [])

        def role_of(relation: str) -> Role:
            names = (label_of(relation).replace("_", " "), name_in(relation) or "")
            if any(map(_PART_OF.fullmatch, names)):
                return concepts.PART_OF
            is_whole = any(map(_HAS_PART.fullmatch, names))
            return _PARTHOOD.get(relation, concepts.HAS_PART if is_whole else concepts.RELATED)

        axioms = [(*pair, concepts.BROADER) for pair in pairs.pop(RDFS + "subClassOf", [])]
        axioms += [(*pair, concepts.BROADER) for pair in types if not pair[1].startswith(STANDARD)]
        # Either side of an equivalence may be the named one.
        equivalences = (sorted(pair, key=_is_blank) for pair in pairs.pop(OWL + "equivalentClass", []))
        axioms += [(one, other, concepts.SYNONYM) for one, other in equivalences]
        # OWL 1 puts the operator on the class itself.
        axioms += [(iri, iri, concepts.SYNONYM) for iri in self._parts if not _is_blank(iri)]
        for subject, expression, role in axioms:
            is_named = subject != expression and not _is_blank(expression)
            found = [(role, expression)] if is_named else list(self._within(expression, role, role_of, 1))
            self._reading.skipped["class expressions that relate no two terms"] += not found
            yield from (Statement(subject, *each) for each in found)
        declared = {iri: role_of(iri) for iri, kind in types if kind in _RELATIONS}
        for predicate, role in (declared | _PLAIN_AXIOMS).items():
            yield from (Statement(subject, role, target) for subject, target in pairs.pop(predicate, []))
        others = "other links and axioms, such as domain, disjointWith and seeAlso"
        self._reading.skipped[others] += sum(map(len, pairs.values()))

    def _within(
        self, node: str, role: Role, role_of: Callable[[str], Role], depth: int
    ) -> Iterator[tuple[Role, str]]:
        """Yield the named things of an expression that a class has this relation to, each with its own.

        "equivalent to: star and part of some (galaxy or cluster)" gives BROADER star, and PART_OF the two.
        """
        if depth > MAX_NESTING:
            raise self._reading.fault(
                None, f"a class expression nests deeper than the limit of {MAX_NESTING}. Flatten it."
            )
        parts = self._parts.get(node, {})
        is_filler = role not in {concepts.SYNONYM, concepts.BROADER, concepts.NARROWER}
        inner: list[tuple[Role, str]] = []
        if "onProperty" in parts:
            # A restriction within a filler speaks of the filler, not of the class.
            if role in {concepts.SYNONYM, concepts.BROADER} and node not in self._denials:
                inner = [(role_of(parts["onProperty"]), parts[name]) for name in _FILLERS if name in parts]
        elif "intersectionOf" in parts:
            if role != concepts.NARROWER:
                inner = [
                    (role if is_filler else concepts.BROADER, each)
                    for each in self._list(parts["intersectionOf"])
                ]
        elif role != concepts.BROADER and (members := parts.get("unionOf") or parts.get("oneOf")):
            inner = [(role if is_filler else concepts.NARROWER, each) for each in self._list(members)]
        for its_role, each in inner:
            if _is_blank(each):
                yield from self._within(each, its_role, role_of, depth + 1)
            else:
                yield its_role, each

    def _list(self, node: str) -> Iterator[str]:
        while cell := self._parts.get(node):
            self._steps_left -= 1
            if self._steps_left < 0:
                fault = f"its lists loop, or are read over {MAX_REUSE} times each, which is the limit."
                raise self._reading.fault(None, f"{fault} Save it again from an ontology editor.")
            if "first" in cell:
                yield cell["first"]
            node = cell.get("rest", "")


def _is_blank(node: str) -> bool:
    return node.startswith(BLANK)
