"""The reads of an attached graph. Every error names the source."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple, TypeVar

from ringspell_cypher.attached.definition import PASSWORD, USERNAME, Definition
from ringspell_cypher.bolt.address import Address, Timeouts
from ringspell_cypher.errors import StoreError
from ringspell_cypher.queries import Run
from ringspell_cypher.queries import attached as queries

T = TypeVar("T")

_NODES_AT_ONCE = 50_000
_IDS_AT_ONCE = 5_000
_MOST_LISTED = 100


class State(NamedTuple):
    bookmark: str
    """It changes whenever somebody commits a write."""
    types: tuple[str, ...]


class AttachedGraph:
    """Safe to share between threads. It connects when it is first asked something."""

    def __init__(self, name: str, definition: Definition, address: Address, timeouts: Timeouts) -> None:
        from ringspell_cypher.bolt.connection import Connection

        self.name, self.definition = name, definition
        self._address, self._timeouts = address, timeouts
        self._connection = Connection(address, timeouts)

    def __reduce__(self) -> tuple[Any, ...]:
        """A child process makes connections of its own."""
        return type(self), (self.name, self.definition, self._address, self._timeouts)

    def verify(self) -> None:
        """Refuse a label, type or property that the database lacks, and list those that it has."""
        definition = self.definition
        self._require("label", definition.labels, self._read(queries.labels))
        self._require("relationship type", definition.relationships, self._read(queries.types))
        wanted = [*definition.properties, *filter(None, [definition.popularity])]
        present = self._read(lambda run: queries.properties(run, definition))
        self._require("property", wanted, present, f" on {', '.join(definition.labels)}")

    def state(self) -> State:
        types, bookmark = self._reading(queries.types)
        return State(bookmark, tuple(types))

    def pages(self) -> Iterator[queries.NodePage]:
        for skip in count(0, _NODES_AT_ONCE):
            yield (page := self._page(skip))
            if len(page.element_ids) < _NODES_AT_ONCE:
                return

    def neighbours(self, element_ids: list[str]) -> list[queries.NodeFan]:
        def read(run: Run) -> list[queries.NodeFan]:
            batches = (element_ids[at : at + _IDS_AT_ONCE] for at in range(0, len(element_ids), _IDS_AT_ONCE))
            return [fan for batch in batches for fan in queries.neighbours(run, self.definition, batch)]

        return self._read(read)

    def links_among(self, element_ids: list[str]) -> list[tuple[str, str, str]]:
        return self._read(lambda run: queries.links_among(run, self.definition, element_ids))

    def count(self) -> tuple[int, int]:
        """Count the nodes and the links among them. This reads every link."""
        return self._read(lambda run: queries.count(run, self.definition))

    def close(self) -> None:
        self._connection.close()

    def _page(self, skip: int) -> queries.NodePage:
        return self._read(lambda run: queries.nodes(run, self.definition, skip, _NODES_AT_ONCE))

    def _read(self, work: Callable[[Run], T]) -> T:
        return self._reading(work)[0]

    def _reading(self, work: Callable[[Run], T]) -> tuple[T, str]:
        try:
            return self._connection.reading(work)
        except StoreError as error:
            reason = str(error).replace(USERNAME, self.definition.username_variable)
            reason = reason.replace(PASSWORD, self.definition.password_variable)
            reason = reason.replace("Correct or unset NEO4J_DATABASE", "Attach it with another --database")
            raise type(error)(f'the attached source "{self.name}": {reason}') from None

    def _require(self, kind: str, wanted: Sequence[str], present: Sequence[str], where: str = "") -> None:
        if missing := [name for name in wanted if name not in present]:
            listed = ", ".join(present[:_MOST_LISTED]) + ", …" * (len(present) > _MOST_LISTED)
            raise StoreError(
                f'Neo4j at {self.definition.uri} has no {kind} "{missing[0][:80]}"{where}. '
                + (f"It has: {listed}." if present else "It has none at all; check the URI and --database.")
            )
