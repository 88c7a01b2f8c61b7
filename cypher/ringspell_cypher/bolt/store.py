"""The store interface on Neo4j.

All generations share one database, and a reader keeps only those of the manifest that it last saw. Neo4j
has no snapshots, so each read ends by checking that they are still live; if not, it is made again.
"""

import pickle
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache, partial
from tempfile import SpooledTemporaryFile
from typing import TypeVar

from ringspell_cypher import manifest
from ringspell_cypher.bolt.address import Address, Timeouts
from ringspell_cypher.bolt.connection import Connection, ForbiddenError
from ringspell_cypher.bolt.writer import Writer, writing
from ringspell_cypher.errors import StoreError, StoreUnavailableError
from ringspell_cypher.hops import Fan, gathered
from ringspell_cypher.manifest import Generation
from ringspell_cypher.model import (
    Chosen,
    Count,
    Entry,
    Neighbours,
    Record,
    Source,
    SourcedLink,
    SourcedSense,
    precedence,
)
from ringspell_cypher.queries import neo4j as queries
from ringspell_cypher.queries.neo4j import Scope
from ringspell_cypher.staging import amended, is_storable, stage
from ringspell_cypher.store import Store

T = TypeVar("T")

_IDS_AT_ONCE = 5000
_STARTS_AT_ONCE = 500
"""Lexemes whose links are streamed in one answer."""
_SPOOL_IN_MEMORY = 8 << 20
_READ_TRIES = 50


