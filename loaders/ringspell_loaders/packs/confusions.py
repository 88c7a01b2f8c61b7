"""Find, for each common word, the real words that it may be written in place of."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.spellings import Spellings
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.packs.models.confusions import KIND_BITS, Confusion
from ringspell_loaders.packs.material import Material

# Log frequencies.
RAREST_WRITTEN = -15.5
RAREST_MEANT = -12.5
CONTRACTION = -10.5
"""A word with an apostrophe that is commoner than this is no mere possessive."""
SLIP_HANDICAP = 1.0
"""A slip of the finger is considered only for a word at most this much rarer than the one written."""


def find_confusions(lexicon: Lexicon, material: Material) -> Ragged:
    """Only a large ready-made language model can tell real words apart, so other packs have none."""
    if material.ngrams is None:
        return Ragged(np.zeros(0, np.int32), np.zeros(0, np.int32))
    kinds: dict[tuple[int, int], Confusion] = {}
    for written, meant, kind in _pairs(lexicon, material):
        if lexicon.log_frequency[meant] > RAREST_MEANT:
            kinds[written, meant] = min(kind, kinds.get((written, meant), kind))
    forms, rivals = np.array(list(kinds), np.int32).reshape(-1, 2).T
    return Ragged.grouped(
        forms, rivals << KIND_BITS | np.array(list(kinds.values()), np.int32), len(lexicon.marks)
    )


def _pairs(lexicon: Lexicon, material: Material) -> Iterator[tuple[int, int, Confusion]]:
    frequency = lexicon.log_frequency
    ordinary = (lexicon.marks & (Mark.NAME | Mark.NO_SUGGEST) == 0) | (frequency > CONTRACTION)
    common = ((frequency > RAREST_WRITTEN) & ordinary).nonzero()[0]
    words = dict(zip(common.tolist(), lexicon.forms.words(common), strict=True))
    words = {form: word for form, word in words.items() if "'" in word or not lexicon.marks[form] & Mark.NAME}
    keys = dict(zip(words, material.language.sound_keys(list(words.values())), strict=True))
    dialect = {form: lexicon.marks[form] & (Mark.AMERICAN | Mark.BRITISH) for form in words}

    by_sound = defaultdict(list)
    for form, word in words.items():
        for phones in material.pronunciations.get(word, ()):
            by_sound[phones].append(form)
    homophones = {pair for forms in by_sound.values() for pair in permutations(forms, 2)}
    near = lexicon.forms.near(Spellings.of(list(words.values())), np.ones(len(words), np.int64))
    close = zip(np.array(list(words))[near.asked].tolist(), near.indexes.tolist(), strict=True)

    for written, meant in sorted(homophones | {pair for pair in close if pair[1] in words}):
        if written == meant or dialect[written] or dialect[meant] or len(words[meant]) < 2:
            continue
        if words[written].replace("'", "") == words[meant].replace("'", ""):
            marked = written if "'" in words[written] else meant
            yield (
                written,
                meant,
                Confusion.APOSTROPHE if frequency[marked] > CONTRACTION else Confusion.POSSESSIVE,
            )
        elif (written, meant) in homophones:
            yield written, meant, Confusion.HOMOPHONE
        elif frequency[meant] > frequency[written] - SLIP_HANDICAP:
            yield (
                written,
                meant,
                Confusion.SIMILAR_SOUND if keys[written] == keys[meant] else Confusion.ONE_EDIT,
            )
