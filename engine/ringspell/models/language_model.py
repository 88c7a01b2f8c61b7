"""Which words follow which. Where forms are too rare to say, lexemes and grammatical tags still can."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Floats, Ints
from ringspell.lexicon.lexicon import Lexicon
from ringspell.models.ngrams import Ngrams


class LanguageModel(NamedTuple):
    """Any of the four may be empty."""

    given: Ngrams
    """A ready-made model of forms."""
    forms: Ngrams
    """This and the next two are counted from the pack's text and the user's corpus."""
    lexemes: Ngrams
    tags: Ngrams

    def improvements(
        self, lexicon: Lexicon, tokens: Ints, firsts: Ints, lasts: Ints, replacements: Ints
    ) -> dict[str, Floats]:
        """Ask each model how much better a stream of form numbers reads with each replacement."""
        return {
            name: model.improvements(
                at_level(lexicon, name, tokens), firsts, lasts, at_level(lexicon, name, replacements)
            )
            for name, model in self._asdict().items()
            if model
        }


def at_level(lexicon: Lexicon, level: str, forms: Ints) -> Ints:
    """Turn form numbers into the tokens of one model. Negative tokens mean the same in all."""
    if level not in {"lexemes", "tags"}:
        return forms
    listed = np.maximum(forms, 0)
    return np.where(
        forms < 0, forms, lexicon.tags[listed] if level == "tags" else lexicon.main_lexemes(listed)
    )
