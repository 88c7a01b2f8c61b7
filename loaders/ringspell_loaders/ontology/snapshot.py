"""Sources merged and sorted in a scratch file, so that an export of any size needs little memory."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple

from ringspell_cypher.model import Entry, Relation
from ringspell_cypher.store import Store

_SCHEMA = """
    CREATE TABLE entries (lemma TEXT PRIMARY KEY, spelling TEXT) WITHOUT ROWID;
    CREATE TABLE links (
        word TEXT, relation INTEGER, related TEXT, weight REAL, source TEXT,
        PRIMARY KEY (word, relation, related)
    ) WITHOUT ROWID;
    CREATE TABLE counts (lemma TEXT PRIMARY KEY, times REAL) WITHOUT ROWID;
    CREATE TABLE senses (
        lemma TEXT, definition TEXT, part_of_speech TEXT, UNIQUE (lemma, definition, part_of_speech)
    );
"""
_COUNTS = "SELECT lemma, spelling, times FROM counts JOIN entries USING (lemma) ORDER BY lemma"
_SENSES = """
    SELECT lemma, spelling, definition, part_of_speech FROM senses JOIN entries USING (lemma)
    ORDER BY lemma, senses.rowid
"""
# A link made by hand may end at a lexeme of a source that is not exported.
_ENDS = "INSERT OR IGNORE INTO entries SELECT word, word FROM links UNION SELECT related, related FROM links"
_LINKS = """
    SELECT word, a.spelling, relation, related, b.spelling, weight, source
    FROM links CROSS JOIN entries a ON a.lemma = word CROSS JOIN entries b ON b.lemma = related
    ORDER BY word, relation, related
"""
_BARE = """
    SELECT lemma, spelling FROM entries
    WHERE lemma NOT IN (SELECT word FROM links) AND lemma NOT IN (SELECT related FROM links)
        AND lemma NOT IN (SELECT lemma FROM counts) AND lemma NOT IN (SELECT lemma FROM senses)
    ORDER BY lemma
"""


class SpelledLink(NamedTuple):
    """A link with the spellings of its ends."""

    word: Entry
    relation: Relation
    related: Entry
    weight: float
    source: str


class SpelledSense(NamedTuple):
    word: Entry
    definition: str
    part_of_speech: str


class Snapshot:
    """Lexemes and links in the order of their lemmas, the same from either store."""

    def __init__(self, lang: str, scratch: sqlite3.Connection) -> None:
        self.lang = lang
        self._scratch = scratch
        self.counted = scratch.execute("SELECT 1 FROM counts").fetchone() is not None
        self.defined = scratch.execute("SELECT 1 FROM senses").fetchone() is not None

    def entries(self) -> Iterator[Entry]:
        return map(Entry._make, self._scratch.execute("SELECT lemma, spelling FROM entries ORDER BY lemma"))

    def bare_entries(self) -> Iterator[Entry]:
        return map(Entry._make, self._scratch.execute(_BARE))

    def counts(self) -> Iterator[tuple[Entry, float]]:
        for lemma, spelling, times in self._scratch.execute(_COUNTS):
            yield Entry(lemma, spelling), times

    def senses(self) -> Iterator[SpelledSense]:
        for lemma, spelling, definition, part_of_speech in self._scratch.execute(_SENSES):
            yield SpelledSense(Entry(lemma, spelling), definition, part_of_speech)

    def links(self) -> Iterator[SpelledLink]:
        for word, spelling, relation, related, its_spelling, weight, source in self._scratch.execute(_LINKS):
            yield SpelledLink(
                Entry(word, spelling), Relation(relation), Entry(related, its_spelling), weight, source
            )


@contextmanager
def take_snapshot(store: Store, lang: str, sources: Iterable[str]) -> Iterator[Snapshot]:
    """Merge the sources. Where they share a lexeme or a link, the first one's counts."""
    with closing(sqlite3.connect("")) as scratch:
        scratch.executescript(_SCHEMA)
        for source in sources:
            scratch.executemany("INSERT OR IGNORE INTO entries VALUES (?, ?)", store.entries(lang, source))
            scratch.executemany(
                "INSERT OR IGNORE INTO links VALUES (?, ?, ?, ?, ?)", store.links(lang, source)
            )
            scratch.executemany("INSERT OR IGNORE INTO counts VALUES (?, ?)", store.counts(lang, source))
            senses = (sense[:3] for sense in store.senses_from(lang, source))
            scratch.executemany("INSERT OR IGNORE INTO senses VALUES (?, ?, ?)", senses)
        scratch.execute(_ENDS)
        yield Snapshot(lang, scratch)
