"""Make a pack's language model."""

from collections.abc import Iterable

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Ints
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.models.language_model import LanguageModel, at_level
from ringspell.packs.models.ngrams import STOP, UNKNOWN, Ngrams, ngram_keys
from ringspell_loaders.packs.counting import TrigramCounts
from ringspell_loaders.sources.sphinx import BackoffModel

INFLECTED = 2.5
"""Forms for each lexeme, from which a model of lexemes tells more than that of forms."""


def learn_language_model(
    lexicon: Lexicon, streams: Iterable[Ints], given: BackoffModel | None
) -> LanguageModel:
    """Count the streams, which are read once for each level."""
    useful = {
        "forms": True,
        "lexemes": len(lexicon.marks) >= INFLECTED * len(lexicon.lexeme_ids),
        "tags": lexicon.tags.any(),
    }
    models = {}
    for level, wanted in useful.items():
        counts = TrigramCounts()
        for tokens in streams if wanted else ():
            counts.add(at_level(lexicon, level, tokens))
        models[level] = counts.model()
    return LanguageModel(given=_converted(given, lexicon) if given else TrigramCounts().model(), **models)


def _converted(model: BackoffModel, lexicon: Lexicon) -> Ngrams:
    """Renumber a model's words as the lexicon's forms, and leave out what holds any other word."""
    numbers = lexicon.forms.indexes(Spellings.of(model.words))
    start, end = model.words.index("<s>"), model.words.index("</s>")
    numbers[[start, end]] = STOP
    alone = model.orders[0].log_prob
    keys, gains, backoffs = [], [], []
    for grams in model.orders:
        tokens, last = numbers[grams.tokens], grams.tokens[:, -1]
        # A stop is "<s>" in a history and "</s>" elsewhere. Alone it matters only as a history.
        kept = (tokens != UNKNOWN).all(axis=1) & (last != (end if tokens.shape[1] == 1 else start))
        keys.append(ngram_keys(tokens[kept]))
        gains.append((grams.log_prob - alone[last])[kept])
        backoffs.append(grams.backoff[kept])
    return Ngrams.of(np.concatenate(keys), np.concatenate(gains), np.concatenate(backoffs))
