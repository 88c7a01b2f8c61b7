"""Load an ontology file of any known format into a store."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from tempfile import TemporaryFile
from typing import Protocol

from ringspell.errors import InputError
from ringspell.text.progress import track
from ringspell_cypher.model import Record
from ringspell_cypher.store import Store
from ringspell_loaders.ontology.distinct import distinct
from ringspell_loaders.ontology.readers import (
    conceptnet,
    lmf,
    mythes,
    names,
    obo,
    printed,
    rdf,
    skos,
    table,
    tbx,
    xlsx,
)
from ringspell_loaders.ontology.reading import MAX_WARNINGS, Layout, Reading, quoted
from ringspell_loaders.ontology.sources import check_source_name, default_source_name
from ringspell_loaders.ontology.terms import term_links
from ringspell_loaders.streams import MAX_DECOMPRESSED, FilePath, decoded_pieces, name_of, open_bytes
from ringspell_loaders.tables import first_lines

MAX_LANGUAGES_NAMED = 60


class Format(Protocol):
    """What each module of `readers` that reads a format offers."""

    NAME: str

    def read(self, reading: Reading) -> Iterator[Record]: ...


class MarkedFormat(Format, Protocol):
    """A format that a file's start shows for certain."""

    def recognises(self, head: str) -> bool: ...


FORMATS: tuple[MarkedFormat, ...] = (xlsx, table, lmf, tbx, skos, conceptnet, mythes, obo)
"""In the order tried."""


@dataclass(frozen=True, slots=True)
class LoadReport:
    """What a load added and left out. `lexemes` and `relations` are the source's totals in the graph."""

    source: str
    lang: str
    format: str
    lexemes: int
    relations: int
    terms: int
    """The lexemes that the file names. The others are words of its multi-word terms."""
    stated_relations: int
    """The relations that the file states."""
    term_links: int
    """The IN_TERM links added to those."""
    replaced: bool
    skipped: dict[str, int]
    warnings: list[str]
    private: bool = False


def load_ontology(
    store: Store,
    lang: str,
    path: FilePath,
    source: str | None = None,
    *,
    encoding: str | None = None,
    private: bool | None = None,
    layout: Layout | None = None,
) -> LoadReport:
    """Add or replace a source, all or nothing. Its name defaults to the file's stem.

    A `private` source counts only where it is named. With None, a source that is replaced stays as it was.
    """
    source = default_source_name(path) if source is None else source
    check_source_name(source)
    with open_reading(path, lang, encoding, layout) as reading:
        reader = format_of(reading)
        replaced = [known for known in store.sources(lang) if known.name == source]
        private = any(known.private for known in replaced) if private is None else private
        intake = _Intake(reading)
        loaded = store.load(lang, source, track(intake.records(reader), "Loading"), private=private)
    unshown = reading.warning_count - MAX_WARNINGS
    return LoadReport(
        source=source,
        lang=lang,
        format=reading.format or reader.NAME,
        lexemes=loaded.lexemes,
        relations=loaded.relations,
        terms=intake.terms,
        stated_relations=intake.relations,
        term_links=loaded.relations - intake.relations,
        replaced=bool(replaced),
        skipped=dict((+reading.skipped).most_common()),
        warnings=reading.warnings + ([f"{reading.name}: {unshown:,} more warnings."] if unshown > 0 else []),
        private=private,
    )


@contextmanager
def open_reading(
    path: FilePath, lang: str, encoding: str | None = None, layout: Layout | None = None
) -> Iterator[Reading]:
    """Open a file for one pass, so that a pipe will do."""
    layout = layout or Layout()
    if xlsx.is_workbook(path):
        yield Reading(path, lang, None, xlsx.SIGNATURE, iter(()), layout)
        return
    with open_bytes(path) as stream:
        encoding = encoding or mythes.declared_encoding(stream.peek())
        pieces = decoded_pieces(stream, name_of(path), encoding=encoding, lang=lang)
        head = next(pieces, "")
        reading = Reading(path, lang, encoding, head, chain([head], pieces), layout)
        reading.hold_to(MAX_DECOMPRESSED)
        yield reading


def format_of(reading: Reading) -> Format:
    """Tell the format by content."""
    head = reading.head
    if not head.strip():
        raise reading.fault(None, "the file is empty. Write a term on each line.")
    if rdf.is_other_owl(head):
        raise reading.fault(
            None, "this syntax of OWL is not RDF. Save it as RDF/XML or Turtle, as Protégé can."
        )
    for reader in FORMATS:
        if reader.recognises(head):
            return reader
    if table.headed(reading):
        return table
    if printed.recognises(head):
        return printed
    names.refuse_look_alikes(reading)
    if names.is_list(first_lines(head), reading):
        return names
    known = ", ".join(reader.NAME for reader in (*FORMATS, printed) if reader is not table)
    advice = f'Give a table with the header word, relation, related; a list under "term"; or one of: {known}.'
    raise reading.fault(1, f"not a format that ringspell knows. {advice}")


class _Intake:
    """The records that go to the store, counted on the way."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.terms = self.relations = 0

    def records(self, reader: Format) -> Iterator[Record]:
        # Derived links go last, so that an IN_TERM link stated with its own weight is the one that counts.
        with TemporaryFile("w+", encoding="utf-8", newline="\n") as long_terms:
            for entries, links, senses, counts in distinct(reader.read(self._reading), self._reading.skipped):
                self.terms += len(entries)
                self.relations += len(links)
                long_terms.writelines(f"{entry.lemma}\n" for entry in entries if " " in entry.lemma)
                yield from chain(entries, links, senses, counts)
            if not self.terms:
                raise self._nothing_found(reader)
            long_terms.seek(0)
            for line in long_terms:
                yield from term_links(line[:-1])

    def _nothing_found(self, reader: Format) -> InputError:
        reading = self._reading
        if languages := sorted(reading.other_languages)[:MAX_LANGUAGES_NAMED]:
            named = ", ".join(tag if tag.isalpha() and len(tag) < 9 else quoted(tag) for tag in languages)
            return reading.fault(None, f'nothing in "{reading.lang}". It has: {named}. Choose with --lang.')
        left = "".join(f" Skipped {reason}: {count}." for reason, count in (+reading.skipped).most_common(3))
        name = reading.format or reader.NAME
        return reading.fault(None, f"read as {name}, it has no terms.{left} Check that it is the right file.")
