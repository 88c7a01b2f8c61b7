"""The backslash escapes of C and of the languages that follow it."""

import re
import sys
import unicodedata

from ringspell.documents.prose.mapping import OBJECT

ESCAPE = r"""\\(?:
    (?:e|033|x1[bB]|u001[bB])\[[\d;]{0,30}[a-zA-Z]                                   # a terminal's colours
  | [ux]\{[0-9a-fA-F]{1,8}\} | u[0-9a-fA-F]{4} | U[0-9a-fA-F]{8} | x[0-9a-fA-F]{2} | [0-3][0-7]{2}
  | N\{[\w\ -]{1,90}\} | [nrtfv0'"\\] | $
)"""
"""A verbose pattern."""


def unescaped(match: re.Match[str]) -> str:
    """Return the character that an escape stands for, or a space if that can't be seen."""
    escape = match[0][1:]
    if escape in {"'", '"', "\\"}:
        return escape
    if len(escape) <= 1 or "[" in escape:
        return " "
    if escape[0] == "N":
        try:
            character = unicodedata.lookup(escape[2:-1])
        except KeyError:
            return OBJECT
    else:
        code = int(escape, 8) if escape[0].isdigit() else int(escape[1:].strip("{}"), 16)
        character = chr(min(code, sys.maxunicode))
    return character if character.isprintable() else " "
