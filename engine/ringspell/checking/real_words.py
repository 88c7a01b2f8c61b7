"""Flag listed words in the wrong place: "bigger then", "its raining", "some thing".

Nearly every such word is right, so the language model has to prefer a rival by a wide margin, and by a wider
one the less often writers mix up that kind of pair.
"""

from collections.abc import Mapping

import numpy as np

from ringspell.arrays.ragged import best_of_each, shares
from ringspell.checking.drafts import Candidate, DraftFinding
from ringspell.knowledge.knowledge import Knowledge
from ringspell.ranking.rivals import Rivals, find_rivals
from ringspell.ranking.slips import find_slips
from ringspell.ranking.weights import DOUBT, weights_of
from ringspell.suspects.passage import Passage

# The constants here are set by hand.
LIKELY, LIKELY_SLIP = 0.4, 0.6
"""The least chance at which a rival is reported, and one that is only a slip of the finger away."""

SURE = 0.99
"""The model knows everyday speech, and in a specialist's text would make "four bytes" of "for bytes". So a
chance below `SURE` is scaled by `DOUBT`."""


def find_real_words(passage: Passage, knowledge: Knowledge) -> list[DraftFinding]:
    weights, drafts = weights_of(knowledge.pack.lang), []
    if "real_word" in weights and knowledge.pack.language_model.given:
        rivals = find_rivals(passage, knowledge, weights["real_word"])
        drafts += _likely(rivals, weights["real_word"], passage, knowledge)
    if (usage := knowledge.usage) and len(usage.usual.arcs) > 1:
        drafts += _likely(find_slips(passage, knowledge, usage), weights["slip"], passage, knowledge)
    return drafts


def _likely(
    rivals: Rivals, weights: Mapping[str, float], passage: Passage, knowledge: Knowledge
) -> list[DraftFinding]:
    if not len(rivals.forms):
        return []
    parts = {name: values * weights[name] for name, values in rivals.features.items()}
    chances = shares(rivals.firsts, np.add.reduce(list(parts.values())), np.zeros(len(passage.tokens)))
    likely = (chances >= np.where(rivals.features.get("one_edit", 0), LIKELY_SLIP, LIKELY)).nonzero()[0]
    best = likely[best_of_each(rivals.firsts[likely], chances[likely], 1)]
    chances[chances < SURE] *= DOUBT
    spellings = (
        knowledge.vocabulary.spell(knowledge.pack.lexicon.forms.words(rivals.forms[best]))
        if len(best)
        else []
    )
    return [
        DraftFinding(
            int(passage.starts[rivals.firsts[each]]),
            int(passage.ends[rivals.lasts[each]]),
            "realword" if rivals.firsts[each] == rivals.lasts[each] else "merge",
            [
                Candidate(
                    spelling,
                    float(chances[each]),
                    None,
                    {name: float(part[each]) for name, part in parts.items()},
                )
            ],
        )
        for each, spelling in zip(best.tolist(), spellings, strict=True)
    ]
