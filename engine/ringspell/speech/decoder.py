"""The post-processor and the interpreter together: from an utterance to its likeliest texts."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple, Self

from ringspell.knowledge.library import Library
from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell.speech.interpreter import Interpreter
from ringspell.speech.model import SpeechModel
from ringspell.speech.phonology import phonology_of
from ringspell.speech.pieces import PieceScores
from ringspell.speech.postprocessor import WORD_PENALTY, PostProcessor, Reading
from ringspell.speech.spoken_lexicon import SpokenLexicon
from ringspell.speech.utterances import Utterance


class Result(NamedTuple):
    """Folded words. Scores compare the results of one utterance, in nats."""

    text: str
    score: float


class SpeechDecoder:
    def __init__(
        self, model: SpeechModel, settings: Settings, library: Library, word_penalty: float, interpret: bool
    ) -> None:
        """Not for direct use: call `open`."""
        self.phonology = phonology_of(model.lang)
        self._settings, self._library, self._interpret = settings, library, interpret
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
        library = Library(settings)
        with closing(library.store):
            yield cls(
                model, settings, library, WORD_PENALTY if word_penalty is None else word_penalty, interpret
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
        # Only here, since a word alone has no context and so needs no graph.
        settings = self._settings
        graph = self._library.knowledge(settings, self._pack.lang).graph if settings.max_distance else None
        interpreter = Interpreter(self._pack, settings, graph)
        return interpreter.rerank(self._postprocessor.sentences(utterance, interpreter.gains))
