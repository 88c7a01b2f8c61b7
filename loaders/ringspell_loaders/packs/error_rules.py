"""Learn the error model from misspellings, on top of what the keyboard and the language's rules suggest."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

import numpy as np
from rapidfuzz.distance import Levenshtein

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import pair_keys, table_of, word_keys
from ringspell.packs.language import Language
from ringspell.packs.models.error_model import ADD, COST_UNIT, DROP, EDGE, PIECE, REPLACE, SWAP, ErrorModel
from ringspell_loaders.packs.material import Misspelling

Rule = tuple[str, str]
"""A piece as it was meant, and as it was typed."""

# Costs in nats, for what the examples don't cover.
PLAIN_COSTS = {REPLACE: 8.0, ADD: 8.0, DROP: 5.5, SWAP: 5.5}
NEXT_KEY = 6.3
DOUBLING = 4.5
CONFUSION = 3.8

USER_WEIGHT = 5
"""One of the user's own misspellings counts for this many built-in ones."""

DISCOUNT = 0.6
UNSEEN_CHANCES = 25
"""Added to how often a piece was meant, so that one slip in a rare piece doesn't make a cheap rule."""

_MOST_EDITS = 4


def learn_error_model(
    language: Language, built_in: Iterable[Misspelling], own: Iterable[Misspelling]
) -> ErrorModel:
    examples = Counter(dict.fromkeys(built_in, 1))
    for example in own:
        examples[example] += USER_WEIGHT
    costs = dict(sorted([*_expected(language), *_learned(examples)], key=lambda rule: -rule[1]))
    meant, typed = (word_keys(Spellings.of([rule[side] for rule in costs])) for side in (0, 1))
    wrong, right = (word_keys(Spellings.of([pair[side] for pair in examples])) for side in (0, 1))
    known = np.concatenate([pair_keys(right, wrong), wrong])
    return ErrorModel(
        table_of(pair_keys(meant, typed), (np.array(list(costs.values())) * COST_UNIT).astype(np.int64)),
        np.array([PLAIN_COSTS[kind] for kind in sorted(PLAIN_COSTS)]),
        table_of(known, np.ones(len(known), np.int64)),
    )


def _expected(language: Language) -> Iterator[tuple[Rule, float]]:
    for one, other in _both_ways(_next_keys(language.keyboard)):
        for typed in (other, one + other, other + one):
            yield (one, typed), NEXT_KEY + (len(typed) - 1)
    for rule in _both_ways((letter, letter * 2) for letter in language.alphabet):
        yield rule, DOUBLING
    for one, other in _both_ways((one.lower(), other.lower()) for one, other in language.confusions):
        if max(len(one), len(other)) <= PIECE:
            # Something added from nowhere can be added anywhere, so each place is less likely.
            yield (one, other), CONFUSION if one else NEXT_KEY


def _next_keys(rows: tuple[str, ...]) -> Iterator[Rule]:
    for row in rows:
        yield from pairwise(row)
    for upper, lower in pairwise(rows):
        yield from zip(upper, lower, strict=False)
        yield from zip(upper[1:], lower, strict=False)


def _both_ways(pairs: Iterable[Rule]) -> Iterator[Rule]:
    for one, other in pairs:
        yield one, other
        yield other, one


def _learned(examples: Mapping[Misspelling, int]) -> Iterator[tuple[Rule, float]]:
    """A rule's chance is how often its piece was typed that way, of the times that it was meant."""
    slips: Counter[Rule] = Counter()
    words: Counter[str] = Counter()
    for (wrong, right), weight in examples.items():
        if 0 < Levenshtein.distance(wrong, right) <= _MOST_EDITS:
            words[EDGE + right + EDGE] += weight
            for rule in rules_of(EDGE + right + EDGE, EDGE + wrong + EDGE):
                slips[rule] += weight
    chances: Counter[str] = Counter()
    for word, weight in words.items():
        for size in range(PIECE + 1):
            for start in range(len(word) - size + 1):
                chances[word[start : start + size]] += weight
    for rule, count in slips.items():
        yield rule, -math.log((count - DISCOUNT) / (chances[rule[0]] + UNSEEN_CHANCES + count))


def rules_of(meant: str, typed: str) -> set[Rule]:
    """List the pieces around each edit: "phone" typed as "fone" gives ph → f and pho → fo, among others."""
    steps: list[Rule] = []
    for run in Levenshtein.opcodes(meant, typed):
        pieces = meant[run.src_start : run.src_end], typed[run.dest_start : run.dest_end]
        steps += [(pieces[0][at : at + 1], pieces[1][at : at + 1]) for at in range(max(map(len, pieces)))]
    edited = [at for at, (one, other) in enumerate(steps) if one != other]
    rules = set()
    for at in edited:
        for first in range(max(at - PIECE, 0), at + 1):
            one = other = ""
            for last in range(first, len(steps)):
                one, other = one + steps[last][0], other + steps[last][1]
                if len(one) > PIECE or len(other) > PIECE:
                    break
                if last >= at and one != other:
                    rules.add((one, other))
    return rules
