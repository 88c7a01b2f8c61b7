"""One hop from many lexemes: Cypher's answer, kept for a while and weighted by the settings."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.settings import RelationWeights
from ringspell_cypher.model import Chosen, Neighbours, Relation, SourcedLink, SourcedSense, is_own
from ringspell_cypher.store import Store

CACHE_LINKS = 4_000_000
"""About 60 MB. Only rings wider than 2 fill it."""

_ENTRY_LINKS = 40
"""What keeping a lexeme costs by itself, in links."""

RELATIONS = tuple(each.name for each in Relation)

_NO_LINKS = Neighbours(
    np.zeros(0, np.int64), np.zeros(0, np.uint8), np.zeros(0, np.float32), np.zeros(0, bool)
)


class OwnType(NamedTuple):
    """A relationship type of someone's own graph, such as TREATS."""

    name: str


class AttachedLink(NamedTuple):
    """A `SourcedLink` of an attached graph."""

    word: str
    relation: OwnType
    related: str
    weight: float
    source: str


ShownLink = SourcedLink | AttachedLink


class Subgraph(Protocol):
    """The lexemes and links of some sources that are asked together. The reads are those of `Store`."""

    @property
    def revision(self) -> str:
        """It differs whenever the sources or one of their links does."""

    @property
    def types(self) -> Sequence[str]:
        """The relationship types, in the order of their numbers in `Neighbours.relations`."""
        return RELATIONS

    def neighbours(self, ids: list[int]) -> list[Neighbours]:
        """Answer for each lexeme, in order."""

    def lemmas(self, ids: Collection[int]) -> dict[int, str]: ...

    def links_among(self, ids: Collection[int]) -> Sequence[ShownLink]: ...

    def search(self, prefix: str, limit: int) -> list[str]: ...

    def senses(self, lexeme: int) -> list[SourcedSense]: ...


class NeighbourCache:
    """The most recently used hops. Each is kept under the revision that it is from, so none goes stale."""

    def __init__(self, limit: int = CACHE_LINKS) -> None:
        self._room = limit
        self._kept: OrderedDict[tuple[Hashable, int], Neighbours] = OrderedDict()
        self._lock = threading.Lock()

    def through(
        self, revision: Hashable, ids: list[int], hop: Callable[[list[int]], Mapping[int, Neighbours]]
    ) -> list[Neighbours]:
        """Answer for each lexeme in order, making one hop from all those that aren't kept."""
        known = self.known(revision, ids)
        if missing := list(set(ids) - known.keys()):
            answer = hop(missing)
            fresh = {each: answer.get(each, _NO_LINKS) for each in missing}
            self.keep(revision, fresh)
            known |= fresh
        return [known[each] for each in ids]

    def known(self, revision: Hashable, ids: list[int]) -> dict[int, Neighbours]:
        with self._lock:
            found = {each: links for each in ids if (links := self._kept.get((revision, each)))}
            for each in found:
                self._kept.move_to_end((revision, each))
        return found

    def keep(self, revision: Hashable, fresh: dict[int, Neighbours]) -> None:
        with self._lock:
            for lexeme, links in fresh.items():
                if (revision, lexeme) not in self._kept:
                    self._kept[revision, lexeme] = links
                    self._room -= len(links.ids) + _ENTRY_LINKS
            while self._room < 0:
                self._room += len(self._kept.popitem(last=False)[1].ids) + _ENTRY_LINKS


@dataclass(frozen=True, slots=True)
class StoredSubgraph:
    """Some sources of a store. `revision` differs whenever the choice or one of their links does."""

    store: Store
    lang: str
    chosen: Chosen
    revision: str
    cache: NeighbourCache
    types: Sequence[str] = RELATIONS

    def neighbours(self, ids: list[int]) -> list[Neighbours]:
        return self.cache.through(
            self.revision, ids, lambda missing: self.store.neighbours(self.lang, missing, self.chosen)
        )

    def lemmas(self, ids: Collection[int]) -> dict[int, str]:
        return self.store.lemmas(self.lang, ids, self.chosen)

    def links_among(self, ids: Collection[int]) -> list[SourcedLink]:
        return self.store.links_among(self.lang, ids, self.chosen)

    def search(self, prefix: str, limit: int) -> list[str]:
        return self.store.search(self.lang, prefix, limit, self.chosen)

    def senses(self, lexeme: int) -> list[SourcedSense]:
        return self.store.senses(self.lang, lexeme, self.chosen)


