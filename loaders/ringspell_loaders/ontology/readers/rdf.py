"""The syntaxes of RDF, as a stream of statements: Turtle, N-Triples, RDF/XML and JSON-LD."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from pyoxigraph import Quad, RdfFormat, parse

from ringspell_loaders.ontology.readers.guarded_xml import checked_pieces, root_name
from ringspell_loaders.ontology.reading import MAX_HELD, MAX_NESTING, Reading
from ringspell_loaders.streams import as_stream

MAX_JSON = 256 << 20
"""Characters. A JSON-LD context may follow what it defines, so the document is held in memory."""
MAX_CHAIN = 1000
"""Quoted triples in a file, or terms of a context that define others. The parser recurses on both."""

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
OBO = "http://purl.obolibrary.org/obo/"
RDF_TYPE = RDF + "type"
BLANK = "_:"
"""Starts the key of a node that has no IRI."""

_BASE = "urn:ringspell:file/"
_OTHER_OWL = re.compile(r"^\s*(?:Prefix\(|Ontology\(|Prefix: |Ontology: <)", re.MULTILINE)
_TURTLE = re.compile(
    r"(?:\s|#[^\r\n]*+)*+(?:@?(?:prefix\s+[^\s:]*:|base)\s*<|(?:<[^\s<>]*>\s*|_:\S+\s+)(?:<[^\s<>:]*:[^\s<>]*>|a\s))",
    re.IGNORECASE,
)
_JSON = re.compile(r'\s*(?:\[\s*)*\{\s*"')
_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)


def syntax_of(head: str) -> RdfFormat | None:
    """Tell the syntax. TriG stands for Turtle and N-Triples too, which are parts of it."""
    if _JSON.match(head):
        return RdfFormat.JSON_LD
    if _TURTLE.match(head):
        return RdfFormat.TRIG
    root = root_name(head)
    return RdfFormat.RDF_XML if root == "RDF" or (root and RDF in head) else None


def is_other_owl(head: str) -> bool:
    """Recognise the syntaxes of OWL that are not RDF: OWL/XML, the functional and the Manchester one."""
    root = root_name(head)
    return root == "Ontology" and "rdf:about" not in head if root else _OTHER_OWL.search(head) is not None


def quads(reading: Reading) -> Iterator[Quad]:
    """Parse the file. The parser has no way to reach the network."""
    reading.hold_to(MAX_HELD)
    syntax = syntax_of(reading.head)
    if syntax == RdfFormat.RDF_XML:
        pieces = checked_pieces(reading)
    elif syntax == RdfFormat.JSON_LD:
        pieces = _checked_json(reading)
    else:
        pieces = _checked_turtle(reading)
    try:
        # Published vocabularies have spaces in their IRIs, and an IRI is only a key here.
        yield from parse(as_stream(map(str.encode, pieces)), syntax, base_iri=_BASE, lenient=True)
    except SyntaxError as error:
        if "remote context" in error.msg:
            advice = "Put the context itself in the file."
            raise reading.fault(
                None, f"its @context is elsewhere, and ringspell fetches nothing. {advice}"
            ) from None
        cause = " ".join(re.sub(r"^Parser error [^:]*: ", "", error.msg)[:200].split())
        raise reading.fault(error.lineno, f"not valid RDF: {cause}. Mend the file.") from None
    except MemoryError:
        raise reading.fault(None, "one literal or IRI is too large to parse. Shorten it.") from None


def _checked_turtle(reading: Reading) -> Iterator[str]:
    openings = 0
    for piece in reading.pieces:
        openings += piece.count("<<")
        if openings > MAX_CHAIN:
            raise reading.fault(None, f"it has over {MAX_CHAIN} quoted triples (<<). Export it without them.")
        yield piece


def _checked_json(reading: Reading) -> Iterator[str]:
    pieces, size = [], 0
    for piece in reading.pieces:
        pieces.append(piece)
        size += len(piece)
        if size > MAX_JSON:
            raise reading.fault(None, f"JSON-LD is limited to {MAX_JSON:,} characters. Convert it to Turtle.")
    text = "".join(pieces)
    brackets = _ALL_BUT_BRACKETS.sub("", text)
    if any(depth > MAX_NESTING for depth in accumulate(1 if mark in "[{" else -1 for mark in brackets)):
        raise reading.fault(None, f"it nests deeper than the limit of {MAX_NESTING}. Flatten it.")
    try:
        json.loads(text, parse_int=str, object_hook=lambda node: _check_contexts(node, reading))
    except json.JSONDecodeError as error:
        raise reading.fault(error.lineno, f"not valid JSON: {error.msg}. Mend the file.") from None
    return iter(pieces)


def _check_contexts(node: dict[str, Any], reading: Reading) -> dict[str, Any]:
    stated = node.get("@context")
    for context in stated if isinstance(stated, list) else [stated]:
        if isinstance(context, dict) and len(context.keys() & _names_used(context)) > MAX_CHAIN:
            raise reading.fault(None, f"over {MAX_CHAIN} terms of its @context define others. Use full IRIs.")
    return node


def _names_used(context: dict[str, Any]) -> Iterator[str]:
    for term, definition in context.items():
        if ":" in term:
            yield term.partition(":")[0]
        for name in definition.values() if isinstance(definition, dict) else [definition]:
            if isinstance(name, str):
                yield from (name, name.partition(":")[0])
