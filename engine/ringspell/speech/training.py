"""Learn the pieces from utterances with known text: align, count, prune the rare ones, and repeat."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ringspell.errors import InputError
from ringspell.speech.alignment import align
from ringspell.speech.model import PAUSE, Norm, Normal, Piece, SpeechModel
from ringspell.speech.observations import MAX_PIECE, MEASURES, Norms, Observation
from ringspell.speech.phonology import Phonology
from ringspell.speech.pieces import PieceScores
from ringspell.speech.utterances import Utterance
from ringspell.text.progress import track

ROUNDS = 4

_RARE = 1.01
"""A pair or triple is kept if it counts for this much: more than one utterance can give it."""

_NORMAL_PRIOR_COUNT = 10.0
"""A piece's normal distributions start as this many observations of the standard one."""


class Example(NamedTuple):
    """An utterance with the phones that were really said."""

    utterance: Utterance
    said: str

    @classmethod
    def of(cls, utterance: Utterance, phonology: Phonology) -> "Example":
        """Pronounce the text. Where a word has several pronunciations, take the nearest to what was heard."""
        words = utterance.words
        if not words:
            raise InputError('the utterance has no "text". Add what was really said.')
        choices = phonology.pronounce(words)
        if not all(choices):
            word = words[choices.index(())]
            raise InputError(
                f'"{word[:50]}" has no known pronunciation. Check its spelling; spell numbers out.'
            )
        said = [ways[0] for ways in choices]
        for at, ways in enumerate(choices):
            if len(ways) > 1:
                wholes = ["".join([*said[:at], way, *said[at + 1 :]]) for way in ways]
                edits = [Levenshtein.distance(whole, utterance.hypotheses[0].phones) for whole in wholes]
                said[at] = ways[edits.index(min(edits))]
        return cls(utterance, "".join(said))


@dataclass(slots=True)
class _Moments:
    count: float = 0.0
    total: float = 0.0
    squares: float = 0.0

    def add(self, value: float, weight: float) -> None:
        if not math.isnan(value):
            self.count += weight
            self.total += weight * value
            self.squares += weight * value * value

    def normal(self) -> Normal:
        count = self.count + _NORMAL_PRIOR_COUNT
        mean = self.total / count
        variance = (self.squares + _NORMAL_PRIOR_COUNT) / count - mean * mean
        return Normal(mean=round(mean, 3), deviation=round(max(variance, 0.1) ** 0.5, 3))


@dataclass(slots=True)
class _Tally:
    count: float = 0.0
    duration: _Moments = field(default_factory=_Moments)
    score: _Moments = field(default_factory=_Moments)
    preceded_by: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    followed_by: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))


_Tallies = dict[tuple[str, str], _Tally]
"""By the name of the true phone, and the observed phones."""


def train(examples: Sequence[Example], phonology: Phonology) -> SpeechModel:
    """Learn from every hypothesis of every example."""
    if not examples:
        raise InputError('there is nothing to learn from. Give utterances that have a "text".')
    heard = [hypothesis for example in examples for hypothesis in example.utterance.hypotheses]
    norms = Norms.of(heard, len(phonology.phones))
    observations = [Observation.of(hypothesis, norms) for hypothesis in heard]
    model = SpeechModel.untrained(phonology.lang).model_copy(update=dict(_named_norms(norms, phonology)))
    for _ in track(range(ROUNDS), "aligning"):
        tallies = _counted(examples, iter(observations), PieceScores(model, phonology), phonology)
        if not tallies:
            raise InputError('every "text" is far too short for its phones. Check that they belong together.')
        model = _pruned(tallies, model, phonology)
    return model


def _counted(
    examples: Sequence[Example],
    observations: Iterator[Observation],
    pieces: PieceScores,
    phonology: Phonology,
) -> _Tallies:
    tallies: _Tallies = defaultdict(_Tally)
    for utterance, said in examples:
        names = [PAUSE, *phonology.names(said), PAUSE]
        weight = 1 / len(utterance.hypotheses)
        for hypothesis in utterance.hypotheses:
            observation = next(observations)
            lengths = align(said, pieces.of_observation(observation), pieces)
            if lengths is None:
                continue
            starts = lengths.cumsum() - lengths
            cut = zip(
                starts.tolist(), lengths.tolist(), observation.measures[starts, lengths].tolist(), strict=True
            )
            for at, (start, length, (duration, score)) in enumerate(cut, 1):
                tally = tallies[names[at], hypothesis.phones[start : start + length]]
                tally.count += weight
                tally.duration.add(duration, weight)
                tally.score.add(score, weight)
                tally.preceded_by[names[at - 1]] += weight
                tally.followed_by[names[at + 1]] += weight
    return tallies


def _pruned(tallies: _Tallies, model: SpeechModel, phonology: Phonology) -> SpeechModel:
    pieces = []
    pruned: dict[str, list[float]] = defaultdict(lambda: [0.0] * (MAX_PIECE + 1))
    for (phone, heard), tally in sorted(tallies.items()):
        if len(heard) > 1 and tally.count < _RARE:
            pruned[phone][len(heard)] += tally.count
            continue
        pieces.append(
            Piece(
                phone=phone,
                heard=phonology.names(heard),
                count=round(tally.count, 3),
                duration=tally.duration.normal(),
                score=tally.score.normal(),
                preceded_by=_rounded(tally.preceded_by),
                followed_by=_rounded(tally.followed_by),
            )
        )
    dropped = {phone: tuple(round(count, 3) for count in counts) for phone, counts in pruned.items()}
    return model.model_copy(update={"pieces": pieces, "pruned": dropped})


def _named_norms(norms: Norms, phonology: Phonology) -> Iterator[tuple[str, Norm]]:
    for measure, means, spread in zip(MEASURES, norms.means.T.tolist(), norms.spreads.tolist(), strict=True):
        yield (
            measure,
            Norm(
                means=dict(zip(phonology.phones, means, strict=True)),
                spread=None if math.isnan(spread) else spread,
            ),
        )


def _rounded(counts: dict[str, float]) -> dict[str, float]:
    return {phone: round(count, 3) for phone, count in sorted(counts.items())}
