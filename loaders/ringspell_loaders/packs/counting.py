"""Count trigrams and nearby pairs in a stream of any length, in bounded memory."""

import numpy as np

from ringspell.arrays.types import Floats, Ints
from ringspell.packs.models.ngrams import STOP, Ngrams, ngram_keys

MOST_ROWS = 6_000_000
"""A tally that outgrows this forgets its rarest rows."""

DISCOUNT = 0.85
"""Taken from every count and left for what was never seen."""


class Tally:
    """Counts rows of tokens."""

    def __init__(self, width: int) -> None:
        self._rows: list[Ints] = [np.zeros((0, width), np.int32)]
        self._counts: list[Ints] = [np.zeros(0, np.int64)]

    def add(self, rows: Ints) -> None:
        self._rows.append(rows.astype(np.int32))
        self._counts.append(np.ones(len(rows), np.int64))
        if sum(map(len, self._counts[1:])) > MOST_ROWS // 2:
            self.totals()

    def totals(self) -> tuple[Ints, Ints]:
        """Return the distinct rows and their counts."""
        rows, counts, _ = grouped(np.concatenate(self._rows), np.concatenate(self._counts))
        if len(rows) > MOST_ROWS:
            kept = np.argsort(-counts, kind="stable")[:MOST_ROWS]
            rows, counts = rows[kept], counts[kept]
        self._rows, self._counts = [rows], [counts]
        return rows, counts


def grouped(rows: Ints, counts: Ints) -> tuple[Ints, Ints, Ints]:
    """Return the distinct rows, their summed counts, and each row's place among them."""
    keys, places = np.unique(ngram_keys(rows), return_inverse=True)
    examples = np.zeros(len(keys), np.int64)
    examples[places] = np.arange(len(rows))
    return rows[examples], np.bincount(places, counts, len(keys)).astype(np.int64), places


class TrigramCounts:
    def __init__(self) -> None:
        self._tally = Tally(3)

    def add(self, tokens: Ints) -> None:
        """Count a stream that starts with two stops."""
        rows = np.column_stack([tokens[:-2], tokens[1:-1], tokens[2:]])
        self._tally.add(rows[(rows[:, 1] != STOP) | (rows[:, 2] != STOP)])

    def model(self) -> Ngrams:
        """Smooth by interpolated absolute discounting."""
        trigrams, counts = self._tally.totals()
        bigrams, bigram_counts, bigram_of = grouped(trigrams[:, 1:], counts)
        _, unigram_counts, unigram_of = grouped(bigrams[:, 1:], bigram_counts)
        alone = unigram_counts[unigram_of] / max(counts.sum(), 1)
        after_one, words, word_weights = _interpolated(bigrams, bigram_counts, alone, 1)
        after_two, pairs, pair_weights = _interpolated(trigrams, counts, after_one[bigram_of], 2)
        keys = ngram_keys(bigrams)
        order = keys.argsort()
        places = order[keys[order].searchsorted(ngram_keys(pairs)).clip(max=max(len(keys) - 1, 0))]
        backoffs = np.zeros(len(bigrams))
        found = keys[places] == ngram_keys(pairs)
        backoffs[places[found]] = pair_weights[found]
        repeated = counts > 1
        return Ngrams.of(
            np.concatenate([ngram_keys(words), keys, ngram_keys(trigrams[repeated])]),
            np.concatenate(
                [
                    np.zeros(len(words)),
                    np.log(after_one / alone),
                    np.log(after_two / alone[bigram_of])[repeated],
                ]
            ),
            np.concatenate([word_weights, backoffs, np.zeros(repeated.sum())]),
        )


def _interpolated(rows: Ints, counts: Ints, shorter: Floats, least: int) -> tuple[Floats, Ints, Floats]:
    """Return each row's probability, the histories, and the log of the share that each leaves to `shorter`.

    A row seen fewer than `least` times leaves all of its count.
    """
    histories, totals, history_of = grouped(rows[:, :-1], counts)
    kept = np.where(counts >= least, counts - DISCOUNT, 0)
    left = 1 - np.bincount(history_of, kept, len(totals)) / totals
    return kept / totals[history_of] + left[history_of] * shorter, histories, np.log(left)
