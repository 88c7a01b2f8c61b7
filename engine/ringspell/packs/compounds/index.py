"""The stored parts: an SQLite file, so that opening it reads next to nothing."""

import json
import sqlite3
import threading
from collections.abc import Iterable
from contextlib import closing
from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

from ringspell.errors import PackError
from ringspell.packs.compounds.model import Grammar, Part

FILE_NAME = "compounds.sqlite"

_CACHED_LOOKUPS = 50_000
_LAST_CHARACTER = "\U0010ffff"
_SCHEMA = """
PRAGMA journal_mode = OFF;
CREATE TABLE grammar (json);
CREATE TABLE parts (
    text, places, stem, entry, flags, bare, forbidden, suggest, keeps_case, needs_capital, words, rank,
    PRIMARY KEY (text, rank)
) WITHOUT ROWID;
CREATE TABLE spellings (length, backwards, text, places, PRIMARY KEY (length, backwards, text)) WITHOUT ROWID;
CREATE TABLE forbidden (text PRIMARY KEY, stem) WITHOUT ROWID;
CREATE TABLE word_pairs (text PRIMARY KEY) WITHOUT ROWID;
CREATE TABLE words (text PRIMARY KEY) WITHOUT ROWID;
"""
_WITH_EDGE = """
SELECT text FROM spellings
WHERE length IN (?1 - 1, ?1, ?1 + 1) AND backwards = ?2 AND text BETWEEN ?3 AND ?4 AND places & ?5
"""


def write_index(
    folder: Path,
    grammar: Grammar,
    parts: list[Part],
    *,
    forbidden: dict[str, str],
    word_pairs: Iterable[str],
    words: Iterable[str],
) -> None:
    """Store the parts. Of those with the same text and place, the earlier one decides."""
    places: dict[str, int] = {}
    for part in parts:
        if part.suggest and not part.forbidden and "-" not in part.text:
            places[part.text] = places.get(part.text, 0) | part.places
    spellings = (
        (len(text), backwards, text[::-1] if backwards else text, place)
        for text, place in places.items()
        for backwards in (False, True)
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / FILE_NAME).unlink(missing_ok=True)
    try:
        with closing(sqlite3.connect(folder / FILE_NAME)) as database, database:
            database.executescript(_SCHEMA)
            database.execute("INSERT INTO grammar VALUES (?)", [json.dumps(asdict(grammar))])
            ranked = ((*part, rank) for rank, part in enumerate(sorted(parts, key=lambda part: part.text)))
            database.executemany("INSERT INTO parts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", ranked)
            database.executemany("INSERT INTO spellings VALUES (?, ?, ?, ?)", sorted(spellings))
            database.executemany("INSERT INTO forbidden VALUES (?, ?)", sorted(forbidden.items()))
            database.executemany("INSERT INTO word_pairs VALUES (?)", zip(sorted(set(word_pairs))))
            database.executemany("INSERT INTO words VALUES (?)", zip(sorted(set(words))))
    except sqlite3.Error as error:
        raise PackError(f"{folder / FILE_NAME} can't be written: {error}. Check the free space.") from error


class PartIndex:
    """Reads the file. Threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / FILE_NAME
        self._lock = threading.Lock()
        self.parts = lru_cache(_CACHED_LOOKUPS)(self._parts)
        try:
            address = f"{self._path.resolve().as_uri()}?mode=ro&immutable=1"
            self._database = sqlite3.connect(address, uri=True, check_same_thread=False)
            self.grammar = Grammar(**json.loads(self._rows("SELECT json FROM grammar")[0][0]))
        except (sqlite3.Error, ValueError, TypeError, IndexError) as error:
            raise self._damaged(error) from error

    def close(self) -> None:
        with self._lock:
            self._database.close()

    def forbidden_stem(self, word: str) -> str | None:
        rows = self._rows("SELECT stem FROM forbidden WHERE text = ?", word)
        return rows[0][0] if rows else None

    def is_word_pair(self, word: str) -> bool:
        """Tell whether the dictionary has this as two words: "a lot" for "alot"."""
        return bool(self._rows("SELECT 1 FROM word_pairs WHERE text = ?", word))

    def is_word(self, word: str) -> bool:
        """Look among the simple words: all under CHECKCOMPOUNDREP, those with ß under CHECKSHARPS."""
        return bool(self._rows("SELECT 1 FROM words WHERE text = ?", word))

    def with_edge(self, start: str, end: str, length: int, places: int) -> set[str]:
        """Return the suggestible parts of about this length that have the start or the end."""
        end = end[::-1]
        starting = self._rows(_WITH_EDGE, length, False, start, start + _LAST_CHARACTER, places)
        ending = self._rows(_WITH_EDGE, length, True, end, end + _LAST_CHARACTER, places)
        return {text for (text,) in starting} | {text[::-1] for (text,) in ending}

    def _parts(self, text: str) -> tuple[Part, ...]:
        rows = self._rows("SELECT * FROM parts WHERE text = ? ORDER BY rank", text)
        return tuple(Part(*row[:-1]) for row in rows)

    def _rows(self, query: str, *values: str | int) -> list[Any]:
        try:
            with self._lock:
                return self._database.execute(query, values).fetchall()
        except sqlite3.Error as error:
            raise self._damaged(error) from error

    def _damaged(self, error: Exception) -> PackError:
        return PackError(f"{self._path} can't be read: {error}. Build the pack again.")
