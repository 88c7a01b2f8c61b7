"""The evidence that the `context` method weighs, other than the graph's. Each feature has a fitted weight."""

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import word_keys
from ringspell.arrays.types import Floats
from ringspell.checking.suspects import Suspects, Trait
from ringspell.knowledge import Knowledge
from ringspell.lexicon.lexicon import Mark
from ringspell.methods.candidates import Candidates
from ringspell.models.ngrams import NOTHING, UNKNOWN
from ringspell.text.capitals import Shape

Features = dict[str, Floats]

TYPICAL_LOG_FREQUENCY = -12.0
"""Subtracted, so that a part of a score reads as for or against a word."""


def spelling_features(suspects: Suspects, candidates: Candidates, knowledge: Knowledge) -> Features:
    """How easily each candidate turns into what was typed."""
    owners, model = candidates.owners, knowledge.pack.error_model
    meant, whole = Spellings.of(candidates.texts), candidates.joins == 0
    typed_keys = word_keys(suspects.spellings)[owners]
    bare_keys = word_keys(Spellings.of([text.replace("'", "").replace("-", "") for text in candidates.texts]))
    is_name = candidates.heads.marks & Mark.NAME != 0
    shapes = suspects.shapes[owners]
    return {
        "error_model": -model.costs(meant, suspects.spellings, owners) * whole,
        "known_correction": model.lists(word_keys(meant), typed_keys) * 1.0,
        "edits": candidates.edits * 1.0,
        "same_sound": (candidates.sound_edits == 0) * 1.0 * whole,
        "other_sound": (candidates.sound_edits == 2) * 1.0 * whole,
        "other_first_letter": (meant.initials != suspects.spellings.initials[owners]) * 1.0 * whole,
        "only_punctuation": (bare_keys == typed_keys) * 1.0,
        "split": candidates.tails.listed * 1.0,
        "join": 1.0 - whole,
        "name_for_word": (is_name & (shapes == Shape.LOWER)) * 1.0,
        "name_for_name": (is_name & suspects.have(Trait.NAME)[owners]) * 1.0,
        "other_capitals": ((shapes == Shape.MIXED) & (candidates.heads.marks & Mark.MIXED == 0)) * 1.0,
    }


def usage_features(suspects: Suspects, candidates: Candidates, knowledge: Knowledge) -> Features:
    """How common each candidate is, and how well it reads between its neighbours."""
    passage, pack = suspects.passage, knowledge.pack
    heads, tails, joins = candidates.heads, candidates.tails, candidates.joins
    positions = suspects.positions[candidates.owners]
    absorbed = passage.words.log_frequency[passage.types[positions + joins]]
    log_frequency = heads.log_frequency + tails.log_frequency * tails.listed - absorbed * (joins != 0)
    # A suspect is no word to the language model, even if the lexicon has it as a name.
    tokens = passage.tokens.copy()
    tokens[suspects.positions] = UNKNOWN
    replacements = np.column_stack([heads.forms, np.where(tails.listed, tails.forms, NOTHING)])
    rises = pack.language_model.improvements(
        pack.lexicon, tokens, positions + np.minimum(joins, 0), positions + np.maximum(joins, 0), replacements
    )
    return {
        "frequency": log_frequency - TYPICAL_LOG_FREQUENCY,
        "own_word": (heads.own & ~tails.listed) * 1.0,
        "own_new_word": (heads.own & (heads.forms < 0)) * 1.0,
        **{f"{level}_ngrams": rise for level, rise in rises.items()},
    }


def suspect_features(suspects: Suspects, knowledge: Knowledge) -> Features:
    """The case for none of the candidates: the word is right as it is, or was meant as one not found."""
    pack, passage, typed = knowledge.pack, suspects.passage, suspects.spellings
    innocent = ~suspects.have(Trait.WRONG)
    beside = [
        passage.shapes[passage.types[suspects.positions + side]] == Shape.CAPITALISED for side in (-1, 1)
    ]
    use = pack.unlisted.use(typed)
    return {
        "none": np.ones(len(suspects)),
        "none_if_wrong": 1.0 - innocent,
        "none_by_length": typed.lengths.clip(max=12) * 1.0,
        "none_by_fluency": pack.unlisted.fluency(typed),
        "none_by_use": use * innocent,
        "none_if_known_error": pack.error_model.lists_as_wrong(typed) * 1.0,
        "none_if_name": suspects.have(Trait.NAME) * 1.0 * innocent,
        "none_if_opening": suspects.have(Trait.OPENING) * 1.0 * innocent,
        "none_beside_name": (suspects.have(Trait.NAME | Trait.OPENING) & (beside[0] | beside[1]))
        * 1.0
        * innocent,
        "none_if_listed": suspects.have(Trait.LISTED) * 1.0,
        "none_if_regular": suspects.have(Trait.REGULAR) * 1.0,
    }
