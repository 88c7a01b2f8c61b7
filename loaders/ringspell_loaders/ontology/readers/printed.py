"""Printed thesauri and the XML that `ringspell thesaurus convert` makes of them."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from ringspell_cypher.model import Record
from ringspell_loaders.ontology.reading import Reading

NAME = "printed thesaurus"


def recognises(head: str) -> bool:
    from ringspell_loaders.thesaurus.records import is_thesaurus

    return is_thesaurus(head)


def read(reading: Reading) -> Iterator[Record]:
    if str(reading.path) != "-" and Path(reading.path).is_file():
        yield from _records(Path(reading.path), reading.encoding, reading)
        return
    # The thesaurus parser opens its file anew, which a pipe doesn't allow.
    with TemporaryDirectory() as folder:
        copy = Path(folder, "input")
        with copy.open("w", encoding="utf-8", newline="") as file:
            file.writelines(reading.pieces)
        yield from _records(copy, "utf-8", reading)


def _records(path: Path, encoding: str | None, reading: Reading) -> Iterator[Record]:
    from ringspell_loaders.thesaurus.records import read_records

    def skip(line: int | None, message: str) -> None:
        reading.warn(line, message)
        reading.skipped["lines that fit nowhere in an article"] += 1

    return read_records(path, lang=reading.lang, encoding=encoding, skip=skip)
