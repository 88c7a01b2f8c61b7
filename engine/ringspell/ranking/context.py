"""The default method: the whole lexicon is the outermost ring, and nearer rings are evidence among the rest.

Two small linear models give the chances. One says which of a suspect's candidates is right, if any is. The
other says whether any is, which also decides whether to speak up about a name or a word in use.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ringspell.arrays.ragged import best_of_each, log_sums
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.graph.evidence import FirstRing
from ringspell.graph.rings import UNPLACED, distances
from ringspell.knowledge.knowledge import Knowledge
from ringspell.packs.language import Language
from ringspell.packs.models.ngrams import STOP, UNKNOWN
from ringspell.ranking.candidates import Candidates, find_candidates
from ringspell.ranking.features import Features, spelling_features, suspect_features, usage_features
from ringspell.ranking.ranking import Ranking
from ringspell.ranking.usage import candidate_usage, suspect_usage, thresholds_in_project, trust_in_project
from ringspell.ranking.weights import DOUBT, weights_of
from ringspell.suspects.suspects import Suspects, Trait

# The constants here are set by hand.
# An unlisted word is reported whatever its candidates, unless it has one of these excuses.
LIKELY_FOR_NAME = 0.2
LIKELY_FOR_DERIVATION = 0.15
LIKELY_FOR_OPENING = 0.03
LIKELY_FOR_WORD_IN_USE = 0.025

EXCUSED = 0.1
"""A suspect that needs this chance is mostly right. Its ring is searched only if the user has links."""

RING_REACH = 2.5
"""Nats. A pack's links add no more to a suspect's odds, so an excused one that lacks more needs no ring."""

CONTENDERS = 4
"""How many of a suspect's candidates the rings beyond the first may choose among."""

FOREIGN_SHARE = 0.25

HOPELESS = -25.0
"""The score of a suspect's candidates when it has none."""

_TELLING = ("split", "only_punctuation", "known_correction", "edit_share")
"""Features of the likely candidates that also say whether the suspect is wrong at all."""

_LEAST_PART = 0.0005
"""Nats. A ring that adds less to a score does not count as having placed the word."""

_RING_OF_FEATURE = {
    "repeated": 0,
    "association": 1,
    "relation": 1,
    "own_link": 1,
    "shared_neighbours": 2,
    "own_second_ring": 2,
}
_RADII = np.array(list(_RING_OF_FEATURE.values()))


@dataclass(frozen=True, slots=True)
class Evidence:
    candidates: Candidates
    features: Features
    rings: Ints


def rank_by_context(suspects: Suspects, knowledge: Knowledge) -> Ranking:
    weights, usage = weights_of(knowledge.pack.lang), knowledge.usage
    needed = thresholds(suspects, knowledge.pack.language)
    if usage:
        needed = thresholds_in_project(needed, suspects, knowledge.pack.lang, usage)
    own_odds = _total(suspect_features(suspects, knowledge), weights["suspect"])

    def weigh(candidates: Candidates, features: Features) -> tuple[Floats, Floats]:
        """Return each candidate's chance among its rivals, and the log odds that each suspect is wrong."""
        scores = _total(features, weights["candidate"])
        among, of_rivalry = rivalry(candidates.suspect_of, scores, features, len(suspects))
        odds = own_odds + _total(of_rivalry, weights["suspect"])
        if usage:
            of_project = suspect_usage(suspects, candidates, features, among, usage)
            odds += usage.jargon * _total(of_project, weights["suspect"])
        return among, odds

    excused = (needed >= EXCUSED) & (not knowledge.has_own_links)
    evidence = describe_candidates(suspects, knowledge, excused)
    candidates, features = evidence.candidates, evidence.features
    if np.count_nonzero(excused):
        excused &= weigh(candidates, features)[1] + RING_REACH < np.log(np.maximum(needed, EXCUSED))
    place_candidates(evidence, suspects, knowledge, weights["candidate"], excused)
    among, odds = weigh(candidates, features)
    found = np.exp(-np.logaddexp(0, -odds))
    chances = among * (found * _trust(suspects, found))[candidates.suspect_of]
    if usage:
        chances *= trust_in_project(suspects, candidates, features, usage)
    flagged = found >= needed

    def parts(place: int) -> dict[str, float]:
        return {name: float(each[place]) * weights["candidate"][name] for name, each in features.items()}

    return Ranking(
        candidates.suspect_of, candidates.texts, chances, evidence.rings, flagged, parts, candidates.sides
    )


def rivalry(suspect_of: Ints, scores: Floats, features: Features, suspects: int) -> tuple[Floats, Features]:
    """Return each candidate's chance among its rivals, and how good each suspect's candidates are."""
    together = log_sums(suspect_of, scores, np.full(suspects, HOPELESS))
    among = np.exp(scores - together[suspect_of])
    of_rivalry: Features = {"candidates": together}
    for name in _TELLING:
        of_rivalry[name] = np.bincount(suspect_of, among * features[name], suspects).astype(float)
    return among, of_rivalry


def _trust(suspects: Suspects, found: Floats) -> Floats:
    """Lower the chances where the fitted texts were too easy: on jargon, symbols and other languages."""
    jargon = suspects.have(Trait.REGULAR) | (suspects.spellings.lengths <= 2)
    trust = np.where(jargon & ~suspects.have(Trait.OFTEN_WRONG | Trait.WRONG), DOUBT, 1.0)
    # A sentence is foreign where a good share of its words are unlisted and look like no misspellings.
    tokens = suspects.passage.tokens
    sentence = (tokens == STOP).cumsum()
    words, of_suspect = np.bincount(sentence, tokens >= UNKNOWN), sentence[suspects.positions]
    odd = np.bincount(of_suspect, (found < 0.5) & ~suspects.have(Trait.NAME), len(words))
    return np.where((odd >= np.maximum(2, FOREIGN_SHARE * words))[of_suspect], DOUBT**2, trust)


