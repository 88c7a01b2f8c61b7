"""`ringspell export`: write the graph for other tools."""

import sys
from contextlib import closing
from typing import Any

import click

from ringspell_service.cli.options import lang_option, required_lang, settings_from, store_options
from ringspell_service.cli.output import warn


@click.command()
@lang_option
@click.option("--source", metavar="NAME", help="Only this source. Default: all but the private ones.")
@click.option(
    "--to",
    type=click.Choice(["tsv", "skos", "graphml"]),
    required=True,
    help="tsv loads back to the same graph; skos is Turtle.",
)
@store_options
def export(source: str | None, to: str, **flags: Any) -> None:
    """Write the graph to standard output, in UTF-8."""
    from ringspell.graph.stores import open_store
    from ringspell_loaders.ontology.exporting import export_ontology
    from ringspell_loaders.ontology.sources import check_language

    settings = settings_from(flags)
    lang = required_lang(settings)
    with closing(open_store(settings)) as store:
        if not store.sources(lang):
            check_language(lang, settings.home)
            warn(f'the graph of "{lang}" is empty. Fill it with `ringspell load` or `ringspell pack build`.')
        export_ontology(store, lang, to, sys.stdout.buffer, source)
        sys.stdout.buffer.flush()
