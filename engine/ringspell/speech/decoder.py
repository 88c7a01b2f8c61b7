"""The post-processor and the interpreter together: from an utterance to its likeliest texts."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from typing import NamedTuple, Self

from ringspell.graph.links import Graph, NeighbourCache
from ringspell.pack import Pack
from ringspell.settings import Settings
from ringspell.speech.interpreter import Interpreter
from ringspell.speech.model import SpeechModel
from ringspell.speech.phonology import phonology_of
from ringspell.speech.pieces import PieceScores
from ringspell.speech.postprocessor import WORD_PENALTY, PostProcessor, Reading
from ringspell.speech.spoken_lexicon import SpokenLexicon
from ringspell.speech.utterances import Utterance
from ringspell.stores import open_store
from ringspell_cypher.store import Store


class Result(NamedTuple):
    """Folded words. Scores compare the results of one utterance, in nats."""

    text: str
    score: float


class SpeechDecoder:
    def __init__(
        self, model: SpeechModel, settings: Settings, store: Store, word_penalty: float, interpret: bool
    ) -> None:
        """Not for direct use: call `open`."""
        self.phonology = phonology_of(model.lang)
        self._settings, self._store, self._interpret = settings, store, interpret
        self._pack = Pack.provide(settings, model.lang)
        self._spoken = SpokenLexicon.provide(self._pack, settings.home)
        self._postprocessor = PostProcessor(self._spoken, PieceScores(model, self.phonology), word_penalty)

    @classmethod
    @contextmanager
    def open(
        cls,
        model: SpeechModel,
        settings: Settings,
        *,
        word_penalty: float | None = None,
        interpret: bool = True,
    ) -> Iterator[Self]:
        """Open the model's language, building its pack and its pronunciation tree on first use."""
        with closing(open_store(settings)) as store:
            yield cls(
                model, settings, store, WORD_PENALTY if word_penalty is None else word_penalty, interpret
            )

    def decode(self, utterance: Utterance, n_best: int, *, isolated: bool = False) -> list[Result]:
        """Return up to `n_best` texts, best first. An `isolated` utterance is one word."""
        return [
            Result(" ".join(self._spoken.spellings(self._pack.lexicon, words)), round(score, 2))
            for words, score in self._readings(utterance, isolated)[:n_best]
        ]

    def _readings(self, utterance: Utterance, isolated: bool) -> list[Reading]:
        if isolated:
            return self._postprocessor.words(utterance)
        if not self._interpret:
            return self._postprocessor.sentences(utterance)
        return self._interpreter.rerank(self._postprocessor.sentences(utterance, self._interpreter.gains))

    @cached_property
    def _interpreter(self) -> Interpreter:
        """Made on first use, since a word alone has no context and so needs no graph."""
        if not self._settings.max_distance:
            return Interpreter(self._pack, self._settings, None)
        Pack.provide(self._settings, self._pack.lang, self._store)
        graph = Graph(NeighbourCache(self._store, self._pack.lang), self._settings.relation_weights)
        return Interpreter(self._pack, self._settings, graph)
