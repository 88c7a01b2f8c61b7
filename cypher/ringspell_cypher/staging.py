"""Read a load's records to the end, and drop the repeats, before any store is touched.

They wait in a temporary SQLite database, which sorts on disk and vanishes with the process. So memory
stays level whatever the size, and a file that fails on its last line has changed nothing.
"""

import json
import math
import sqlite3
from collections.abc import Collection, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any
from uuid import uuid4

from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Count, Entry, Link, Record, Relation, Sense, Source, SourcedLink, lexeme_id

MAX_LEMMA = 2000
"""Characters. A key of a Neo4j index holds about 8,000 bytes."""

_RECORDS_AT_ONCE = 100_000
_as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode

_SCHEMA = """
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -32768;
    CREATE TABLE named (id INTEGER, lemma TEXT, spelling TEXT);
    CREATE TABLE counted (id INTEGER, times REAL);
    CREATE TABLE senses (id INTEGER, sense TEXT);
    CREATE TABLE linked (relation INTEGER, word INTEGER, related INTEGER, weight REAL);
"""
# Beside min(), SQLite takes the other columns from the row that has the minimum: the first one given.
_DISTINCT = """
    CREATE TABLE lexemes AS
        SELECT id, lemma, coalesce(spelling, lemma) AS spelling, min(rowid + ((spelling IS NULL) << 62))
        FROM named GROUP BY id ORDER BY id;
    DROP TABLE named;
    CREATE TABLE counts (id INTEGER PRIMARY KEY, times REAL);
    INSERT INTO counts SELECT id, max(times) FROM counted GROUP BY id;
    DROP TABLE counted;
    CREATE TABLE links AS
        SELECT relation, word, related, weight, min(rowid)
        FROM linked GROUP BY relation, word, related ORDER BY relation, word, related;
    DROP TABLE linked;
    CREATE INDEX senses_by_id ON senses (id);
"""


class Staged:
    """The distinct lexemes and links of one load, and its senses, in order of id."""

    def __init__(self, source: Source, database: sqlite3.Connection) -> None:
        self._database = database
        sizes = dict(database.execute("SELECT relation, count(*) FROM links GROUP BY relation"))
        (lexemes,) = database.execute("SELECT count(*) FROM lexemes").fetchone()
        counted = database.execute("SELECT 1 FROM counts").fetchone() is not None
        (senses,) = database.execute("SELECT count(*) FROM senses").fetchone()
        self.source = replace(
            source, lexemes=lexemes, relations=sum(sizes.values()), counted=counted, senses=senses
        )
        self.relations = [Relation(number) for number in sorted(sizes)]

    def lexemes(self, size: int) -> Iterator[list[tuple[int, str, str, float]]]:
        """Yield batches of id, lemma, spelling and count, which is 0 where there is none."""
        query = "SELECT id, lemma, spelling, coalesce(times, 0.0) FROM lexemes LEFT JOIN counts USING (id)"
        return _batches(self._database.execute(query), size)

    def links(self, relation: Relation, size: int) -> Iterator[list[tuple[int, int, float]]]:
        """Yield batches of the two ids and the weight, for one type."""
        query = "SELECT word, related, weight FROM links WHERE relation = ?"
        return _batches(self._database.execute(query, (int(relation),)), size)

    def senses(self, size: int) -> Iterator[list[tuple[int, int, str]]]:
        """Yield batches of the id, the rank among that lexeme's senses from 1, and the `Sense` as JSON."""
        rank = "row_number() OVER (PARTITION BY id ORDER BY rowid)"
        return _batches(self._database.execute(f"SELECT id, {rank}, sense FROM senses"), size)

    def save(self, path: Path) -> None:
        """Keep the tables in a new file, for `restage`. Their columns are part of the graph's format."""
        with _temporary_space():
            self._database.execute("VACUUM INTO ?", (str(path),))


