"""The third level: choose among the post-processor's word sequences by the language model and the rings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.types import Floats, Ints
from ringspell.graph.evidence import FirstRing
from ringspell.graph.links import Graph
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.language_model import at_level
from ringspell.packs.models.ngrams import STOP, UNKNOWN
from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell.speech.postprocessor import Reading

# The weights here are set by hand.
_LEVEL_WEIGHTS = {"given": 0.8, "forms": 0.3, "lexemes": 0.2, "tags": 0.5}

_RING_WEIGHTS = {
    "association": 0.2,
    "relation": 0.2,
    "own_link": 1.5,
    "shared_neighbours": 0.2,
    "own_second_ring": 0.5,
}
"""Nats for a word that lies in a ring of the words around it. Both ends of a link are paid."""


@dataclass(frozen=True, slots=True)
class Interpreter:
    pack: Pack
    settings: Settings
    graph: Graph | None

    def rerank(self, readings: Sequence[Reading]) -> list[Reading]:
        """Add to each reading's score how well its words go together, and sort again."""
        if not readings:
            return []
        scores = np.array([reading.score for reading in readings]) + self._fluency(readings)
        if self.graph:
            scores += self._relatedness(readings, self.graph)
        return [Reading(readings[at].words, float(scores[at])) for at in np.argsort(-scores, kind="stable")]

    def gains(self, older: Ints, old: Ints, words: Ints) -> Floats:
        """Tell how much likelier each word is after the two before it than anywhere."""
        tokens = np.column_stack([older, old, words]).ravel()
        tokens[tokens >= len(self.pack.lexicon.marks)] = UNKNOWN
        gains = np.zeros(len(words))
        for level, model in self.pack.language_model._asdict().items():
            # A large model of forms already knows the grammar, and counting it twice breeds short words.
            if model and not (level == "tags" and self.pack.language_model.given):
                gains += _LEVEL_WEIGHTS[level] * model.gains(at_level(self.pack.lexicon, level, tokens))[2::3]
        return gains

    def _fluency(self, readings: Sequence[Reading]) -> Floats:
        padded = [np.concatenate([[STOP, STOP], reading.words, [STOP]]) for reading in readings]
        trigrams = np.concatenate([np.lib.stride_tricks.sliding_window_view(words, 3) for words in padded])
        reading_of = np.arange(len(padded)).repeat([len(words) - 2 for words in padded])
        return np.bincount(reading_of, self.gains(*trigrams.T)).astype(float)

    def _relatedness(self, readings: Sequence[Reading], graph: Graph) -> Floats:
        """Look for each content word in the rings around its neighbours.

        Readings differ in only a few words, so each word with its context is asked about once.
        """
        asked: dict[tuple[int, tuple[int, ...]], int] = {}
        reading_of, questions = [], []
        for number, reading in enumerate(readings):
            lexemes, window = self._content_lexemes(reading.words), self.settings.window
            for at, lexeme in enumerate(lexemes):
                context = tuple(sorted({*lexemes[max(at - window, 0) : at + window + 1]} - {lexeme}))
                if context:
                    reading_of.append(number)
                    questions.append(asked.setdefault((lexeme, context), len(asked)))
        if not asked:
            return np.zeros(len(readings))
        bounds = np.cumsum([0, *(len(context) for _, context in asked)])
        ring = FirstRing(graph, Ragged(bounds, np.concatenate([context for _, context in asked])))
        each, ids = np.arange(len(asked)), np.array([lexeme for lexeme, _ in asked])
        found = ring.evidence(each, each, ids, len(asked))
        if self.settings.max_distance >= 2:
            found |= ring.second_ring(each, each, ids, len(asked))
        bonuses = np.sum(
            [weight * found[name] for name, weight in _RING_WEIGHTS.items() if name in found], axis=0
        )
        # Rounded, because the stores list links in different orders, and that must not break a tie.
        return np.bincount(reading_of, bonuses[questions], len(readings)).astype(float).round(6)

    def _content_lexemes(self, words: Ints) -> list[int]:
        lexicon = self.pack.lexicon
        forms = words[words < len(lexicon.marks)]
        content = forms[lexicon.marks[forms] & Mark.FUNCTION == 0]
        ids: list[int] = lexicon.lexeme_ids[lexicon.main_lexemes(content)].tolist()
        return ids
