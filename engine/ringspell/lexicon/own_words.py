"""An index of the words that users added. The words themselves live in the graph."""

import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import spread
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.storage import mapped, save
from ringspell.arrays.types import Ints
from ringspell.lexicon.building import build_lexicon, collect_forms
from ringspell.lexicon.lexicon import Lexicon
from ringspell.models.unlisted import RAREST
from ringspell.pack import Pack
from ringspell.text.capitals import Shape, shape_of
from ringspell.text.folding import fold
from ringspell.text.tokens import WORD

WORTH_KEEPING = 2000
"""Forms. A smaller index is built faster than it is found on disk."""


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
        owners, places = spread(self.keys.searchsorted(keys), self.keys.searchsorted(keys, "right"))
        return owners, self.values[places]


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


def kept_index(pack: Pack, revision: str, build: Callable[[], OwnWords]) -> OwnWords:
    """Map the index of this revision of the graph, or build it. The copy on disk is only a cache."""
    folder = pack.folder / "own" / blake2b(revision.encode(), digest_size=12).hexdigest()
    with suppress(OSError, ValueError, EOFError):
        return mapped(folder, "own", OwnWords)
    index = build()
    if len(index.lexicon.marks) >= WORTH_KEEPING:
        with suppress(OSError):
            shutil.rmtree(folder.parent, ignore_errors=True)
            folder.parent.mkdir(exist_ok=True)
            partial = Path(mkdtemp(dir=folder.parent))
            save(partial, "own", index)
            partial.rename(folder)
    return index


def _words(spellings: Iterable[str], labels: bool) -> Iterator[str]:
    for spelling in spellings:
        parts = WORD.findall(spelling)
        whole = [word for word in spelling.split() if "-" in word and word.replace("-", "").isalpha()]
        for word in parts + whole:
            yield word.lower() if labels and shape_of(word) is Shape.CAPITALISED else word
