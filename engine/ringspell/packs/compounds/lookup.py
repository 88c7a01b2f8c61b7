"""What a pack asks about a word that it doesn't list."""

from pathlib import Path
from typing import Self

from ringspell.packs.compounds.capitals import is_all_capitals, spellings
from ringspell.packs.compounds.conversion import converter
from ringspell.packs.compounds.index import PartIndex
from ringspell.packs.compounds.splitting import Splitter
from ringspell.text.capitals import capitalised, lowered
from ringspell.text.folding import plain

MAX_LETTERS = 100
MAX_NEAR = 8
_MAX_CHECKED_REPAIRS = 40


class Compounds:
    """The compounds of one language. Threads may share it."""

    def __init__(self, index: PartIndex) -> None:
        self._index = index
        self._grammar = index.grammar
        self._convert_input = converter(index.grammar.input_conversion)
        self._convert_output = converter(index.grammar.output_conversion)
        self._ignored = str.maketrans("", "", index.grammar.ignored)

    @classmethod
    def open(cls, folder: Path) -> Self:
        return cls(PartIndex(folder))

    def close(self) -> None:
        self._index.close()

    def accepts(self, word: str) -> bool:
        """Tell whether the word, with its capitals as written, is a valid compound.

        A simple word that has SS for ß, such as "STRASSE", passes too: lower-casing doesn't lead to it.
        """
        word = self._as_in_dictionary(word)
        for spelling in spellings(word, self._grammar) if word else ():
            if self._index.forbidden_stem(spelling):
                return False
            if spelling.count("ß") > word.count("ß") and self._index.is_word(spelling):
                return True
            parts = Splitter(self._index, capitalised=word != word.lower()).split(spelling)
            if parts and (spelling == word or not parts[0].keeps_case or self._excused(word, spelling)):
                return True
        return False

    def near(self, word: str) -> list[str]:
        """Return valid compounds one edit away, those of fewest parts first, in the dictionary's capitals."""
        # RapidFuzz is not needed until a word is misspelt.
        from ringspell.packs.compounds.repairs import repairs

        word = self._as_in_dictionary(word)
        if not word:
            return []
        lower = lowered(word, self._grammar.dotless_i)
        title = capitalised(lower, self._grammar.dotless_i)
        cases = dict.fromkeys([lower, title] if word == lower else [title, lower])
        ranked = [
            (count, preference, repair)
            for preference, spelling in enumerate(cases)
            for count, repair in [(0, spelling), *repairs(self._index, spelling)]
            if repair != word
        ]
        found: dict[str, str] = {}
        for *_, repair in sorted(ranked)[:_MAX_CHECKED_REPAIRS]:
            if len(found) < MAX_NEAR and repair.lower() not in found and self._is_suggestible(repair):
                found[repair.lower()] = self._convert_output(repair)
        return list(found.values())

    def _as_in_dictionary(self, word: str) -> str:
        """Return "" for what can't be a compound."""
        if len(word) > 2 * MAX_LETTERS:
            return ""
        word = self._convert_input(plain(word)).translate(self._ignored)
        return word if len(word) <= MAX_LETTERS and word.isprintable() else ""

    def _excused(self, word: str, spelling: str) -> bool:
        """Under CHECKSHARPS, KEEPCASE on a word with ß only rules out ß among capitals."""
        return (
            "CHECKSHARPS" in self._grammar.switches
            and "ß" in spelling
            and not ("ß" in word and is_all_capitals(word))
        )

    def _is_suggestible(self, word: str) -> bool:
        parts = Splitter(self._index, capitalised=word != word.lower()).split(word)
        return bool(parts) and all(part.suggest for part in parts) and not self._index.forbidden_stem(word)
