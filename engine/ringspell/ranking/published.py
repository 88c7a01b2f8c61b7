"""What the published methods share: which words they correct, and their formal filters."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.packs.lexicon import Lexicon
from ringspell.ranking import filters
from ringspell.suspects.suspects import Suspects, Trait

Forms = Iterable[tuple[Lexicon, Ints | None]]
"""Forms by their numbers in each lexicon. None stands for all of them."""


def misspelt(suspects: Suspects, knowledge: Knowledge) -> Bools:
    """Tell which suspects to report. The papers take the misspellings as given, so the rule is ours.

    Names, acronyms and regular derivations pass, unless the pack knows them as misspellings.
    """
    excused = suspects.have(Trait.NAME | Trait.LISTED | Trait.REGULAR) & ~suspects.have(Trait.WRONG)
    return ~excused | knowledge.pack.error_model.lists_as_wrong(suspects.spellings)


@dataclass(frozen=True, slots=True)
class FormalFilters:
    """Keeps the words that look like one suspect."""

    typed: str
    repaired: bool
    """Whether `typed` differs from what was written, and so may be the correction itself."""
    knowledge: Knowledge

    @classmethod
    def of(cls, suspects: Suspects, chosen: Ints, knowledge: Knowledge) -> list["FormalFilters"]:
        repaired = suspects.have(Trait.WRONG)
        return [cls(suspects.typed[each], bool(repaired[each]), knowledge) for each in chosen.tolist()]

    def __call__(self, forms: Forms) -> list[str]:
        """Return, sorted, the forms that pass length, alphacode, first letter and edit distance."""
        words = {word for lexicon, numbers in forms for word in self._by_shape(lexicon, numbers)}
        return self._suggestible(self._by_letters(sorted(words)))

    def _by_shape(self, lexicon: Lexicon, numbers: Ints | None) -> list[str]:
        """The first two filters read only arrays, so few words are ever spelt out."""
        budget, code = self.knowledge.settings.max_edits, Spellings.of([self.typed]).alphacodes[0]
        lengths = lexicon.lengths if numbers is None else lexicon.lengths[numbers]
        places = filters.similar_length(lengths, len(self.typed), budget).nonzero()[0]
        kept = places if numbers is None else numbers[places]
        return lexicon.forms.words(kept[filters.similar_letters(lexicon.alphacodes[kept], code, budget)])

    def _by_letters(self, words: Sequence[str]) -> list[str]:
        settings = self.knowledge.settings
        if settings.first_letter:
            words = _kept(words, filters.same_first_letter(words, [self.typed]))
        edits = filters.edit_distances(words, [self.typed] * len(words))
        return _kept(words, (edits <= settings.max_edits) & ((edits > 0) | self.repaired))

    def _suggestible(self, words: list[str]) -> list[str]:
        vocabulary = self.knowledge.vocabulary
        return _kept(words, vocabulary.suggestible(vocabulary.look_up(words))) if words else []


def _kept(words: Sequence[str], kept: Bools) -> list[str]:
    return [words[place] for place in kept.nonzero()[0].tolist()]
