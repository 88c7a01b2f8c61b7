"""The store interface on Neo4j.

All generations share one database, and a reader keeps only those of the manifest that it last saw. Neo4j
has no snapshots, so each read ends by checking that they are still live; if not, it is made again.
"""

import pickle
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import lru_cache, partial
from tempfile import SpooledTemporaryFile
from typing import TypeVar

from ringspell_cypher import manifest
from ringspell_cypher.bolt.address import Address
from ringspell_cypher.bolt.connection import Connection
from ringspell_cypher.bolt.writer import Writer, prepare, writing
from ringspell_cypher.errors import StoreUnavailableError
from ringspell_cypher.manifest import Generation, Manifest
from ringspell_cypher.model import Entry, Neighbours, Record, Source, SourcedLink
from ringspell_cypher.packing import PackedLink, unpack
from ringspell_cypher.queries import Run, shared
from ringspell_cypher.queries import neo4j as queries
from ringspell_cypher.staging import amended, is_storable, stage

T = TypeVar("T")

_IDS_AT_ONCE = 5000
_STARTS_AT_ONCE = 500
"""Lexemes whose links are streamed in one answer."""
_SPOOL_IN_MEMORY = 8 << 20
_READ_TRIES = 50


class Neo4jStore:
    """A `Store` on a Neo4j server. It touches only nodes whose labels start with Ringspell."""

    def __init__(self, address: Address) -> None:
        self._connection = Connection(address)
        self._read = self._connection.read
        self._decode = lru_cache(maxsize=16)(
            partial(
                manifest.decode,
                place=f"the graph in Neo4j at {address.uri}",
                remedy="Delete the nodes whose labels start with Ringspell, then build and load again.",
            )
        )
        self._seen: dict[str, Manifest] = {}

    def sources(self, lang: str) -> list[Source]:
        self._seen[lang] = live = self._latest(lang)
        return [generation.source for generation in live.values()]

    def neighbours(self, lang: str, ids: Collection[int]) -> dict[int, Neighbours]:
        for followed in self._attempts(lang, _has_links):
            found: dict[int, Neighbours] = {}
            own = {generation.number: generation.own for generation in followed}
            for batch in _batches(ids) if own else ():
                hops, text = queries.neighbours(self._read, lang, batch)
                if not self._still_live(lang, followed, self._decode(text)):
                    break
                found |= unpack(hops, own)
            else:
                return found
        raise _restless()

    def lemmas(self, lang: str, ids: Collection[int]) -> dict[int, str]:
        def read(followed: list[Generation]) -> dict[int, str]:
            found: dict[int, str] = {}
            for batch in _batches(ids):
                found |= queries.lemmas(self._read, batch, [each.number for each in followed])
            return found

        return self._whole(lang, _has_lexemes, read) or {}

    def links_among(self, lang: str, ids: Collection[int]) -> list[SourcedLink]:
        return self._sourced(lang, lambda: shared.links_among(self._read, ids))

    def links_of(self, lang: str, lexeme: int) -> list[SourcedLink]:
        return self._sourced(lang, lambda: shared.links_of(self._read, lexeme))

    def search(self, lang: str, prefix: str, limit: int) -> list[str]:
        def read(followed: list[Generation]) -> list[str]:
            return queries.search(self._read, lang, prefix, limit, [each.number for each in followed])

        return (self._whole(lang, _has_lexemes, read) or []) if limit > 0 and is_storable(prefix) else []

    def entries(self, lang: str, source: str) -> Iterator[Entry]:
        return self._stream(lang, source, _entry_pages)

    def links(self, lang: str, source: str) -> Iterator[SourcedLink]:
        return self._stream(lang, source, _link_pages)

    def load(self, lang: str, source: str, records: Iterable[Record]) -> Source:
        self._latest(lang)  # A server that is down is reported before a long file is read.
        with stage(lang, source, records) as staged, self._writing(lang) as writer:
            writer.sweep()
            writer.put(staged)
            self._seen[lang] = writer.live
            return staged.source

    def amend(self, lang: str, source: str, add: Collection[Entry], remove: Collection[str]) -> Source:
        # No sweep here: one word shouldn't wait for the leftovers of a large load.
        with self._writing(lang) as writer:
            self._seen[lang] = writer.live
            records = amended(self.entries(lang, source), self.links(lang, source), add, remove)
            with stage(lang, source, records) as staged:
                writer.put(staged)
                self._seen[lang] = writer.live
                return staged.source

    def unload(self, lang: str, source: str) -> bool:
        if queries.manifest(self._read, lang) is None and not queries.generations(self._read, lang):
            return False
        with self._writing(lang) as writer:
            dropped = writer.drop(source)
            self._seen[lang] = writer.live
            writer.sweep()
            return dropped

    def ping(self) -> None:
        queries.ping(self._read)

    def close(self) -> None:
        self._connection.close()

    def _latest(self, lang: str) -> Manifest:
        return self._decode(queries.manifest(self._read, lang))

    def _writing(self, lang: str) -> AbstractContextManager[Writer]:
        self._latest(lang)
        prepare(self._connection, lang)
        return writing(self._connection, lang, self._decode)

    def _attempts(self, lang: str, wanted: Callable[[Source], bool]) -> Iterator[list[Generation]]:
        if lang not in self._seen:
            self.sources(lang)
        for _ in range(_READ_TRIES):
            yield [generation for generation in self._seen[lang].values() if wanted(generation.source)]

    def _still_live(self, lang: str, followed: list[Generation], live: Manifest) -> bool:
        """A generation is deleted only after it has left the manifest, so one that is there was whole."""
        if all(live.get(generation.source.name) == generation for generation in followed):
            return True
        self._seen[lang] = live
        return False

    def _whole(
        self, lang: str, wanted: Callable[[Source], bool], read: Callable[[list[Generation]], T]
    ) -> T | None:
        """Read the wanted generations with none deleted meanwhile. None says that there are none."""
        for followed in self._attempts(lang, wanted):
            if not followed:
                return None
            answer = read(followed)
            if self._still_live(lang, followed, self._latest(lang)):
                return answer
        raise _restless()

    def _sourced(self, lang: str, query: Callable[[], list[PackedLink]]) -> list[SourcedLink]:
        def read(followed: list[Generation]) -> list[SourcedLink]:
            names = {generation.number: generation.source.name for generation in followed}
            return sorted(
                link.sourced(names[link.generation]) for link in query() if link.generation in names
            )

        return self._whole(lang, _has_links, read) or []

    def _stream(
        self, lang: str, name: str, pages: Callable[[Run, Generation], Iterator[list[T]]]
    ) -> Iterator[T]:
        """Spool a source before yielding any of it, so that a slow consumer can't be left with half."""
        with SpooledTemporaryFile(_SPOOL_IN_MEMORY) as spool:

            def read(followed: list[Generation]) -> int:
                spool.seek(0)
                count = 0
                for page in pages(self._read, followed[0]):
                    pickle.dump(page, spool)
                    count += 1
                return count

            count = self._whole(lang, lambda source: source.name == name, read) or 0
            spool.seek(0)
            for _ in range(count):
                yield from pickle.load(spool)


def _entry_pages(run: Run, generation: Generation) -> Iterator[list[Entry]]:
    for page in queries.pages(run, generation.number):
        yield queries.entries(run, page)


def _link_pages(run: Run, generation: Generation) -> Iterator[list[SourcedLink]]:
    for page in queries.pages(run, generation.number) if generation.source.relations else ():
        for start in range(0, page.size, _STARTS_AT_ONCE):
            links = queries.links(run, page, start, start + _STARTS_AT_ONCE)
            yield [link.sourced(generation.source.name) for link in links]


def _has_links(source: Source) -> bool:
    return source.relations > 0


def _has_lexemes(source: Source) -> bool:
    return source.lexemes > 0


def _batches(ids: Collection[int]) -> list[list[int]]:
    listed = list(set(map(int, ids)))
    return [listed[start : start + _IDS_AT_ONCE] for start in range(0, len(listed), _IDS_AT_ONCE)]


def _restless() -> StoreUnavailableError:
    return StoreUnavailableError("the graph was replaced during every attempt to read it. Try again.")
