"""The rows of a hop, as both stores return them, turned into arrays."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ringspell_cypher.model import Neighbours, Relation, is_own

_LARGEST_WEIGHT = float(np.finfo(np.float32).max)


class Fan(NamedTuple):
    """The links of one lexeme that have one type and one source."""

    lexeme: int
    type: str
    source: str
    others: Sequence[int]
    weights: Sequence[float]


def gathered(fans: Iterable[Fan]) -> dict[int, Neighbours]:
    """Put each lexeme's fans together. It is done for the whole batch at once, since most fans are tiny."""
    by_lexeme = defaultdict(list)
    for fan in fans:
        by_lexeme[fan.lexeme].append(fan)
    ordered = list(chain.from_iterable(by_lexeme.values()))
    sizes = [len(fan.others) for fan in ordered]
    weights = np.fromiter(chain.from_iterable(fan.weights for fan in ordered), np.float64)
    columns: tuple[NDArray[Any], ...] = (
        np.fromiter(chain.from_iterable(fan.others for fan in ordered), np.int64),
        np.array([Relation.named(fan.type) for fan in ordered], np.uint8).repeat(sizes),
        np.nan_to_num(weights).clip(-_LARGEST_WEIGHT, _LARGEST_WEIGHT).astype(np.float32),
        np.array([is_own(fan.source) for fan in ordered], np.bool_).repeat(sizes),
    )
    found, start = {}, 0
    for lexeme, its_fans in by_lexeme.items():
        end = start + sum(len(fan.others) for fan in its_fans)
        # Copies, so that a cache which keeps one lexeme doesn't keep its whole batch.
        found[lexeme] = Neighbours(*(column[start:end].copy() for column in columns))
        start = end
    return found
