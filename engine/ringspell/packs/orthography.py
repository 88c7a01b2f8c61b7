"""What a Hunspell dictionary says of writing, beyond its list of words.

`fold` names lexemes in every store, so it is the same for all languages. These rules come on top of it,
and only lead from a written word to a form of the pack.
"""

from functools import cache
from typing import NamedTuple, Self

from ringspell.packs.compounds.conversion import converter
from ringspell.packs.language import Language
from ringspell.packs.lexicon import Mark
from ringspell.text.capitals import lowered
from ringspell.text.folding import plain

KEEPS_CASE = Mark.MIXED | Mark.UPPER
"""As the `Mark.NAME` bits of a form: right only as its spelling is recorded, even among capitals ("kg")."""

_converter = cache(converter)


class Orthography(NamedTuple):
    conversions: tuple[tuple[str, str], ...] = ()
    dotless_i: bool = False

    @classmethod
    def of(cls, language: Language) -> Self:
        return cls(language.conversions, language.dotless_i)

    def __bool__(self) -> bool:
        return bool(self.conversions) or self.dotless_i

    def spelling(self, word: str) -> str:
        """Spell a word as the dictionary would, with its capitals: Romanian "Şi" gives "Și"."""
        return _converter(self.conversions)(plain(word))

    def form(self, word: str) -> str:
        return lowered(self.spelling(word), self.dotless_i)
