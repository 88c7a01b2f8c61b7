"""`ringspell suggest`: "did you mean", for search queries."""

from __future__ import annotations

import sys
from io import BufferedReader
from typing import TYPE_CHECKING, Any, cast

import click

from ringspell_service.cli.options import (
    encoding_option,
    format_option,
    lang_option,
    required_lang,
    settings_from,
    sources_option,
    store_options,
)
from ringspell_service.cli.output import print_json, printable

if TYPE_CHECKING:
    from collections.abc import Iterator

    from ringspell import Answer, Term


@click.command()
@click.argument("queries", metavar="QUERY...", nargs=-1, required=True)
@lang_option
@sources_option
@click.option("--max-distance", type=int, metavar="N", help="The widest ring; 0 turns the graph off.")
@click.option("--max-edits", type=int, metavar="N", help="The edit budget of a name. Default: 2.")
@click.option("--suggestions", type=int, metavar="N", help="The most readings of a query. Default: 5.")
@click.option("--all", "in_full", is_flag=True, help="Print every reading, with its score and terms.")
@encoding_option
@format_option()
@store_options
def suggest(
    queries: tuple[str, ...], in_full: bool, encoding: str | None, output_format: str, **flags: Any
) -> None:
    """Say what a search query may mean, given the names that are loaded or attached.

    Each QUERY gets one line: its best reading or, as JSON, all of them. Quote a query of several words.
    With -, each line of standard input is a query, and is answered as soon as it is read.

    \b
      ringspell suggest "peterborouugh united kingdom" --lang en
      ringspell suggest - --lang en --format json < queries.txt
    """
    from ringspell import Corrector, InputError
    from ringspell.text.names import refuse_long
    from ringspell_service.reports.answers import answer_row

    settings = settings_from(flags)
    lang = required_lang(settings)
    for query in queries:
        refuse_long(query)
    with Corrector.open(settings=settings) as corrector:
        for given in queries:
            for line, query in enumerate(_lines(encoding, lang) if given == "-" else [given], 1):
                try:
                    refuse_long(query)
                except InputError as error:
                    raise InputError.at("standard input", line, str(error)) from None
                answer = corrector.suggest(query)
                if output_format == "json":
                    print_json(answer_row(answer))
                else:
                    click.echo("\n".join(map(printable, _shown(answer, in_full))))


def _lines(encoding: str | None, lang: str) -> Iterator[str]:
    """Read standard input. A program at the far end of a pipe may wait for each answer before it asks on."""
    from ringspell.documents.decoding import decode
    from ringspell_loaders.streams import MAX_LINE, open_text

    stream = cast(BufferedReader, sys.stdin.buffer)
    if stream.seekable() or encoding or not _is_utf8(stream.peek()):
        with open_text("-", encoding=encoding, lang=lang) as file:
            yield from (line.removesuffix("\n") for line in file)
        return
    while line := stream.readline(MAX_LINE):
        text = decode(line, name="standard input", lang=lang).text
        yield from text.removesuffix("\n").removesuffix("\r").split("\r")


def _is_utf8(head: bytes) -> bool:
    """Its last letter may be cut in two."""
    return b"\0" not in head and "\ufffd" not in head.decode(errors="replace")[:-1]


def _shown(answer: Answer, in_full: bool) -> Iterator[str]:
    if not in_full:
        yield answer.suggestions[0].text
        return
    yield answer.query
    for reading in answer.suggestions:
        yield f"  {reading.score:.3f}  {reading.text}  {'; '.join(map(_term, reading.terms))}".rstrip()


def _term(term: Term) -> str:
    facts = [term.source, term.ring and f"ring {term.ring}", term.element_id]
    return f"{term.term} ({', '.join(str(fact) for fact in facts if fact)})"
