"""The default method: the whole lexicon is the outermost ring, and nearer rings are evidence among the rest.

A score is a weighted sum of features. The candidates of a suspect compete with each other and with "none of
these", so the chances that come out say both which word to offer and whether to speak up at all.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ringspell.arrays.ragged import Ragged, best_of_each, shares
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.checking.suspects import Suspects, Trait
from ringspell.graph.evidence import FirstRing
from ringspell.graph.rings import UNPLACED, distances
from ringspell.knowledge import Knowledge
from ringspell.language import fitted_weights
from ringspell.methods.candidates import Candidates, find_candidates
from ringspell.methods.features import Features, spelling_features, suspect_features, usage_features
from ringspell.methods.ranking import Ranking

LIKELY = 0.5
"""A word with an excuse, such as a name, is reported only if the candidates together have this chance."""

IN_USE = 3.0
"""Nats above the rarest. A word that frequency lists have seen this often has an excuse."""

CONTENDERS = 4
"""How many of a suspect's candidates the rings beyond the first may choose among."""

_FEATURES_OF_RING = {
    0: ("repeated",),
    1: ("association", "relation", "own_link"),
    2: ("shared_neighbours", "own_second_ring"),
}


@dataclass(frozen=True, slots=True)
class Evidence:
    candidates: Candidates
    for_candidates: Features
    for_none: Features
    rings: Ints


def rank_by_context(suspects: Suspects, knowledge: Knowledge) -> Ranking:
    weights = fitted_weights(knowledge.pack.lang)["nonword"]
    evidence = gather_evidence(suspects, knowledge, weights)
    owners = evidence.candidates.owners
    parts = _weighted(evidence.for_candidates, weights)
    chances = shares(owners, _total(parts), _total(_weighted(evidence.for_none, weights)))
    likely = np.bincount(owners, chances, len(suspects)) >= LIKELY
    flagged = likely | ~excused(suspects, evidence.for_none)
    return Ranking(
        owners, evidence.candidates.texts, chances, evidence.rings, flagged, parts, evidence.candidates.joins
    )


def excused(suspects: Suspects, for_none: Features) -> Bools:
    """Tell which suspects pass unless a correction is likely."""
    in_use = (for_none["none_by_use"] >= IN_USE) & (for_none["none_if_known_error"] == 0)
    has_excuse = suspects.have(Trait.NAME | Trait.OPENING | Trait.LISTED | Trait.REGULAR) | in_use
    return has_excuse & ~suspects.have(Trait.WRONG)


def gather_evidence(suspects: Suspects, knowledge: Knowledge, weights: Mapping[str, float]) -> Evidence:
    """Find and describe the candidates. The weights only say how far it is worth widening."""
    settings, vocabulary = knowledge.settings, knowledge.vocabulary
    ring = None
    if settings.max_distance:
        context = suspects.passage.context(suspects.positions, settings.window, vocabulary)
        ring = FirstRing(knowledge.graph, context)
    candidates = find_candidates(suspects, knowledge, ring)
    features = spelling_features(suspects, candidates, knowledge) | usage_features(
        suspects, candidates, knowledge
    )
    rings = np.full(len(candidates.owners), UNPLACED)
    evidence = Evidence(candidates, features, suspect_features(suspects, knowledge), rings)
    if ring:
        _place(evidence, ring, context, knowledge, weights)
    return evidence


def _place(
    evidence: Evidence, ring: FirstRing, context: Ragged, knowledge: Knowledge, weights: Mapping[str, float]
) -> None:
    """Add what the graph says, widening only while a farther ring could still change a first suggestion."""
    features, owners, rings = evidence.for_candidates, evidence.candidates.owners, evidence.rings
    places, lexemes = knowledge.vocabulary.lexemes(evidence.candidates.heads)
    single = ~evidence.candidates.tails.listed[places]
    places, lexemes = places[single], lexemes[single]

    def contenders(reach: float) -> tuple[Ints, Ints, Ints]:
        chosen = _contenders(owners, _total(_weighted(features, weights)), reach)[places]
        return owners[places[chosen]], places[chosen], lexemes[chosen]

    features |= ring.evidence(owners[places], places, lexemes, len(owners))
    if knowledge.settings.max_distance >= 2:
        reach = weights["second_ring_reach"] + weights["own_second_ring"] * knowledge.has_own_links
        features |= ring.second_ring(*contenders(reach), len(owners))
    for radius, names in _FEATURES_OF_RING.items():
        for name in features.keys() & names:
            rings[(rings == UNPLACED) & (features[name] > 0)] = radius
    if knowledge.settings.max_distance >= 3:
        suspects, asked, ids = contenders(weights["far_ring"])
        centres = np.split(context.values, context.bounds[1:-1])
        found = distances(knowledge.graph, centres, suspects, ids, knowledge.settings.max_distance)
        for radius in range(3, knowledge.settings.max_distance + 1):
            rings[asked[(found == radius) & (rings[asked] == UNPLACED)]] = radius
        features["far_ring"] = np.where(rings == UNPLACED, 0, 1 / np.maximum(rings - 2, 1))


def _contenders(owners: Ints, scores: Floats, reach: float) -> Bools:
    """Mark the candidates within `reach` of their suspect's best, where there are several."""
    best = best_of_each(owners, scores, CONTENDERS)
    leaders = best[owners[best].searchsorted(owners[best])]
    close = best[scores[leaders] - scores[best] < reach]
    marked = np.zeros(len(owners), bool)
    marked[close[np.bincount(owners[close])[owners[close]] > 1]] = True
    return marked


def _weighted(features: Features, weights: Mapping[str, float]) -> Features:
    return {name: values * weights[name] for name, values in features.items()}


def _total(parts: Features) -> Floats:
    # Rounded, because the stores list links in different orders, and that must not break a tie.
    total: Floats = np.add.reduce(list(parts.values())).round(9)
    return total