@contextmanager
def stage(
    lang: str,
    source: str,
    records: Iterable[Record],
    *,
    private: bool = False,
    digest: str = "",
    details: str = "",
) -> Iterator[Staged]:
    """Consume `records`. An exception from them passes through."""
    if not is_storable(source):
        raise _refusal(source)
    with closing(sqlite3.connect("")) as database:
        database.executescript(_SCHEMA)
        for batch in _batches(iter(records), _RECORDS_AT_ONCE):
            with _temporary_space():
                _insert(database, lang, batch)
        with _temporary_space():
            database.executescript(_DISTINCT)
        yield Staged(Source(source, 0, 0, uuid4().hex, private, digest, details), database)


@contextmanager
def restage(source: Source, path: Path) -> Iterator[Staged]:
    """Open what `Staged.save` kept. Raises `sqlite3.Error` if that is missing or damaged."""
    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
        yield Staged(source, database)


def amended(
    entries: Iterable[Entry], links: Iterable[SourcedLink], add: Collection[Entry], remove: Collection[str]
) -> Iterator[Record]:
    """Yield the records of a source after a change. An added spelling replaces the one it had."""
    removed = set(remove)
    yield from add
    yield from (entry for entry in entries if entry.lemma not in removed)
    yield from (Link(link.word, link.relation, link.related, link.weight) for link in links)


def is_storable(text: str) -> bool:
    """Whether a store can hold this name."""
    return len(text) <= MAX_LEMMA and _is_unicode(text)


def _is_unicode(text: str) -> bool:
    """Bytes that weren't UTF-8 arrive as lone surrogates."""
    return text.isascii() or text.encode(errors="replace").decode() == text


def _insert(database: sqlite3.Connection, lang: str, records: list[Record]) -> None:
    ids: dict[str, int] = {}
    named: list[tuple[int, str, str | None]] = []
    linked, counted, senses = [], [], []

    def name(lemma: str, spelling: str | None = None) -> int:
        for text in (lemma, spelling):
            if text and not is_storable(text):
                raise _refusal(text)
        ids[lemma] = lexeme = lexeme_id(lang, lemma)
        named.append((lexeme, lemma, spelling))
        return lexeme

    for record in records:
        if isinstance(record, Entry):
            name(*record)
            continue
        if isinstance(record, Count):
            if not 0 <= record.times < math.inf:
                raise StoreError(f"{record.lemma[:40]!r} has the count {record.times}. Give it 0 or more.")
            counted.append((ids.get(record.lemma) or name(record.lemma), record.times))
            continue
        if isinstance(record, Sense):
            if not _is_unicode(sense := _as_json(record)):
                raise StoreError(f"a sense of {record.lemma[:40]!r} is not valid Unicode. Mend or remove it.")
            senses.append((ids.get(record.lemma) or name(record.lemma), sense))
            continue
        word, relation, related, weight = record
        if not math.isfinite(weight):
            raise StoreError(f"a link of {word[:40]!r} has the weight {weight}. Give it a finite number.")
        linked.append((int(relation), ids.get(word) or name(word), ids.get(related) or name(related), weight))
    database.executemany("INSERT INTO named VALUES (?, ?, ?)", named)
    database.executemany("INSERT INTO counted VALUES (?, ?)", counted)
    database.executemany("INSERT INTO senses VALUES (?, ?)", senses)
    database.executemany("INSERT INTO linked VALUES (?, ?, ?, ?)", linked)


def _refusal(text: str) -> StoreError:
    fault = f"is longer than {MAX_LEMMA:,} characters" if len(text) > MAX_LEMMA else "is not valid Unicode"
    return StoreError(f"the name {text[:40]!r} {fault}, so nothing was changed. Mend or remove it.")


@contextmanager
def _temporary_space() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        raise StoreError(
            f"can't write the graph's files: {error}. Free some space, or point TMPDIR at a larger disk."
        ) from None


def _batches(rows: Iterator[Any], size: int) -> Iterator[list[Any]]:
    while batch := list(islice(rows, size)):
        yield batch
