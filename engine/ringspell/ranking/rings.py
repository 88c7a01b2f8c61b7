"""Inverse context-associative correction, by Zabolotnia, Mykhailiuk and Mykhailiuk (2008).

The answer is the set of look-alikes nearest to the context in the ontology. Each filter looks at one word at
a time, so the two orders differ only in how long they take.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Ints
from ringspell.graph.rings import UNPLACED, Rings, batches, distances
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.vocabulary import Vocabulary
from ringspell.ranking.published import FormalFilters, Forms, misspelt
from ringspell.ranking.ranking import Ranking
from ringspell.suspects.suspects import Suspects


class Answer(NamedTuple):
    """The words that are left for one suspect, all in the same ring. There may be none."""

    words: Sequence[str] = ()
    ring: int = UNPLACED


def rank_by_rings(suspects: Suspects, knowledge: Knowledge) -> Ranking:
    settings, vocabulary = knowledge.settings, knowledge.vocabulary
    flagged = misspelt(suspects, knowledge)
    corrected = flagged.nonzero()[0]
    formal = FormalFilters.of(suspects, corrected, knowledge)
    if settings.max_distance:
        order = inverse_order if settings.order == "inverse" else direct_order
        answers = order(contexts_in_graph(suspects, corrected, knowledge), formal, knowledge)
    else:
        answers = [Answer(look_alike(_dictionary(vocabulary))) for look_alike in formal]

    sizes = np.array([len(answer.words) for answer in answers], np.int64)
    words = [word for answer in answers for word in answer.words]
    rings = np.array([answer.ring for answer in answers], np.int64)
    # The method gives every word of its set the same chance. The commonest is shown first.
    shown = (-vocabulary.look_up(words).log_frequency).argsort(kind="stable")
    of_word = np.arange(len(answers)).repeat(sizes)[shown]
    return Ranking(
        corrected[of_word], [words[place] for place in shown], 1 / sizes[of_word], rings[of_word], flagged
    )


def inverse_order(
    contexts: Sequence[Ints], formal: Sequence[FormalFilters], knowledge: Knowledge
) -> list[Answer]:
    """Start from meaning: filter the forms of each ring in turn, and stop at the first that leaves any.

    For "pacient" near "doctor", ring 1 offers "patient", so ring 2 is never asked for.
    """
    answers, limit = [Answer()] * len(contexts), knowledge.settings.max_distance
    for batch in batches(len(contexts), limit):
        rings = Rings(knowledge.graph, contexts[batch.start : batch.stop])
        while True:
            unanswered = []
            for place, (suspect, ring) in enumerate(zip(batch, rings.outermost, strict=True)):
                if not len(ring):
                    continue
                if words := formal[suspect](_forms(ring, knowledge.vocabulary)):
                    answers[suspect] = Answer(words, rings.radius)
                else:
                    unanswered.append(place)
            if not unanswered or rings.radius == limit:
                break
            rings.widen(unanswered)
    return answers


def direct_order(
    contexts: Sequence[Ints], formal: Sequence[FormalFilters], knowledge: Knowledge
) -> list[Answer]:
    """Start from spelling: filter the whole dictionary, and keep the survivors nearest to the context."""
    vocabulary, limit = knowledge.vocabulary, knowledge.settings.max_distance
    survivors = [look_alike(_dictionary(vocabulary)) for look_alike in formal]
    words = [word for each in survivors for word in each]
    suspect_of = np.arange(len(survivors)).repeat([len(each) for each in survivors])
    places, lexemes = vocabulary.lexemes(vocabulary.look_up(words))
    found = distances(knowledge.graph, contexts, suspect_of[places], lexemes, limit)
    places, found = places[found != UNPLACED], found[found != UNPLACED]

    nearest = np.full(len(survivors), limit)
    np.minimum.at(nearest, suspect_of[places], found)
    kept: list[list[str]] = [[] for _ in survivors]
    for place in np.unique(places[found == nearest[suspect_of[places]]]).tolist():
        kept[suspect_of[place]].append(words[place])
    return [Answer(each, ring) if each else Answer() for each, ring in zip(kept, nearest, strict=True)]


def contexts_in_graph(suspects: Suspects, corrected: Ints, knowledge: Knowledge) -> list[Ints]:
    """Return the context lexemes of some suspects. A context word that the graph lacks is skipped."""
    vocabulary = knowledge.vocabulary
    bounds, ids = suspects.passage.context(
        suspects.positions[corrected], knowledge.settings.window, vocabulary
    )
    held = np.bincount(knowledge.graph.links(ids).starts, minlength=len(ids)) > 0
    for own in vocabulary.own:
        held[own.lexicon.lexemes(ids)[0]] = True
    return [ids[start:end][held[start:end]] for start, end in pairwise(bounds)]


def _dictionary(vocabulary: Vocabulary) -> Forms:
    return [(lexicon, None) for lexicon in vocabulary.lexicons]


def _forms(ring: Ints, vocabulary: Vocabulary) -> Forms:
    return [(lexicon, forms) for lexicon, _, forms in vocabulary.forms(ring)]
