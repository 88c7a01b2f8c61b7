"""Cut prose into words, and the marks between them that matter to their context."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ringspell.arrays.types import Ints
from ringspell.text.folding import APOSTROPHES, INVISIBLE
from ringspell.text.masking import HIDDEN, masked

PIECE = 200_000
"""Characters. A long text is worked through in pieces of about this size, so memory stays level."""

# To `re`, superscripts, fractions and one of the apostrophes are letters, and combining marks are not.
_LETTER = r"[^\W\d_\u02bc\u00b2\u00b3\u00b9\u00bc-\u00be\u2070-\u209f\u2150-\u218f]"
_MARK = (
    rf"[{INVISIBLE}\u200c\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u0610-\u061a\u064b-\u065f"
    r"\u0900-\u0963\u0971-\u0dff\u1ab0-\u1aff\u1dc0-\u1dff]"
)
WORD = re.compile(rf"{_LETTER}+(?:(?:{_MARK}+|[{APOSTROPHES}](?={_LETTER})){_LETTER}*)*(?<![{INVISIBLE}])")

STOPS = ".!?…\n"
PAUSES = ",;:()[]—–|\t"
# A line end stops a sentence before an empty line, a capital or a bullet. Elsewhere it only wraps.
_LINE_STOP = r"\n(?=[ \t]{0,80}[\nA-ZÀ-ÞА-ЯЁІЇЄҐ•*#-])\s*"
_TOKEN = re.compile(rf"({WORD.pattern}|[.!?…]+\s*|{_LINE_STOP}|[{re.escape(PAUSES)}]+|{HIDDEN}+)")


class Tokens(NamedTuple):
    """`texts[i]` is a word, or starts with one of `STOPS`, `PAUSES` and `HIDDEN`."""

    texts: list[str]
    starts: Ints
    ends: Ints


def tokenise(text: str) -> Tokens:
    parts = _TOKEN.split(masked(text))
    bounds = np.fromiter(map(len, parts), np.int64, len(parts)).cumsum()
    return Tokens(parts[1::2], bounds[:-1:2], bounds[1::2])


def pieces(text: str) -> Iterator[tuple[int, str]]:
    """Yield the start and text of each piece, cut at the best kind of gap that it has in its second half."""
    start = 0
    while len(text) - start > PIECE:
        gaps = (text.rfind(gap, start + PIECE // 2, start + PIECE) for gap in ("\n\n", ". ", "\n", " ", ","))
        end = next((at + 1 for at in gaps if at >= 0), start + PIECE)
        # Never inside a word, whose halves would look misspelt.
        if text[end - 1].isalpha() and (rest := WORD.match(text, end)):
            end = rest.end()
        yield start, text[start:end]
        start = end
    yield start, text[start:]
