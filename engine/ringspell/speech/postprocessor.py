"""The second level: from the recogniser's N best phone sequences to the N2 best word sequences.

It is spelling correction with phones for letters. The tree search proposes words from every hypothesis; each
proposal is then aligned with all the hypotheses, now knowing every phone's neighbours.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.table import pair_keys
from ringspell.arrays.types import Floats, Ints
from ringspell.speech.alignment import alignment_scores
from ringspell.speech.lattice import Gains, Lattice, best_paths
from ringspell.speech.pieces import PieceScores, Scored
from ringspell.speech.spoken_lexicon import SpokenLexicon
from ringspell.speech.tree import Beam
from ringspell.speech.utterances import Utterance

WORD_PENALTY = 2.5
"""Nats for each new word, against runs of short words. The commonest word costs this; rarer ones more."""

_WORD_PRIOR_WEIGHT = 0.8
_COMMON_ENOUGH = math.log(2e-5)
"""Above this frequency a word is no likelier to be said alone: "from" owes its lead to running text."""

_SENTENCE_PRIOR_WEIGHT = 0.8
_WORD_BEAM = Beam(nodes=600, nats=16.0, found=150)
_SENTENCE_BEAM = Beam(nodes=150, nats=10.0, found=20)

_SHORTLIST = 100
"""Sequences that are aligned with all the hypotheses."""

_LONGEST_WORD = 28
"""Observed phones that one word of a sentence may take."""

_SAME_AHEAD = 8
"""Phones. Where a hypothesis goes on as one that was searched before, it is not searched again."""

_AGREEMENT = 0.2
"""Near 0, a word has to fit all the hypotheses; at 1, to fit any one of them is enough."""


class Reading(NamedTuple):
    """A sequence of words, by their numbers in the spoken lexicon. Its score is a log likelihood ratio."""

    words: Ints
    score: float


@dataclass(frozen=True, slots=True)
class PostProcessor:
    spoken: SpokenLexicon
    pieces: PieceScores
    word_penalty: float = WORD_PENALTY

    def words(self, utterance: Utterance) -> list[Reading]:
        """Read an utterance as one word. The best reading comes first."""
        tree = self.spoken.tree
        heard = [self.pieces.of_hypothesis(hypothesis) for hypothesis in utterance.hypotheses]
        proposed = []
        for hypothesis, scored in zip(utterance.hypotheses, heard, strict=True):
            found = tree.search(scored.scores, 0, len(hypothesis.phones), _WORD_PRIOR_WEIGHT, _WORD_BEAM)
            proposed.append(found.sounds[found.lengths == len(hypothesis.phones)])
        sounds = np.unique(np.concatenate(proposed))
        sound_of, words = tree.words.take(sounds)
        fits = self._fits(tree.sounds.words(sounds), heard)
        scores = fits[sound_of] + _WORD_PRIOR_WEIGHT * np.minimum(self.spoken.priors[words], _COMMON_ENOUGH)
        # Of words that sound alike, the commoner still comes first, because the sort is stable.
        return _ranked(list(words[:, None]), scores)

    def sentences(self, utterance: Utterance, gains: Gains | None = None) -> list[Reading]:
        """Read an utterance as a sequence of words. The best reading comes first.

        `gains` lets the next level say which sequences it wants to see. It is not part of their scores.
        """
        heard = [self.pieces.of_hypothesis(hypothesis) for hypothesis in utterance.hypotheses]
        lattice = self._lattice(utterance, heard)
        paths = best_paths(lattice, len(utterance.hypotheses[0].phones), _SHORTLIST, gains)
        said = ["".join(self.spoken.tree.sounds.words(lattice.sounds[path])) for path in paths]
        sequences = [lattice.words[path] for path in paths]
        priors = np.array([self._word_scores(words).sum() for words in sequences])
        return _ranked(sequences, self._fits(said, heard) + priors)

    def _word_scores(self, words: Ints) -> Floats:
        rarity = self.spoken.tree.commonest - self.spoken.priors[words]
        return -self.word_penalty - _SENTENCE_PRIOR_WEIGHT * rarity

    def _fits(self, pronunciations: Sequence[str], heard: Sequence[Scored]) -> Floats:
        """Score pronunciations against all the hypotheses, by a soft maximum."""
        each = np.array([alignment_scores(pronunciations, scored, self.pieces) for scored in heard])
        fits: Floats = (np.logaddexp.reduce(_AGREEMENT * each) - np.log(len(heard))) / _AGREEMENT
        return fits

    def _lattice(self, utterance: Utterance, heard: Sequence[Scored]) -> Lattice:
        """Gather the words of all the hypotheses, keeping a word's best score for each stretch."""
        starts, ends, sounds, fits = map(np.concatenate, zip(*self._stretches(utterance, heard), strict=True))
        kept = best_of_each(pair_keys(pair_keys(starts, ends), sounds), fits, 1)
        kept = kept[starts[kept] < ends[kept]]
        sound_of, words = self.spoken.tree.words.take(sounds[kept])
        arcs = kept[sound_of]
        return Lattice(starts[arcs], ends[arcs], sounds[arcs], words, fits[arcs] + self._word_scores(words))

    def _stretches(
        self, utterance: Utterance, heard: Sequence[Scored]
    ) -> Iterator[tuple[Ints, Ints, Ints, Floats]]:
        searched = set()
        for hypothesis, scored in zip(utterance.hypotheses, heard, strict=True):
            phones = hypothesis.phones
            places = _places(phones, utterance.hypotheses[0].phones)
            for start in range(len(phones)):
                if (ahead := (places[start], phones[start : start + _SAME_AHEAD])) not in searched:
                    searched.add(ahead)
                    end = min(start + _LONGEST_WORD, len(phones))
                    found = self.spoken.tree.search(
                        scored.scores, start, end, _SENTENCE_PRIOR_WEIGHT, _SENTENCE_BEAM
                    )
                    yield (
                        np.full(len(found.sounds), places[start]),
                        places[start + found.lengths],
                        found.sounds,
                        found.scores,
                    )


def _places(phones: str, first: str) -> Ints:
    """Match each boundary between the phones of a hypothesis with a boundary of the first hypothesis."""
    places = np.zeros(len(phones) + 1, np.int64)
    for _, start, end, first_start, first_end in Levenshtein.opcodes(phones, first).as_list():
        places[start : end + 1] = np.minimum(first_start + np.arange(end - start + 1), first_end)
    places[0], places[-1] = 0, len(first)
    return places


def _ranked(sequences: Sequence[Ints], scores: Floats) -> list[Reading]:
    """Sort the readings. A word with two pronunciations is listed once."""
    readings: dict[bytes, Reading] = {}
    for index in np.argsort(-scores, kind="stable")[:_SHORTLIST].tolist():
        if scores[index] > -np.inf:
            readings.setdefault(sequences[index].tobytes(), Reading(sequences[index], float(scores[index])))
    return list(readings.values())
