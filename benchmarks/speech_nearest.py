"""The baseline of the speech benchmarks: the entries that are the fewest edits from the first hypothesis."""

import numpy as np

from ringspell.speech.lattice import Lattice, best_paths
from ringspell.speech.observations import MAX_PIECE
from ringspell.speech.phonology import phone_numbers
from ringspell.speech.tree import Beam

TIE_BREAK = 0.001
"""The weight of a word's log frequency against one edit: enough to settle ties, and no more."""

LONGEST_WORD = 20


def edit_scores(phones, size):
    """Score each piece by minus its edit distance from the true phone."""
    matches = phone_numbers(phones) == np.arange(size)[:, None]
    scores = np.full((size, len(phones) + 1, MAX_PIECE + 1), -1, np.float32)
    for start in range(len(phones)):
        for length in range(1, MAX_PIECE + 1):
            scores[:, start, length] = matches[:, start : start + length].any(axis=1) - float(length)
    return scores


def nearest_words(utterance, spoken, size, count):
    """Return the nearest entries, each as a sequence of one word."""
    phones = utterance.hypotheses[0].phones
    found = spoken.tree.search(edit_scores(phones, size), 0, len(phones), TIE_BREAK, Beam(5000, 6.0, count))
    _, words = spoken.tree.words.take(found.sounds[found.lengths == len(phones)])
    return list(words[:count, None])


def nearest_sequences(utterance, spoken, size, count, edits_a_word=0.0):
    """Return the nearest sequences of entries, each new word counting as so many edits."""
    phones = utterance.hypotheses[0].phones
    scores, columns = edit_scores(phones, size), []
    for start in range(len(phones)):
        end = min(start + LONGEST_WORD, len(phones))
        sounds, lengths, fits = spoken.tree.search(scores, start, end, TIE_BREAK, Beam(500, 3.0, 2))
        words = spoken.tree.words.values[spoken.tree.words.bounds[sounds]]
        totals = fits + TIE_BREAK * spoken.priors[words] - edits_a_word
        columns.append((np.full(len(words), start), start + lengths, sounds, words, totals))
    lattice = Lattice(*map(np.concatenate, zip(*columns, strict=True)))
    return [lattice.words[path] for path in best_paths(lattice, len(phones), count)]
