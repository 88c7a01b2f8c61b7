"""The plain table, which loads back to the same graph."""

import codecs
import csv
from typing import IO

from ringspell_loaders.ontology.formulas import escape_formula
from ringspell_loaders.ontology.snapshot import Snapshot


def write(snapshot: Snapshot, out: IO[bytes]) -> None:
    table = csv.writer(codecs.getwriter("utf-8")(out), delimiter="\t", lineterminator="\n")
    table.writerow(["word", "relation", "related", "weight"])
    table.writerows(
        [escape_formula(word.spelling), relation.name, escape_formula(related.spelling), weight]
        for word, relation, related, weight, _ in snapshot.links()
    )
    table.writerows([escape_formula(entry.spelling), "", "", ""] for entry in snapshot.unlinked_entries())
