"""Offsets in a text, and the lines and columns that an editor counts."""

import re
from bisect import bisect_right

from lsprotocol.types import Position, Range

# pygls also ends a line at a form feed or U+2028, which editors don't.
_LINE_END = re.compile(r"\r\n?|\n")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Positions:
    """Columns count the code units that were agreed on: in UTF-16, the default, an emoji is two."""

    def __init__(self, text: str, encoding: str) -> None:
        self._text = text
        self._codec, self._unit = _CODECS[encoding]
        self._line_starts = [0, *(match.end() for match in _LINE_END.finditer(text))]

    def range(self, start: int, end: int) -> Range:
        return Range(self._position(start), self._position(end))

    def offset(self, position: Position) -> int:
        """A position past the end of its line, or of the text, means that end."""
        if position.line >= len(self._line_starts):
            return len(self._text)
        start = self._line_starts[position.line]
        line = _LINE_END.split(self._text[start : start + position.character], maxsplit=1)[0]
        units = line.encode(self._codec, "replace")[: position.character * self._unit]
        return start + len(units.decode(self._codec, "ignore"))

    def _position(self, offset: int) -> Position:
        line = bisect_right(self._line_starts, offset) - 1
        before = self._text[self._line_starts[line] : offset]
        return Position(line, len(before.encode(self._codec, "replace")) // self._unit)
