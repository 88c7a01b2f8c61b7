"""Which words follow which. Where forms are too rare to say, lexemes and grammatical tags still can."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Floats, Ints
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.models.ngrams import PAUSE, Ngrams

_EVIDENCE = {"given": "pretrained"}


class LanguageModel(NamedTuple):
    """Any of the four may be empty."""

    given: Ngrams
    """A ready-made model of forms. Packs store it under this name; its evidence is `pretrained_ngrams`."""
    forms: Ngrams
    """This and the next two are counted from the pack's text and the user's corpus."""
    lexemes: Ngrams
    tags: Ngrams

    def improvements(
        self, lexicon: Lexicon, tokens: Ints, firsts: Ints, lasts: Ints, replacements: Ints
    ) -> dict[str, Floats]:
        """Ask each model how much better a stream of form numbers reads with each replacement."""
        rises = {}
        for level, model in self._asdict().items():
            if model:
                stream, starts, ends = tokens, firsts, lasts
                if level == "given":
                    # It was made from speech, so it reads straight through commas.
                    heard = (tokens != PAUSE).nonzero()[0]
                    stream, starts, ends = (
                        tokens[heard],
                        heard.searchsorted(firsts),
                        heard.searchsorted(lasts),
                    )
                levelled = at_level(lexicon, level, stream), at_level(lexicon, level, replacements)
                rises[f"{_EVIDENCE.get(level, level)}_ngrams"] = model.improvements(
                    levelled[0], starts, ends, levelled[1]
                )
        return rises


def at_level(lexicon: Lexicon, level: str, forms: Ints) -> Ints:
    """Turn form numbers into the tokens of one model. Negative tokens mean the same in all."""
    if level not in {"lexemes", "tags"}:
        return forms
    listed = np.maximum(forms, 0)
    return np.where(
        forms < 0, forms, lexicon.tags[listed] if level == "tags" else lexicon.main_lexemes(listed)
    )