def thresholds(suspects: Suspects, language: Language) -> Floats:
    """Return the chance that each suspect's candidates together need for it to be reported."""
    pairs = zip(suspects.traits.tolist(), suspects.in_use.tolist(), strict=True)
    return np.array([_threshold(traits, in_use, language.strict) for traits, in_use in pairs])


def _threshold(traits: int, in_use: bool, strict: bool) -> float:
    if traits & Trait.WRONG or (traits & Trait.OFTEN_WRONG and not traits & (Trait.NAME | Trait.LISTED)):
        return 0.0
    if traits & Trait.NAME:
        return LIKELY_FOR_NAME
    if traits & Trait.REGULAR:
        return LIKELY_FOR_DERIVATION
    if traits & Trait.OPENING:
        return LIKELY_FOR_OPENING
    return LIKELY_FOR_WORD_IN_USE if (in_use or traits & Trait.LISTED) and not strict else 0.0


def gather_evidence(suspects: Suspects, knowledge: Knowledge, weights: Mapping[str, float]) -> Evidence:
    """Describe and place the candidates of every suspect, as fitting needs."""
    nobody = np.zeros(len(suspects), bool)
    evidence = describe_candidates(suspects, knowledge, nobody)
    place_candidates(evidence, suspects, knowledge, weights, nobody)
    return evidence


def describe_candidates(suspects: Suspects, knowledge: Knowledge, excused: Bools) -> Evidence:
    candidates = find_candidates(suspects, knowledge, excused)
    features = spelling_features(suspects, candidates, knowledge)
    features |= usage_features(suspects, candidates, knowledge)
    if knowledge.usage:
        features |= candidate_usage(suspects, candidates, knowledge, knowledge.usage)
    return Evidence(candidates, features, np.full(len(candidates.suspect_of), UNPLACED))


def place_candidates(
    evidence: Evidence, suspects: Suspects, knowledge: Knowledge, weights: Mapping[str, float], excused: Bools
) -> None:
    """Add what the graph says, widening only while a farther ring could still change a first suggestion."""
    if not knowledge.settings.max_distance:
        return
    context = suspects.context(~excused, knowledge)
    ring = FirstRing(knowledge.graph, context)
    features, suspect_of, rings = evidence.features, evidence.candidates.suspect_of, evidence.rings
    places, lexemes = knowledge.vocabulary.lexemes(evidence.candidates.heads)
    single = ~evidence.candidates.tails.listed[places]
    places, lexemes = places[single], lexemes[single]

    own_links = ring.has_own_links[suspect_of]
    own = evidence.candidates.heads.own & own_links
    has_context = (context.bounds[1:] > context.bounds[:-1])[suspect_of]

    def contenders(reach: Floats) -> tuple[Ints, Ints, Ints]:
        chosen = (_contenders(suspect_of, _total(features, weights), reach, own) & has_context)[places]
        return suspect_of[places[chosen]], places[chosen], lexemes[chosen]

    features |= ring.evidence(suspect_of[places], places, lexemes, len(suspect_of))
    if knowledge.settings.max_distance >= 2:
        reach = weights["second_ring_reach"] + weights["own_second_ring"] * own_links
        features |= ring.second_ring(*contenders(reach), len(suspect_of))
    of_rings = {name: features[name] for name in _RING_OF_FEATURE if name in features}
    placed = _weighted(of_rings, weights) > _LEAST_PART
    rings[:] = np.where(placed.any(0), _RADII[placed.argmax(0)], UNPLACED)
    if knowledge.settings.max_distance >= 3:
        asking, asked, ids = contenders(np.full(len(own), weights["far_ring"]))
        centres = np.split(context.values, context.bounds[1:-1])
        found = distances(knowledge.graph, centres, asking, ids, knowledge.settings.max_distance)
        for radius in range(3, knowledge.settings.max_distance + 1):
            rings[asked[(found == radius) & (rings[asked] == UNPLACED)]] = radius
        features["far_ring"] = np.where(rings == UNPLACED, 0, 1 / np.maximum(rings - 2, 1))


def _contenders(suspect_of: Ints, scores: Floats, reach: Floats, own: Bools) -> Bools:
    """Mark the candidates within `reach` of their suspect's best, where there are several.

    The user's own word is marked even alone, since they will want to see where their graph puts it.
    """
    best = best_of_each(suspect_of, scores, CONTENDERS)
    leaders = best[suspect_of[best].searchsorted(suspect_of[best])]
    close = best[scores[leaders] - scores[best] < reach[best]]
    marked = np.zeros(len(suspect_of), bool)
    marked[close[(np.bincount(suspect_of[close])[suspect_of[close]] > 1) | own[close]]] = True
    return marked


def _weighted(features: Features, weights: Mapping[str, float]) -> Floats:
    """Return a row for each feature."""
    rows = np.array(list(features.values()), float)
    rows *= np.array([weights[name] for name in features])[:, None]
    return rows


def _total(features: Features, weights: Mapping[str, float]) -> Floats:
    # Rounded, because the stores list links in different orders, and that must not break a tie.
    total: Floats = np.add.reduce(_weighted(features, weights)).round(9)
    return total
