"""The prose of a Jupyter notebook: its Markdown cells.

They are unwrapped from the JSON with a map back, so a fix is a patch to the file and never a new dump of it.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ringspell.documents.prose import markdown
from ringspell.documents.prose.mapping import MAX_NESTING, MarkupError, ProseBuilder, Span

_TOKEN = re.compile(r'"(?P<string>(?:[^"\\]++|\\.)*+)"(?P<key>\s*:)?|[][{}]')
_ESCAPE = re.compile(r"\\r\\n|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u\w{4}|\\.")
_UNREADABLE = re.compile("[\0\ud800-\udfff]")
_CELL_PATHS = (["cells", None], ["worksheets", None, "cells", None])
"""The keys that lead to a cell, in nbformat 4 and 3. An array has none."""


@dataclass(slots=True)
class _Cell:
    kind: str = ""
    strings: list[Span] = field(default_factory=list)


def read(builder: ProseBuilder) -> None:
    """Collect the prose of each Markdown cell. Code, outputs and metadata are not read."""
    source = builder.source
    _validate(source)
    cells = (cell for cell in _cells(source) if cell.kind in {"markdown", "heading"})
    for start, end in builder.unwrap(_pieces(source, cell.strings) for cell in cells):
        builder.include(start, end, markdown.read)


def _validate(source: str) -> None:
    advice = "Mend it, or check it as plain text with --markup text."
    try:
        notebook = json.loads(source, parse_int=str) if source.strip() else {"cells": []}
    except RecursionError:
        raise MarkupError.too_deep() from None
    except json.JSONDecodeError as error:
        raise MarkupError(f"the notebook is not valid JSON at line {error.lineno}. {advice}") from None
    if not (isinstance(notebook, dict) and notebook.keys() & {"cells", "worksheets"}):
        raise MarkupError(f"the notebook has no list of cells. {advice}")


def _cells(source: str) -> Iterator[_Cell]:
    path: list[str | None] = []
    cell = _Cell()
    for token in _TOKEN.finditer(source):
        if token["string"] is None and token[0] in "[{":
            path.append(None)
            if len(path) > MAX_NESTING:
                raise MarkupError.too_deep()
        elif token["string"] is None:
            path.pop()
            if path in _CELL_PATHS:
                yield cell
                cell = _Cell()
        elif token["key"]:
            path[-1] = token["string"]
        elif path[-1] == "cell_type" and path[:-1] in _CELL_PATHS:
            cell.kind = token["string"]
        elif any(path in ([*to_cell, "source"], [*to_cell, "source", None]) for to_cell in _CELL_PATHS):
            cell.strings.append(token.span("string"))


def _pieces(source: str, strings: list[Span]) -> Iterator[tuple[int, int, str | None]]:
    """Yield each stretch of a cell's strings, with what it stands for if it is an escape."""
    for start, end in strings:
        for escape in _ESCAPE.finditer(source, start, end):
            character = json.loads(f'"{escape[0]}"')
            yield start, escape.start(), None
            yield *escape.span(), "\n" if character[0] == "\r" else _UNREADABLE.sub("\ufffd", character)
            start = escape.end()
        yield start, end, None
