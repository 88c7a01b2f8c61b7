"""`ringspell thesaurus`: convert, check and index a printed thesaurus."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ringspell_service.cli.options import Command, encoding_option, format_option
from ringspell_service.cli.output import print_rows, warn

if TYPE_CHECKING:
    from ringspell_loaders.thesaurus.marks import MarkSet
    from ringspell_loaders.thesaurus.model import Thesaurus

LINES_PER_WRITE = 10_000


def _input_options(command: Command) -> Command:
    lang_help = "Its language: helps to tell the encoding, and tags SKOS labels."
    marks_help = "A marks file, or kasilov, gost or iso. Default: detected."
    command = click.option("--lang", metavar="L", help=lang_help)(command)
    command = encoding_option(command)
    command = click.option("--marks", metavar="FILE", help=marks_help)(command)
    return click.argument("file")(command)


@click.group()
def thesaurus() -> None:
    """Convert, check and index a printed thesaurus.

    FILE is the printed text or its XML; - is standard input.
    """


@thesaurus.command()
@_input_options
@click.option("--to", type=click.Choice(["xml", "skos", "text"]), default="xml", help="Default: xml.")
def convert(file: str, marks: str | None, encoding: str | None, lang: str | None, to: str) -> None:
    """Write a thesaurus as XML, as SKOS, or in the printed layout.

    A line that fits nowhere is reported on standard error, and the rest is converted.
    """
    content, mark_set = _read_and_warn(file, marks, encoding, lang)
    if to == "skos":
        from ringspell_loaders.thesaurus.skos import write_skos

        write_skos(content, sys.stdout.buffer, lang)
    elif to == "text":
        from ringspell_loaders.thesaurus.printing import printed_lines

        _print_lines(printed_lines(content, mark_set))
    else:
        from ringspell_loaders.thesaurus.xml_writing import xml_lines

        _print_lines(xml_lines(content, mark_set.tags))


@thesaurus.command()
@_input_options
@format_option()
def check(file: str, marks: str | None, encoding: str | None, lang: str | None, output_format: str) -> int:
    """Report the faults in a thesaurus's structure, by line."""
    from ringspell_loaders.thesaurus.checks import find_faults

    faults = find_faults(_read(file, marks, encoding, lang)[0])
    print_rows((fault._asdict() for fault in faults), output_format)
    return 1 if faults else 0


@thesaurus.command()
@_input_options
@click.option(
    "--out",
    required=True,
    metavar="FOLDER",
    type=click.Path(file_okay=False, path_type=Path),
    help="Where to write.",
)
def index(file: str, marks: str | None, encoding: str | None, lang: str | None, out: Path) -> None:
    """Write the alphabetical, group, hierarchical and permuted indexes."""
    from ringspell_loaders.thesaurus.indexes import write_indexes

    for path in write_indexes(*_read_and_warn(file, marks, encoding, lang), out):
        click.echo(path)


def _read(file: str, marks: str | None, encoding: str | None, lang: str | None) -> tuple[Thesaurus, MarkSet]:
    from ringspell_loaders.thesaurus.marks import load_marks
    from ringspell_loaders.thesaurus.reading import read_thesaurus

    return read_thesaurus(file, load_marks(marks) if marks else None, encoding=encoding, lang=lang)


def _read_and_warn(
    file: str, marks: str | None, encoding: str | None, lang: str | None
) -> tuple[Thesaurus, MarkSet]:
    from ringspell_loaders.streams import name_of

    content, mark_set = _read(file, marks, encoding, lang)
    for fault in content.faults:
        warn(f"{name_of(file)}, line {fault.line}: {fault.message}")
    if not any(article.references or article.group for article in content.articles):
        warn(f"{name_of(file)}: no marks were found. If this is a thesaurus, name its marks with --marks.")
    return content, mark_set


def _print_lines(lines: Iterable[str]) -> None:
    """Print in UTF-8 whatever the locale, since the XML says that it is."""
    remaining = iter(lines)
    while batch := list(islice(remaining, LINES_PER_WRITE)):
        click.echo("\n".join(batch).encode())
