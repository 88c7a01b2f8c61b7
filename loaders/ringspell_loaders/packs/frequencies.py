"""How common each form is, from a frequency list and from the user's corpus."""

from collections.abc import Mapping

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import table_of, word_keys
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.packs.indexing import Forms
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.models.unlisted import RAREST, USE_UNIT, UnlistedWords, letter_tokens
from ringspell_loaders.packs.counting import TrigramCounts

UNCOUNTED = 1e-6
"""The share that every form gets where nothing has been counted."""

UNSEEN_FORM = 0.01
"""A form that was never seen gets this much of its lexeme's share."""

HYPHENATED = 0.01
"""A hyphenated form of common parts gets this much of the share of the rarer."""

LIST_WEIGHT = 2_000_000
"""A frequency list counts for as much as a corpus of this many words."""

FUNCTION_WORDS = 100
"""The commonest forms. In every language they are its articles, pronouns, prepositions and auxiliaries."""

_FUNCTION_SHARE = 3e-4
_COMMON_PART = 1e-5
_LEAST_COUNTED = 2000


def listed_shares(source: Forms, frequencies: Mapping[str, float]) -> Floats:
    """Return each form's share of running text, or 0."""
    # Frequency lists are case-folded, which spells "ß" as "ss".
    shares = np.array(
        [frequencies.get(form.casefold()) or frequencies.get(form, 0.0) for form in source.forms]
    )
    # They also cut words at hyphens, so "где-то" has to be judged by its parts.
    for number, form in enumerate(source.forms):
        if "-" in form and not shares[number]:
            rarest = min(frequencies.get(part, 0.0) for part in form.split("-"))
            shares[number] = HYPHENATED * rarest if rarest > _COMMON_PART else 0
    return shares


def with_corpus(shares: Floats, counts: Ints) -> Floats:
    """Mix in a corpus: the more words it has, the more it counts."""
    weight = LIST_WEIGHT if shares.any() else 0
    mixed: Floats = (shares * weight + counts) / max(weight + counts.sum(), 1)
    return mixed


def log_frequencies(source: Forms, shares: Floats) -> Floats:
    """Fill in the forms that were never seen, from the other forms of their lexemes."""
    if not shares.any():
        return np.full(len(shares), np.log(UNCOUNTED))
    rarest = min(shares[shares > 0].min(), UNCOUNTED)
    of_lexeme = np.bincount(source.reading_lemma, shares[source.reading_form])
    unseen = np.bincount(source.reading_form, of_lexeme[source.reading_lemma], len(shares)) * UNSEEN_FORM
    return np.log(np.where(shares > 0, shares, unseen.clip(rarest / 12, rarest / 2)))


def function_words(shares: Floats) -> Bools:
    """Mark the forms that are too common to be context. A small vocabulary can't tell which they are."""
    if np.count_nonzero(shares) < _LEAST_COUNTED:
        return np.zeros(len(shares), bool)
    return shares >= max(np.partition(shares, -FUNCTION_WORDS)[-FUNCTION_WORDS], _FUNCTION_SHARE)


def unlisted_words(lexicon: Lexicon, frequencies: Mapping[str, float]) -> UnlistedWords:
    """Keep the frequencies of the words that the lexicon lacks, and learn its letters."""
    words = Spellings.of(list(frequencies))
    uses = (np.log(np.fromiter(frequencies.values(), float)) - RAREST).clip(0) * USE_UNIT
    unlisted = lexicon.forms.indexes(words) < 0
    commonest = np.sort(np.argsort(-lexicon.log_frequency, kind="stable")[:100_000])
    letters = TrigramCounts()
    letters.add(letter_tokens(Spellings.of(lexicon.forms.words(commonest))))
    return UnlistedWords(
        table_of(word_keys(words)[unlisted], uses[unlisted].astype(np.int64)), letters.model()
    )
