"""Find the links that name a heading by its words, and so would break if it were fixed.

Each site makes a heading's anchor in its own way: "#set-up", "#_set_up", "[[Page#Set up]]", "`Set up`_".
All keep its letters, so only those are compared. That may find a link too many, and a heading is then left.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import Self
from urllib.parse import unquote

from ringspell.documents.prose.mapping import OBJECT

_REFERENCE = re.compile(
    r"""(?=[\#\[<`x_])(?:
        \#(?<!&\#)(?:\?id=)?([^\s\\\#"'`<>()\[\]{}]{2,500})    # an address's fragment
      | \[(?=([^][]{2,300})\](?!\())                           # wikis, Org, labels, pandoc
      | <(?=<([^<>]{2,300})>>) | xref:([^\s\[]{2,300})         # AsciiDoc
      | <([^<>`]{2,300})>`                                     # reStructuredText and MyST
      | `(?:(?<=[:}]`)(?=([^`]{2,300})`) | (?=([^`]{2,300})`_))
      | _(?<=[^\W_]_)(?![^\s.,;:!?)])(?P<word>)
    )""",
    re.VERBOSE,
)
_WORD_BEFORE = re.compile(r"[\w.-]+\Z")
_PARTS = re.compile(r"::|[#|]")
_NOT_A_LETTER = re.compile(rf"[^\w{OBJECT}]|[\d_]")


class Links:
    """The names that links point to, each with the first place where it was seen."""

    def __init__(self) -> None:
        self._places: dict[str, str] = {}

    def add(self, text: str, place: str) -> Self:
        """Note the links in a file of any kind."""
        for name in set(_names(text)):
            self._places.setdefault(_letters(unquote(name)), place)
        return self

    def to(self, heading: str) -> str | None:
        """Return the place of a link to the heading that has this prose, if there is one."""
        first, *rest = _letters(heading).split(OBJECT)
        if not rest:
            return self._places.get(first)
        # The heading has code in it, of which an anchor may keep any part.
        return next((place for name, place in self._places.items() if _fits(name, first, rest)), None)


def _names(text: str) -> Iterator[str]:
    for reference in _REFERENCE.finditer(text):
        if reference["word"] is not None:
            word = _WORD_BEFORE.search(text, max(0, reference.start() - 60), reference.start())
            yield word[0] if word else ""
            continue
        for name in _PARTS.split(reference[reference.lastindex or 0]):
            yield from (name, name.partition(":")[2], name.partition(",")[0], name.partition("?")[0])


def _letters(text: str) -> str:
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text.casefold()))


def _fits(name: str, first: str, rest: list[str]) -> bool:
    """Tell whether a name is these parts in order, with anything between them."""
    if not (name.startswith(first) and name.endswith(rest[-1])):
        return False
    at = len(first)
    for part in rest:
        if (at := name.find(part, at)) < 0:
            return False
        at += len(part)
    return True
