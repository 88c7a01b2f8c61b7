"""Slips that happen to spell a rare listed word, where the project's own phrases give them away.

"the glazier samples" is three listed words. But a paper may have "glazier" only there, and "the glacier
samples" sixty times.
"""

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.project import Usage
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.ngrams import NOTHING, STOP
from ringspell.ranking.rivals import Rivals
from ringspell.ranking.usage import times_in_place
from ringspell.suspects.passage import Passage
from ringspell.text.capitals import Shape
from ringspell.text.folding import APOSTROPHES, HYPHENS

# The constants here are set by hand.
MOST_USES = 2
"""A word that the project uses more often is its choice."""

RARE = -12.0
"""The log frequency in everyday text below which a word is looked at."""

SHORTEST = 4
TAG_NATS = 5.0
"""The most that grammar may say either way. It knows little of a rare form's tags."""

_JOINERS = frozenset(HYPHENS + APOSTROPHES + "/")
_SPECIAL = Mark.NAME | Mark.AMERICAN | Mark.BRITISH


def find_slips(passage: Passage, knowledge: Knowledge, usage: Usage) -> Rivals:
    """Find the project's usual words that are one edit from a rare one, and have stood in its place."""
    pack, words, lexicon = knowledge.pack, passage.words, knowledge.pack.lexicon
    rare = (words.forms >= 0) & (words.log_frequency < RARE) & (words.marks & _SPECIAL == 0) & ~words.own
    rare &= lexicon.lengths[words.forms] >= SHORTEST
    types = rare.nonzero()[0]
    rare[types] = usage.times([passage.folded[each] for each in types.tolist()]) <= MOST_USES
    positions = rare[passage.types].nonzero()[0]
    shapes, opening = passage.shapes[passage.types[positions]], passage.tokens[positions - 1] == STOP
    positions = positions[(shapes == Shape.LOWER) | ((shapes == Shape.CAPITALISED) & opening)]

    near = usage.usual.near(Spellings.of(passage.folded_at(positions)), np.ones(len(positions), np.int64))
    positions, meant = positions[near.asked], usage.usual.words(near.indexes)
    found = knowledge.vocabulary.look_up(meant)
    in_place = times_in_place(passage, positions, positions, meant, meant, usage)
    fit = (in_place.any(0) & (found.forms >= 0) & knowledge.vocabulary.suggestible(found)).nonzero()[0]
    kept = [at for at in fit.tolist() if not passage.touches(positions[at], _JOINERS)]
    positions, forms, meant = positions[kept], found.forms[kept], [meant[at] for at in kept]
    if not kept:
        return Rivals(positions, positions, forms, {})

    written, frequency = passage.folded_at(positions), lexicon.log_frequency[passage.tokens[positions]]
    replacements = np.column_stack([forms, np.full(len(forms), NOTHING)])
    rises = pack.language_model.improvements(lexicon, passage.tokens, positions, positions, replacements)
    costs = pack.error_model.costs(Spellings.of(meant), Spellings.of(written), np.arange(len(forms)))
    features = {
        "project": np.ones(len(forms)),
        "project_use": np.log(usage.times(meant) / usage.times(written).clip(1)),
        "project_phrase": np.log1p(in_place[:, kept]).sum(0),
        "frequency": lexicon.log_frequency[forms] - frequency,
        "in_use": (frequency - RARE).clip(-3),
        "tags_ngrams": rises.get("tags_ngrams", np.zeros(len(forms))).clip(-TAG_NATS, TAG_NATS),
        "error_model": -costs,
    }
    return Rivals(positions, positions, forms, features)
