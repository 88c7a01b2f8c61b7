"""The sounds of a language, and how its words are pronounced. Each language is a file in `languages/`.

A pronunciation is a string with one character for each phone, so that it can be sorted, compared by edit
distance and kept in the lexicon's automaton, just as a spelling is.
"""

import re
import tomllib
import zlib
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray

from ringspell.errors import InputError
from ringspell.speech.extra import sphinx_model
from ringspell.text.folding import plain

FIRST_CODE = ord("A")
"""The character of a language's phone number 0."""

_LANGUAGES = files("ringspell.speech") / "languages"


class Phonology:
    """The phones of a language, the shape of its syllables, and its dictionary or letter-to-sound rules."""

    def __init__(self, lang: str, description: str) -> None:
        table = tomllib.loads(description)
        self.lang = lang
        self.stamp = zlib.crc32(description.encode())
        self.phones: tuple[str, ...] = (*table["vowels"].split(), *table["consonants"].split())
        self._codes = {phone.lower(): chr(FIRST_CODE + number) for number, phone in enumerate(self.phones)}
        self.vowels = self.encode(table["vowels"].split())
        self._classes: dict[str, str] = table.get("classes", {})
        self.onset = re.compile("|".join(map(self._onset_pattern, table["onsets"])))
        self._dictionary_file: str | None = table.get("dictionary")
        self.frequency_file: str | None = table.get("frequencies")
        self._rules = [(re.compile(old, re.MULTILINE), new) for old, new in table.get("rules", [])]
        symbols = {phone: phone for phone in self.phones if len(phone) == 1} | table.get("symbols", {})
        self._symbol_codes = str.maketrans({symbol: self.encode([name]) for symbol, name in symbols.items()})
        self._unspeakable = re.compile(f"^.*[^\n{re.escape(''.join(symbols))}].*$", re.MULTILINE)

    def code(self, phone: str) -> str | None:
        """Return a phone's character. Letter case and a stress digit, as in "ah0", make no difference."""
        return self._codes.get(plain(phone).strip().lower().rstrip("012"))

    def encode(self, phones: Iterable[str]) -> str:
        """Write known phones as a pronunciation."""
        return "".join([self._codes[phone.lower()] for phone in phones])

    def names(self, pronunciation: str) -> list[str]:
        """Name the phones of a pronunciation."""
        return [self.phones[ord(code) - FIRST_CODE] for code in pronunciation]

    @cached_property
    def dictionary(self) -> dict[str, tuple[str, ...]]:
        """The listed words with their pronunciations, the usual one first. Empty where rules do the job."""
        entries: dict[str, tuple[str, ...]] = {}
        if self._dictionary_file:
            for line in sphinx_model(self._dictionary_file).read_text(encoding="utf-8").splitlines():
                entry, *phones = line.partition("#")[0].split()
                word = entry.partition("(")[0]
                entries[word] = (*entries.get(word, ()), self.encode(phones))
        return entries

    def pronounce(self, words: Sequence[str]) -> list[tuple[str, ...]]:
        """Return the pronunciations of each folded word: none for a word that can't be pronounced."""
        if self._dictionary_file or not words:
            return [self.dictionary.get(word, ()) for word in words]
        # A rule runs once over all the words, which is many times faster than once for each.
        text = "\n".join(words)
        for old, new in self._rules:
            text = old.sub(new, text)
        sounds = self._unspeakable.sub("", text).translate(self._symbol_codes)
        return [(sound,) if sound else () for sound in sounds.split("\n")]

    def _onset_pattern(self, onset: str) -> str:
        slots = (
            " ".join(self._classes.get(choice, choice) for choice in slot.split("|"))
            for slot in onset.split()
        )
        return "".join(f"[{re.escape(self.encode(slot.split()))}]" for slot in slots)


@cache
def phonology_of(lang: str) -> Phonology:
    """Return the phonology of a pack's language."""
    known = sorted(file.name.removesuffix(".toml") for file in _LANGUAGES.iterdir())
    if lang not in known:
        raise InputError(f'there are no pronunciations for "{lang}". Use one of: {", ".join(known)}.')
    return Phonology(lang, (_LANGUAGES / f"{lang}.toml").read_text(encoding="utf-8"))


def phone_numbers(pronunciation: str) -> NDArray[np.int64]:
    """Number the phones from 0, for the compiled loops."""
    return np.frombuffer(pronunciation.encode("ascii"), np.uint8).astype(np.int64) - FIRST_CODE
