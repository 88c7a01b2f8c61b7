"""ConceptNet 5 assertions: a line has the edge's URI, its relation, its two ends and JSON, between tabs."""

import json
import re
from collections.abc import Iterator

from ringspell_cypher.model import Entry, Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.reading import MAX_WEIGHT, Reading

NAME = "ConceptNet"

_START = re.compile(r"\s*/a/\[[^\t]*\t/r/")
_ROLES = {
    "/r/Synonym": concepts.SYNONYM,
    "/r/PartOf": concepts.PART_OF,
    "/r/HasA": concepts.HAS_PART,
    **dict.fromkeys(["/r/IsA", "/r/InstanceOf", "/r/MannerOf"], concepts.BROADER),
    **dict.fromkeys(["/r/Antonym", "/r/DistinctFrom"], concepts.ANTONYM),
    **dict.fromkeys(["/r/DerivedFrom", "/r/FormOf", "/r/EtymologicallyDerivedFrom"], concepts.DERIVED),
}


def recognises(head: str) -> bool:
    return _START.match(head) is not None


def read(reading: Reading) -> Iterator[Record]:
    for number, line in enumerate(reading.lines(), 1):
        if line.isspace():
            continue
        cells = line.strip().split("\t")
        if len(cells) != 5:
            raise reading.fault(
                number, f"an assertion has 5 cells, and this has {len(cells)}. Mend the line."
            )
        _, relation, start, end, details = cells
        word, related = _term(start, reading), _term(end, reading)
        yield from filter(None, (word, related))
        if relation == "/r/ExternalURL":
            reading.skipped["links to web pages"] += 1
        elif not word or not related:
            reading.skipped["assertions with an end in another language"] += 1
        elif relation.startswith("/r/Not") or (weight := _weight(details, number, reading)) <= 0:
            reading.skipped["negative assertions"] += 1
        else:
            yield _ROLES.get(relation, concepts.RELATED).link(word.lemma, related.lemma, weight)


def _term(uri: str, reading: Reading) -> Entry | None:
    """Read "/c/en/ice_cream/n" as "ice cream", if English is wanted."""
    match uri.split("/", 4):
        case ["", "c", lang, text, *_] if reading.wants(lang):
            return reading.entry(text.replace("_", " "))
    return None


def _weight(details: str, line: int, reading: Reading) -> float:
    try:
        weight = float(json.loads(details).get("weight", 1))
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
        weight = None
    if weight is None or not abs(weight) <= MAX_WEIGHT:
        raise reading.fault(line, "the last cell is not JSON with a usable weight. Mend the line.")
    return weight
