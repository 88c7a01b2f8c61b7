"""`ringspell attach`: make the nodes of someone's own Neo4j a source, where they stand."""

from contextlib import closing
from typing import Any

import click

from ringspell_cypher.attached.definition import PASSWORD, USERNAME, Definition
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    required_lang,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json, printable


@click.command()
@click.argument("name")
@lang_option
@click.option("--uri", required=True, metavar="URI", help="The Neo4j that holds your graph.")
@click.option(
    "--label",
    "labels",
    required=True,
    multiple=True,
    metavar="LABEL",
    help="Read these nodes. May be repeated.",
)
@click.option(
    "--property",
    "properties",
    multiple=True,
    default=["name"],
    metavar="NAME",
    help="It holds a node's name, or a list of names. May be repeated. Default: name.",
)
@click.option(
    "--relationship",
    "relationships",
    multiple=True,
    metavar="TYPE",
    help="Follow this type. May be repeated. Default: every type.",
)
@click.option("--popularity", metavar="PROPERTY", help="It holds a count, such as sales or population.")
@click.option(
    "--database", metavar="NAME", help="Default: NEO4J_DATABASE, or else the login's home database."
)
@click.option("--username-env", default=USERNAME, metavar="VARIABLE", help=f"Default: {USERNAME}.")
@click.option("--password-env", default=PASSWORD, metavar="VARIABLE", help=f"Default: {PASSWORD}.")
@click.option(
    "--private/--shared",
    default=None,
    help="A private source counts only where it is named. Default: shared, or as the source was.",
)
@format_option()
@store_options
def attach(
    name: str,
    uri: str,
    labels: tuple[str, ...],
    properties: tuple[str, ...],
    relationships: tuple[str, ...],
    popularity: str | None,
    database: str | None,
    username_env: str,
    password_env: str,
    private: bool | None,
    output_format: str,
    **flags: Any,
) -> None:
    """Use your own Neo4j graph as a source, where it stands.

    ringspell only reads there, and keeps an index of the names here. The login comes from the environment on
    every run, and is never stored. `ringspell unload NAME` detaches the graph.

    \b
      ringspell attach drugs --lang en --uri neo4j://localhost --label Drug --label Disease
      ringspell suggest "apixiban for atrial fibrilation" --lang en
    """
    from ringspell.knowledge.attaching import attach as attach_graph
    from ringspell.knowledge.library import Library
    from ringspell.text.progress import announce
    from ringspell_loaders.ontology.sources import check_language, check_source_name

    settings = settings_from(flags)
    lang = required_lang(settings)
    check_language(lang, settings.home)
    check_source_name(name)
    database = database or settings.neo4j_database
    definition = Definition(
        uri, labels, properties, relationships, popularity, database, username_env, password_env
    )
    with closing(Library(settings)) as library:
        source = attach_graph(library.store, settings, lang, name, definition, private)
        announce(f"Indexing the names of {source.lexemes:,} nodes")
        library.knowledge(settings.changed(sources=[name]), lang)
    counts = {"nodes": source.lexemes, "relations": source.relations}
    if output_format == "json":
        print_json({"source": name, "lang": lang} | counts | {"private": source.private})
    else:
        kind = f"{lang}{', private' * source.private}"
        click.echo(
            f'Attached "{printable(name)}" ({kind}): {source.lexemes} nodes, {source.relations} relations'
        )
