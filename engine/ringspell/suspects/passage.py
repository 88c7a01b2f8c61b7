"""A stretch of prose as a stream of tokens, with each distinct word looked up once."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress, count
from operator import ne

import numpy as np

from ringspell.arrays.ragged import Ragged, spread
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.vocabulary import Vocabulary, Words
from ringspell.packs.lexicon import Mark, dialects_of
from ringspell.packs.models.ngrams import OTHER, PAUSE, STOP
from ringspell.text.capitals import shape_of
from ringspell.text.folding import fold_all
from ringspell.text.tokens import MARKS, tokenise

MARGIN = 3
"""Stops added at each end, so that every word has neighbours."""

_MARK_TOKENS = np.array([STOP, PAUSE, OTHER])
"""The language model's token for each of the tokeniser's marks."""


@dataclass(frozen=True, slots=True)
class Passage:
    """A position counts tokens. A type is a distinct token text; `written` to `words` go by type."""

    text: str
    starts: Ints
    ends: Ints
    types: Ints
    tokens: Ints
    """For the language model: a form's number in the pack, or one of its negative tokens."""
    written: list[str]
    """Empty for a type that isn't a word."""
    folded: list[str]
    spellings: Spellings
    """Of `folded`."""
    shapes: Ints
    words: Words
    text_starts: Sequence[int]
    """Where each text begins, if the passage is a batch of them."""

    @classmethod
    def of(cls, text: str, vocabulary: Vocabulary, text_starts: Sequence[int] = ()) -> "Passage":
        written, types, starts, ends = tokenise(text, MARGIN)
        folded = fold_all(written)
        shapes = np.zeros(len(written), np.int64)
        changed = list(compress(count(), map(ne, written, folded)))
        shapes[changed] = [shape_of(written[each]) for each in changed]
        if vocabulary.orthography:
            folded = vocabulary.in_orthography(written, folded)
        if vocabulary.ignored:
            folded = [word.translate(dict.fromkeys(map(ord, vocabulary.ignored))) for word in folded]
        spellings = Spellings.of(folded)
        words = vocabulary.look_up(spellings)
        tokens = np.concatenate([_MARK_TOKENS, words.forms[MARKS:]])[types]
        return cls(text, starts, ends, types, tokens, written, folded, spellings, shapes, words, text_starts)

    def folded_at(self, positions: Ints) -> list[str]:
        return [self.folded[each] for each in self.types[positions].tolist()]

    def dialects(self, positions: Ints) -> Floats:
        """Count the American spellings, and in a second row the British, of each position's text."""
        text_of = np.searchsorted(self.text_starts, self.starts, "right")
        counts = np.array(
            [np.bincount(text_of, row[self.types]) for row in dialects_of(self.words.marks)], float
        )
        return counts[:, text_of[positions]]

    def gap_after(self, position: int) -> str:
        """Return what stands between this token and the next."""
        return self.text[self.ends[position] : self.starts[position + 1]]

    def touches(self, position: int, marks: frozenset[str]) -> bool:
        start, end = int(self.starts[position]), int(self.ends[position])
        return not marks.isdisjoint(self.text[max(start - 1, 0) : end + 1])

    def context_positions(self, positions: Ints, window: int | Ints) -> tuple[Ints, Ints]:
        """Find the nearest `window` content words on each side of these positions, within their sentences.

        Returns each one's place in `positions`, and its own position.
        """
        is_content: Bools = self.words.listed & (self.words.marks & Mark.FUNCTION == 0)
        content = is_content[self.types].nonzero()[0]
        stops = (self.tokens == STOP).nonzero()[0]
        sentence = stops.searchsorted(positions)
        firsts = np.maximum(
            content.searchsorted(positions) - window, content.searchsorted(stops[sentence - 1])
        )
        ends = np.minimum(
            content.searchsorted(positions, "right") + window, content.searchsorted(stops[sentence])
        )
        centre_of, places = spread(firsts, ends)
        others = content[places] != positions[centre_of]
        return centre_of[others], content[places][others]

    def context(self, positions: Ints, window: int | Ints, vocabulary: Vocabulary) -> Ragged:
        """Return a row for each position: the graph ids of its distinct context lexemes, in order of id."""
        centre_of, near = self.context_positions(positions, window)
        places, ids = vocabulary.lexemes(self.words.take(self.types[near]))
        return Ragged.of_sets(centre_of[places], ids, len(positions))
