"""Find the names of a ring that look like some spans of a query, and keep those that have a chance."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.name_rings import NameRing
from ringspell.ranking.queries.pieces import Piece
from ringspell.ranking.queries.query import Query, Span
from ringspell.ranking.queries.weights import EDIT, ERROR_MODEL, PART, ROUGH_EDIT

# The constants here are set by hand.
_FEWEST_RIVALS = 6
"""For each span, this many names at least get the error model's time."""

_REACH = 7.0
"""A reading that is this far behind the best would have a score under 0.001."""

_ROUGHNESS = 1.5

_NUMBER, _PARTIAL, _EDITS, _KEY = range(4)


class Match(NamedTuple):
    span: Span
    number: int
    """Of the name, in its source."""
    partial: bool
    edits: int
    score: float
    key: str = ""
    cost: float = 0.0
    """Of the edits, by the error model."""


def find_matches(
    query: Query,
    budgets: dict[Span, int],
    ring: NameRing,
    rivals: Sequence[Piece],
    knowledge: Knowledge,
) -> list[Match]:
    """Search each span with its budget of edits. The automaton does the work of the formal filters.

    `rivals` are the pieces found so far, which must cover the query.
    """
    spans, automaton = list(budgets), ring.keys.automaton
    near = automaton.near(Spellings.of([span.key for span in spans]), np.array(list(budgets.values())))
    if not len(near.asked):
        return []
    limit = max(_FEWEST_RIVALS, knowledge.settings.suggestions)
    facts, rough = np.empty((len(spans), limit, 4), np.int64), np.full((len(spans), limit), -np.inf)
    _keep_likeliest(*near, *ring.keys.entries, ring.weights, ring.weight, facts, rough)
    places = np.isfinite(rough).nonzero()
    rows = list(zip(places[0].tolist(), facts[places].tolist(), rough[places].tolist(), strict=True))
    found = [
        Match(spans[span], number, bool(partial), edits, score)
        for span, (number, partial, edits, _), score in rows
    ]
    kept = _within_reach(found, rivals, len(query.words), _REACH + _ROUGHNESS)
    if not any(found[at].edits for at in kept):
        return [found[at]._replace(key=found[at].span.key) for at in kept]

    keys = automaton.words(np.array([rows[at][1][_KEY] for at in kept]))
    typed = Spellings.of([found[at].span.key for at in kept])
    costs = knowledge.pack.error_model.costs(Spellings.of(keys), typed, np.arange(len(kept))).tolist()
    weighed = [
        Match(*each[:4], each.score + (EDIT - ROUGH_EDIT) * each.edits - ERROR_MODEL * cost, key, cost)
        for each, key, cost in zip((found[at] for at in kept), keys, costs, strict=True)
        if key[0] == each.span.key[0] or not knowledge.settings.first_letter
    ]
    return [weighed[at] for at in _within_reach(weighed, rivals, len(query.words), _REACH)]


@compiled
def _keep_likeliest(
    asked: Ints,
    keys: Ints,
    edits: Ints,
    bounds: Ints,
    entries: Ints,
    weights: Floats,
    total: float,
    facts: Ints,
    rough: Floats,
) -> None:
    """Enter each name that has one of the keys in its span's list, which is sorted by the `rough` score."""
    for at, span in enumerate(asked):
        for entry in entries[bounds[keys[at]] : bounds[keys[at] + 1]]:
            number, partial = entry >> 1, entry & 1
            score = np.log(weights[number] / total) + ROUGH_EDIT * edits[at] + PART * partial
            rank = rough.shape[1] - 1
            if score <= rough[span, rank]:
                continue
            while rank and rough[span, rank - 1] < score:
                rough[span, rank] = rough[span, rank - 1]
                for field in range(facts.shape[2]):
                    facts[span, rank, field] = facts[span, rank - 1, field]
                rank -= 1
            rough[span, rank], own = score, facts[span, rank]
            own[_NUMBER], own[_PARTIAL], own[_EDITS], own[_KEY] = number, partial, edits[at], keys[at]


def _within_reach(matches: Sequence[Match], rivals: Sequence[Piece], words: int, reach: float) -> list[int]:
    """List the places of the matches whose best reading is close to the best of all.

    In "new york hotels", many names have the part "york", but none can catch up with New York.
    """
    scores: dict[Span, float] = {}
    every: list[Match | Piece] = [*rivals, *matches]
    for each in every:
        if each.score > scores.get(each.span, -math.inf):
            scores[each.span] = each.score
    ordered = sorted(scores.items())
    before, after = [0.0] + [-math.inf] * words, [-math.inf] * words + [0.0]
    for (first, last, _), score in ordered:
        before[last] = max(before[last], before[first] + score)
    for (first, last, _), score in reversed(ordered):
        after[first] = max(after[first], score + after[last])
    least = after[0] - reach
    return [
        at
        for at, each in enumerate(matches)
        if before[each.span.first] + each.score + after[each.span.last] > least
    ]
