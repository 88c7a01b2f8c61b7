"""Statistical and semantic ranking, by Petrashenko, Zabolotnia, Mykhailiuk and Honcharenko.

`bayes` ranks a candidate c by P(context | c) × P(c).
`combined` divides that by K, its distance from the context.
"""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import Ragged, shares
from ringspell.arrays.types import Floats, Ints
from ringspell.graph.rings import UNPLACED, distances
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.vocabulary import Words
from ringspell.packs.models.context_counts import WINDOW
from ringspell.ranking import filters
from ringspell.ranking.published import misspelt
from ringspell.ranking.ranking import Ranking
from ringspell.suspects.suspects import Suspects, Trait

THRESHOLD = 2
"""The published T, in occurrences."""

SMOOTHING = 1
"""Added to each m(w). M grows by the occurrences in which any word would meet w that often by chance."""


class _Pairs(NamedTuple):
    """Each candidate with each distinct context word of its suspect."""

    candidates: Ints
    context: Ints
    """Numbers that are the same for all the candidates of a suspect, and differ between suspects."""
    types: Ints
    """The context word, as a type of the passage."""


def rank_by_bayes(suspects: Suspects, knowledge: Knowledge) -> Ranking:
    return _rank(suspects, knowledge, semantic=False)


def rank_combined(suspects: Suspects, knowledge: Knowledge) -> Ranking:
    return _rank(suspects, knowledge, semantic=knowledge.settings.max_distance > 0)


def _rank(suspects: Suspects, knowledge: Knowledge, *, semantic: bool) -> Ranking:
    flagged = misspelt(suspects, knowledge)
    budgets = np.where(flagged, knowledge.settings.max_edits, -1)
    suspect_of, texts = _formally_closest(suspects, budgets, knowledge)
    candidates, context = knowledge.vocabulary.look_up(texts), suspects.passage.words
    pairs = _pairs(suspects, suspect_of, knowledge.settings.window)
    parts = {
        "frequency": candidates.log_frequency.astype(np.float64),
        "likelihood": _log_likelihoods(candidates, context, pairs, knowledge),
    }
    rings = np.full(len(texts), UNPLACED)
    if semantic:
        beyond = knowledge.settings.max_distance + 1
        lengths = _path_lengths(candidates, context, pairs, knowledge)
        parts["distance"] = -np.log(np.bincount(pairs.candidates, lengths, len(texts)).clip(min=1))
        rings = _least(pairs.candidates, lengths, len(texts), beyond)
        rings[rings == beyond] = UNPLACED
    scores = np.add.reduce(list(parts.values()))
    # The method takes it that one of the candidates is right, so "none of them" gets no share.
    chances = shares(suspect_of, scores, np.full(len(suspects), np.finfo(np.float64).min))
    return Ranking(
        suspect_of,
        texts,
        chances,
        rings,
        flagged,
        lambda at: {name: float(each[at]) for name, each in parts.items()},
    )


def _formally_closest(suspects: Suspects, budgets: Ints, knowledge: Knowledge) -> tuple[Ints, list[str]]:
    """Return the words at the fewest edits from each suspect.

    The formula has no term for spelling, so a common word two edits away would beat a rarer one at one.
    """
    vocabulary = knowledge.vocabulary
    found: set[tuple[int, str]] = set()
    for lexicon in vocabulary.lexicons:
        matches = lexicon.forms.near(suspects.spellings, budgets)
        found.update(zip(matches.asked.tolist(), lexicon.forms.words(matches.indexes), strict=True))
    rows = sorted(found)
    suspect_of, texts = np.array([suspect for suspect, _ in rows], np.int64), [text for _, text in rows]
    typed = [suspects.typed[suspect] for suspect, _ in rows]
    edits = filters.edit_distances(texts, typed)
    kept = vocabulary.suggestible(vocabulary.look_up(texts)) & (edits <= budgets[suspect_of])
    kept &= (edits > 0) | suspects.have(Trait.WRONG)[suspect_of]
    if knowledge.settings.first_letter:
        kept &= filters.same_first_letter(texts, typed)
    kept &= (
        edits
        == _least(suspect_of[kept], edits[kept], len(suspects), knowledge.settings.max_edits)[suspect_of]
    )
    return suspect_of[kept], [texts[place] for place in kept.nonzero()[0].tolist()]


def _pairs(suspects: Suspects, suspect_of: Ints, window: int) -> _Pairs:
    passage = suspects.passage
    of_suspect, near = passage.context_positions(suspects.positions, window)
    count = len(passage.written)
    of_suspect, types = np.divmod(np.unique(of_suspect * count + passage.types[near]), count)
    candidates, context = Ragged.grouped(of_suspect, np.arange(len(types)), len(suspects)).take(suspect_of)
    return _Pairs(candidates, context, types[context])


def _log_likelihoods(candidates: Words, context: Words, pairs: _Pairs, knowledge: Knowledge) -> Floats:
    """Sum log P(w | c) over the context words that tell the candidates apart."""
    lexicon, counts = knowledge.pack.lexicon, knowledge.pack.context_counts
    forms = candidates.forms[pairs.candidates], context.forms[pairs.types]
    c, w = (lexicon.main_lexemes(each.clip(min=0)) for each in forms)
    # A word that only the user's sources have was never counted.
    occurrences = counts.totals[c] * (forms[0] >= 0)
    with_word = np.minimum(counts.together(c, w), occurrences) * (forms[1] >= 0)

    telling = np.bincount(pairs.context, with_word)[pairs.context] >= THRESHOLD
    telling &= np.bincount(pairs.context, occurrences - with_word)[pairs.context] >= THRESHOLD
    # About half of the 2 × WINDOW words around any word are content words, which are what is counted.
    by_chance = np.minimum(WINDOW * counts.totals[w[telling]] / max(counts.totals.sum(), 1), 1)
    likelihoods = (with_word[telling] + SMOOTHING) / (occurrences[telling] + SMOOTHING / by_chance)
    sums = np.bincount(pairs.candidates[telling], np.log(likelihoods), len(candidates.marks))
    return sums.astype(np.float64)


def _path_lengths(candidates: Words, context: Words, pairs: _Pairs, knowledge: Knowledge) -> Ints:
    """Return the shortest path of each pair, or `max_distance` + 1 where there is none that short."""
    vocabulary, limit = knowledge.vocabulary, knowledge.settings.max_distance
    types, centre_of_pair = np.unique(pairs.types, return_inverse=True)
    bounds, ids = Ragged.grouped(*vocabulary.lexemes(context.take(types)), len(types))
    places, lexemes = vocabulary.lexemes(candidates.take(pairs.candidates))
    found = distances(knowledge.graph, np.split(ids, bounds[1:-1]), centre_of_pair[places], lexemes, limit)
    placed = found != UNPLACED
    return _least(places[placed], found[placed], len(pairs.types), limit + 1)


def _least(groups: Ints, values: Ints, count: int, ceiling: int) -> Ints:
    least = np.full(count, ceiling)
    np.minimum.at(least, groups, values)
    return least
