"""The plain table, which loads back to the same graph."""

import codecs
import csv
from collections.abc import Iterator
from typing import IO

from ringspell_loaders.numbers import readings
from ringspell_loaders.ontology.formulas import escape_formula
from ringspell_loaders.ontology.snapshot import Snapshot


def write(snapshot: Snapshot, out: IO[bytes]) -> None:
    columns = ["word", "relation", "related", "weight"]
    columns += ["popularity"] * snapshot.counted + ["definition", "part_of_speech"] * snapshot.defined
    table = csv.writer(codecs.getwriter("utf-8")(out), delimiter="\t", lineterminator="\n")
    table.writerow(columns)
    table.writerows([row.get(column, "") for column in columns] for row in _rows(snapshot))


def _rows(snapshot: Snapshot) -> Iterator[dict[str, str]]:
    for word, relation, related, weight, _ in snapshot.links():
        yield {
            "word": escape_formula(word.spelling),
            "relation": relation.name,
            "related": escape_formula(related.spelling),
            "weight": str(weight),
        }
    for word in snapshot.bare_entries():
        yield {"word": escape_formula(word.spelling)}
    for word, times in snapshot.counts():
        yield {"word": escape_formula(word.spelling), "popularity": _count(times)}
    for word, definition, part_of_speech in snapshot.senses():
        yield {
            "word": escape_formula(word.spelling),
            "definition": escape_formula(definition),
            "part_of_speech": escape_formula(part_of_speech),
        }


def _count(times: float) -> str:
    """Write 1.125 as "1.1250", which can't be taken for 1125."""
    text = str(times).removesuffix(".0")
    return f"{text}0" if len(set(readings(text).values())) > 1 else text
