"""The evidence that comes from the project being checked. Its weights are in `weights/project.toml`."""

from collections.abc import Sequence

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import word_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.project import Usage
from ringspell.knowledge.terms import HELD_TO, LEAST_SUPPORT, SHORT
from ringspell.packs.lexicon import Mark
from ringspell.ranking.candidates import Candidates
from ringspell.ranking.features import OWN_LOG_FREQUENCY, TYPICAL_LOG_FREQUENCY, Features
from ringspell.ranking.weights import DOUBT, weights_of
from ringspell.suspects.passage import Passage
from ringspell.suspects.suspects import Suspects, Trait
from ringspell.text.capitals import Shape

EVERYDAY_WORDS = 30_000
"""Set by hand. The pack's frequencies weigh as much as this many words of the project."""


def candidate_usage(
    suspects: Suspects, candidates: Candidates, knowledge: Knowledge, usage: Usage
) -> Features:
    """How much more the project uses each candidate than everyday text does, alone and in this place."""
    heads, lexicon = candidates.heads, knowledge.pack.lexicon
    firsts, lasts = ([text.split(" ")[end] for text in candidates.texts] for end in (0, -1))
    whole = ~candidates.tails.listed
    everyday = EVERYDAY_WORDS * np.exp(heads.log_frequency.clip(OWN_LOG_FREQUENCY))
    of_lexeme = np.where(
        heads.forms >= 0, usage.uses.of_lexemes[lexicon.main_lexemes(heads.forms.clip(0))], 0
    )
    positions = suspects.positions[candidates.suspect_of]
    span = positions + np.minimum(candidates.sides, 0), positions + np.maximum(candidates.sides, 0)
    times, words = usage.times(firsts), usage.uses.of_lexemes.sum()
    in_place = np.log1p(times_in_place(suspects.passage, *span, firsts, lasts, usage)) * whole
    # The longer a project is, the less it matters how common a word is elsewhere.
    displaced = (heads.log_frequency.clip(OWN_LOG_FREQUENCY) - TYPICAL_LOG_FREQUENCY) * whole
    return {
        "project_use": np.log1p(times / everyday) * whole,
        "project_lexeme": (np.maximum(of_lexeme, times) > 0) * 1.0 * whole,
        "project_phrase": in_place.sum(0),
        "project_both_sides": in_place.min(0),
        "project_size": displaced * words / (words + EVERYDAY_WORDS),
    }


def suspect_usage(
    suspects: Suspects, candidates: Candidates, features: Features, among: Floats, usage: Usage
) -> Features:
    """What the project says of a word that is not one of its terms. A typo gains nothing by use.

    A correction's traits count by its chance `among` its rivals. Jargon is often near a word, but not as a
    slip is: it is two edits off, starts otherwise ("kube" for "cube") or wraps it ("rsync" for "sync").
    """
    typed = [suspects.typed[at] for at in candidates.suspect_of.tolist()]
    wraps = [
        word != text and (word.startswith(text) or word.endswith(text))
        for word, text in zip(typed, candidates.texts, strict=True)
    ]
    # Among hundreds of contributors, a surname or a user name is often near someone else's.
    is_name = candidates.heads.marks & Mark.NAME != 0
    may_be_name = suspects.beside_capital | (suspects.shapes == Shape.LOWER)
    traits = {
        "project_has_correction": features["project_lexeme"],
        "project_split": features["split"],
        "project_far": candidates.edits > 1,
        "project_other_start": features["other_first_letter"],
        "project_wraps": np.array(wraps, bool),
        "project_namesake": is_name & (features["project_phrase"] == 0) & may_be_name[candidates.suspect_of],
    }
    support = [
        1 if word in usage.terms.typos else usage.terms.support.get(word, 1) for word in suspects.typed
    ]
    return {
        "project": np.ones(len(suspects)),
        "project_support": np.log(np.array(support, float).clip(1)),
        "project_regular": suspects.have(Trait.REGULAR) * 1.0,
    } | {
        name: np.bincount(candidates.suspect_of, among * values, len(suspects)).astype(float)
        for name, values in traits.items()
    }


