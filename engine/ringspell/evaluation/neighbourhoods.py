"""What the graph holds around the contexts of some cases."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Ints
from ringspell.evaluation.cases import Case
from ringspell.graph.rings import Rings
from ringspell.knowledge.knowledge import Knowledge
from ringspell.settings import RelationWeights
from ringspell.suspects.passage import Passage
from ringspell.text.folding import fold
from ringspell_cypher.model import Relation

SAMPLE = 200
"""Cases whose rings are drawn."""


class RingSize(NamedTuple):
    radius: int
    lower_quartile: float
    median: float
    upper_quartile: float
    reached: float
    """The share of the cases whose right word is in this ring or a nearer one."""


def ring_sizes(cases: Sequence[Case], knowledge: Knowledge, widest: int) -> list[RingSize]:
    """Count the lexemes of each ring, from ring 0."""
    cases, vocabulary = _sample(cases), knowledge.vocabulary
    rings = Rings(knowledge.graph, [_context(case, knowledge) for case in cases])
    places, lexemes = vocabulary.lexemes(vocabulary.look_up([fold(case.right) for case in cases]))
    reached = np.zeros(len(cases), bool)
    sizes = []
    for radius in range(widest + 1):
        if radius:
            rings.widen(range(len(cases)))
        reached |= [
            np.isin(lexemes[places == place], ring).any() for place, ring in enumerate(rings.outermost)
        ]
        low, median, high = np.quantile([len(ring) for ring in rings.outermost], [0.25, 0.5, 0.75]).tolist()
        sizes.append(RingSize(radius, low, median, high, float(reached.mean())))
    return sizes


def relations_near(cases: Sequence[Case], knowledge: Knowledge) -> list[Relation]:
    """List the types of link that context words or right words have, whatever their weight."""
    cases, vocabulary = _sample(cases), knowledge.vocabulary
    _, right = vocabulary.lexemes(vocabulary.look_up([fold(case.right) for case in cases]))
    ids = np.unique(np.concatenate([right, *(_context(case, knowledge) for case in cases)]))
    links = replace(knowledge.graph, weights=RelationWeights()).links(ids)
    return sorted({Relation.named(knowledge.graph.types[each]) for each in np.unique(links.relations)})


def _sample(cases: Sequence[Case]) -> Sequence[Case]:
    return cases[:: -(-len(cases) // SAMPLE)]


def _context(case: Case, knowledge: Knowledge) -> Ints:
    passage = Passage.of(case.text, knowledge.vocabulary)
    position = passage.ends.searchsorted([case.start], "right")
    return passage.context(position, knowledge.settings.window, knowledge.vocabulary).values
