"""The score of every piece: how much likelier a true phone makes these observed phones than chance does."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.types import Floats, Ints
from ringspell.speech.model import PAUSE, SpeechModel
from ringspell.speech.observations import MAX_PIECE, Norms, Observation, piece_key
from ringspell.speech.phonology import Phonology
from ringspell.speech.utterances import Hypothesis

# What is believed before any training, and for how many observations that belief stands.
_LENGTH_PRIOR = np.array([0.08, 0.84, 0.07, 0.01])
_SAME, _SAME_CLASS, _OTHER_CLASS = 0.5, 0.4, 0.1
_PRIOR_COUNT = 4.0
_NEIGHBOUR_PRIOR_COUNT = 10.0

# These sources of evidence overlap, so each counts for less than its full log likelihood.
_NEIGHBOUR_WEIGHT = 0.7
_MEASURE_WEIGHTS = np.array([0.5, 0.5])

_MAX_GAIN = 2.0
"""Nats either way from one measure, since real tails are far heavier than a normal distribution's."""


class Scored(NamedTuple):
    """`scores[phone, j, k]`: a true phone heard as the `k` phones from `j`. `rows` gives that piece's row."""

    scores: Floats
    rows: Ints


class PieceScores:
    """A model laid out for the search.

    Each learned piece has a row in `normals`, `before` and `after`. Before them comes a row for each phone
    and length, which serves all the pieces that were never seen.
    """

    def __init__(self, model: SpeechModel, phonology: Phonology) -> None:
        size, spare = len(phonology.phones), len(phonology.phones) * (MAX_PIECE + 1)
        number = {phone: index for index, phone in enumerate((*phonology.phones, PAUSE))}
        shapes = [divmod(row, MAX_PIECE + 1) for row in range(spare)]
        phone_of, lengths = np.array(
            shapes + [(number[piece.phone], len(piece.heard)) for piece in model.pieces]
        ).T
        keys = np.array([piece_key(phonology.encode(piece.heard), size) for piece in model.pieces], int)
        learned = phone_of[spare:], keys
        keys_by_length = size ** np.arange(MAX_PIECE + 1)
        counts = np.zeros((size, keys_by_length.sum()), np.float32)
        counts[learned] = [piece.count for piece in model.pieces]
        pruned = np.array([model.pruned.get(phone, (0,) * (MAX_PIECE + 1)) for phone in phonology.phones])
        probabilities, chance = _smoothed(counts, pruned, len(phonology.vowels))

        self._ratios = np.log(probabilities / chance).astype(np.float32)
        self._rows = np.arange(spare, dtype=np.int32).reshape(size, -1).repeat(keys_by_length, axis=1)
        self._rows[learned] = np.arange(spare, len(phone_of))
        self._normals = np.tile([0.0, 1.0], (len(phone_of), 2, 1))
        neighbours = np.zeros((2, len(phone_of), size + 1))
        for row, piece in enumerate(model.pieces, spare):
            self._normals[row] = [(normal.mean, normal.deviation) for normal in (piece.duration, piece.score)]
            for side, seen in enumerate((piece.preceded_by, piece.followed_by)):
                neighbours[side, row, [number[phone] for phone in seen]] = list(seen.values())
        usual = np.concatenate([np.full(spare, 1e-9), probabilities[learned]])
        self.before, self.after = (_neighbour_effects(side, phone_of, lengths, usual) for side in neighbours)
        norms = (model.duration, model.score)
        self.norms = Norms(
            np.array([[norm.means.get(phone, 0.0) for norm in norms] for phone in phonology.phones]),
            np.array([norm.spread for norm in norms], float),
        )

    def of_hypothesis(self, hypothesis: Hypothesis) -> Scored:
        """Score every piece of a hypothesis for every true phone."""
        return self.of_observation(Observation.of(hypothesis, self.norms))

    def of_observation(self, observation: Observation) -> Scored:
        shape = (len(self._ratios), *observation.keys.shape)
        scored = Scored(np.full(shape, -np.inf, np.float32), np.zeros(shape, np.int32))
        _score(self._ratios, self._rows, self._normals, _MEASURE_WEIGHTS, *observation, *scored)
        return scored