def thresholds_in_project(needed: Floats, suspects: Suspects, lang: str, usage: Usage) -> Floats:
    """In a project full of jargon, being unlisted is excuse enough, except for a typo that it repeats."""
    sure = suspects.have(Trait.WRONG) | np.array([word in usage.terms.typos for word in suspects.typed], bool)
    reported = weights_of(lang)["reported"]
    return np.where(sure, needed, np.maximum(needed, usage.jargon * reported.get(lang, reported["other"])))


def trust_in_project(suspects: Suspects, candidates: Candidates, features: Features, usage: Usage) -> Floats:
    """Keep `fix` off what may be a coinage: a name, a repeat, a word with a new start or a new ending."""

    def may_be_coined(word: str, meant: str, is_known: bool, is_name: bool) -> bool:
        support = usage.terms.support.get(word, 1)
        if is_known:
            return support >= HELD_TO or len(word) < SHORT
        # A doubled last letter, or a lost first one, coins nothing.
        new_ending = word.startswith(meant) and word != meant + meant[-1]
        new_start = word[0] != meant[0] and len(word) >= len(meant)
        marked_ending = "'" in word and "'" not in meant  # "diff'd"
        return is_name or support >= LEAST_SUPPORT or new_ending or new_start or marked_ending

    known, names = suspects.have(Trait.OFTEN_WRONG | Trait.WRONG).tolist(), suspects.have(Trait.NAME).tolist()
    pairs = zip(candidates.suspect_of.tolist(), candidates.texts, strict=True)
    coined = np.array(
        [may_be_coined(suspects.typed[at], text, known[at], names[at]) for at, text in pairs], bool
    )
    # A word that stands once, between the very neighbours of its correction, is no coinage.
    once = np.array([usage.terms.support.get(word, 1) <= 1 for word in suspects.typed], bool)
    coined &= ~(
        (once & ~suspects.have(Trait.NAME))[candidates.suspect_of] & (features["project_both_sides"] > 0)
    )
    # Terms are often near each other, and a rule may give one a form that nobody writes.
    unlisted = (candidates.heads.forms < 0) & ~candidates.tails.listed
    coined |= unlisted & ((candidates.edits > 1) | (usage.times(candidates.texts) == 0))
    coined |= features["name_for_word"] > 0
    return np.where(coined, 1 - (1 - DOUBT) * usage.jargon**2, 1.0)


def rival_usage(passage: Passage, firsts: Ints, lasts: Ints, rivals: Sequence[str], usage: Usage) -> Features:
    """Whether the project writes a listed word in this place elsewhere too, or rather its rival."""
    written = passage.folded_at(firsts), passage.folded_at(lasts)
    everyday = EVERYDAY_WORDS * np.exp(passage.words.log_frequency[passage.types[firsts]])
    # The census has counted this very place.
    elsewhere = (times_in_place(passage, firsts, lasts, *written, usage) - 1).clip(0)
    apart = (usage.census.times_together(*map(_keys, written)) - 1).clip(0) * (lasts > firsts)
    return {
        "project": np.full(len(firsts), usage.jargon),
        "project_phrase": np.log1p(times_in_place(passage, firsts, lasts, rivals, rivals, usage)).min(0),
        "project_uses_it": np.log1p((usage.times(written[0]) - 1).clip(0) / everyday) * (lasts == firsts),
        "project_writes_it": np.log1p(elsewhere).sum(0) + np.log1p(apart),
    }


def times_in_place(
    passage: Passage, firsts: Ints, lasts: Ints, opening: Sequence[str], closing: Sequence[str], usage: Usage
) -> Floats:
    """Count how often a word follows the one before a span, and, in a second row, precedes the one after."""
    before, after = _keys(passage.folded_at(firsts - 1)), _keys(passage.folded_at(lasts + 1))
    together = usage.census.times_together
    return np.array([together(before, _keys(opening)), together(_keys(closing), after)], float)


def _keys(words: Sequence[str]) -> Ints:
    return word_keys(Spellings.of(words))
