"""What the graph holds around the contexts of some cases."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Ints
from ringspell.checking.queries import answer
from ringspell.evaluation.cases import Case
from ringspell.graph.rings import Rings
from ringspell.knowledge.knowledge import Knowledge
from ringspell.settings import RelationWeights
from ringspell.suspects.passage import Passage
from ringspell.text.folding import fold, fold_term
from ringspell.text.names import bare_words
from ringspell_cypher.model import Relation, lexeme_id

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
    cases = _sample(cases)
    contexts, rights = zip(*(_lexemes(case, knowledge) for case in cases), strict=True)
    rings = Rings(knowledge.graph, contexts)
    reached = np.zeros(len(cases), bool)
    sizes = []
    for radius in range(widest + 1):
        if radius:
            rings.widen(range(len(cases)))
        reached |= [np.isin(right, ring).any() for right, ring in zip(rights, rings.outermost, strict=True)]
        low, median, high = np.quantile([len(ring) for ring in rings.outermost], [0.25, 0.5, 0.75]).tolist()
        sizes.append(RingSize(radius, low, median, high, float(reached.mean())))
    return sizes


def relations_near(cases: Sequence[Case], knowledge: Knowledge) -> list[Relation]:
    """List the types of link that context words or right words have, whatever their weight."""
    ids = np.unique(np.concatenate([each for case in _sample(cases) for each in _lexemes(case, knowledge)]))
    links = replace(knowledge.graph, weights=RelationWeights()).links(ids)
    return sorted({Relation.named(knowledge.graph.types[each]) for each in np.unique(links.relations)})


def _sample(cases: Sequence[Case]) -> Sequence[Case]:
    return cases[:: -(-len(cases) // SAMPLE)]


def _lexemes(case: Case, knowledge: Knowledge) -> tuple[Ints, Ints]:
    """Return the lexemes of a case's context, and those of its right word."""
    if case.is_query:
        return _terms(case, knowledge)
    vocabulary = knowledge.vocabulary
    passage = Passage.of(case.text, vocabulary)
    position = passage.ends.searchsorted([case.start], "right")
    context = passage.context(position, knowledge.settings.window, vocabulary).values
    return context, vocabulary.lexemes(vocabulary.look_up([fold(case.right)]))[1]


def _terms(case: Case, knowledge: Knowledge) -> tuple[Ints, Ints]:
    """Of a right query's terms, the first that was mistyped is the one sought, and the others its context."""
    typed = f" {' '.join(bare_words(case.text))} "
    terms = [each.term for each in answer(case.right, knowledge).suggestions[0].terms]
    terms.sort(key=lambda term: f" {' '.join(bare_words(term))} " in typed)
    ids = np.array([lexeme_id(knowledge.pack.lang, fold_term(term)) for term in terms], np.int64)
    return ids[1:], ids[:1]
