"""Write to Neo4j in batches that no reader follows until the manifest is switched."""

import logging
import random
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Concatenate, ParamSpec, TypeVar

from ringspell_cypher import manifest
from ringspell_cypher.bolt.connection import ConflictError, Connection, ForbiddenError
from ringspell_cypher.errors import StoreUnavailableError
from ringspell_cypher.manifest import Generation, Manifest
from ringspell_cypher.queries import Run
from ringspell_cypher.queries import neo4j as queries
from ringspell_cypher.staging import Staged

P = ParamSpec("P")
T = TypeVar("T")

_LEXEMES_AT_ONCE = 10_000
_LINKS_AT_ONCE = 20_000
_SENSES_AT_ONCE = 10_000
_SCHEMA_TRIES = 8


class Writer:
    """The one client that may write to a language now. Its turn is the number of its generation."""

    def __init__(self, connection: Connection, lang: str, turn: int, live: dict[str, Generation]) -> None:
        self._connection, self._lang, self._turn = connection, lang, turn
        self.live = live

    def put(self, staged: Staged) -> None:
        """Write a source, switch to it, and delete what it replaces. Links made by hand stay."""
        name = staged.source.name
        for lexemes in staged.lexemes(_LEXEMES_AT_ONCE):
            self._commit(queries.add_lexemes, self._lang, self._turn, lexemes)
        for relation in staged.relations:
            for links in staged.links(relation, _LINKS_AT_ONCE):
                self._commit(queries.add_links, name, self._turn, relation, links)
        for senses in staged.senses(_SENSES_AT_ONCE):
            self._commit(queries.add_senses, name, self._turn, senses)
        self._switch(self.live | {name: Generation(staged.source, self._turn)})

    def drop(self, name: str) -> bool:
        """Delete a source. Return whether it was there."""
        found = name in self.live
        # These go first: once a private source is out of the manifest, nothing would hide them.
        while self._commit(queries.delete_links_by_hand, self._lang, name, _LINKS_AT_ONCE):
            found = True
        if name in self.live:
            self._switch({other: generation for other, generation in self.live.items() if other != name})
        return found

    def sweep(self) -> None:
        """Delete what killed writers left."""
        self._delete(self._commit(queries.generations, self._lang) - _numbers(self.live))

    def upgrade(self) -> None:
        """Rewrite the links of format 1 in place. If this is killed, the next process goes on with it.

        The manifest changes first, so that an earlier release refuses the graph rather than read half of it.
        """
        logging.getLogger("ringspell").warning('Upgrading the graph of "%s" in Neo4j, once.', self._lang)
        self._commit(queries.switch, self._lang, manifest.encode(self.live.values(), outdated=True))
        for generation in self._commit(queries.generations, self._lang):
            self._in_steps(queries.upgrade_links, self._commit(queries.pages, generation))
        self._switch(self.live)

    def _switch(self, live: dict[str, Generation]) -> None:
        self._commit(queries.switch, self._lang, manifest.encode(live.values()))
        retired, self.live = _numbers(self.live) - _numbers(live), live
        # The write has succeeded. If the server goes now, the next load sweeps.
        with suppress(StoreUnavailableError):
            self._delete(retired)

    def _delete(self, generations: Iterable[int]) -> None:
        """Pages go last, because they are how a later sweep finds the rest."""
        for generation in generations:
            pages = self._commit(queries.pages, generation)
            self._in_steps(queries.delete_links, pages)
            self._in_steps(queries.delete_senses, pages)
            for page in pages:
                self._commit(queries.delete_page, page)

    def _in_steps(
        self, step: Callable[[Run, queries.Page, int, int], int | None], pages: list[queries.Page]
    ) -> None:
        for page in pages:
            start: int | None = 0
            while start is not None:
                start = self._commit(step, page, start, _LINKS_AT_ONCE)

    def _commit(self, query: Callable[Concatenate[Run, P], T], *given: P.args, **named: P.kwargs) -> T:
        """Run one transaction, unless this writer's lock was cut and another has taken its place."""

        def work(run: Run) -> T:
            if queries.current_turn(run, self._lang) != self._turn:
                raise StoreUnavailableError("Neo4j dropped this writer's lock, so it stopped. Try again.")
            return query(run, *given, **named)

        return self._connection.writing(work)


@contextmanager
def writing(connection: Connection, lang: str, decode: Callable[[str | None], Manifest]) -> Iterator[Writer]:
    """Wait for the turn to write, and bring the graph to the current format.

    The lock is a transaction that stays open, so Neo4j frees it the moment a killed writer's socket closes.
    """
    _prepare(connection, lang)
    with connection.holding() as holder:
        queries.lock(holder, lang)
        turn, text = connection.writing(lambda run: queries.take_turn(run, lang))
        live, outdated = decode(text)
        writer = Writer(connection, lang, turn, live)
        if outdated:
            writer.upgrade()
        yield writer


def _prepare(connection: Connection, lang: str) -> None:
    """Create what is missing of the schema, and the language's lock, which first writers may race to do."""
    for tries_left in reversed(range(_SCHEMA_TRIES)):
        try:
            present = queries.schema(connection.read)
            queries.create_constraints(connection.write, present)
            # The index only saves time, so it can wait for a login that may create it.
            with suppress(ForbiddenError):
                queries.create_index(connection.write, present)
            queries.create_lock(connection.write, lang)
            return
        except ConflictError:
            if not tries_left:
                raise
            time.sleep(random.random())


def _numbers(live: dict[str, Generation]) -> set[int]:
    return {generation.number for generation in live.values()}
