"""The capitals of a word, and how a suggestion takes on the writer's."""

from enum import Enum, IntEnum, auto

from ringspell.text.folding import APOSTROPHES


class Shape(IntEnum):
    LOWER = 0
    CAPITALISED = 1
    UPPER = 2
    MIXED = 3


class Casing(Enum):
    """How a word takes capitals."""

    USUAL = auto()
    DOTLESS_I = auto()
    NEVER = auto()


def shape_of(word: str) -> Shape:
    """Classify "boat", "Boat", "BOAT" and "McBoat". A single capital, as in "I", is `CAPITALISED`."""
    if word == word.lower():
        return Shape.LOWER
    if word[1:] == word[1:].lower():
        return Shape.CAPITALISED
    return Shape.UPPER if word.replace("ß", "").isupper() else Shape.MIXED


def lowered(word: str, dotless_i: bool = False) -> str:
    """With `dotless_i`, as in Turkish, "IŞIK" gives "ışık" and "İYİ" gives "iyi"."""
    return (word.replace("I", "ı").replace("İ", "i") if dotless_i else word).lower()


def in_capitals(word: str, dotless_i: bool = False) -> str:
    return (word.replace("i", "İ") if dotless_i else word).upper()


def capitalised(word: str, dotless_i: bool = False) -> str:
    """Give the first letter a capital, and leave the rest."""
    return ("İ" if dotless_i and word.startswith("i") else word[:1].title()) + word[1:]


def in_style_of(written: str, spelling: str, apostrophe: str, casing: Casing = Casing.USUAL) -> str:
    """Write a dictionary spelling with the capitals and apostrophe of the word that it replaces.

    `apostrophe` serves where the written word has none.
    """
    dotless_i, may_change = casing is Casing.DOTLESS_I, casing is not Casing.NEVER
    if may_change and shape_of(written) is Shape.UPPER:
        spelling = in_capitals(spelling, dotless_i)
    elif may_change and written[0].isupper() and shape_of(spelling.partition(" ")[0]) is Shape.LOWER:
        spelling = capitalised(spelling, dotless_i)
    if "'" in spelling:
        spelling = spelling.replace("'", next((mark for mark in written if mark in APOSTROPHES), apostrophe))
    return spelling
