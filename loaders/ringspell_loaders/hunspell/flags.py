"""The four ways to write flags, and the numbered aliases for sets of them."""

import re

from ringspell_loaders.hunspell.files import SourceFile
from ringspell_loaders.hunspell.rules import Flags

STYLES = ("char", "long", "num", "utf-8")


class FlagReader:
    """Reads the flags of one file."""

    def __init__(self, source: SourceFile, style: str, aliases: list[Flags]) -> None:
        self.style = style
        self.aliases = aliases
        self._source = source
        self._sets: dict[str, Flags] = {"": frozenset()}

    def split(self, text: str) -> list[str]:
        if self.style == "utf-8":
            return list(text)
        if self.style == "num":
            return re.findall("0*([0-9]+)", text)
        # Unless FLAG says UTF-8, flags are bytes, whatever the encoding of the words.
        raw = text.encode(self._source.encoding, "surrogateescape").decode("latin-1")
        return re.findall("..", raw) if self.style == "long" else list(raw)

    def one(self, line: int, text: str) -> str:
        if flags := self.split(text):
            return flags[0]
        raise self._source.error(line, f'"{text}" is not a flag of the style "{self.style}". Check FLAG.')

    def many(self, line: int, text: str) -> Flags:
        """Read what follows the slash of a stem or an affix."""
        if text not in self._sets:
            aliased = self.aliases and re.fullmatch("[0-9]{1,9}", text)
            self._sets[text] = self._alias(line, int(text)) if aliased else frozenset(self.split(text))
        return self._sets[text]

    def _alias(self, line: int, number: int) -> Flags:
        if number > len(self.aliases):
            raise self._source.error(
                line, f"there is no flag alias {number}. The AF table has {len(self.aliases)} rows."
            )
        return self.aliases[number - 1] if number else frozenset()
