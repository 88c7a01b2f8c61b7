"""Cut a hypothesis into one piece for each true phone, in the best way, by dynamic programming."""

from collections.abc import Sequence

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.selection import greatest
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Floats, Ints
from ringspell.speech.observations import MAX_PIECE
from ringspell.speech.phonology import FIRST_CODE, phone_numbers
from ringspell.speech.pieces import PieceScores, Scored

_BEAM = 60.0
"""Nats. Keeps the work on a long utterance in proportion to its length."""


def align(pronunciation: str, scored: Scored, pieces: PieceScores) -> Ints | None:
    """Return how many observed phones each true phone took, or None if there are too many to take."""
    totals, taken = _cuts([pronunciation], scored, pieces)
    if totals[0] == -np.inf:
        return None
    phones, end = phone_numbers(pronunciation), scored.scores.shape[1] - 1
    lengths = np.zeros(len(phones), np.int64)
    for at in reversed(range(len(phones))):
        lengths[at] = taken[at, end]
        end -= lengths[at]
    return lengths


def alignment_scores(pronunciations: Sequence[str], scored: Scored, pieces: PieceScores) -> Floats:
    """Return the score of the best cut for each pronunciation, or minus infinity where there is none."""
    return _cuts(pronunciations, scored, pieces)[0]


def _cuts(pronunciations: Sequence[str], scored: Scored, pieces: PieceScores) -> tuple[Floats, Ints]:
    """Also return, for the last pronunciation, the best length of each phone's piece at each end."""
    spellings = Spellings.of(pronunciations)
    phones = spellings.letters.astype(np.int64) - FIRST_CODE
    taken = np.zeros((spellings.lengths.max(initial=0), scored.scores.shape[1]), np.int8)
    totals, columns = np.empty(len(pronunciations)), np.empty((2, taken.shape[1]))
    _best_cuts(phones, spellings.bounds, *scored, pieces.before, pieces.after, columns, taken, totals)
    return totals, taken


@compiled
def _best_cuts(
    phones: Ints,
    bounds: Ints,
    scores: Floats,
    rows: Ints,
    before: Floats,
    after: Floats,
    columns: Floats,
    taken: Ints,
    totals: Floats,
) -> None:
    for i in range(len(totals)):
        totals[i] = _best_cut(
            phones[bounds[i] : bounds[i + 1] - 1], scores, rows, before, after, columns, taken
        )


@compiled
def _best_cut(
    phones: Ints, scores: Floats, rows: Ints, before: Floats, after: Floats, columns: Floats, taken: Ints
) -> float:
    """`column[j]` is the best score with which the true phones so far explain the first `j` observed ones."""
    pause, end = len(scores), scores.shape[1] - 1
    column, following = columns[0], columns[1]
    column[:], column[0] = -np.inf, 0
    for at, phone in enumerate(phones):
        left = phones[at - 1] if at else pause
        right = phones[at + 1] if at + 1 < len(phones) else pause
        first = max(0, end - MAX_PIECE * (len(phones) - at))
        floor = greatest(column[first:]) - _BEAM
        following[:] = -np.inf
        for start in range(first, end + 1):
            if column[start] > floor:
                for length in range(min(MAX_PIECE, end - start) + 1):
                    row = rows[phone, start, length]
                    score = (
                        column[start] + scores[phone, start, length] + before[row, left] + after[row, right]
                    )
                    if score > following[start + length]:
                        following[start + length], taken[at, start + length] = score, length
        column, following = following, column
    return float(column[end])
