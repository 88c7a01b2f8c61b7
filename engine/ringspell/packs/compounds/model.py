"""The parts that compounds are made of, and the grammar that joins them."""

from dataclasses import dataclass, field
from typing import Final, NamedTuple

# The places that a part may take, as bits. Plain numbers, because enum arithmetic would dominate a check.
FIRST: Final = 1
MIDDLE: Final = 2
LAST: Final = 4
IN_RULE: Final = 8
LAST_IN_RULE: Final = 16


class Part(NamedTuple):
    """One reading of a piece of a compound: "Arbeits" may come first, "zimmern" last."""

    text: str
    places: int
    stem: str
    entry: int
    """The number of the stem's entry, which tells homonyms apart."""
    flags: str
    """Those of the stem's flags that rules and patterns ask about, one character each."""
    bare: bool
    forbidden: bool
    suggest: bool
    keeps_case: bool
    needs_capital: bool
    words: int
    """How many words it counts as: two if the stem is a compound itself."""


@dataclass(frozen=True, slots=True)
class Grammar:
    """The compounding directives of an .aff file."""

    min_letters: int
    longest_part: int
    max_words: int | None = None
    switches: list[str] = field(default_factory=list)
    rules: list[list[tuple[str, str]]] = field(default_factory=list)
    """Each COMPOUNDRULE as flags with their quantifiers."""
    patterns: list[tuple[str, str, str, str, str]] = field(default_factory=list)
    """Each CHECKCOMPOUNDPATTERN as end, its flag, start, its flag and replacement."""
    replacements: list[tuple[str, str]] = field(default_factory=list)
    """The typical mistakes that CHECKCOMPOUNDREP looks for."""
    input_conversion: list[tuple[str, str]] = field(default_factory=list)
    output_conversion: list[tuple[str, str]] = field(default_factory=list)
    ignored: str = ""
    dotless_i: bool = False