def _smoothed(counts: Floats, pruned: Floats, vowels: int) -> tuple[Floats, Floats]:
    """Return each piece's probability for each true phone, and its probability by chance.

    An unseen pair or triple is taken as one of the phone's single pieces, with stray phones added.
    """
    size = len(counts)
    blocks = np.split(counts, np.cumsum([size**length for length in range(MAX_PIECE)]), axis=1)
    totals = np.column_stack([block.sum(axis=1) for block in blocks]) + pruned
    lengths = _shares(totals + _PRIOR_COUNT * _LENGTH_PRIOR)

    def blended(length: int, prior: Floats) -> Floats:
        return _shares(blocks[length] + (_PRIOR_COUNT + pruned[:, length, None]) * prior)

    is_vowel = np.arange(size) < vowels
    alike = is_vowel[:, None] == is_vowel
    single = blended(1, _SAME * np.eye(size) + _SAME_CLASS * _shares(alike) + _OTHER_CLASS * _shares(~alike))
    stray = _shares(blocks[1].sum(axis=0, keepdims=True) + _PRIOR_COUNT)
    by_length, chance = [np.ones((size, 1)), single], [np.ones((1, 1)), stray]
    padded = single
    for length in range(2, MAX_PIECE + 1):
        padded = _joined(padded, stray) + _joined(chance[-1], single)
        by_length.append(blended(length, padded / length))
        chance.append(_joined(chance[-1], stray))
    return np.hstack([block * lengths[:, k, None] for k, block in enumerate(by_length)]), np.hstack(chance)


def _joined(first: Floats, last: Floats) -> Floats:
    """Multiply the probability of every piece by that of every further phone, in the order of their keys."""
    product = first[:, :, None] * last[:, None, :]
    return product.reshape(len(product), -1)


def _shares(counts: Floats) -> Floats:
    shares: Floats = counts / counts.sum(axis=1, keepdims=True)
    return shares


def _neighbour_effects(counts: Floats, phone_of: Ints, lengths: Ints, usual: Floats) -> Floats:
    """Return how each neighbouring true phone changes a piece's score: before L, an AH is often lost.

    Where counts are few, pieces of the same length stand in: after a pause, any phone may gain a stray one.
    """
    totals = _summed_by(phone_of, counts)
    expected = usual[:, None] * totals
    prior = _NEIGHBOUR_PRIOR_COUNT
    by_length = (_summed_by(lengths, counts) + prior) / (_summed_by(lengths, expected) + prior)
    effects: Floats = np.log((counts / usual[:, None] + prior * by_length) / (totals + prior))
    return _NEIGHBOUR_WEIGHT * effects


def _summed_by(groups: Ints, rows: Floats) -> Floats:
    """Give each row the sum of its group's rows."""
    sums = np.zeros((groups.max() + 1, rows.shape[1]))
    np.add.at(sums, groups, rows)
    return sums[groups]


@compiled
def _score(
    ratios: Floats,
    all_rows: Ints,
    normals: Floats,
    weights: Floats,
    keys: Ints,
    measures: Floats,
    scores: Floats,
    rows: Ints,
) -> None:
    for phone in range(len(ratios)):
        for start in range(len(keys)):
            for length in range(min(MAX_PIECE + 1, len(keys) - start)):
                row = rows[phone, start, length] = all_rows[phone, keys[start, length]]
                score = ratios[phone, keys[start, length]]
                for measure in range(len(weights)):
                    value = measures[start, length, measure]
                    if row >= len(ratios) * (MAX_PIECE + 1) and not np.isnan(value):
                        mean, deviation = normals[row, measure, 0], normals[row, measure, 1]
                        # By chance a measure is a standard normal.
                        gain = (value**2 - ((value - mean) / deviation) ** 2) / 2 - np.log(deviation)
                        score += weights[measure] * min(max(gain, -_MAX_GAIN), _MAX_GAIN)
                scores[phone, start, length] = score
