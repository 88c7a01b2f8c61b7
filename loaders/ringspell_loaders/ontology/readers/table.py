"""The plain table: `word`, `relation`, `related` and an optional `weight`."""

import re
from collections.abc import Iterator

from ringspell_cypher.model import Count, Record, Relation, Sense
from ringspell_loaders.numbers import parse_number
from ringspell_loaders.ontology.concepts import NARROWER, Role
from ringspell_loaders.ontology.formulas import unescape_formula
from ringspell_loaders.ontology.reading import MAX_WEIGHT, Reading, quoted
from ringspell_loaders.tables import find_header, parse_table

NAME = "table"
COLUMNS = ("word", "relation", "related")

_ROLES = {relation.name.lower(): Role(relation) for relation in Relation} | {"narrower": NARROWER}


def recognises(head: str) -> bool:
    return find_header(iter(head.splitlines()), COLUMNS) is not None


def read(reading: Reading) -> Iterator[Record]:
    for line, row in parse_table(
        reading.lines(), reading.name, COLUMNS, ["weight", "popularity", "definition", "part_of_speech"]
    ):
        yield from _about_word(row, line, reading)
        if not (row["word"] and row["relation"] and row["related"]):
            yield from _lone_word(row, line, reading)
            continue
        role = _ROLES.get(row["relation"].lower()) or _loosely_named(row["relation"], line, reading)
        weight = _weight(row["weight"], line, reading) if row["weight"] else 1.0
        word = reading.entry(unescape_formula(row["word"]))
        related = reading.entry(unescape_formula(row["related"]))
        if word and related:
            yield word
            yield related
            yield role.link(word.lemma, related.lemma, weight)
        else:
            reading.warn(line, "the row is left out: a term is too long, blank or has control characters.")


def _about_word(row: dict[str, str], line: int, reading: Reading) -> Iterator[Record]:
    if not (row["popularity"] or row["definition"]) or not (
        word := reading.entry(unescape_formula(row["word"]))
    ):
        return
    if row["popularity"]:
        times = parse_number(row["popularity"], ".")
        if times is None or times < 0:
            raise reading.fault(line, f"{quoted(row['popularity'])} is not a count. Use a number, 0 or more.")
        yield Count(word.lemma, times)
    if row["definition"]:
        definition, part_of_speech = (unescape_formula(row[key]) for key in ("definition", "part_of_speech"))
        yield Sense(word.lemma, reading.definition(definition), part_of_speech)


def _lone_word(row: dict[str, str], line: int, reading: Reading) -> Iterator[Record]:
    if row["relation"] or row["related"]:
        empty = next(column for column in COLUMNS if not row[column])
        raise reading.fault(line, f'the "{empty}" cell is empty. Fill it in, or remove the row.')
    if row["weight"]:
        reading.warn(line, "the row is left out: it has a weight, but no relation.")
        reading.skipped["rows with a weight but no relation"] += 1
    elif entry := reading.entry(unescape_formula(row["word"])):
        yield entry


def _loosely_named(cell: str, line: int, reading: Reading) -> Role:
    if role := _ROLES.get(re.sub(r"[\s-]+", "_", cell.lower())):
        return role
    raise reading.fault(line, f"unknown relation {quoted(cell)}. Use one of: {', '.join(_ROLES)}.")


def _weight(cell: str, line: int, reading: Reading) -> float:
    weight = parse_number(cell)
    if weight is None or not 0 <= weight <= MAX_WEIGHT:
        advice = f"Use a number from 0 to {MAX_WEIGHT:.0e}, such as 0.5, or leave it empty."
        raise reading.fault(line, f"{quoted(cell)} is not a weight. {advice}")
    return weight
