"""Measure the load of a large table: reading alone, and reading into the store that the settings name.

    python benchmarks/ontology_load.py [--rows N] [--file ONTOLOGY --lang L] [--read-only]

Reading is set against one pass of the csv module over the same file. Without --file, the table is seeded
random rows over a fifth as many terms, a tenth of them of two words. The store is embedded, in a scratch
home, unless NEO4J_URI is set.
"""

import argparse
import csv
import random
import resource
import string
import time
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_cypher.model import Source
from ringspell_loaders.ontology.loading import load_ontology
from ringspell_loaders.streams import open_text

SOURCE = "load-benchmark"
LETTERS = {"en": string.ascii_lowercase, "uk": "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя"}


class DiscardingStore:
    def sources(self, lang):
        return []

    def load(self, lang, source, records, **_):
        return Source(source, 0, sum(1 for _ in records), "")


def write_table(path, rows, lang):
    chance = random.Random(0)

    def word():
        return "".join(chance.choices(LETTERS[lang], k=chance.randint(5, 12)))

    terms = [word() if number % 10 else f"{word()} {word()}" for number in range(rows // 5)]
    with path.open("w", encoding="utf-8") as table:
        table.write("word\trelation\trelated\tweight\n")
        for _ in range(rows):
            relation = chance.choice(["synonym", "broader", "related"])
            table.write(
                f"{chance.choice(terms)}\t{relation}\t{chance.choice(terms)}\t{chance.random():.2f}\n"
            )


@contextmanager
def measured(label, cpu_seconds):
    cpu, wall = time.process_time(), time.perf_counter()
    yield
    cpu_seconds[label] = time.process_time() - cpu
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{label:6} {cpu_seconds[label]:6.1f} s CPU ({cpu_seconds[label] / cpu_seconds['csv']:.0f} x csv) "
        f"{time.perf_counter() - wall:6.1f} s wall, peak so far {peak:.0f} MB"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--file", type=Path)
    parser.add_argument("--lang", default="en")
    parser.add_argument("--read-only", action="store_true")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        path, cpu_seconds = options.file or Path(scratch, "table.tsv"), {}
        if not options.file:
            write_table(path, options.rows, options.lang)
        with measured("csv", cpu_seconds), open_text(path, lang=options.lang) as lines:
            sum(1 for _ in csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
        with measured("read", cpu_seconds):
            load_ontology(DiscardingStore(), options.lang, path, SOURCE)
        if not options.read_only:
            with closing(open_store(Settings.load(home=Path(scratch)))) as store:
                with measured("load", cpu_seconds):
                    report = load_ontology(store, options.lang, path, SOURCE)
                store.unload(options.lang, SOURCE)
            print(f"{report.lexemes} lexemes, {report.relations} relations")


if __name__ == "__main__":
    main()
