"""What an .aff file and a .dic file say, as plain values."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

Flags = frozenset[str]


def has_dotless_i(lang: str) -> bool:
    """Tell Turkish, Azerbaijani and Crimean Tatar by their tags."""
    return re.split("[-_]", lang)[0] in {"az", "crh", "tr"}


class Entry(NamedTuple):
    """A line of the .dic file. Homonyms are separate entries, and their flags don't mix."""

    stem: str
    flags: Flags


@dataclass(frozen=True, slots=True, eq=False)
class Affix:
    """One prefix or suffix rule: `SFX S y ies [^aeiou]y` strips "y" and adds "ies"."""

    flag: str
    crosses: bool
    strip: str
    add: str
    condition: tuple[str, ...]
    """A regular expression for each letter."""
    flags: Flags
    """Passed on to the affixed word: further affixes, or marks such as NEEDAFFIX."""


@dataclass(slots=True)
class Rules:
    """The .aff file. A mark, such as NEEDAFFIX, is a directive that gives one flag a meaning."""

    prefixes: dict[str, list[Affix]] = field(default_factory=dict)
    suffixes: dict[str, list[Affix]] = field(default_factory=dict)
    marks: dict[str, str] = field(default_factory=dict)
    switches: set[str] = field(default_factory=set)
    numbers: dict[str, int] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    tables: dict[str, list[list[str]]] = field(default_factory=dict)
    compound_rules: list[list[tuple[str, str]]] = field(default_factory=list)
    """Each COMPOUNDRULE as flags with their quantifiers."""
    compound_patterns: list[tuple[str, str, str, str, str]] = field(default_factory=list)
    """Each CHECKCOMPOUNDPATTERN as end, its flag, start, its flag and replacement."""

    def mark(self, name: str) -> str:
        """Return the flag of a mark, or "", which no word has."""
        return self.marks.get(name, "")

    def pairs(self, table: str) -> list[tuple[str, str]]:
        return [(row[0], row[1]) for row in self.tables.get(table, ())]

    @property
    def input_conversion(self) -> list[tuple[str, str]]:
        """Letters are mapped to a digit so that foreign words pass as numbers. They must not."""
        return [(typed, meant) for typed, meant in self.pairs("ICONV") if not meant.isdigit()]

    @property
    def has_dotless_i(self) -> bool:
        return has_dotless_i(self.texts.get("LANG", ""))

    def without_ignored(self, word: str) -> str:
        ignored = self.texts.get("IGNORE")
        return re.sub(f"[{re.escape(ignored)}]", "", word) if ignored else word
