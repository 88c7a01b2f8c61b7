"""`ringspell explain`: show why each suggestion was made."""

from __future__ import annotations

import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import (
    format_option,
    lang_option,
    method_options,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json, printable

if TYPE_CHECKING:
    from collections.abc import Iterator

    from ringspell import Explanation, Reason

_SHOWN_PARTS = 6


@click.command()
@click.argument("text", nargs=-1, required=True)
@click.option("--query", is_flag=True, help="Take TEXT as a search query, and explain what suggest answers.")
@lang_option
@method_options
@store_options
@format_option()
def explain(text: tuple[str, ...], query: bool, output_format: str, **flags: Any) -> int:
    """Show each suspect's context, rings, path and score.

    TEXT is the text itself, or - to read it from standard input.
    """
    from ringspell import Corrector
    from ringspell.documents.decoding import decode

    settings = settings_from(flags)
    given = " ".join(text)
    if given == "-":
        given = decode(sys.stdin.buffer.read(), name="standard input", lang=settings.lang).text
    with Corrector.open(settings=settings) as corrector:
        explanations = corrector.explain_query(given.strip()) if query else corrector.explain(given)
    for explanation in explanations:
        if output_format == "json":
            row = asdict(explanation)
            print_json(row.pop("finding") | {"suggestions": row.pop("reasons")} | row)
        else:
            click.echo("\n".join(map(printable, _lines(explanation, query))) + "\n")
    if not explanations:
        click.echo("Nothing to explain: no word is in doubt.", err=True)
    return 1 if explanations else 0


def _lines(explanation: Explanation, query: bool) -> Iterator[str]:
    finding = explanation.finding
    kind = "" if query else f"{finding.kind}, line {finding.line}, "
    yield f"{finding.word} ({kind}column {finding.column})"
    if query or finding.kind != "realword":
        yield f"  context: {', '.join(explanation.context) or 'none'}"
    if explanation.context:
        for radius, size in enumerate(explanation.ring_sizes, 1):
            yield f"  ring {radius}: {size:,} lexemes"
    for place, reason in enumerate(explanation.reasons, 1):
        yield f"  {place}. {reason.text}  score {reason.score:.3f}  {_placement(reason)}"
        if largest := sorted(reason.parts.items(), key=lambda part: -abs(part[1]))[:_SHOWN_PARTS]:
            yield "       " + ", ".join(f"{name.replace('_', ' ')} {value:+.1f}" for name, value in largest)
    if not explanation.reasons:
        yield "  no suggestion"


def _placement(reason: Reason) -> str:
    if reason.ring is None:
        return "the graph added nothing"
    steps = "".join(
        f" -{link}- {lemma}" for link, lemma in zip(reason.relations, reason.path[1:], strict=True)
    )
    return f"ring {reason.ring}: {''.join(reason.path[:1])}{steps}"
