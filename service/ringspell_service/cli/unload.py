"""`ringspell unload`: take a loaded source out of the graph."""

from contextlib import closing
from typing import Any

import click

from ringspell_cypher.attached.definition import is_attached
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    required_lang,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json


@click.command()
@click.argument("name")
@lang_option
@format_option()
@store_options
def unload(name: str, output_format: str, **flags: Any) -> None:
    """Remove a source that was loaded, learned or attached. An attached graph itself is not touched.

    The words that only it named are unknown again. `ringspell graph stats` lists the sources.
    """
    from ringspell.graph.stores import open_store
    from ringspell_loaders.ontology.sources import unload_ontology

    settings = settings_from(flags)
    lang = required_lang(settings)
    with closing(open_store(settings)) as store:
        source = unload_ontology(store, lang, name)
    if output_format == "json":
        print_json({"source": name, "lang": lang, "lexemes": source.lexemes, "relations": source.relations})
    elif is_attached(source):
        click.echo(f'Detached "{name}" ({lang})')
    else:
        click.echo(f'Unloaded "{name}" ({lang}): {source.lexemes} lexemes, {source.relations} relations')