class Links(NamedTuple):
    """The links of some lexemes, as parallel arrays in the order of `starts`.

    Asked about [oak, moss, leaf], with oak - tree, oak - acorn and leaf - tree, `starts` is 0 0 2 and `ends`
    has the ids of tree, acorn and tree.
    """

    starts: Ints
    ends: Ints
    relations: Ints
    strengths: Floats
    own: Bools

    def where(self, kept: Bools | Ints) -> "Links":
        return Links._make(column[kept] for column in self)

    @property
    def costs(self) -> Floats:
        """Order links for showing: the user's own, then stated relations, then the strong, then by type."""
        counted = np.isin(self.relations, (Relation.COOCCURS, Relation.IN_TERM))
        weakness = 0.5 / (1 + self.strengths.astype(np.float64).clip(0))
        costs: Floats = 2.0 * ~self.own + counted + weakness + self.relations * 1e-6
        return costs


@dataclass(frozen=True)
class Graph:
    """The sources of one check or one view, asked as one."""

    parts: Sequence[Subgraph]
    weights: RelationWeights
    """A type that weighs nothing is not followed."""
    weightless: bool = False
    """Whether to follow a link whose own weight is 0. It is there to be seen, and is no evidence."""
    only_types: Collection[str] = ()
    """The relationship types to keep to, if any, in any letter case."""
    avoided: frozenset[int] = frozenset()
    """Lexemes of whose links only the user's own are followed."""

    @cached_property
    def types(self) -> list[str]:
        """The relationship types by their numbers in `Links.relations`: ringspell's, then the others."""
        return list(dict.fromkeys([*RELATIONS, *(name for part in self.parts for name in part.types)]))

    @cached_property
    def revision(self) -> Hashable:
        """It differs whenever an answer may."""
        followed = self._type_weights.tobytes(), self.weightless, self.avoided
        return *(part.revision for part in self.parts), *followed

    def links(self, ids: Ints) -> Links:
        asked, types = ids.tolist(), self.types
        by_lexeme = zip(*(_renumbered(part, asked, types) for part in self.parts), strict=True)
        answers = [*(links for of_parts in by_lexeme for links in of_parts), _NO_LINKS]
        relations = np.concatenate([each.relations for each in answers])
        by_type = self._type_weights[relations]
        links = Links(
            (np.arange(len(answers)) // max(len(self.parts), 1)).repeat([len(each.ids) for each in answers]),
            np.concatenate([each.ids for each in answers]),
            relations,
            np.concatenate([each.weights for each in answers]) * by_type,
            np.concatenate([each.own for each in answers]),
        )
        followed = (by_type if self.weightless else links.strengths) > 0
        if self.avoided:
            followed &= links.own | ~np.isin([ids[links.starts], links.ends], list(self.avoided)).any(axis=0)
        return links.where(followed.nonzero()[0])

    def lemmas(self, ids: Collection[int]) -> dict[int, str]:
        """Name those of the lexemes that the sources have."""
        return {lexeme: lemma for part in self.parts for lexeme, lemma in part.lemmas(ids).items()}

    def links_among(self, ids: Collection[int]) -> list[ShownLink]:
        """List the links of followed types that have both ends among these lexemes."""
        found = (link for part in self.parts for link in part.links_among(ids))
        numbers = {name: number for number, name in enumerate(self.types)}
        return sorted(
            (link for link in found if self._weight(link.relation.name)),
            key=lambda link: (link.word, numbers.get(link.relation.name, len(numbers)), *link[2:]),
        )

    def search(self, prefix: str, limit: int) -> list[str]:
        """List the first lemmas, in code point order, that start with `prefix`."""
        return sorted({lemma for part in self.parts for lemma in part.search(prefix, limit)})[:limit]

    def senses(self, lexeme: int) -> list[SourcedSense]:
        """List a lexeme's senses once each, those of the user's sources first."""
        found = dict.fromkeys(sense for part in self.parts for sense in part.senses(lexeme))
        return sorted(found, key=lambda sense: not is_own(sense.source))

    @cached_property
    def _type_weights(self) -> Floats:
        return np.array([self._weight(name) for name in self.types], np.float32)

    def _weight(self, name: str) -> float:
        if self.only_types and name.upper() not in map(str.upper, self.only_types):
            return 0.0
        weight: float = getattr(self.weights, Relation.named(name).name.lower())
        return weight


def _renumbered(part: Subgraph, ids: list[int], types: list[str]) -> list[Neighbours]:
    """Ask a part, and number its relationship types as the whole graph does."""
    answers = part.neighbours(ids)
    if part.types == RELATIONS:
        return answers
    numbers = np.array([types.index(name) for name in part.types])
    return [replace(each, relations=numbers[each.relations]) if len(each.ids) else each for each in answers]
