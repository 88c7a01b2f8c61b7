"""A link as two integers, which is all that a hop reads and sends.

`pair` is the exclusive or of the two ends' ids, so either end finds the other without visiting its node.
`code` holds, from the high bits down, the generation (28 bits), the weight as a float32 (32) and the
type (3).
"""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ringspell_cypher.model import Neighbours, Relation, SourcedLink

_TYPE_BITS = 3
_TYPE_MASK = (1 << _TYPE_BITS) - 1
_GENERATION_SHIFT = _TYPE_BITS + 32
_LARGEST_WEIGHT = float(np.finfo(np.float32).max)


class Hop(NamedTuple):
    """The links of one lexeme, as a query returns them."""

    lexeme: int
    pairs: list[int]
    codes: list[int]


class PackedLink(NamedTuple):
    """One link between lemmas, as a query returns it."""

    word: str
    related: str
    weight: float
    code: int

    @property
    def generation(self) -> int:
        """The number of the generation that holds the link."""
        return self.code >> _GENERATION_SHIFT

    def sourced(self, source: str) -> SourcedLink:
        """Spell the link out."""
        return SourcedLink(self.word, Relation(self.code & _TYPE_MASK), self.related, self.weight, source)


def link_codes(generation: int, relation: Relation, weights: Sequence[float]) -> list[int]:
    """Pack links of one type."""
    bits = np.clip(weights, -_LARGEST_WEIGHT, _LARGEST_WEIGHT).astype(np.float32).view(np.uint32)
    codes: list[int] = (
        bits.astype(np.int64) << _TYPE_BITS | code_range(generation).start | relation
    ).tolist()
    return codes


def code_range(generation: int) -> range:
    """Return the codes that a generation's links can have."""
    return range(generation << _GENERATION_SHIFT, (generation + 1) << _GENERATION_SHIFT)


def unpack(hops: Sequence[Hop], own: Mapping[int, bool]) -> dict[int, Neighbours]:
    """Turn hops into arrays. `own` has the generations to keep, and says which are the user's."""
    sizes = [len(hop.pairs) for hop in hops]
    pairs = np.fromiter(chain.from_iterable(hop.pairs for hop in hops), np.int64, sum(sizes))
    codes = np.fromiter(chain.from_iterable(hop.codes for hop in hops), np.int64, sum(sizes))
    rows = np.repeat(np.arange(len(hops)), sizes)
    # A link from a lexeme to itself leads nowhere, and the two stores count it differently.
    kept = (pairs != 0) & _among(codes, list(own))
    if not kept.all():
        pairs, codes, rows = pairs[kept], codes[kept], rows[kept]

    ids = pairs ^ np.array([hop.lexeme for hop in hops], np.int64)[rows]
    relations = (codes & _TYPE_MASK).astype(np.uint8)
    weights = (codes >> _TYPE_BITS).astype(np.uint32).view(np.float32)
    owned = _among(codes, [number for number in own if own[number]])
    bounds = np.searchsorted(rows, np.arange(len(hops) + 1)).tolist()
    # Copies, so that a cache which keeps one lexeme doesn't keep its whole batch.
    return {
        hop.lexeme: Neighbours(
            ids[start:end].copy(),
            relations[start:end].copy(),
            weights[start:end].copy(),
            owned[start:end].copy(),
        )
        for hop, start, end in zip(hops, bounds, bounds[1:], strict=False)
        if start < end
    }


def joined(first: Neighbours, second: Neighbours) -> Neighbours:
    """Put together what two sources say of one lexeme."""
    return Neighbours(
        np.concatenate((first.ids, second.ids)),
        np.concatenate((first.relations, second.relations)),
        np.concatenate((first.weights, second.weights)),
        np.concatenate((first.own, second.own)),
    )


def _among(codes: NDArray[np.int64], generations: list[int]) -> NDArray[np.bool_]:
    found = np.zeros(len(codes), np.bool_)
    numbers = codes >> _GENERATION_SHIFT
    for generation in generations:
        found |= numbers == generation
    return found
