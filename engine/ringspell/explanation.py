"""Why a word was suggested: its context, its ring, the path to it and the parts of its score."""

from dataclasses import dataclass

import numpy as np

from ringspell.arrays.types import Ints
from ringspell.checking.flags import Choice, Flag
from ringspell.findings import Finding, Suggestion
from ringspell.graph.rings import UNPLACED, Rings, distances
from ringspell.knowledge import Knowledge
from ringspell_cypher.model import Relation
from ringspell_cypher.store import Store

SHOWN_RINGS = 2
"""Farther rings hold most of the graph, so their sizes say nothing."""


@dataclass(frozen=True, slots=True)
class Reason:
    """One suggestion, explained."""

    text: str
    score: float
    ring: int | None
    """Given also for a word that ranking left unplaced because its ring could not matter."""
    path: tuple[str, ...]
    """The lemmas from a context word to this one. Empty where `ring` is None."""
    relations: tuple[str, ...]
    """The type of each link along the path."""
    parts: dict[str, float]
    """What each piece of evidence added to the log score."""


@dataclass(frozen=True, slots=True)
class Explanation:
    finding: Finding
    lang: str
    context: tuple[str, ...]
    """The lemmas that the rings were drawn around."""
    ring_sizes: tuple[int, ...]
    """The number of lexemes in ring 1, ring 2."""
    reasons: tuple[Reason, ...]


def explain_flag(flag: Flag, finding: Finding, knowledge: Knowledge, store: Store) -> Explanation:
    lang, vocabulary = knowledge.pack.lang, knowledge.vocabulary
    places, centre = vocabulary.lexemes(vocabulary.look_up(flag.context))
    choices = _placed(flag.choices, centre, knowledge)
    farthest = max((choice.ring or 0 for choice in choices), default=0)
    rings = Rings(knowledge.graph, [centre])
    layers = [rings.outermost[0]]
    while rings.radius < max(min(SHOWN_RINGS, knowledge.settings.max_distance), farthest - 1):
        rings.widen([0])
        layers.append(rings.outermost[0])
    names = store.lemmas(lang, centre.tolist())
    context = [
        next((names[each] for each in centre[places == place].tolist() if each in names), word)
        for place, word in enumerate(flag.context)
    ]
    reasons = tuple(
        _reason(choice, suggestion, layers, knowledge, store)
        for choice, suggestion in zip(choices, finding.suggestions, strict=True)
    )
    sizes = tuple(len(layer) for layer in layers[1 : SHOWN_RINGS + 1])
    return Explanation(finding, lang, tuple(dict.fromkeys(context)), sizes, reasons)


def _placed(choices: list[Choice], centre: Ints, knowledge: Knowledge) -> list[Choice]:
    vocabulary, limit = knowledge.vocabulary, min(SHOWN_RINGS, knowledge.settings.max_distance)
    if not limit:
        return choices
    places, lexemes = vocabulary.lexemes(vocabulary.look_up([choice.spelling.lower() for choice in choices]))
    found = distances(knowledge.graph, [centre], np.zeros_like(places), lexemes, limit)
    return [
        choice._replace(
            ring=min(found[(places == place) & (found != UNPLACED)].tolist(), default=choice.ring)
        )
        for place, choice in enumerate(choices)
    ]


def _reason(
    choice: Choice, suggestion: Suggestion, layers: list[Ints], knowledge: Knowledge, store: Store
) -> Reason:
    """Walk inward from the word, one ring at a time, by the strongest link."""
    word, vocabulary = choice.spelling.lower(), knowledge.vocabulary
    path: list[int] = []
    relations: list[str] = []
    here = vocabulary.lexemes(vocabulary.look_up([word]))[1]
    for layer in reversed(layers[: choice.ring or 0]):
        links = knowledge.graph.links(here)
        inward = np.isin(links.ids, layer).nonzero()[0]
        if not len(inward):
            break
        order = np.lexsort(
            (links.relations[inward], links.ids[inward], -links.strengths[inward], ~links.own[inward])
        )
        link = inward[order[0]]
        path = [int(links.ids[link]), *(path or [int(here[links.owners[link]])])]
        relations.insert(0, Relation(links.relations[link]).name)
        here = links.ids[[link]]
    names = store.lemmas(knowledge.pack.lang, path) if path else {}
    lemmas = (word,) if choice.ring == 0 else tuple(names.get(each, "") for each in path)
    parts = {name: round(value, 3) for name, value in (choice.parts or {}).items() if round(value, 3)}
    return Reason(suggestion.text, suggestion.score, choice.ring, lemmas, tuple(relations), parts)
