"""`ringspell load`: put an ontology file into the graph."""

from __future__ import annotations

from contextlib import closing
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import (
    encoding_option,
    format_option,
    lang_option,
    required_lang,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json, printable, warn

if TYPE_CHECKING:
    from ringspell_loaders.ontology.loading import LoadReport


@click.command()
@click.argument("file")
@lang_option
@click.option("--source", metavar="NAME", help="The name to load it under. Default: the file's stem.")
@click.option(
    "--private/--shared",
    default=None,
    help="A private source counts only where it is named. Default: shared, or as the source was.",
)
@click.option(
    "--term-column",
    metavar="NAME",
    help="The column of a table that has the terms. A number, from 1, says that there is no header.",
)
@click.option("--definition-column", metavar="NAME", help="The column that has their definitions.")
@click.option("--sheet", metavar="NAME", help="The sheet of a workbook. Default: all that have terms.")
@click.option("--decimal-mark", type=click.Choice([".", ","]), help="Says whether 1,500 is 1500 or 1.5.")
@encoding_option
@format_option()
@store_options
def load(
    file: str,
    source: str | None,
    private: bool | None,
    encoding: str | None,
    output_format: str,
    **flags: Any,
) -> None:
    """Add an ontology, thesaurus or glossary to the graph.

    FILE is a list of names, a table or XLSX workbook of terms, a table with the header word, relation and
    related, OWL, SKOS, TBX, WN-LMF, OBO, MyThes, ConceptNet assertions or a printed thesaurus. It may be
    compressed; - is standard input.

    Its words are known at once. Loading a source again replaces it, and a load that fails changes nothing.
    """
    from ringspell.graph.stores import open_store
    from ringspell_loaders.ontology.loading import load_ontology
    from ringspell_loaders.ontology.reading import Layout
    from ringspell_loaders.ontology.sources import check_language

    layout = Layout(**{name: flags.pop(name) for name in Layout._fields})
    settings = settings_from(flags)
    lang = required_lang(settings)
    check_language(lang, settings.home)
    with closing(open_store(settings)) as store:
        report = load_ontology(store, lang, file, source, encoding=encoding, private=private, layout=layout)
    for warning in report.warnings:
        warn(warning)
    if output_format == "json":
        print_json(asdict(report))
    else:
        _print_report(report)


def _print_report(report: LoadReport) -> None:
    action = "Replaced" if report.replaced else "Loaded"
    kind = f"{report.format}, {report.lang}{', private' * report.private}"
    click.echo(
        f'{action} "{printable(report.source)}" ({kind}): '
        f"{report.lexemes} lexemes, {report.relations} relations"
    )
    click.echo(f"  from the file: {report.terms} terms, {report.stated_relations} relations")
    if report.term_links:
        words = report.lexemes - report.terms
        click.echo(f"  from the words of its terms: {words} more lexemes, {report.term_links} IN_TERM links")
    for reason, count in report.skipped.items():
        click.echo(f"  skipped {reason}: {count}")
    if not report.skipped:
        click.echo("  skipped nothing")