class Neo4jStore(Store):
    """A `Store` on a Neo4j server. It touches only nodes whose labels start with Ringspell."""

    def __init__(self, address: Address, timeouts: Timeouts | None = None) -> None:
        self._connection = Connection(address, timeouts)
        self._read = self._connection.read
        place = f"the graph in Neo4j at {address.uri}"
        self._decode = lru_cache(maxsize=16)(partial(manifest.decode, place=place))
        self._seen: dict[str, dict[str, Generation]] = {}
        self._bookmarks: dict[str, str] = {}
        self._counted: dict[str, tuple[str, list[Source]]] = {}

    def sources(self, lang: str) -> list[Source]:
        text, self._bookmarks[lang] = self._connection.reading(lambda run: queries.manifest(run, lang))
        live, outdated = self._decode(text)
        self._seen[lang] = live = self._upgraded(lang) if outdated else live
        return [generation.source for generation in live.values()]

    def revision(self, lang: str) -> str:
        return self._bookmarks.get(lang, "")

    def count(self, lang: str) -> list[Source]:
        def read(_: Scope) -> list[Source]:
            live, found = self._seen[lang], defaultdict(lambda: (0, 0), queries.count(self._read, lang))
            by_hand = {name: Source(name, *size, "") for name, size in found.items() if isinstance(name, str)}
            loaded = {
                name: replace(each.source, relations=found[each.number][1] + found[name][1])
                for name, each in live.items()
            }
            return [source for _, source in sorted((by_hand | loaded).items())]

        names = [source.name for source in self.sources(lang)]
        if self._counted.get(lang, ("", []))[0] != (revision := self.revision(lang)):
            self._counted[lang] = revision, self._whole(lang, names, read)
        return self._counted[lang][1]

    def neighbours(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> dict[int, Neighbours]:
        for scope in self._attempts(lang, chosen):
            found: list[Fan] = []
            for batch in _batches(ids):
                fans, text = queries.neighbours(self._read, scope, batch)
                if not self._still_live(scope, text):
                    break
                found += fans
            else:
                return gathered(found)
        raise _restless()

    def lemmas(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> dict[int, str]:
        def read(scope: Scope) -> dict[int, str]:
            answers = (queries.lemmas(self._read, scope, batch) for batch in _batches(ids))
            return {lexeme: lemma for answer in answers for lexeme, lemma in answer.items()}

        return self._whole(lang, chosen, read)

    def links_among(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> list[SourcedLink]:
        listed = list(map(int, ids))
        return sorted(self._whole(lang, chosen, lambda scope: queries.links_among(self._read, scope, listed)))

    def senses(self, lang: str, lexeme: int, chosen: Chosen = None) -> list[SourcedSense]:
        found = self._whole(lang, chosen, lambda scope: queries.senses(self._read, scope, int(lexeme)))
        return sorted(found, key=lambda sense: precedence(sense.source))

    def search(self, lang: str, prefix: str, limit: int, chosen: Chosen = None) -> list[str]:
        if limit < 1 or not is_storable(prefix):
            return []
        return self._whole(lang, chosen, lambda scope: queries.search(self._read, scope, prefix, limit))

    def entries(self, lang: str, source: str) -> Iterator[Entry]:
        return self._stream(lang, source, lambda _, page: [queries.entries(self._read, page)])

    def counts(self, lang: str, source: str) -> Iterator[Count]:
        return self._stream(lang, source, lambda _, page: [queries.counts(self._read, page)])

    def senses_from(self, lang: str, source: str) -> Iterator[SourcedSense]:
        return self._stream(lang, source, lambda scope, page: [queries.senses_from(self._read, scope, page)])

    def links(self, lang: str, source: str) -> Iterator[SourcedLink]:
        yield from self._loaded_links(lang, source)
        yield from self._whole(lang, [source], lambda scope: queries.links_by_hand(self._read, scope, source))

    def load(
        self,
        lang: str,
        source: str,
        records: Iterable[Record],
        *,
        private: bool = False,
        digest: str = "",
        details: str = "",
    ) -> Source:
        def already_there() -> Source | None:
            same = (each for each in self.sources(lang) if (each.name, each.digest) == (source, digest))
            return next(same, None) if digest else None

        self.sources(lang)  # A server that is down is reported before a long file is read.
        if present := already_there():
            return present
        with (
            stage(lang, source, records, private=private, digest=digest, details=details) as staged,
            self._writing(lang) as writer,
        ):
            # Another machine may have been loading the same while this one waited.
            if present := already_there():
                return present
            # Format 1 recorded no digest, so there the sizes have to tell.
            before = writer.live[source].source if source in writer.live else None
            if digest and before and before == replace(staged.source, stamp=before.stamp, digest=""):
                return before
            writer.sweep()
            writer.put(staged)
            return staged.source

    def amend(
        self,
        lang: str,
        source: str,
        add: Collection[Entry],
        remove: Collection[str],
        *,
        private: bool = False,
    ) -> Source:
        self.sources(lang)
        # No sweep here: one word shouldn't wait for the leftovers of a large load.
        with self._writing(lang) as writer:
            before = writer.live[source].source if source in writer.live else Source(source, 0, 0, "")
            links = self._loaded_links(lang, source) if before.relations else ()
            records = amended(self.entries(lang, source), links, add, remove)
            with stage(lang, source, records, private=private or before.private) as staged:
                writer.put(staged)
                return staged.source

    def unload(self, lang: str, source: str) -> bool:
        self.sources(lang)
        if queries.manifest(self._read, lang) is None and not queries.generations(self._read, lang):
            return False
        with self._writing(lang) as writer:
            dropped = writer.drop(source)
            writer.sweep()
            return dropped

    def ping(self) -> None:
        queries.ping(self._read)

    def close(self) -> None:
        self._connection.close()

    @contextmanager
    def _writing(self, lang: str) -> Iterator[Writer]:
        with writing(self._connection, lang, self._decode) as writer:
            self._seen[lang] = writer.live
            yield writer
            self._seen[lang] = writer.live

    def _upgraded(self, lang: str) -> dict[str, Generation]:
        try:
            with self._writing(lang) as writer:
                return writer.live
        except ForbiddenError as error:
            raise StoreError(
                f'the graph of "{lang}" needs an upgrade, and {error} With a login that may write, '
                f"run once: ringspell graph stats --lang {lang}"
            ) from None

    def _attempts(self, lang: str, chosen: Chosen) -> Iterator[Scope]:
        if lang not in self._seen:
            self.sources(lang)
        for _ in range(_READ_TRIES):
            live = self._seen[lang]
            followed = {each.number: name for name, each in live.items() if each.source.is_among(chosen)}
            private = [name for name, each in live.items() if each.source.private] if chosen is None else None
            shared = [each.number for each in live.values() if not each.source.private]
            yield Scope(lang, followed, list(chosen or ()), private, shared)

    def _still_live(self, scope: Scope, text: str | None) -> bool:
        """A generation is deleted only after it has left the manifest, so one that is there was whole."""
        live = self._decode(text).generations
        if scope.generations.keys() <= {generation.number for generation in live.values()}:
            return True
        self._seen[scope.lang] = live
        return False

    def _whole(self, lang: str, chosen: Chosen, read: Callable[[Scope], T]) -> T:
        """Read the chosen sources with none deleted meanwhile."""
        for scope in self._attempts(lang, chosen):
            answer = read(scope)
            if self._still_live(scope, queries.manifest(self._read, lang)):
                return answer
        raise _restless()

    def _loaded_links(self, lang: str, source: str) -> Iterator[SourcedLink]:
        def slices(scope: Scope, page: queries.Page) -> Iterator[list[SourcedLink]]:
            for start in range(0, page.size, _STARTS_AT_ONCE):
                yield queries.links(self._read, scope, page, start, start + _STARTS_AT_ONCE)

        return self._stream(lang, source, slices)

    def _stream(
        self, lang: str, source: str, parts: Callable[[Scope, queries.Page], Iterable[list[T]]]
    ) -> Iterator[T]:
        """Spool a source before yielding any of it, so that a slow consumer can't be left with half."""
        with SpooledTemporaryFile(_SPOOL_IN_MEMORY) as spool:

            def read(scope: Scope) -> int:
                spool.seek(0)
                count = 0
                pages = [page for number in scope.generations for page in queries.pages(self._read, number)]
                for part in (part for page in pages for part in parts(scope, page)):
                    pickle.dump(part, spool)
                    count += 1
                return count

            count = self._whole(lang, [source], read)
            spool.seek(0)
            for _ in range(count):
                yield from pickle.load(spool)


def _batches(ids: Collection[int]) -> list[list[int]]:
    listed = list(set(map(int, ids)))
    return [listed[start : start + _IDS_AT_ONCE] for start in range(0, len(listed), _IDS_AT_ONCE)]


def _restless() -> StoreUnavailableError:
    return StoreUnavailableError("the graph was replaced during every attempt to read it. Try again.")
