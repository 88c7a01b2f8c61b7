"""Count which lexemes occur near each other, and make links of the pairs that do so more than by chance."""

from collections.abc import Iterable, Sequence

import numpy as np

from ringspell.arrays.table import pair_keys, table_of
from ringspell.arrays.types import Ints
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.packs.models.context_counts import WINDOW, ContextCounts
from ringspell.packs.models.ngrams import STOP
from ringspell_cypher.model import Link, Relation
from ringspell_loaders.packs.counting import Tally

LEAST_INFORMATION = 1.0
"""Pointwise mutual information, in bits, that makes a pair a link."""

FULL_INFORMATION = 8.6
"""Bits at which a link that was seen often has weight 1."""

MOST_LINKS = 400_000


def learn_associations(
    lexicon: Lexicon, lemmas: Sequence[str], streams: Iterable[Ints], least_meetings: int
) -> tuple[ContextCounts, list[Link]]:
    totals, tally = np.zeros(len(lemmas), np.int64), Tally(2)
    for tokens in streams:
        content = ((tokens >= 0) & (lexicon.marks[tokens.clip(0)] & Mark.FUNCTION == 0)).nonzero()[0]
        lexemes, sentences = lexicon.main_lexemes(tokens[content]), (tokens == STOP).cumsum()[content]
        np.add.at(totals, lexemes, 1)
        for step in range(1, WINDOW + 1):
            near = (content[step:] - content[:-step] <= WINDOW) & (sentences[step:] == sentences[:-step])
            tally.add(np.sort(np.column_stack([lexemes[:-step], lexemes[step:]])[near], axis=1))
    pairs, meetings = tally.totals()
    counts = ContextCounts(totals, table_of(pair_keys(pairs[:, 0], pairs[:, 1]), meetings))
    return counts, _links(pairs, meetings, lemmas, least_meetings)


def _links(pairs: Ints, meetings: Ints, lemmas: Sequence[str], least_meetings: int) -> list[Link]:
    met = np.bincount(pairs.ravel(), meetings.repeat(2))
    information = np.log2(meetings * met.sum() / met[pairs].prod(axis=1))
    weights = (information / FULL_INFORMATION).clip(max=1) * meetings / (meetings + 1)
    kept = (
        (meetings >= least_meetings) & (information > LEAST_INFORMATION) & (pairs[:, 0] != pairs[:, 1])
    ).nonzero()[0]
    kept = kept[np.argsort(-(information * meetings)[kept], kind="stable")[:MOST_LINKS]]
    return [
        Link(lemmas[one], Relation.COOCCURS, lemmas[other], round(weight, 2))
        for (one, other), weight in zip(pairs[kept].tolist(), weights[kept].tolist(), strict=True)
    ]
