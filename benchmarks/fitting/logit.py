"""A conditional logit, fitted by Newton's method with a pull towards prior weights."""

from dataclasses import dataclass

import numpy as np

from ringspell.arrays.ragged import shares

PULL = 1.0

PRIORS = {"error_model": 1, "frequency": 1, "only_punctuation": 1, "name_for_name": 1, "other_capitals": -3}
PRIORS |= {
    "known_correction": 1,
    "join": -4,
    "moved_space": -4,
    "wrong": 4,
    "regular": -2,
    "acronym": -2,
    "candidates": 1,
    "beside_unknown": -1,
}
PRIORS |= {"possessive": -2, "homophone": -3, "similar_sound": -4, "one_edit": -4}
"""Where the cases say little, weights stay near these. Every other prior is 0."""

AT_LEAST = {"association": 0.3, "relation": 0.3, "repeated": 0.0, "own_link": 5.0, "own_second_ring": 2.0}
AT_LEAST |= {"own_new_word": 0.8}
"""A link never counts against a word, and the user's own must outweigh the difference between two slips.
A new word that the user took the trouble to load is one that they use."""


@dataclass
class Problem:
    """Rows of features that compete within their suspect, and with an outside option of a fixed score."""

    suspect_of: np.ndarray
    features: dict
    right: np.ndarray
    counts: np.ndarray
    """How much each suspect counts."""
    outside: float = 0.0
    offsets: np.ndarray | float = 0.0
    """What each row scores by weights that are not being fitted."""

    def matrix(self, names):
        return np.array([self.features.get(name, np.zeros(len(self.suspect_of))) for name in names]).T

    def scores(self, weights):
        return self.matrix(weights) @ np.array(list(weights.values())) + self.offsets


def fit(problems, start=None):
    """Return the weights by feature name."""
    names = list(dict.fromkeys(name for each in problems for name in each.features))
    prior = np.array([PRIORS.get(name, 0.0) for name in names], float)
    floor = np.array([AT_LEAST.get(name, -np.inf) for name in names])
    weights = np.maximum([start[name] for name in names] if start else prior, floor)
    problems = [each for each in problems if each.counts.any()]
    matrices = [each.matrix(names) for each in problems]
    for _ in range(40):
        gradient, curvature = PULL * (prior - weights), PULL * np.eye(len(names))
        for each, rows in zip(problems, matrices, strict=True):
            suspect_of, counts = each.suspect_of, each.counts
            chances = shares(suspect_of, rows @ weights + each.offsets, np.full(len(counts), each.outside))
            expected = np.array([np.bincount(suspect_of, chances * column, len(counts)) for column in rows.T])
            gradient += rows.T @ ((each.right - chances) * counts[suspect_of])
            curvature += (rows.T * chances * counts[suspect_of]) @ rows - (expected * counts) @ expected.T
        free = (weights > floor) | (gradient > 0)
        step = np.linalg.solve(curvature[np.ix_(free, free)], gradient[free])
        weights[free] += step / max(1, np.abs(step).max())
        weights = np.maximum(weights, floor)
        if np.abs(step).max() < 0.01:
            break
    return {name: round(float(weight), 2) for name, weight in zip(names, weights, strict=True)}
