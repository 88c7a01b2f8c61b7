"""A pack's lexicon and the user's own words, asked as one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.own_words import OwnWords
from ringspell.packs.automaton import index_of
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.packs.models.unlisted import RAREST
from ringspell.packs.orthography import KEEPS_CASE, Orthography
from ringspell.text.capitals import Casing, capitalised, in_capitals

_LISTED, _OWN = range(2)
_KEPT_IF_OWN = Mark.NAME | Mark.FUNCTION
"""A user's own word is of no dialect, and may be suggested."""


class Words(NamedTuple):
    """What is known of some folded words, as parallel arrays."""

    numbers: Ints
    """A row for each lexicon, with the word's number there or -1. The pack's row is the first."""
    marks: Ints
    log_frequency: Floats
    listed: Bools
    own: Bools

    @property
    def forms(self) -> Ints:
        """The numbers in the pack, which are also the language model's tokens."""
        forms: Ints = self.numbers[0]
        return forms

    def take(self, places: Ints) -> "Words":
        numbers, marks, log_frequency, listed, own = self
        return Words(
            numbers.take(places, 1), marks[places], log_frequency[places], listed[places], own[places]
        )


@dataclass(frozen=True, slots=True)
class Vocabulary:
    pack: Lexicon
    own: Sequence[OwnWords] = ()
    other_dialect: int = 0
    """The mark of the forms that are wrong in the chosen dialect."""
    ignored: str = ""
    orthography: Orthography = field(default_factory=Orthography)

    @property
    def lexicons(self) -> list[Lexicon]:
        return [self.pack, *(index.lexicon for index in self.own)]

    def in_orthography(self, written: Sequence[str], folded: list[str]) -> list[str]:
        """Turn folded words into forms by the pack's own rules. The user's words are listed without them."""
        own = self.look_up(folded).own.tolist()
        return [
            word if is_own or not word else self.orthography.form(each)
            for each, word, is_own in zip(written, folded, own, strict=True)
        ]

    def casings(self, words: Sequence[str]) -> list[Casing]:
        """Say how each of these folded words takes the writer's capitals."""
        usual = Casing.DOTLESS_I if self.orthography.dotless_i else Casing.USUAL
        marks = self.look_up(words).marks.tolist()
        return [Casing.NEVER if each & Mark.NAME == KEEPS_CASE else usual for each in marks]

    def look_up(self, words: Sequence[str] | Spellings) -> Words:
        spellings = words if isinstance(words, Spellings) else Spellings.of(words)
        size, lexicons = len(spellings.bounds) - 1, self.lexicons
        numbers, held = np.empty((len(lexicons), size), np.int64), np.zeros((2, size), bool)
        marks, log_frequency = np.zeros(size, np.uint8), np.empty(size, np.float32)
        for row, each in enumerate(lexicons):
            listing = each.forms.arcs, each.marks, each.log_frequency
            _look_up(*listing, *spellings, row, numbers, marks, log_frequency, held)
        return Words(numbers, marks, log_frequency, held[_LISTED], held[_OWN])

    def suggestible(self, words: Words) -> Bools:
        allowed: Bools = words.marks & (Mark.NO_SUGGEST | self.other_dialect) == 0
        return words.listed & allowed

    def lexemes(self, words: Words) -> tuple[Ints, Ints]:
        """Return the graph ids of the words' lexemes, and before them each one's place in `words`.

        An id can be there twice for one word.
        """
        found = []
        for lexicon, numbers in zip(self.lexicons, words.numbers, strict=True):
            listed = (numbers >= 0).nonzero()[0]
            places, lexemes = lexicon.lexemes_of_form.take(numbers[listed])
            found.append((listed[places], lexicon.lexeme_ids[lexemes]))
        if not self.own:
            return found[0]
        for index in self.own:
            places, ids = index.of_pack_lexeme.take(found[0][1])
            found.append((found[0][0][places], ids))
        word_of, ids = zip(*found, strict=True)
        return np.concatenate(word_of), np.concatenate(ids)

    def forms(self, ids: Ints) -> list[tuple[Lexicon, Ints, Ints]]:
        """Undo `lexemes`. For each lexicon, return the places in `ids` and the numbers of their forms."""
        asked: list[tuple[Lexicon, Ints, Ints]] = [
            (lexicon, np.arange(len(ids)), ids) for lexicon in self.lexicons
        ]
        asked += [(self.pack, *index.pack_lexemes.take(ids)) for index in self.own]
        found = []
        for lexicon, id_of, wanted in asked:
            listed, lexemes = lexicon.lexemes(wanted)
            places, forms = lexicon.forms_of_lexeme.take(lexemes)
            found.append((lexicon, id_of[listed][places], forms))
        return found

    def spell(self, phrases: Sequence[str]) -> list[str]:
        """Give folded words, or phrases of them, the capitals that the dictionary gives them."""
        parts = " ".join(phrases).split()
        words = self.look_up(parts)
        for place in (words.marks & Mark.NAME).nonzero()[0].tolist():
            if words.marks[place] & Mark.MIXED:
                row = int((words.numbers[:, place] >= 0).argmax())
                parts[place] = self.lexicons[row].mixed_spelling(words.numbers[row, place])
            else:
                change = in_capitals if words.marks[place] & Mark.UPPER else capitalised
                parts[place] = change(parts[place], self.orthography.dotless_i and words.forms[place] >= 0)
        spelled = iter(parts)
        return [" ".join([next(spelled) for _ in phrase.split()]) for phrase in phrases]


@compiled
def _look_up(
    arcs: Ints,
    its_marks: Ints,
    its_frequencies: Floats,
    letters: Ints,
    bounds: Ints,
    row: int,
    numbers: Ints,
    marks: Ints,
    log_frequency: Floats,
    held: Bools,
) -> None:
    """Add what one lexicon says. The first that lists a word describes it."""
    for word in range(len(marks)):
        number = numbers[row, word] = index_of(arcs, letters, bounds, word)
        if not held[_LISTED, word]:
            held[_LISTED, word] = number >= 0
            marks[word] = its_marks[number] if number >= 0 else 0
            log_frequency[word] = its_frequencies[number] if number >= 0 else RAREST
        if row and number >= 0:
            held[_OWN, word] = True
            marks[word] &= _KEPT_IF_OWN
