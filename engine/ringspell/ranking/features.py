"""The evidence that the `context` method weighs, other than the graph's. The weights are in `weights/`."""

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import word_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.packs.lexicon import Mark, dialects_of
from ringspell.packs.models.ngrams import NOTHING, UNKNOWN
from ringspell.packs.models.unlisted import RAREST
from ringspell.ranking.candidates import Candidates
from ringspell.suspects.passage import Passage
from ringspell.suspects.suspects import Suspects, Trait
from ringspell.text.capitals import Shape

Features = dict[str, Floats]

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
    shapes = suspects.shapes[suspect_of]
    return {
        "error_model": -model.costs(meant, suspects.spellings, suspect_of) * whole,
        "known_correction": model.lists(word_keys(meant), typed_keys) * 1.0,
        "edits": candidates.edits * 1.0,
        "edit_share": candidates.edits / suspects.spellings.lengths[suspect_of].clip(3),
        "extra_letters": (suspects.spellings.lengths[suspect_of] - meant.lengths).clip(0) * 1.0 * whole,
        "other_last_letter": (meant.finals != suspects.spellings.finals[suspect_of]) * 1.0 * whole,
        "same_sound": (candidates.sound_edits == 0) * 1.0 * whole,
        "other_sound": (candidates.sound_edits == 2) * 1.0 * whole,
        "other_first_letter": (meant.initials != suspects.spellings.initials[suspect_of]) * 1.0 * whole,
        "only_punctuation": (bare_keys == typed_keys) * 1.0,
        "guessed_word": ~candidates.heads.listed * 1.0,
        "split": (candidates.tails.listed & whole) * 1.0,
        "join": (~candidates.tails.listed & ~whole) * 1.0,
        "moved_space": (candidates.tails.listed & ~whole) * 1.0,
        "name_for_word": (is_name & (shapes == Shape.LOWER)) * 1.0,
        "name_for_name": (is_name & suspects.have(Trait.NAME)[suspect_of]) * 1.0,
        "other_capitals": ((shapes == Shape.MIXED) & (candidates.heads.marks & Mark.MIXED == 0)) * 1.0,
    }


def usage_features(suspects: Suspects, candidates: Candidates, knowledge: Knowledge) -> Features:
    """How common each candidate is, and how well it reads between its neighbours."""
    passage, pack = suspects.passage, knowledge.pack
    heads, tails, sides = candidates.heads, candidates.tails, candidates.sides
    positions = suspects.positions[candidates.suspect_of]
    absorbed = passage.words.log_frequency[passage.types[positions + sides]]
    # The "th" of "th ecat" is listed only as "Th", and owes its frequency to "4th".
    absorbed[np.isin(positions + sides, suspects.positions)] = RAREST
    log_frequency = heads.log_frequency + tails.log_frequency * tails.listed - absorbed * (sides != 0)
    if len(guessed := (~heads.listed).nonzero()[0]):
        log_frequency[guessed] += pack.unlisted.use(
            Spellings.of([candidates.texts[each] for each in guessed])
        )
    log_frequency = np.where(
        heads.own & ~tails.listed & (sides == 0), log_frequency.clip(OWN_LOG_FREQUENCY), log_frequency
    )
    log_frequency = log_frequency - _against_dialect(passage, positions, candidates, knowledge)
    # A suspect is no word to the language model, even if the lexicon has it as a name.
    tokens = passage.tokens.copy()
    tokens[suspects.positions] = UNKNOWN
    replacements = np.column_stack([heads.forms, np.where(tails.listed, tails.forms, NOTHING)])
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
        "own_new_word": (heads.own & (heads.forms < 0)) * 1.0,
        **rises,
    }


def _against_dialect(
    passage: Passage, positions: Ints, candidates: Candidates, knowledge: Knowledge
) -> Floats | float:
    """Return the nats that a spelling loses for going against the dialect of its text or project."""
    if knowledge.vocabulary.other_dialect or not (own := dialects_of(candidates.heads.marks)).any():
        return 0.0
    counts = passage.dialects(positions)
    if usage := knowledge.usage:
        counts += (usage.uses.dialects / max(usage.uses.dialects.sum(), 1))[:, None]
        own *= usage.times(candidates.texts) == 0  # A spelling that the project has is not foreign to it.
    lead = ((counts[::-1] - counts) * own).sum(0) / counts.sum(0).clip(1)
    nats: Floats = OTHER_DIALECT_NATS * lead.clip(0) ** 2
    return nats


def suspect_features(suspects: Suspects, knowledge: Knowledge) -> Features:
    """What a suspect itself says of whether it is a misspelling, and of a word that the lexicon has."""
    typed = suspects.spellings
    innocent = 1.0 - suspects.have(Trait.WRONG)
    return {
        "base": np.ones(len(suspects)),
        "wrong": 1.0 - innocent,
        "often_wrong": suspects.have(Trait.OFTEN_WRONG) * 1.0,
        "length": typed.lengths.clip(max=12) * 1.0,
        "fluency": knowledge.pack.unlisted.fluency(typed),
        "use": suspects.use * innocent,
        "unseen": (suspects.use == 0) * innocent,
        "name": suspects.have(Trait.NAME) * innocent,
        "acronym": (suspects.have(Trait.NAME) & (suspects.shapes == Shape.UPPER)) * innocent,
        "opening": suspects.have(Trait.OPENING) * innocent,
        "beside_name": suspects.beside_capital * innocent,
        "listed": suspects.have(Trait.LISTED) * 1.0,
        "regular": suspects.have(Trait.REGULAR) * 1.0,
    }
