"""The commonest blocks of reStructuredText in their plainest forms, each found by one match.

They are read as docutils reads them. Anything else is left to docutils, so leaving a form out here only costs
time. With these, the PEPs are read about four times as fast.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

_MAX_DEPTH = 10
"""How far nested blocks are followed."""

_INDENTED = r"(?:\n*+[ ]++\S.*+\n)*+(?!\n*+[^\S\n])"
_TEXT_LINE = r"""(?!\(?(?:[0-9]++|[a-zA-Z]|[ivxlcdm]++|[IVXLCDM]++)[.)]\s)
    (?:[^\W_] | [`*"'(\[“«]++\w | ``[^`\s] | (?::[\w.+-]++)++:`).*+"""
_BLOCK = re.compile(
    rf"""(?P<line>{_TEXT_LINE})\n(?:
            ====++\n(?P<title>)
          | (?=[ ])(?P<definition>{_INDENTED})
          | (?![^\w\s]++\n|_++\n)(?:\S.*+\n)*+(?![^\S\n ])(?P<paragraph>)
        )
      | (?P<overline>====++)\n[ ]*+(?P<overlined>{_TEXT_LINE})\n(?P=overline)\n
      | ::\n(?=\n++[ ]){_INDENTED}
      | (?P<marker>(?:[-*+]|(?P<number>[0-9]{{1,9}}|\#)\.)(?:[ ]++|(?=\n)))(?P<item>.*+\n{_INDENTED})
      | \.\.[ ]++\[(?:[0-9]++|\#|\#?[a-zA-Z0-9]++(?:[_-][a-zA-Z0-9]++)*+)\][ ]++(?P<note>\S.*+\n{_INDENTED})
      | (?=[ ])(?P<quote>{_INDENTED})
      | \.\.[ ]++(?!.*::)[a-zA-Z].*+\n{_INDENTED}                     # a comment, or a directive with code
      | (?:\.\.[ ]++_|__[ ]).*+\n(?:[ ].*+\n)*+(?!\n*+[^\S\n])        # a target
      | >>>[ ].*+\n(?:.++\n)*+
    """,
    re.VERBOSE,
)
_ATTRIBUTION = re.compile(r"\n\n[ ]++(?:--|—)")
_LITERAL = re.compile(rf"(?=\n*+[ ]){_INDENTED}")
_INDENT = re.compile(r"\n([ ]*+)\S")
_UNCOMMON = re.compile(
    r"""(?: =++(?:[ ]++=++)++\n(?s:.*?\n=++(?:[ ]++=++)*+\n(?=\n)|.*+)    # A table may have blank lines.
          | .*+\n
        )+?(?:(?<=\n\n)(?=[^\W_])|\Z)""",
    re.VERBOSE,
)
"""Runs on to a line that is sure to start a block."""
_SEPARATOR = "----\n\n"
"""A transition, which ends any block before it."""


class Block(NamedTuple):
    """Text that may have inline markup."""

    text: str
    line: int
    """Counts from 0."""
    in_table: bool = False


class _UncommonError(Exception):
    """The block is, or holds, one that is left to docutils."""


def blocks_of(lines: Sequence[str]) -> list[Block]:
    """Find the blocks of a stretch that has no directives."""
    body = _Body("\n".join([*map(str.rstrip, lines), ""]), 0, 0)
    blocks: list[Block] = []
    uncommon: list[str] = []
    numbers: list[int] = []  # Where each uncommon line stands.
    while body.has_more():
        try:
            blocks += body.read_block()
        except _UncommonError:
            first = body.line - _SEPARATOR.count("\n")
            uncommon += _SEPARATOR, body.read_uncommon()
            numbers += range(first, body.line)
    if uncommon:  # docutils takes a millisecond to start, so it gets them all at once.
        from ringspell.documents.prose.rst_docutils import parse

        numbers.append(body.line)
        blocks += [Block(text, numbers[line], in_table) for text, line, in_table in parse("".join(uncommon))]
    return blocks


class _Body:
    """A document, or the unindented content of an item or the like. Each line has its line end."""

    def __init__(self, text: str, line: int, depth: int) -> None:
        self.line = line
        self._text, self._depth, self._at = text, depth, 0

    def has_more(self) -> bool:
        while self._text.startswith("\n", self._at):
            self._at += 1
            self.line += 1
        return self._at < len(self._text)

    def read_block(self) -> list[Block]:
        """Move past one block, or raise and stay."""
        if not (block := _BLOCK.match(self._text, self._at)):
            raise _UncommonError
        kind, end = block.lastgroup, block.end()
        if kind == "paragraph":
            text = block[0][:-1]
            if text.endswith("::"):
                text, end = self._before_literal(text, end)
            blocks = [Block(text, self.line)]
        elif kind == "title" and not self._depth:
            blocks = [Block(block["line"], self.line)]
        elif kind == "overlined" and not self._depth:
            blocks = [Block(block[kind], self.line + 1)]
        elif kind == "definition":
            blocks = [Block(block["line"], self.line), *self._nested(f"\n{block[kind]}")]
        elif kind == "item" and self._is_item(block):
            blocks = self._nested(block[kind], 0 if block[kind][0] == "\n" else len(block["marker"]))
        elif kind == "note":
            blocks = self._nested(block[kind])
        elif kind == "quote" and not _ATTRIBUTION.search(block[kind]):
            blocks = self._nested(f"\n{block[kind]}", line=-1)
        elif kind is None:
            blocks = []
        else:
            raise _UncommonError
        self._move_to(end)
        return blocks

    def read_uncommon(self) -> str:
        """Move past a block that was not read, and return it with any that may belong to it."""
        stretch = _UNCOMMON.match(self._text, self._at)
        assert stretch
        self._move_to(stretch.end())
        return stretch[0]

    def _move_to(self, end: int) -> None:
        self.line += self._text.count("\n", self._at, end)
        self._at = end

    def _before_literal(self, text: str, end: int) -> tuple[str, int]:
        """Return a paragraph without its mark ("Run::" reads "Run:"), and where its literal block ends."""
        if text[-3] == "\\" or not (literal := _LITERAL.match(self._text, end)):
            raise _UncommonError
        return text[:-3].rstrip() if text[-3] in " \n" else text[:-1], literal.end()

    def _is_item(self, item: re.Match[str]) -> bool:
        """A number that has more text straight under it only starts a sentence."""
        number, under = item["number"], self._text.index("\n", self._at) + 1
        if not number or not self._text[under : under + 1].strip():
            return True
        return self._text.startswith("#. " if number == "#" else f"{int(number) + 1}. ", under)

    def _nested(self, text: str, margin: int = 0, line: int = 0) -> list[Block]:
        """Read content whose lines after the first are indented: by `margin`, or else as the least is."""
        least = min(map(len, _INDENT.findall(text)), default=margin)
        if least < margin or self._depth == _MAX_DEPTH:
            raise _UncommonError
        body = _Body(text.replace("\n" + " " * (margin or least), "\n"), self.line + line, self._depth + 1)
        blocks = []
        while body.has_more():
            blocks += body.read_block()
        return blocks
