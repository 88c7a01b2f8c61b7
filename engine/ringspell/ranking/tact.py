"""Which candidates to offer, where nearness of spelling alone would choose badly."""

import re
from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import OSA

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.vocabulary import Words
from ringspell.packs.language import Language
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.unlisted import RAREST
from ringspell.suspects.suspects import Suspects

POSSESSIVE_LEAD = np.log(2)
"""Nats, set by hand. "today's" is far commoner than "todays", and "API's" is rarer than "APIs"."""

UNSEEN = 1.9
"""Nats above the rarest. A pack gives its forms about this much use even where nobody has seen them."""

_ACRONYM_PLURAL = re.compile("[A-Z]{2,5}s")
"""Longer ones, such as "DATETIMEs", are words in capitals."""


def tactless(
    texts: Sequence[str], words: Words, suspect_of: Ints, suspects: Suspects, knowledge: Knowledge
) -> Bools:
    """Mark the candidates to hold back. `words` is what the vocabulary knows of `texts`."""
    marked = np.zeros(len(texts), bool)
    for at in (words.marks & Mark.OFFENSIVE).nonzero()[0].tolist():
        marked[at] = _is_far_fetched(texts[at], suspects.typed[suspect_of[at]], knowledge.pack.language)
    return marked | _needless_possessives(texts, words, suspect_of, suspects, knowledge)


def acronym_plurals(words: Words, edits: Ints, knowledge: Knowledge) -> Bools:
    """Mark "GPUs" as a candidate for "gpus". Other names may go without their capitals."""
    marked, lexicon = np.zeros(len(edits), bool), knowledge.pack.lexicon
    for at in ((edits == 0) & (words.marks & Mark.MIXED != 0)).nonzero()[0].tolist():
        spelling = lexicon.mixed_spelling(words.forms[at])
        marked[at] = _ACRONYM_PLURAL.fullmatch(spelling) is not None
    return marked


def _is_far_fetched(text: str, typed: str, language: Language) -> bool:
    """Tell whether it takes more than a slip or the same sound: "womanizer" for "tokenizer"."""
    slip = text[0] == typed[0] and OSA.distance(text, typed) <= 1
    return not slip and len(set(language.sound_keys([text, typed]))) > 1


def _needless_possessives(
    texts: Sequence[str], words: Words, suspect_of: Ints, suspects: Suspects, knowledge: Knowledge
) -> Bools:
    """Mark possessives for a plural or a name: "GPU's" for "gpus", "Tara's" for "Taras"."""
    marked, typed = np.zeros(len(texts), bool), suspects.typed
    places = [at for at, text in enumerate(texts) if text.endswith("'s") and "'" not in typed[suspect_of[at]]]
    # A dictionary that the user chose has the last word, and in Dutch "auto's" is a plural.
    if not places or knowledge.pack.language.strict:
        return marked
    of, possessives = suspect_of[places], [texts[at] for at in places]
    same_letters = np.array([texts[at].replace("'", "") == typed[suspect_of[at]] for at in places])
    lead = _use(possessives, words.take(np.array(places)), knowledge) - suspects.use[of].clip(UNSEEN)
    is_name = knowledge.vocabulary.look_up([text[:-2] for text in possessives]).marks & Mark.NAME != 0
    before = suspects.passage.folded_at(suspects.positions[of] - 1)
    plural = is_name & np.isin(before, knowledge.pack.language.before_plural_names)
    marked[places] = np.where(same_letters, (lead < POSSESSIVE_LEAD) | plural, is_name)
    return marked


def _use(texts: Sequence[str], words: Words, knowledge: Knowledge) -> Floats:
    use: Floats = np.maximum(words.log_frequency - RAREST, knowledge.pack.unlisted.use(Spellings.of(texts)))
    return use
