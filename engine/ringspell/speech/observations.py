"""A hypothesis as arrays: every piece that could be cut from it, with that piece's duration and score."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.types import Floats, Ints
from ringspell.speech.phonology import phone_numbers
from ringspell.speech.utterances import Hypothesis

MAX_PIECE = 3
"""A true phone is observed as nothing, or as up to this many phones."""

MEASURES = ("duration", "score")

_USUAL_SECONDS = 0.1
_SHORTEST_SECONDS = 0.005
_NO_VARIATION = 1e-3
_OUTLIER = 3.0  # Standard deviations. One phone stretched over a pause must not outweigh a whole word.
_DOUBT = 3  # Phones. A mean over only a few is drawn towards the wider mean.


class Norms(NamedTuple):
    """What is usual for each measure: its mean for each observed phone, and its spread about those means.

    The spread is NaN for a measure that was missing in training, or never varied. That measure is ignored.
    """

    means: Floats
    spreads: Floats

    @classmethod
    def of(cls, hypotheses: Sequence[Hypothesis], size: int) -> "Norms":
        """Take the norms of hypotheses in a language of `size` phones."""
        phones = phone_numbers("".join(hypothesis.phones for hypothesis in hypotheses))
        measured = np.concatenate([_measures(hypothesis) for hypothesis in hypotheses])
        means, spreads = np.zeros((size, len(MEASURES))), np.full(len(MEASURES), np.nan)
        for measure, values in enumerate(measured.T):
            known = ~np.isnan(values)
            if known.any() and np.ptp(values[known]) > _NO_VARIATION:
                values, heard = values[known], phones[known]
                sums = np.bincount(heard, values, size) + _DOUBT * values.mean()
                means[:, measure] = sums / (np.bincount(heard, minlength=size) + _DOUBT)
                spreads[measure] = max((values - means[heard, measure]).std(), _NO_VARIATION)
        return cls(means, spreads)


class Observation(NamedTuple):
    """`keys[j, k]` names the piece of `k` phones that starts at phone `j`, and `measures[j, k]` describes it.

    Measures are in standard deviations from what is usual for those phones in this utterance, so a fast
    speaker or a poor microphone shifts nothing. They are NaN where the recogniser gave none.
    """

    keys: Ints
    measures: Floats

    @classmethod
    def of(cls, hypothesis: Hypothesis, norms: Norms) -> "Observation":
        phones = phone_numbers(hypothesis.phones)
        deviations = (_measures(hypothesis) - norms.means[phones]) / norms.spreads
        keys = np.zeros((len(phones) + 1, MAX_PIECE + 1), np.int64)
        measures = np.full((*keys.shape, len(MEASURES)), np.nan)
        _cut(phones, deviations, len(norms.means), keys, measures)
        return cls(keys, measures)


def piece_key(piece: str, size: int) -> int:
    """Number a piece: nothing is 0, then come all single phones, all pairs and all triples."""
    key = 0
    for phone in phone_numbers(piece).tolist():
        key = key * size + phone + 1
    return key


def _measures(hypothesis: Hypothesis) -> Floats:
    """Durations are near to normal on a log scale, and scores once they are taken per second."""
    seconds = np.maximum(np.array(hypothesis.durations, float), _SHORTEST_SECONDS)
    rates = np.array(hypothesis.scores, float) / np.where(np.isnan(seconds), _USUAL_SECONDS, seconds)
    return np.array([np.log(seconds), rates]).T


@compiled
def _cut(phones: Ints, deviations: Floats, size: int, keys: Ints, measures: Floats) -> None:
    for measure in range(deviations.shape[1]):
        shift = np.nansum(deviations[:, measure]) / (len(phones) + _DOUBT)
        for start in range(len(phones)):
            total = 0.0
            for length in range(1, min(MAX_PIECE, len(phones) - start) + 1):
                keys[start, length] = keys[start, length - 1] * size + phones[start + length - 1] + 1
                total += deviations[start + length - 1, measure] - shift
                if not np.isnan(total):
                    measures[start, length, measure] = min(max(total / length**0.5, -_OUTLIER), _OUTLIER)
