"""One source's database, opened read-only when it is first asked something."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Any, cast

from ringspell_cypher.disk import checksum
from ringspell_cypher.embedded.native import require_ladybug
from ringspell_cypher.errors import StoreError
from ringspell_cypher.manifest import Generation
from ringspell_cypher.model import Count, Entry, SourcedLink, SourcedSense
from ringspell_cypher.queries import Rows
from ringspell_cypher.queries import embedded as queries

if TYPE_CHECKING:
    import ladybug

_POOL = 256 << 20
"""Bytes. A ceiling only; Ladybug's default is most of the machine."""
_ROWS_AT_ONCE = 50_000
_IDS = 1 << 63


class UnreadableError(Exception):
    """A database is missing, damaged, or written by a Ladybug whose files this one can't open."""


class SourceFile:
    """A generation on disk. Once open, it can be read to the end even if a writer deletes it.

    The database closes when the last reader lets go of this object.
    """

    def __init__(self, path: Path, generation: Generation) -> None:
        self.path = path
        self.generation = generation
        self.source = generation.source
        self._connection: ladybug.Connection | None = None
        self._opening, self._asking = Lock(), Lock()

    def open(self) -> ladybug.Connection:
        """Open the database, or raise `UnreadableError`."""
        with self._opening:
            if self._connection is None:
                self._connection = self._connect()
            return self._connection

    def run(self, query: str, parameters: dict[str, Any]) -> Rows:
        """Answer a query."""
        connection = self.open()
        try:
            # A connection reuses each query's plan, so one answer is read out before the next is asked.
            with self._asking, cast("ladybug.QueryResult", connection.execute(query, parameters)) as result:
                return cast(Rows, result.get_all())
        except RuntimeError as error:
            raise StoreError(f"can't read {self.path}: {error}") from None

    def entries(self) -> Iterator[Entry]:
        """Stream the lexemes."""
        for first, last in _id_ranges(self.source.lexemes):
            yield from queries.entries(self.run, first, last)

    def counts(self) -> Iterator[Count]:
        """Stream the counts."""
        for first, last in _id_ranges(self.source.lexemes):
            yield from queries.counts(self.run, first, last)

    def senses(self) -> Iterator[SourcedSense]:
        """Stream the senses."""
        for first, last in _id_ranges(self.source.senses):
            yield from queries.senses(self.run, self.source.name, first, last)

    def links(self) -> Iterator[SourcedLink]:
        """Stream the links."""
        for first, last in _id_ranges(self.source.relations):
            yield from queries.links(self.run, self.source.name, first, last)

    def _connect(self) -> ladybug.Connection:
        require_ladybug()
        import ladybug

        try:
            # Ladybug trusts its files: a damaged one could crash it or give wrong answers.
            if checksum(self.path) != self.generation.checksum:
                raise UnreadableError("is damaged")
            size = self.path.stat().st_size
        except FileNotFoundError:
            raise UnreadableError("is missing") from None
        # Each database reserves this much address space, by default 8 TB.
        reserved = 1 << max(size, 4 * _POOL).bit_length()
        try:
            return ladybug.Connection(
                ladybug.Database(
                    self.path, read_only=True, buffer_pool_size=_POOL, max_num_threads=1, max_db_size=reserved
                )
            )
        except RuntimeError as error:
            # Format 1 recorded no version, and ran on this one alone.
            writer = self.generation.ladybug or "0.22"
            fault = f"was written by ladybug {writer}, and {ladybug.__version__} can't open it ({error})"
            raise UnreadableError(fault) from None


def _id_ranges(rows: int) -> Iterator[tuple[int, int]]:
    """Cut the ids into pages. They are hashes, so equal ranges hold about equally many rows."""
    pages = -(-rows // _ROWS_AT_ONCE)
    for page in range(pages):
        yield _IDS * page // pages, _IDS * (page + 1) // pages - 1
