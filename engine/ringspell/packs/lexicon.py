"""The forms of a language, each with its frequency, its lexemes and what is known of its spelling."""

from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.automaton import Automaton, Matches


class Mark:
    """The bits of `Lexicon.marks`."""

    CAPITALISED = 1
    """Right only with a capital: "London"."""
    UPPER = 2
    """Right only in capitals: "NASA"."""
    MIXED = 4
    """Right only as its spelling is recorded: "McDonald"."""
    NO_SUGGEST = 8
    FUNCTION = 16
    """Too common to say anything about a topic, so never a context word."""
    AMERICAN = 32
    BRITISH = 64
    OFFENSIVE = 128
    """It would insult if offered by mistake, so it is offered only for a near miss."""
    NAME = CAPITALISED | UPPER | MIXED


def dialects_of(marks: Ints) -> Floats:
    """Return a row with 1 for each form that is only American, and another for the British."""
    return np.array([marks & Mark.AMERICAN != 0, marks & Mark.BRITISH != 0], float)


class Lexicon(NamedTuple):
    """Forms are folded and numbered in sorted order. Lexemes are numbered in the order of their graph ids."""

    forms: Automaton
    log_frequency: Floats
    marks: Ints
    lengths: Ints
    alphacodes: Ints
    tags: Ints
    """Forms with the same grammatical readings have the same number."""
    lexeme_ids: Ints
    lexemes_of_form: Ragged
    """The likeliest comes first."""
    forms_of_lexeme: Ragged
    sounds: Automaton
    forms_of_sound: Ragged
    spelled_forms: Ints
    spellings: Spellings
    """How each of `spelled_forms`, those that have a spelling such as "McDonald", is written."""

    def __bool__(self) -> bool:
        return len(self.marks) > 0

    def lexemes(self, ids: Ints) -> tuple[Ints, Ints]:
        """Return the places in `ids` of the graph's lexemes that are listed here, and their numbers."""
        numbers = np.minimum(self.lexeme_ids.searchsorted(ids), len(self.lexeme_ids) - 1)
        places = (self.lexeme_ids[numbers] == ids).nonzero()[0]
        return places, numbers[places]

    def main_lexemes(self, forms: Ints) -> Ints:
        """Return the number of each form's likeliest lexeme."""
        return self.lexemes_of_form.values[self.lexemes_of_form.bounds[forms]]

    def sounding_like(self, keys: Spellings, budgets: Ints) -> Matches:
        """Find the forms whose sound key is within a budget of edits of each of these."""
        near = self.sounds.near(keys, budgets)
        places, forms = self.forms_of_sound.take(near.indexes)
        return Matches(near.asked[places], forms, near.edits[places])

    def mixed_spelling(self, form: int) -> str:
        """Return a form's spelling with inner capitals, or "" if it has none."""
        place = int(self.spelled_forms.searchsorted(form))
        if self.spelled_forms[place : place + 1].tolist() != [form]:
            return ""
        start, end = self.spellings.bounds[place : place + 2]
        return "".join(map(chr, self.spellings.letters[start : end - 1]))
