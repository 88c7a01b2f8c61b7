"""A pack's lexicon and the user's own words, asked as one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.own_words import OwnWords
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.packs.models.unlisted import RAREST
from ringspell.packs.orthography import KEEPS_CASE, Orthography
from ringspell.text.capitals import Casing, capitalised, in_capitals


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
        return Words._make(column[..., places] for column in self)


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
        kept = self.look_up(words).marks & Mark.NAME == KEEPS_CASE
        return [Casing.NEVER if each else usual for each in kept.tolist()]

    def look_up(self, words: Sequence[str] | Spellings) -> Words:
        spellings = words if isinstance(words, Spellings) else Spellings.of(words)
        numbers = np.array([lexicon.forms.indexes(spellings) for lexicon in self.lexicons])
        listed = numbers[0] >= 0
        marks = self.pack.marks[numbers[0]] * listed
        log_frequency = np.where(listed, self.pack.log_frequency[numbers[0]], RAREST)
        for index, found in zip(self.own, numbers[1:], strict=True):
            new = (found >= 0) & ~listed
            marks[new] = index.lexicon.marks[found[new]]
            log_frequency[new] = index.lexicon.log_frequency[found[new]]
            marks[found >= 0] &= Mark.NAME | Mark.FUNCTION
            listed |= new
        return Words(numbers, marks, log_frequency, listed, np.logical_or.reduce(numbers[1:] >= 0))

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
