"""Walk the graph a hop at a time: the rings around some lemmas, and the shortest path between two."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ringspell_cypher.model import Neighbours, Relation, lexeme_id
from ringspell_cypher.store import Store

_Ids = NDArray[np.int64]


@dataclass(frozen=True, slots=True)
class GraphPath:
    """`relations[i]` joins `lemmas[i]` and `lemmas[i + 1]`, in one direction or the other."""

    lemmas: tuple[str, ...]
    relations: tuple[Relation, ...]

    @property
    def length(self) -> int:
        """The number of hops."""
        return len(self.relations)


def rings_around(
    store: Store,
    lang: str,
    lemmas: Collection[str],
    radius: int,
    relations: Collection[Relation] | None = None,
) -> list[list[str]]:
    """Return the sorted lemmas of ring 1, ring 2 and so on, up to `radius` or the last that has any.

    With oak - tree - leaf, the rings around "oak" are [["tree"], ["leaf"]]. Only links of the types in
    `relations` are followed; None allows all.
    """
    walk = _Walk(store, lang, lemmas, relations)
    while walk.radius < radius and walk.widen():
        pass
    return [sorted(store.lemmas(lang, ring.tolist()).values()) for ring in walk.rings[1:]]


def shortest_path(
    store: Store, lang: str, a: str, b: str, limit: int, relations: Collection[Relation] | None = None
) -> GraphPath | None:
    """Return a shortest path of at most `limit` hops from lemma `a` to lemma `b`, or None.

    Rings grow from both ends, the smaller first, until they meet. Ties go to the lower relation number
    (a synonym before a co-occurrence) and then the lower id, so the order of a store's rows never counts.
    """
    if a == b:
        return GraphPath((a,), ()) if store.lemmas(lang, [lexeme_id(lang, a)]) else None
    start, goal = _Walk(store, lang, [a], relations), _Walk(store, lang, [b], relations)
    while not len(meeting := np.intersect1d(start.rings[-1], goal.rings[-1], assume_unique=True)):
        smaller = min(start, goal, key=lambda walk: len(walk.rings[-1]))
        if start.radius + goal.radius >= limit or not smaller.widen():
            return None

    costs = start.costs_of(meeting) + goal.costs_of(meeting)
    middle = int(meeting[costs.argmin()])
    (near, near_relations), (far, far_relations) = start.back_from(middle), goal.back_from(middle)
    ids = [*reversed(near), middle, *far]
    names = store.lemmas(lang, ids)
    if len(names) < len(ids):
        return None  # A source was unloaded under the walk.
    return GraphPath(tuple(names[lexeme] for lexeme in ids), (*reversed(near_relations), *far_relations))


class _Walk:
    """Rings of sorted ids from ring 0 outward, with the link by which each lexeme was reached."""

    def __init__(
        self, store: Store, lang: str, lemmas: Collection[str], relations: Collection[Relation] | None
    ) -> None:
        self._store, self._lang = store, lang
        self._allowed = np.array([relations is None or relation in relations for relation in Relation])
        self.rings: list[_Ids] = [np.unique(np.array([lexeme_id(lang, each) for each in lemmas], np.int64))]
        self._steps: list[tuple[_Ids, NDArray[np.uint8]]] = []
        self._costs: _Ids = np.zeros(len(self.rings[0]), np.int64)

    @property
    def radius(self) -> int:
        return len(self._steps)

    def widen(self) -> bool:
        """Add the next ring, and return whether there was one."""
        found = self._store.neighbours(self._lang, self.rings[-1].tolist())
        if not found:
            return False
        parents, ids, relations = _flattened(found)
        fresh = self._allowed[relations] & ~np.isin(ids, np.concatenate(self.rings))
        if not fresh.any():
            return False
        parents, ids, relations = parents[fresh], ids[fresh], relations[fresh]
        costs = self.costs_of(parents) + relations
        order = np.lexsort((parents, costs, ids))
        ring, first = np.unique(ids[order], return_index=True)
        best = order[first]
        self.rings.append(ring)
        self._steps.append((parents[best], relations[best]))
        self._costs = costs[best]
        return True

    def costs_of(self, ids: _Ids) -> _Ids:
        """Sum the relation numbers on the way to these lexemes of the outermost ring."""
        return self._costs[np.searchsorted(self.rings[-1], ids)]

    def back_from(self, lexeme: int) -> tuple[list[int], list[Relation]]:
        """Retrace the way from a lexeme of the outermost ring to the centre, without that lexeme."""
        ids, types = [], []
        for ring, (parents, relations) in zip(self.rings[:0:-1], reversed(self._steps), strict=True):
            place = np.searchsorted(ring, lexeme)
            lexeme = int(parents[place])
            ids.append(lexeme)
            types.append(Relation(relations[place]))
        return ids, types


def _flattened(found: dict[int, Neighbours]) -> tuple[_Ids, _Ids, NDArray[np.uint8]]:
    return (
        np.repeat(np.array(list(found), np.int64), [len(links.ids) for links in found.values()]),
        np.concatenate([links.ids for links in found.values()]),
        np.concatenate([links.relations for links in found.values()]),
    )
