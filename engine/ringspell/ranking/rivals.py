"""The listed words that may have been meant where another listed word stands, and the evidence for each."""

from dataclasses import dataclass

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.own_words import phrase_keys
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.confusions import KIND_BITS, Confusion
from ringspell.packs.models.ngrams import NOTHING, OTHER, STOP, UNKNOWN
from ringspell.ranking.usage import rival_usage
from ringspell.suspects.passage import Passage
from ringspell.text.capitals import Shape


@dataclass(frozen=True, slots=True)
class Rivals:
    """Parallel arrays. A rival would replace the tokens from `firsts` to `lasts`."""

    firsts: Ints
    lasts: Ints
    forms: Ints
    features: dict[str, Floats]


def find_rivals(passage: Passage, knowledge: Knowledge) -> Rivals:
    """Find the words that read better than those written, and describe each."""
    pack, tokens = knowledge.pack, passage.tokens
    lexicon, shapes = pack.lexicon, passage.shapes[passage.types]
    plain = (shapes == Shape.LOWER) | ((shapes == Shape.CAPITALISED) & (np.roll(tokens, 1) == STOP))
    # A number or a piece of code stands for words that the language model can't see.
    plain &= (tokens >= 0) & (np.roll(tokens, 1) != OTHER) & (np.roll(tokens, -1) != OTHER)
    plain &= ~_touches_other_text(passage)
    positions = plain.nonzero()[0]
    places, confusions = pack.confusions.take(tokens[positions])
    pairs, joined = _joinable(passage, positions[plain[positions + 1]], knowledge)
    firsts, lasts = np.concatenate([positions[places], pairs]), np.concatenate([positions[places], pairs + 1])
    forms = np.concatenate([confusions >> KIND_BITS, joined])
    kinds = np.concatenate([confusions & ((1 << KIND_BITS) - 1), np.full(len(pairs), Confusion.JOIN)])

    replacements = np.column_stack([forms, np.full(len(forms), NOTHING)])
    rise = pack.language_model.given.improvements(tokens, firsts, lasts, replacements)
    written = lexicon.log_frequency[tokens[firsts]] + lexicon.log_frequency[tokens[lasts]] * (lasts > firsts)
    commoner = lexicon.log_frequency[forms] - written
    kept = (
        (rise + commoner > 0) & (lexicon.marks[forms] & knowledge.vocabulary.other_dialect == 0)
    ).nonzero()[0]
    kept = kept[~_in_own_phrase(passage, firsts[kept], lasts[kept], knowledge)]
    firsts, lasts, forms = firsts[kept], lasts[kept], forms[kept]
    rises = pack.language_model.improvements(lexicon, tokens, firsts, lasts, replacements[kept])
    features = rises | {"frequency": commoner[kept]}
    # Beside an unlisted word, the model has little to go on but frequency.
    features["beside_unknown"] = ((tokens[firsts - 1] == UNKNOWN) | (tokens[lasts + 1] == UNKNOWN)) * 1.0
    features |= {kind.name.lower(): (kinds[kept] == kind) * 1.0 for kind in Confusion}
    features["function_word"] = (lexicon.marks[forms] & Mark.FUNCTION != 0) * 1.0
    features["own_word"] = passage.words.own[passage.types[firsts]] * (1.0 - features["function_word"])
    words = lexicon.forms.words(forms)
    if knowledge.usage:
        features |= rival_usage(passage, firsts, lasts, words, knowledge.usage)
    meant, typed = Spellings.of(words), Spellings.of(passage.folded_at(firsts))
    features["error_model"] = -pack.error_model.costs(meant, typed, np.arange(len(forms))) * (lasts == firsts)
    return Rivals(firsts, lasts, forms, features)


def _in_own_phrase(passage: Passage, firsts: Ints, lasts: Ints, knowledge: Knowledge) -> Bools:
    """Mark the spans that share a word with a term of the user's: "product ion" is not "production"."""
    found = np.zeros(len(firsts), bool)
    for phrases in (index.phrases for index in knowledge.vocabulary.own if len(index.phrases)):
        for left in (firsts - 1, firsts, lasts):
            keys = phrase_keys(knowledge.pack, passage.folded_at(left), passage.folded_at(left + 1))
            found |= phrases.take(phrases.searchsorted(keys), mode="clip") == keys
    return found


def _touches_other_text(passage: Passage) -> Bools:
    """Mark the words with a hyphen or an apostrophe at an end, which the language model would not see."""
    letters = np.frombuffer(f" {passage.text} ".encode("utf-32-le", "surrogatepass"), np.int32)
    touching = np.zeros(len(passage.starts), bool)
    for side in (letters[passage.starts], letters[passage.ends + 1]):
        for mark in "-'’/":
            touching |= side == ord(mark)
    return touching


def _joinable(passage: Passage, positions: Ints, knowledge: Knowledge) -> tuple[Ints, Ints]:
    """Find the pairs of words, one space apart, that make a listed word."""
    positions = positions[passage.starts[positions + 1] - passage.ends[positions] == 1]
    joined = list(map(str.__add__, passage.folded_at(positions), passage.folded_at(positions + 1)))
    lexicon = knowledge.pack.lexicon
    forms = lexicon.forms.indexes(Spellings.of(joined))
    found = (forms >= 0) & (lexicon.marks[forms] & (Mark.NAME | Mark.NO_SUGGEST) == 0)
    return positions[found], forms[found]
