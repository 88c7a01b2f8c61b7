"""The prose of reStructuredText. `rst_common_blocks` finds the blocks, and `rst_inline` reads them.

Blocks are found in a copy with the same lines in which directives are list items or comments. So Sphinx's
directives need no registering with docutils, and none of them runs or reads a file.
"""

import re
from collections.abc import Iterator, Sequence

from ringspell.documents.prose.directives import CODE_BODY, PROSE_ARGUMENT, PROSE_START
from ringspell.documents.prose.mapping import Guard, Passage, ProseBuilder, Span, line_starts
from ringspell.documents.prose.rst_common_blocks import Block, blocks_of
from ringspell.documents.prose.rst_inline import read_inline
from ringspell.documents.prose.templates import skip_templates

CHUNK_LINES = 300
"""docutils copies all the remaining lines at each list, so a long file is parsed a stretch at a time."""

_DIRECTIVE = re.compile(
    r"(?P<indent>\s*)\.\. +(?P<substitution>\|[^|]+\| +)?(?P<name>[\w:.+-]+?) ?::(?: +|$)"
)
_OPTION = re.compile(r"\s+:[\w -]+:(?: |$)")
_SWITCH = re.compile(r"(\s*)\.\. +(?=ringspell:)")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1{2,}")
_ODD_SPACE = re.compile("[\v\f\x1c-\x1e\x85\u2028\u2029]")
_NAMED_BY_LINKS = re.compile(r"[ \t]*\n(?:([!-/:-@\[-`{-~])\1+[ \t]*$|[ \t]+[^\W\d])", re.MULTILINE)
"""What follows a title, or a glossary's term."""
_IN_TABLE = Guard("the table's columns would shift", growth=range(1))


def read(builder: ProseBuilder) -> None:
    """Collect the prose of a reStructuredText file."""
    skip_templates(builder)
    lines = _ODD_SPACE.sub(" ", builder.source).split("\n")
    if "\t" in builder.source:
        lines = list(map(_untabbed, lines))
    starts = line_starts(builder.source)
    for first, chunk in _chunks(list(_without_directives(lines))):
        passages = _passages(
            blocks_of(chunk), lines[first : first + len(chunk)], starts[first : first + len(chunk)]
        )
        for spans, guard in sorted(passages, key=lambda passage: passage[0][0]):
            builder.guard = guard
            if len(spans) == 1 and _NAMED_BY_LINKS.match(builder.source, spans[0][1]):
                builder.headings.append(spans[0])
            builder.comments += [span for span in spans if builder.source.startswith("ringspell:", span[0])]
            read_inline(Passage(builder, spans))
            builder.end_block()


def _untabbed(line: str) -> str:
    """docutils widens tabs, after which a line's text would not be found in the source."""
    text = line.lstrip()
    return line[: len(line) - len(text)] + text.replace("\t", " ")


def _without_directives(lines: Sequence[str]) -> Iterator[str]:
    directive = None  # The one whose arguments and options are being read. They end at a blank line.
    for line in lines:
        if not line or line[0].isalpha() or (line[0] == " " and not directive and ".. " not in line):
            directive = None
            yield line  # Nine lines in ten, which need try no pattern.
        elif match := _DIRECTIVE.match(line):
            name = match["name"].lower()
            directive = None if match["substitution"] or CODE_BODY.fullmatch(name) else match
            argument = line[match.end() :] if PROSE_ARGUMENT.fullmatch(name) else ""
            yield match["indent"] + (f"-  {argument}" if directive else ".. code")
        elif directive and line.strip() and line.startswith(f"{directive['indent']} "):
            is_prose = PROSE_START.fullmatch(directive["name"].lower()) and not _OPTION.match(line)
            yield line if is_prose else ""
        elif _ADORNMENT.fullmatch(line.rstrip()):
            # With one style of underline, a chunk's titles can't be at inconsistent levels.
            yield "=" * len(line.rstrip())
        else:
            directive = None
            switch = _SWITCH.match(line)
            yield switch[1] + line[switch.end() :] if switch else line


def _chunks(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Cut before unindented blocks. A line with a run of spaces may be a row in the middle of a table."""
    first = 0
    for number, line in enumerate(lines):
        if number - first < CHUNK_LINES:
            continue
        if line[:1].strip() and not lines[number - 1].strip() and "  " not in line[3:]:
            yield first, lines[first:number]
            first = number
    yield first, lines[first:]


def _passages(
    blocks: list[Block], lines: Sequence[str], starts: Sequence[int]
) -> Iterator[tuple[list[Span], Guard | None]]:
    taken: dict[int, int] = {}
    for block in blocks:
        texts = list(map(str.strip, block.text.split("\n")))
        in_table = block.in_table
        # docutils' line numbers are one out in tables, terms and some titles.
        for first in (
            (block.line - 1, block.line) if in_table else (block.line, block.line - 1, block.line + 1)
        ):
            if columns := _columns(texts, lines, first, taken):
                break
        else:
            continue
        spans = []
        for number, (text, column) in enumerate(zip(texts, columns, strict=True), first):
            taken[number] = column + len(text)
            spans.append((starts[number] + column, starts[number] + taken[number]))
        if lines[first][: columns[0]].strip() == ":":
            continue  # A field's name, as in ":param lang:".
        if in_table:
            yield from (([span], _IN_TABLE) for span in spans)
        else:
            yield spans, _title_guard(lines, first)


def _columns(texts: list[str], lines: Sequence[str], first: int, taken: dict[int, int]) -> list[int]:
    if not 0 <= first <= len(lines) - len(texts):
        return []
    if first not in taken and lines[first : first + len(texts)] == texts:
        return [0] * len(texts)
    columns = []
    for number, text in enumerate(texts, first):
        # Markers and directive names come before the text, and might contain it.
        line, free = lines[number], taken.get(number, 0)
        is_last = line.rstrip().endswith(text) and "  " not in line.lstrip()
        columns.append(line.rfind(text, free) if is_last else line.find(text, free))
    return columns if min(columns) >= 0 else []


def _title_guard(lines: Sequence[str], number: int) -> Guard | None:
    underline = lines[number + 1].rstrip() if number + 1 < len(lines) else ""
    if not _ADORNMENT.fullmatch(underline):
        return None
    length = len(lines[number].rstrip())
    room = max(0, len(underline) - length)
    return Guard("the title would outgrow its underline", growth=range(-length, room + 1))
