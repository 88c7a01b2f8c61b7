"""A language as data: its letters, its sounds and its regular ways to make words.

The built-in ones are the files in `languages/`. A pack keeps a copy of the rules that it was built with.
"""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from pydantic import BaseModel, ConfigDict

BUILT_IN = ("en", "uk", "ru")

Rewrite = tuple[str, str]
"""A regular expression and its replacement."""


class Language(BaseModel):
    model_config = ConfigDict(frozen=True)

    name: str
    recipe: int = 1
    """Raised when a built-in pack gains data, so that a pack built before can say that it is outdated."""
    alphabet: str = ""
    common_words: tuple[str, ...] = ()
    """For telling the language before its pack is built."""
    keyboard: tuple[str, ...] = ()
    """The rows of the usual layout, key by key."""
    other_keyboards: tuple[tuple[str, ...], ...] = ()
    """Layouts that writers of this language leave switched on by mistake."""
    sounds: tuple[Rewrite, ...] = ((r"(.)\1+", r"\1"),)
    """Applied in order, these turn a word into its sound key."""
    confusions: tuple[tuple[str, str], ...] = ()
    """Letter groups that writers take for each other, in both directions."""
    variants: tuple[Rewrite, ...] = ()
    """Each turns a dictionary form into another spelling that is as good."""
    derivations: tuple[Rewrite, ...] = ()
    """An unlisted word is right if one of these turns it into a listed one."""
    likely_derivations: tuple[Rewrite, ...] = ()
    """Like `derivations`, but misspellings fit them too, so they count only as evidence."""
    joining_forms: tuple[Rewrite, ...] = ()
    """Like `derivations`, for a part of a hyphenated word, written with its hyphen: "науково-"."""
    guesses: tuple[Rewrite, ...] = ()
    """Each makes a correction that is offered though unlisted, if frequency lists have seen it."""
    before_plural_names: tuple[str, ...] = ()
    """After one of these, a name in -s is a plural and lacks no apostrophe: "the Obamas"."""
    ignored: str = ""
    """Characters that don't count in a spelling, such as Arabic vowel marks."""
    conversions: tuple[tuple[str, str], ...] = ()
    """Hunspell's ICONV: what a writer may type, and how the dictionary spells it."""
    dotless_i: bool = False
    """Whether, as in Turkish, the capital of "i" is "İ", and "I" is that of "ı"."""
    strict: bool = False
    """Whether the dictionary has the last word, on capitals too, as one that the user chose does."""
    capitalised_nouns: bool = False
    """Whether, as in German, a capital is no sign of a name."""

    def sound_keys(self, words: Sequence[str]) -> list[str]:
        """Return the words' sound keys: "naborhood" and "neighborhood" share one."""
        text = "\n".join(words)
        for pattern, replacement in self.sounds:
            text = _pattern(pattern).sub(replacement, text)
        return text.split("\n") if words else []


def bases(word: str, rules: Sequence[Rewrite]) -> list[str]:
    """Return what each rule that fits the whole word makes of it."""
    return [match.expand(base) for pattern, base in rules if (match := _pattern(pattern).fullmatch(word))]


@cache
def built_in(lang: str) -> Language:
    """Return the rules of a built-in language."""
    text = (files("ringspell.packs") / "languages" / f"{lang}.toml").read_text("utf-8")
    return Language.model_validate(tomllib.loads(text))


@cache
def _pattern(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.MULTILINE)
