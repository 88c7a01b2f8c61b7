"""Markdown's commonest blocks in their plainest forms, each found by one match.

markdown-it tries a dozen rules on every line. This rule goes before them and takes a run of blocks that can
be read in only one way. Anything else is left to markdown-it, so leaving a form out here only costs time.
With this and `markdown_common_inline`, the manual of Node.js is read five times as fast.
"""

import re
from bisect import bisect_left
from itertools import accumulate, repeat
from operator import add, sub

from markdown_it import MarkdownIt
from markdown_it.common.utils import normalizeReference
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore

from ringspell.documents.prose.markdown_common_inline import TARGET

_CODE_INDENT = 4
_MAX_LISTS = 10
"""How deep lists are followed. markdown-it counts the levels of deeper ones."""

# A line that opens no block, in CommonMark or in `markdown_extensions`.
_TEXT_LINE = r"""(?![\w-]++::[ ])(?:
    [^\W\d_] | [^\s\0-\x7f] | ["'.,@&] | [0-9]++(?![.)](?!\S)) | ``?+(?!`) | [*_]{1,3}+[\w`"«]
  | !?\[[^]\\\n]*+\](?!:) | \((?!.*\)=) | \{(?!:)
).*+"""
_BLOCK = re.compile(
    rf"""(?P<blank>(?:[ ]*+\n)*+) (?P<indent>[ ]*+) (?P<marker>(?:[-*+]|[0-9]{{1,9}}[.)])[ ]{{1,4}}+)?+ (?:
        (?!import[ ]|export[ ])(?P<paragraph>{_TEXT_LINE}(?:\n[ ]*+{_TEXT_LINE})*+)
      | \#{{1,6}}[ ]++(?P<heading>\S.*+)(?<![\s\#])
      | (?P<fence>(?P<ticks>```++)(?![ ]?\{{)[^`\n]*+\n
            (?:(?P=indent)(?![ \t]*+(?P=ticks)).*+\n | [ \t]*+\n)*+ (?P=indent)(?P=ticks)`*+[ ]*+)
      | (?<![^\n])(?:
            (?P<comment><!--(?![->])(?:[^<-]++|<(?!!--)|-(?!-[\s!]*+>))*+-->)
          | (?<=\n\n)(?P<rule>---++)
          | >[ ](?!import[ ]|export[ ])(?P<quote>{_TEXT_LINE})(?=\n\n)
          | \[(?!\^|//\]|comment\])(?P<reference>[^][\\\s][^][\\\n]{{0,900}}+)\]:[ ]++
            {TARGET}(?=\n[\n[]|\n?\Z)
        )
    )(?:\n|\Z)""",
    re.VERBOSE,
)
_APART = re.compile(r"\n++[^\s:~*+0-9-]")
"""After a blank line, only an indent, a definition or a list's item can belong to what is before it."""

Block = tuple[str, int, int]
"""The name of its group in the pattern, and that group's span."""


def common_blocks_plugin(parser: MarkdownIt) -> None:
    """Have each run of common blocks come as one token, "common", with `meta["blocks"]`."""
    parser.core.ruler.at("block", _parse)
    parser.block.ruler.before("extension", "common", _run)


def _parse(core: StateCore) -> None:
    """Index the lines with no loop in Python, in a quarter of the time that `StateBlock` takes."""
    lines = core.src.split("\n")
    if not lines[-1].strip(" \t"):
        lines.pop()
    state = StateBlock("", core.md, core.env, core.tokens)
    state.src, state.lineMax = core.src, len(lines)
    lengths = list(map(len, lines))
    state.bMarks = list(accumulate(map(add, lengths, repeat(1)), initial=0))
    state.bMarks[-1] = len(core.src)
    state.eMarks = [*map(add, state.bMarks, lengths), len(core.src)]
    state.tShift = [*map(sub, lengths, map(len, map(str.lstrip, lines, repeat(" \t")))), 0]
    state.sCount = state.tShift.copy()
    state.bsCount = [0] * len(state.bMarks)
    if "\t" in core.src:
        state.sCount[:-1] = (
            len(line[:n].expandtabs(4)) for line, n in zip(lines, state.tShift, strict=False)
        )
    core.md.block.tokenize(state, 0, state.lineMax)


def _run(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    start = state.bMarks[first]
    if state.level or state.env.get("open_fences") or start < state.env.get("uncommon", 0):
        return False
    blocks, stop, state.env["uncommon"] = _common_blocks(state.src, start)
    if not blocks:
        return False
    state.push("common", "", 0).meta["blocks"] = blocks
    state.line = bisect_left(state.bMarks, stop, first, end)
    for kind, begin, finish in blocks:
        if kind == "reference":
            label = normalizeReference(state.src[begin:finish])
            state.env.setdefault("references", {}).setdefault(label, {"href": "", "title": ""})
    return True


def _common_blocks(text: str, at: int) -> tuple[list[Block], int, int]:
    """Return the blocks that are sure, where they end, and where the first uncommon one starts.

    An uncommon line may belong to the block or the list before it, as "===" does, so that one is not sure.
    """
    blocks: list[Block] = []
    sure, sure_end = 0, at
    margins = [0]  # Where the content of each open list item starts.
    kind = ""
    while block := _BLOCK.match(text, at):
        blank, spaces, marker = block.group("blank", "indent", "marker")
        in_paragraph, kind = kind == "paragraph" and not blank, block.lastgroup or ""
        in_list, indent = len(margins) > 1, len(spaces)
        if in_paragraph and (
            (marker[0].isdigit() and marker[:2] not in {"1.", "1)"} and indent >= margins[-1])
            if marker
            else kind in {"paragraph", "reference"}
        ):
            break
        while indent < margins[-1]:
            margins.pop()
        if indent >= margins[-1] + _CODE_INDENT or (
            marker and (kind != "paragraph" or len(margins) > _MAX_LISTS)
        ):
            break
        if not indent and not (marker and in_list):
            sure, sure_end = len(blocks), at
        if marker:
            margins.append(indent + len(marker))
        blocks.append((kind, *block.span(kind)))
        at = block.end()
    if at == len(text) or (not block and _APART.match(text, at)):
        return blocks, at, at
    return blocks[:sure], sure_end, at
