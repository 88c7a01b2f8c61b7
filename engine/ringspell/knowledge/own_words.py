"""An index of the words that users added. The words themselves live in the graph."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import spread
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Ints
from ringspell.packs.indexing import build_lexicon, collect_forms
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.models.unlisted import RAREST
from ringspell.packs.pack import Pack
from ringspell.text.capitals import Shape, shape_of
from ringspell.text.folding import fold
from ringspell.text.tokens import WORD


class Pairs(NamedTuple):
    """A relation between lexeme ids, sorted by `keys`."""

    keys: Ints
    values: Ints

    @classmethod
    def of(cls, keys: Ints, values: Ints) -> "Pairs":
        order = keys.argsort(kind="stable")
        return cls(keys[order], values[order])

    def take(self, keys: Ints) -> tuple[Ints, Ints]:
        """Return the values of these keys, and before them, for each value, its place in `keys`."""
        key_of, places = spread(self.keys.searchsorted(keys), self.keys.searchsorted(keys, "right"))
        return key_of, self.values[places]


class OwnWords(NamedTuple):
    """A thesaurus says "Galaxies" where the pack says "galaxy", so each such pair of lexemes is noted."""

    lexicon: Lexicon
    of_pack_lexeme: Pairs
    pack_lexemes: Pairs


def index_own_words(pack: Pack, spellings: Iterable[str], *, labels: bool) -> OwnWords:
    """Index words and terms. In `labels`, as a thesaurus has them, a first capital is only typography."""
    source = collect_forms((word, fold(word), 0) for word in _words(spellings, labels))
    words = Spellings.of(source.forms)
    listed = pack.lexicon.forms.indexes(words)
    log_frequency = np.where(
        listed >= 0, pack.lexicon.log_frequency[listed], RAREST + pack.unlisted.use(words)
    )
    lexicon, _ = build_lexicon(pack.lang, pack.language, source, log_frequency)
    shared = (listed >= 0).nonzero()[0]
    places, numbers = pack.lexicon.lexemes_of_form.take(listed[shared])
    theirs, ours = pack.lexicon.lexeme_ids[numbers], lexicon.lexeme_ids[lexicon.main_lexemes(shared[places])]
    return OwnWords(lexicon, Pairs.of(theirs, ours), Pairs.of(ours, theirs))


def _words(spellings: Iterable[str], labels: bool) -> Iterator[str]:
    for spelling in spellings:
        parts = WORD.findall(spelling)
        whole = [word for word in spelling.split() if "-" in word and word.replace("-", "").isalpha()]
        for word in parts + whole:
            yield word.lower() if labels and shape_of(word) is Shape.CAPITALISED else word
