"""The kinds of real word that a writer may put in place of another."""

from enum import IntEnum

KIND_BITS = 3
"""A pack's confusions are form numbers shifted by this, with the kind of confusion in the low bits."""


class Confusion(IntEnum):
    """Their numbers are stored in packs."""

    APOSTROPHE = 0
    POSSESSIVE = 1
    HOMOPHONE = 2
    SIMILAR_SOUND = 3
    ONE_EDIT = 4
    JOIN = 5
