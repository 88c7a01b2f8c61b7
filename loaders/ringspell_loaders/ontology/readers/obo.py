"""OBO 1.2 and 1.4, the flat files of the Gene Ontology and its kin. They name no language."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ringspell_cypher.model import Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Concepts, Role, Statement
from ringspell_loaders.ontology.reading import NOTES, Reading, quoted

NAME = "OBO"

_START = re.compile(r"(?:^|\r)[ \t]*(?:format-version:|\[Term\][ \t]*[\r\n]+[ \t]*\w+:)", re.MULTILINE)
_SYNONYM = re.compile(r'"((?:[^"\\]|\\.)*+)"([^\[{!]*)')
_BEFORE_COMMENT = re.compile(r"(?:[^\\!]|\\.?)*+")
_MODIFIERS = re.compile(r"\s\{[\w:.-]+=[^{]*\}\s*+$")
_ESCAPE = re.compile(r"\\(.)")
_TERMS = ("[Term]", "[Instance]")
_SINGLE = {"id", "name", "is_obsolete"}
_READ = {*_SINGLE, "alt_id", "def", "is_a", "instance_of", "relationship"}
_SCOPES = {
    "exact": concepts.SYNONYM,
    "broad": concepts.BROADER,
    "narrow": concepts.NARROWER,
    "related": concepts.RELATED,
}
_RELATIONSHIPS = {
    **dict.fromkeys(["part_of", "BFO:0000050"], concepts.PART_OF),
    **dict.fromkeys(["has_part", "BFO:0000051"], concepts.HAS_PART),
    **dict.fromkeys(["opposite_of", "is_opposite_of", "RO:0002604"], concepts.ANTONYM),
}


class _Clause(NamedTuple):
    line: int
    tag: str
    value: str


def recognises(head: str) -> bool:
    return _START.search(head) is not None


def read(reading: Reading) -> Iterator[Record]:
    named = Concepts(reading)
    for line, clauses in _terms(reading):
        values = {clause.tag: _plain(clause.value) for clause in clauses if clause.tag in _SINGLE}
        if not values.get("id"):
            raise reading.fault(line, 'the term has no "id:" line. Add one.')
        if values.get("is_obsolete", "").lower() == "true":
            reading.skipped["obsolete terms"] += 1
            continue
        term = values["id"]
        named.statements.extend(_statements(term, clauses, reading))
        if "name" not in values:
            reading.skipped["terms without a name"] += 1
            continue
        synonyms = list(_synonyms(clauses, reading))
        yield from named.name(
            term, [values["name"], *(text for role, text in synonyms if role == concepts.SYNONYM)]
        )
        for role, text in synonyms:
            if role != concepts.SYNONYM:
                yield from named.name_beside(term, role, text)
        for _, tag, value in clauses:
            if tag == "alt_id":
                named.lemmas[_plain(value)] = named.lemmas.get(term, ())
            elif tag not in _READ and not tag.endswith("synonym"):
                reading.skipped[NOTES] += 1
        named.define(term, (_definition(value) for _, tag, value in clauses if tag == "def"))
    yield from named.records()


def _terms(reading: Reading) -> Iterator[tuple[int, list[_Clause]]]:
    """Yield the first line and the clauses of each [Term] and [Instance] stanza."""
    start, clauses = 0, list[_Clause]()
    for number, line in enumerate(map(str.strip, reading.lines()), 1):
        if line.startswith("["):
            if start:
                yield start, clauses
            reading.skipped["stanzas that are no terms, such as [Typedef]"] += not line.startswith(_TERMS)
            start, clauses = number if line.startswith(_TERMS) else 0, []
        elif start and line and not line.startswith("!"):
            tag, colon, value = line.partition(":")
            if not colon:
                raise reading.fault(number, f'{quoted(line)} is not of the form "tag: value". Mend the line.')
            clauses.append(_Clause(number, tag.strip(), value.strip()))
    if start:
        yield start, clauses


def _statements(term: str, clauses: list[_Clause], reading: Reading) -> Iterator[Statement]:
    for line, tag, value in clauses:
        if tag not in {"is_a", "instance_of", "relationship"}:
            continue
        match tag, _plain(value).split():
            case "relationship", [kind, target, *_]:
                yield Statement(term, _RELATIONSHIPS.get(kind, concepts.RELATED), target)
            case "is_a" | "instance_of", [target, *_]:
                yield Statement(term, concepts.BROADER, target)
            case _:
                raise reading.fault(line, f'"{tag}:" names no term. Add its id.')


def _synonyms(clauses: list[_Clause], reading: Reading) -> Iterator[tuple[Role, str]]:
    for line, tag, value in clauses:
        # OBO 1.0 puts the scope in the tag: "exact_synonym".
        scope, _, kind = tag.rpartition("_")
        if kind != "synonym":
            continue
        if not (match := _SYNONYM.match(value)):
            raise reading.fault(line, "the synonym is not in double quotes. Add them.")
        qualifiers = match[2].lower().split()
        if "misspelling" in qualifiers:
            reading.skipped["synonyms marked as misspellings"] += 1
        else:
            yield _SCOPES.get(scope or "".join(qualifiers[:1]), concepts.RELATED), _unescaped(match[1])


def _definition(value: str) -> str:
    """Leave out the references after the quoted text."""
    return _unescaped(match[1]) if (match := _SYNONYM.match(value)) else _plain(value)


def _plain(value: str) -> str:
    """Strip the comment and modifiers: `GO:1 {source="x"} ! cell` gives `GO:1`."""
    match = _BEFORE_COMMENT.match(value)
    return _unescaped(_MODIFIERS.sub("", match[0] if match else value)).strip()


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: " " if match[1] in "ntW" else match[1], text)
