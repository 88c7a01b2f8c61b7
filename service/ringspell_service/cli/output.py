"""Print results as JSON Lines or as a table."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

import click

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Blank out, one for one, the characters with which a text could steer the terminal."""
    return _CONTROL.sub(" ", text)


def print_json(row: Mapping[str, Any]) -> None:
    """Print one line of JSON, in UTF-8 whatever the locale."""
    click.echo(json.dumps(row, ensure_ascii=False).encode(errors="backslashreplace"))


def print_rows(rows: Iterable[Mapping[str, Any]], output_format: str) -> None:
    """Print rows that have the same keys."""
    if output_format == "json":
        for row in rows:
            print_json(row)
        return
    listed = list(rows)
    if not listed:
        return
    table = [list(listed[0]), *([_cell(value) for value in row.values()] for row in listed)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        click.echo("  ".join(map(str.ljust, cells, widths)).rstrip())


def warn(message: str) -> None:
    """Tell the user of something that doesn't stop the command."""
    click.echo(f"warning: {printable(message)}", err=True)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.3f}"
    if isinstance(value, list | tuple):
        return ", ".join(map(_cell, value))
    return "-" if value is None else printable(str(value))
