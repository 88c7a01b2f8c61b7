"""The formal filters: they compare spellings, cheapest first."""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cpdist

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Ints
from ringspell.packs.automaton import Matches
from ringspell.packs.lexicon import Lexicon


def look_alikes(
    lexicon: Lexicon, forms: Ints, typed_of: Ints, typed: Sequence[str], budgets: Ints
) -> Matches:
    """Keep each of a lexicon's forms that is within the budget of its word, `typed[typed_of[i]]`.

    The first two filters read only arrays, so few forms are ever spelt out.
    """
    spellings = Spellings.of(typed)
    kept = similar_length(lexicon.lengths[forms], spellings.lengths[typed_of], budgets[typed_of])
    forms, typed_of = forms[kept], typed_of[kept]
    kept = similar_letters(lexicon.alphacodes[forms], spellings.alphacodes[typed_of], budgets[typed_of])
    typed_of, forms = np.divmod(np.unique(typed_of[kept] << 32 | forms[kept]), 1 << 32)
    edits = edit_distances(lexicon.forms.words(forms), [typed[each] for each in typed_of.tolist()])
    kept = edits <= budgets[typed_of]
    return Matches(typed_of[kept], forms[kept], edits[kept])


def similar_length(lengths: Ints, typed: Ints | int, budget: Ints | int) -> Bools:
    """An edit changes the length by one at most."""
    kept: Bools = np.abs(lengths.astype(np.int64) - typed) <= budget
    return kept


def similar_letters(codes: Ints, typed: Ints | int, budget: Ints | int) -> Bools:
    """An edit brings at most one new letter and takes away at most one, so this never drops a match."""
    differing = codes ^ typed
    kept: Bools = (
        np.maximum(np.bitwise_count(differing & codes), np.bitwise_count(differing & typed)) <= budget
    )
    return kept


def same_first_letter(words: Sequence[str], typed: Sequence[str]) -> Bools:
    """This one does drop matches ("hysics"), so it is an option."""
    return np.equal(Spellings.of(words).initials, Spellings.of(typed).initials)


def edit_distances(words: Sequence[str], typed: Sequence[str]) -> Ints:
    """Count the edits between the words of each pair. A swap of neighbours is one edit."""
    distances: Ints = cpdist(words, typed, scorer=OSA.distance, dtype=np.int64)
    return distances
