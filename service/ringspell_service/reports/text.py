"""Findings as a compiler would show them."""

import re
import unicodedata

import click

from ringspell.findings import Finding, Kind
from ringspell_service.cli.output import printable

CONTEXT_CHARACTERS = 60
"""How much of a long line is shown on each side of the word."""

FAULTS: dict[Kind, str] = {
    "nonword": "unknown word",
    "realword": "wrong word",
    "split": "words run together",
    "merge": "word broken in two",
}

_LINE_END = re.compile(r"[\r\n]")


def place(path: str, finding: Finding) -> str:
    """Return the position in the form that editors jump to."""
    return f"{path}:{finding.line}:{finding.column}"


def description(finding: Finding) -> str:
    """Name the fault and the suggestions: `unknown word "medcine": medicine, medicines`."""
    fault = f'{FAULTS[finding.kind]} "{finding.word}"'
    suggestions = ", ".join(suggestion.text for suggestion in finding.suggestions)
    return printable(f"{fault}: {suggestions}" if suggestions else fault)


def headline(path: str, finding: Finding) -> str:
    """Return the line that opens a finding."""
    return f"{click.style(printable(place(path, finding)), bold=True)}: {description(finding)}"


def excerpt(text: str, finding: Finding) -> str:
    """Return the word's line, and under it a line that marks the word."""
    before = _LINE_END.split(text[max(0, finding.start - CONTEXT_CHARACTERS - 1) : finding.start])[-1]
    rest = _LINE_END.split(text[finding.start : finding.end + CONTEXT_CHARACTERS + 1])[0]
    word, after = rest[: finding.end - finding.start], rest[finding.end - finding.start :]
    if len(before) > CONTEXT_CHARACTERS:
        before = f"…{before[1:]}"
    if len(after) > CONTEXT_CHARACTERS:
        after = f"{after[:-1]}…"
    before, word, after = _shown(before), _shown(word), _shown(after)
    number = f"{finding.line:>5}"
    marks = click.style("^" * _width(word), fg="red", bold=True)
    return f"{number} | {before}{word}{after}\n{' ' * len(number)} | {' ' * _width(before)}{marks}"


def counted(count: int, noun: str) -> str:
    """Return "1 file" or "2 files"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def print_error(message: str) -> int:
    """Report a file that can't be used, and return the exit status for that."""
    click.echo(f"error: {printable(message)}", err=True)
    return 2


def _shown(text: str) -> str:
    """Terminals disagree on the width of a tab and of a soft hyphen."""
    return printable(text.replace("\t", "    ").replace("\xad", ""))


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (character for character in text if unicodedata.category(character) not in {"Mn", "Me", "Cf"})
    return sum(1 + (unicodedata.east_asian_width(character) in {"W", "F"}) for character in spacing)
