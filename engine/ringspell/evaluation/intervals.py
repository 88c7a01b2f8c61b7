"""How far a figure could be off by chance. Every interval is at 95%."""

import math
from collections.abc import Sequence
from typing import NamedTuple

Z = 1.96


class Estimate(NamedTuple):
    value: float
    low: float
    high: float


def share(scores: Sequence[float]) -> Estimate:
    """Return the mean of scores from 0 to 1, with Wilson's interval.

    Scores between the ends vary less than hits and misses do, so for them the interval errs on the wide side.
    """
    count = len(scores)
    mean = sum(scores) / count
    centre = (mean + Z**2 / (2 * count)) / (1 + Z**2 / count)
    reach = Z * math.sqrt(mean * (1 - mean) / count + (Z / (2 * count)) ** 2) / (1 + Z**2 / count)
    return Estimate(mean, max(min(centre - reach, mean), 0.0), min(max(centre + reach, mean), 1.0))


def per_thousand(events: int, words: int) -> Estimate:
    """Return a rate for 1,000 words, with the score interval of a Poisson count."""
    centre, reach = events + Z**2 / 2, Z * math.sqrt(events + Z**2 / 4)
    return Estimate(*(1000 * max(count, 0) / words for count in (events, centre - reach, centre + reach)))


def clearly_better(scores: Sequence[float], rival: Sequence[float]) -> bool:
    """Compare on the same cases. With hits and misses this is McNemar's test: four wins and no loss pass."""
    gains = [one - other for one, other in zip(scores, rival, strict=True)]
    return sum(gains) > Z * math.sqrt(sum(gain**2 for gain in gains))
