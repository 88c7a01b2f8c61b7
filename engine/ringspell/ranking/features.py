"""The evidence that the `context` method weighs, other than the graph's. The weights are in `weights/`."""

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import word_keys
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.packs.lexicon import Mark, dialects_of
from ringspell.packs.models.ngrams import NOTHING, UNKNOWN
from ringspell.packs.models.unlisted import RAREST
from ringspell.ranking.candidates import Candidates
from ringspell.suspects.passage import Passage
from ringspell.suspects.suspects import Suspects, Trait
from ringspell.text.capitals import Shape

Features = dict[str, Floats | Ints | Bools]

# The constants here are set by hand.
OWN_LOG_FREQUENCY = -13.0
"""However rare elsewhere, a word that the user loaded is at least this common in their text."""

OTHER_DIALECT_NATS = 9.0
"""How much rarer "licence" is in a text that always writes "color" and the like."""

COMMON_LOG_FREQUENCY = -8.0
TYPICAL_LOG_FREQUENCY = -12.0
"""Subtracted, so that a part of a score reads as for or against a word."""


def spelling_features(suspects: Suspects, candidates: Candidates, knowledge: Knowledge) -> Features:
    """How easily each candidate turns into what was typed."""
    suspect_of, model = candidates.suspect_of, knowledge.pack.error_model
    meant, whole = Spellings.of(candidates.texts), candidates.sides == 0
    typed_keys = word_keys(suspects.spellings)[suspect_of]
    bare_keys = word_keys(Spellings.of([text.replace("'", "").replace("-", "") for text in candidates.texts]))
    is_name = candidates.heads.marks & Mark.NAME != 0
    shapes, lengths = suspects.shapes[suspect_of], suspects.spellings.lengths[suspect_of]
    return {
        "error_model": -model.costs(meant, suspects.spellings, suspect_of) * whole,
        "known_correction": model.lists(word_keys(meant), typed_keys),
        "edits": candidates.edits,
        "edit_share": candidates.edits / np.maximum(lengths, 3),
        "extra_letters": np.maximum(lengths - meant.lengths, 0) * whole,
        "other_last_letter": (meant.finals != suspects.spellings.finals[suspect_of]) & whole,
        "same_sound": (candidates.sound_edits == 0) & whole,
        "other_sound": (candidates.sound_edits == 2) & whole,
        "other_first_letter": (meant.initials != suspects.spellings.initials[suspect_of]) & whole,
        "only_punctuation": bare_keys == typed_keys,
        "guessed_word": ~candidates.heads.listed,
        "split": candidates.tails.listed & whole,
        "join": ~candidates.tails.listed & ~whole,
        "moved_space": candidates.tails.listed & ~whole,
        "name_for_word": is_name & (shapes == Shape.LOWER),
        "name_for_name": is_name & suspects.have(Trait.NAME)[suspect_of],
        "other_capitals": (shapes == Shape.MIXED) & (candidates.heads.marks & Mark.MIXED == 0),
    }


def usage_features(suspects: Suspects, candidates: Candidates, knowledge: Knowledge) -> Features:
    """How common each candidate is, and how well it reads between its neighbours."""
    passage, pack = suspects.passage, knowledge.pack
    heads, tails, sides = candidates.heads, candidates.tails, candidates.sides
    positions = suspects.positions[candidates.suspect_of]
    in_text = passage.words.log_frequency[passage.types]
    # The "th" of "th ecat" is listed only as "Th", and owes its frequency to "4th".
    in_text[suspects.positions] = RAREST
    absorbed = in_text[positions + sides]
    log_frequency = heads.log_frequency + tails.log_frequency * tails.listed - absorbed * (sides != 0)
    if len(guessed := (~heads.listed).nonzero()[0]):
        log_frequency[guessed] += pack.unlisted.use(
            Spellings.of([candidates.texts[each] for each in guessed])
        )
    log_frequency = np.where(
        heads.own & ~tails.listed & (sides == 0), np.maximum(log_frequency, OWN_LOG_FREQUENCY), log_frequency
    )
    log_frequency = log_frequency - _against_dialect(passage, positions, candidates, knowledge)
    # A suspect is no word to the language model, even if the lexicon has it as a name.
    tokens = passage.tokens.copy()
    tokens[suspects.positions] = UNKNOWN
    replacements = np.array([heads.forms, np.where(tails.listed, tails.forms, NOTHING)]).T
    rises = pack.language_model.improvements(
        pack.lexicon, tokens, positions + np.minimum(sides, 0), positions + np.maximum(sides, 0), replacements
    )
    # A thesaurus mentions "test" and "star" in passing, and such words are common enough already.
    rarity = (
        (COMMON_LOG_FREQUENCY - heads.log_frequency) / (COMMON_LOG_FREQUENCY - TYPICAL_LOG_FREQUENCY)
    ).clip(0, 1)
    return {
        "frequency": log_frequency - TYPICAL_LOG_FREQUENCY,
        "own_word": (heads.own & ~tails.listed) * rarity,
        "own_new_word": heads.own & (heads.forms < 0),
        **rises,
    }


def _against_dialect(
    passage: Passage, positions: Ints, candidates: Candidates, knowledge: Knowledge
) -> Floats | float:
    """Return the nats that a spelling loses for going against the dialect of its text or project."""
    marks = candidates.heads.marks
    if knowledge.vocabulary.other_dialect or not np.count_nonzero(marks & (Mark.AMERICAN | Mark.BRITISH)):
        return 0.0
    own, counts = dialects_of(marks), passage.dialects(positions)
    if usage := knowledge.usage:
        counts += (usage.uses.dialects / max(usage.uses.dialects.sum(), 1))[:, None]
        own *= usage.times(candidates.texts) == 0  # A spelling that the project has is not foreign to it.
    lead = ((counts[::-1] - counts) * own).sum(0) / counts.sum(0).clip(1)
    nats: Floats = OTHER_DIALECT_NATS * lead.clip(0) ** 2
    return nats


def suspect_features(suspects: Suspects, knowledge: Knowledge) -> Features:
    """What a suspect itself says of whether it is a misspelling, and of a word that the lexicon has."""
    typed = suspects.spellings
    wrong, name = suspects.have(Trait.WRONG), suspects.have(Trait.NAME)
    innocent = ~wrong
    return {
        "base": np.ones(len(suspects)),
        "wrong": wrong,
        "often_wrong": suspects.have(Trait.OFTEN_WRONG),
        "length": np.minimum(typed.lengths, 12),
        "fluency": knowledge.pack.unlisted.fluency(typed),
        "use": suspects.use * innocent,
        "unseen": (suspects.use == 0) & innocent,
        "name": name & innocent,
        "acronym": name & (suspects.shapes == Shape.UPPER) & innocent,
        "opening": suspects.have(Trait.OPENING) & innocent,
        "beside_name": suspects.beside_capital & innocent,
        "listed": suspects.have(Trait.LISTED),
        "regular": suspects.have(Trait.REGULAR),
    }
