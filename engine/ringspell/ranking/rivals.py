"""The listed words that may have been meant where another listed word stands, and the evidence for each."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import Spellings, code_points
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.own_words import phrase_keys
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.confusions import KIND_BITS, Confusion
from ringspell.packs.models.ngrams import NOTHING, OTHER, STOP, UNKNOWN
from ringspell.ranking.usage import rival_usage
from ringspell.suspects.passage import Passage
from ringspell.text.capitals import Shape

LEAST_HOPE = -2.0
"""Nats, set by hand. A rival needs about 0 to be reported, and the later evidence is mostly against it."""

_KINDS = [kind.name.lower() for kind in Confusion]
_JOINING = tuple(map(ord, "-'’/"))


@dataclass(frozen=True, slots=True)
class Rivals:
    """Parallel arrays. A rival would replace the tokens from `firsts` to `lasts`."""

    firsts: Ints
    lasts: Ints
    forms: Ints
    features: dict[str, Floats]


def find_rivals(passage: Passage, knowledge: Knowledge, weights: Mapping[str, float] | None = None) -> Rivals:
    """Find the words that read better than those written, and describe each.

    With `weights`, pass over the places where the first evidence leaves no rival any hope.
    """
    pack, tokens, lexicon = knowledge.pack, passage.tokens, knowledge.pack.lexicon
    firsts, lasts, confusions = _confusable(passage, knowledge)
    forms, kinds = confusions >> KIND_BITS, confusions & ((1 << KIND_BITS) - 1)
    replacements = np.full((len(forms), 2), NOTHING)
    replacements[:, 0] = forms
    rise = pack.language_model.given.improvements(tokens, firsts, lasts, replacements)
    written = lexicon.log_frequency[tokens[firsts]] + lexicon.log_frequency[tokens[lasts]] * (lasts > firsts)
    commoner = lexicon.log_frequency[forms] - written
    better = rise + commoner > 0
    if weights:
        hope = weights["pretrained_ngrams"] * rise + weights["frequency"] * commoner
        hope += np.array([weights[name] for name in _KINDS])[kinds]
        hopeful = np.zeros(len(tokens), bool)
        hopeful[firsts[hope > LEAST_HOPE]] = True
        better &= hopeful[firsts]
    if not len(kept := better.nonzero()[0]):
        return Rivals(kept, kept, kept, {})
    kept = kept[lexicon.marks[forms[kept]] & knowledge.vocabulary.other_dialect == 0]
    kept = kept[~_in_own_phrase(passage, firsts[kept], lasts[kept], knowledge)]
    firsts, lasts, forms = firsts[kept], lasts[kept], forms[kept]
    rises = pack.language_model.improvements(lexicon, tokens, firsts, lasts, replacements[kept])
    features = rises | {"frequency": commoner[kept]}
    # Beside an unlisted word, the model has little to go on but frequency.
    features["beside_unknown"] = ((tokens[firsts - 1] == UNKNOWN) | (tokens[lasts + 1] == UNKNOWN)) * 1.0
    features |= dict(zip(_KINDS, np.eye(len(_KINDS))[:, kinds[kept]], strict=True))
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


def _confusable(passage: Passage, knowledge: Knowledge) -> tuple[Ints, Ints, Ints]:
    """List the spans of each plain word's confusions, and of the word that it makes with the next."""
    lexicon, types = knowledge.pack.lexicon, passage.types
    plain, spaced = np.zeros((2, len(types)), bool)
    letters = code_points(f" {passage.text} ")
    _mark_plain(letters, passage.starts, passage.ends, passage.tokens, passage.shapes[types], plain, spaced)
    positions, pairs = plain.nonzero()[0], spaced.nonzero()[0]
    places, confusions = knowledge.pack.confusions.take(passage.tokens[positions])
    joined = lexicon.forms.joined(passage.spellings, types[pairs], types[1:][pairs])
    found = (joined >= 0) & (lexicon.marks[joined] & (Mark.NAME | Mark.NO_SUGGEST) == 0)
    positions, pairs, joins = (
        positions[places],
        pairs[found],
        joined[found] << KIND_BITS | Confusion.JOIN.value,
    )
    return (
        np.concatenate([positions, pairs]),
        np.concatenate([positions, pairs + 1]),
        np.concatenate([confusions, joins]),
    )


@compiled
def _mark_plain(
    letters: Ints, starts: Ints, ends: Ints, tokens: Ints, shapes: Ints, plain: Bools, spaced: Bools
) -> None:
    """Mark the words that the language model sees as they are, and those one space before another such."""
    for at in range(1, len(tokens) - 1):
        plain[at] = (
            tokens[at] >= 0
            and (shapes[at] == Shape.LOWER or (shapes[at] == Shape.CAPITALISED and tokens[at - 1] == STOP))
            # A number or a piece of code stands for unseen words, and so does a hyphen or an apostrophe.
            and OTHER not in (tokens[at - 1], tokens[at + 1])
            and letters[starts[at]] not in _JOINING
            and letters[ends[at] + 1] not in _JOINING
        )
        spaced[at - 1] = plain[at - 1] and plain[at] and starts[at] - ends[at - 1] == 1
