"""What the graph holds: lexemes, the relations between them, and the sources that brought them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from enum import IntEnum
from hashlib import blake2b
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

PACK_PREFIX = "pack:"
"""Starts the name of every source that comes with a pack. All other sources are the user's."""

PERSONAL = "personal"
"""The source that holds personal words."""

MANUAL = "manual"
"""The source of a link that someone made in Cypher without naming one."""

Chosen = Collection[str] | None
"""The names of the sources to read. None stands for all but the private ones."""


def is_own(source: str) -> bool:
    """Whether a source is the user's rather than a pack's."""
    return not source.startswith(PACK_PREFIX)


def precedence(source: str) -> tuple[bool, str]:
    """Sort the user's sources before the pack's, and otherwise by name."""
    return not is_own(source), source


class Relation(IntEnum):
    """The relationship types. Their numbers are stored, so they never change."""

    SYNONYM = 0
    BROADER = 1
    PART_OF = 2
    ANTONYM = 3
    DERIVED = 4
    RELATED = 5
    COOCCURS = 6
    IN_TERM = 7

    @classmethod
    def named(cls, name: str) -> Relation:
        """Read a relationship's type. One of somebody's own making counts as `RELATED`."""
        return cls.__members__.get(name, cls.RELATED)


def lexeme_id(lang: str, lemma: str) -> int:
    """Return the 63-bit name of a lexeme, the same in every pack and store.

    Rings travel as these numbers, so machines that share a graph need share nothing else.
    """
    digest = blake2b(f"{lang}\0{lemma}".encode(errors="surrogatepass"), digest_size=8).digest()
    return int.from_bytes(digest, "little") >> 1


class Entry(NamedTuple):
    """A lexeme that a source names. `lemma` is folded ("graphql"), `spelling` as written ("GraphQL")."""

    lemma: str
    spelling: str


class Link(NamedTuple):
    """A relation between two lemmas: `Link("oak", BROADER, "tree")` says that tree is broader than oak."""

    word: str
    relation: Relation
    related: str
    weight: float = 1.0


class Count(NamedTuple):
    """How much a lemma is used, by its source's own measure: times written, sales, population."""

    lemma: str
    times: float


class Sense(NamedTuple):
    """One meaning of a lemma. The lemmas in `synonyms` and `neighbours` are shown, and make no lexemes."""

    lemma: str
    definition: str
    part_of_speech: str = ""
    synonyms: tuple[str, ...] = ()
    neighbours: tuple[str, ...] = ()
    """Says under which sense to show the lemma's links, and decides nothing else."""


Record = Entry | Link | Count | Sense


class SourcedSense(NamedTuple):
    """A sense as the graph holds it."""

    lemma: str
    definition: str
    part_of_speech: str
    synonyms: tuple[str, ...]
    neighbours: tuple[str, ...]
    source: str


class SourcedLink(NamedTuple):
    """A link as the graph holds it."""

    word: str
    relation: Relation
    related: str
    weight: float
    source: str


@dataclass(frozen=True, slots=True)
class Source:
    """One load, with the distinct lexemes and relations that it brought."""

    name: str
    lexemes: int
    relations: int
    stamp: str
    """Unique to this load of the source."""
    private: bool = False
    """Whether it counts only where it is named."""
    digest: str = ""
    """Names the content, the same on every machine. Empty where the loader gave none."""
    details: str = ""
    """JSON that the engine keeps with a source of another kind than a loaded file. Stores don't read it."""
    counted: bool = False
    """Whether it has any `Count`."""
    senses: int = 0

    def is_among(self, chosen: Chosen) -> bool:
        return not self.private if chosen is None else self.name in chosen


@dataclass(frozen=True, slots=True)
class Neighbours:
    """One lexeme's links in both directions, as parallel arrays, in no set order."""

    ids: NDArray[np.int64]
    relations: NDArray[np.uint8]
    weights: NDArray[np.float32]
    own: NDArray[np.bool_]
    """Whether the link comes from one of the user's sources rather than from a pack."""
