"""The names of one source that are in ring 1 of a term, indexed like the whole source.

Scanning a ring with the length and alphacode filters would be simpler, but takes time in step with its size,
and a country has 20,000 places. An automaton hardly notices.
"""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ringspell.arrays.ragged import places_in
from ringspell.arrays.types import Floats
from ringspell.graph.links import Graph
from ringspell.knowledge.names import Keys, Names

if TYPE_CHECKING:
    from ringspell.graph.attached import AttachedSubgraph

CACHE_ARCS = 16_000_000
"""About 300 MB when full, which takes rings with three million names between them."""

_ENTRY_ARCS = 100
"""What keeping a ring costs by itself, in arcs."""

_STRANGERS = 10
"""Set by hand. A ring counts as this many names larger, since a query beside a term may be about anything."""


class NameRing(NamedTuple):
    keys: Keys
    weights: Floats
    """Of all the source's names."""
    weight: float
    """The share of the source's popularity that is in the ring."""


class RingCache:
    """The most recently used rings. Each is kept under the revision that it is from, so none goes stale."""

    def __init__(self) -> None:
        self._room = CACHE_ARCS
        self._kept: OrderedDict[Hashable, NameRing | None] = OrderedDict()
        self._lock = threading.Lock()

    def __getitem__(self, key: Hashable) -> NameRing | None:
        with self._lock:
            self._kept.move_to_end(key)
            return self._kept[key]

    def keep(self, key: Hashable, ring: NameRing | None) -> None:
        with self._lock:
            if key not in self._kept:
                self._kept[key] = ring
                self._room -= _arcs(ring)
            while self._room < 0:
                self._room += _arcs(self._kept.popitem(last=False)[1])


@dataclass(frozen=True, slots=True, eq=False)
class NamedSource:
    """A source as queries read it. `stamp` differs whenever its names do."""

    name: str
    stamp: str
    names: Names
    cache: RingCache
    attached: AttachedSubgraph | None = None

    @property
    def whole(self) -> NameRing:
        """The outermost ring."""
        return NameRing(self.names.keys, self.names.weights_alone, 1.0)

    def ring_around(self, lexeme: int, graph: Graph) -> NameRing | None:
        """Return those of the names that are linked to a lexeme, if any are."""
        key = self.stamp, graph.revision, lexeme
        try:
            return self.cache[key]
        except KeyError:
            names = self.names
            members = places_in(names.ids, np.unique(graph.links(np.array([lexeme])).ends))[1]
            weight = min(float(names.weights[members].sum()) + _STRANGERS / max(len(names.ids), 1), 1.0)
            ring = NameRing(names.keys_of(members), names.weights, weight) if len(members) else None
            self.cache.keep(key, ring)
            return ring


def _arcs(ring: NameRing | None) -> int:
    return _ENTRY_ARCS + (len(ring.keys.automaton.arcs) if ring else 0)
