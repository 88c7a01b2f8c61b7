"""Write to Neo4j in batches that no reader follows until the manifest is switched."""

import random
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from ringspell_cypher import manifest
from ringspell_cypher.bolt.connection import ConflictError, Connection
from ringspell_cypher.errors import StoreUnavailableError
from ringspell_cypher.manifest import Generation, Manifest
from ringspell_cypher.queries import Run
from ringspell_cypher.queries import neo4j as queries
from ringspell_cypher.staging import Staged

_LEXEMES_AT_ONCE = 10_000
_LINKS_AT_ONCE = 20_000
_SCHEMA_TRIES = 8


class Writer:
    """The one client that may write to a language now. Its turn is the number of its generation."""

    def __init__(self, connection: Connection, lang: str, turn: int, live: Manifest) -> None:
        self._connection, self._lang, self._turn = connection, lang, turn
        self.live = live

    def put(self, staged: Staged) -> None:
        """Write a source, switch to it, and delete what it replaces."""
        name = staged.source.name
        for lexemes in staged.lexemes(_LEXEMES_AT_ONCE):
            with self._batch() as run:
                queries.add_lexemes(run, self._lang, self._turn, lexemes)
        for relation in staged.relations:
            for links in staged.links(relation, _LINKS_AT_ONCE):
                with self._batch() as run:
                    queries.add_links(run, name, self._turn, relation, links)
        self._switch(self.live | {name: Generation(staged.source, self._turn)})

    def drop(self, name: str) -> bool:
        """Switch to a manifest without this source and delete it. Return whether it was there."""
        if name not in self.live:
            return False
        self._switch({other: generation for other, generation in self.live.items() if other != name})
        return True

    def sweep(self) -> None:
        """Delete what killed writers left."""
        with self._batch() as run:
            written = queries.generations(run, self._lang)
        self._delete(written - _numbers(self.live))

    def _switch(self, live: Manifest) -> None:
        with self._batch() as run:
            queries.switch(run, self._lang, manifest.encode(live.values()))
        retired, self.live = _numbers(self.live) - _numbers(live), live
        # The write has succeeded. If the server goes now, the next load sweeps.
        with suppress(StoreUnavailableError):
            self._delete(retired)

    def _delete(self, generations: Iterable[int]) -> None:
        """Pages go last, because they are how a later sweep finds the rest."""
        for generation in generations:
            with self._batch() as run:
                pages = queries.pages(run, generation)
            for page in pages:
                start: int | None = 0
                while start is not None:
                    with self._batch() as run:
                        start = queries.delete_links(run, page, start, _LINKS_AT_ONCE)
            for page in pages:
                with self._batch() as run:
                    queries.delete_page(run, page)

    @contextmanager
    def _batch(self) -> Iterator[Run]:
        """Open a transaction, unless this writer's lock was cut and another has taken its place."""
        with self._connection.transaction() as run:
            if queries.current_turn(run, self._lang) != self._turn:
                raise StoreUnavailableError("Neo4j dropped this writer's lock, so it stopped. Try again.")
            yield run


@contextmanager
def writing(connection: Connection, lang: str, decode: Callable[[str | None], Manifest]) -> Iterator[Writer]:
    """Wait for the turn to write.

    The lock is a transaction that stays open, so Neo4j frees it the moment a killed writer's socket closes.
    """
    with connection.transaction(commit=False) as holder:
        queries.lock(holder, lang)
        with connection.transaction() as run:
            turn, text = queries.take_turn(run, lang)
            live = decode(text)
        yield Writer(connection, lang, turn, live)


def prepare(connection: Connection, lang: str) -> None:
    """Create the constraints, the indexes and the language's lock, which first writers may race to do."""
    for tries_left in reversed(range(_SCHEMA_TRIES)):
        try:
            queries.create_schema(connection.write)
            queries.create_lock(connection.write, lang)
            return
        except ConflictError:
            if not tries_left:
                raise
            time.sleep(random.random())


def _numbers(live: Manifest) -> set[int]:
    return {generation.number for generation in live.values()}
