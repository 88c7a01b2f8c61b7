"""One hop from many lexemes: the store's answer, kept for a while and weighted by the settings."""

import threading
from collections import OrderedDict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.settings import RelationWeights
from ringspell_cypher.model import Neighbours, Relation
from ringspell_cypher.store import Store

CACHE_LINKS = 4_000_000
"""About 60 MB. Only rings wider than 2 fill it."""

_ENTRY_LINKS = 40
"""What keeping a lexeme costs by itself, in links."""

_NO_LINKS = Neighbours(
    np.zeros(0, np.int64), np.zeros(0, np.uint8), np.zeros(0, np.float32), np.zeros(0, bool)
)


class NeighbourCache:
    """The most recently used answers for one revision of one language's graph."""

    def __init__(self, store: Store, lang: str, limit: int = CACHE_LINKS) -> None:
        self._store, self._lang, self._room = store, lang, limit
        self._kept: OrderedDict[int, Neighbours] = OrderedDict()
        self._lock = threading.Lock()

    def neighbours(self, ids: list[int]) -> list[Neighbours]:
        """Answer for each lexeme, with at most one query."""
        with self._lock:
            known = {each: self._kept[each] for each in ids if each in self._kept}
            for each in known:
                self._kept.move_to_end(each)
        if missing := list(set(ids) - known.keys()):
            answer = self._store.neighbours(self._lang, missing)
            fresh = {each: answer.get(each, _NO_LINKS) for each in missing}
            self._keep(fresh)
            known |= fresh
        return [known[each] for each in ids]

    def _keep(self, fresh: dict[int, Neighbours]) -> None:
        with self._lock:
            for lexeme in fresh.keys() - self._kept.keys():
                self._kept[lexeme] = fresh[lexeme]
                self._room -= len(fresh[lexeme].ids) + _ENTRY_LINKS
            while self._room < 0:
                self._room += len(self._kept.popitem(last=False)[1].ids) + _ENTRY_LINKS


class Links(NamedTuple):
    """Parallel arrays, in the order of `owners`: a link's near end among those asked, and its far end."""

    owners: Ints
    ids: Ints
    relations: Ints
    strengths: Floats
    own: Bools


@dataclass(frozen=True, slots=True)
class Graph:
    """The graph as rings see it: without the types of relation that weigh nothing."""

    cache: NeighbourCache
    weights: RelationWeights

    def links(self, ids: Ints) -> Links:
        answers = [*self.cache.neighbours(ids.tolist()), _NO_LINKS]
        relations = np.concatenate([each.relations for each in answers])
        by_type = np.array(
            [getattr(self.weights, relation.name.lower()) for relation in Relation], np.float32
        )
        links = Links(
            np.arange(len(answers)).repeat([len(each.ids) for each in answers]),
            np.concatenate([each.ids for each in answers]),
            relations,
            np.concatenate([each.weights for each in answers]) * by_type[relations],
            np.concatenate([each.own for each in answers]),
        )
        if by_type.all():
            return links
        followed = by_type[relations] > 0
        return Links._make(column[followed] for column in links)
