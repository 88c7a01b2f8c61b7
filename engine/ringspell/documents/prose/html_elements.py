"""Follow which elements of a page are open, and so which language its text is in."""

from collections import Counter
from typing import NamedTuple

_BLOCKS = """address article aside blockquote details div dl fieldset figure footer form h1 h2 h3 h4 h5 h6
header hr main nav ol p pre section table ul"""
_CELLS = {"td", "th"}
_ENDED_BY_START = {
    **dict.fromkeys(_BLOCKS.split(), frozenset({"p"})),
    **dict.fromkeys(("dd", "dt"), frozenset({"p", "dd", "dt"})),
    **dict.fromkeys(_CELLS, frozenset({"p", *_CELLS})),
    "li": frozenset({"p", "li"}),
    "tr": frozenset({"p", "tr", *_CELLS}),
    "option": frozenset({"option"}),
}
"""For a start tag, the elements that it ends: HTML lets their end tags be left out."""


class _Element(NamedTuple):
    tag: str
    language: str | None


class OpenElements:
    """A stack of elements, each with the language that it states or inherits."""

    def __init__(self) -> None:
        self._stack: list[_Element] = []
        self._counts: Counter[str] = Counter()

    def __len__(self) -> int:
        return len(self._stack)

    @property
    def language(self) -> str | None:
        return self._stack[-1].language if self._stack else None

    def open(self, tag: str, language: str | None) -> None:
        """Start an element. With None it inherits its language."""
        while self._stack and self._stack[-1].tag in _ENDED_BY_START.get(tag, ()):
            self.keep(len(self) - 1)
        self._stack.append(_Element(tag, self.language if language is None else language))
        self._counts[tag] += 1

    def close(self, tag: str) -> None:
        """End the innermost element of this name, if there is one, and all that is open in it."""
        count = self._counts[tag]
        while count and self._counts[tag] == count:
            self.keep(len(self) - 1)

    def keep(self, depth: int) -> None:
        """End all but so many elements."""
        while len(self._stack) > depth:
            self._counts[self._stack.pop().tag] -= 1
