"""`ringspell neo4j`: a local server, without Docker."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from ringspell_service.cli.options import format_option, settings_from
from ringspell_service.cli.output import print_rows

if TYPE_CHECKING:
    from ringspell_cypher.server.local import LocalServer


@click.group()
def neo4j() -> None:
    """Run a local Neo4j server, without Docker.

    It needs Java 17 or later and Maven, listens on loopback, and keeps its data in RINGSPELL_HOME.
    """


@neo4j.command()
@click.option(
    "--port", type=click.IntRange(1, 65535), metavar="N", help="Default: the last one used, at first 7687."
)
def start(port: int | None) -> None:
    """Start the server, wait until it answers, and print its URI.

    Give the URI to --neo4j or NEO4J_URI; ringspell finds the generated password by itself.
    """
    from ringspell.text.progress import announce

    click.echo(_server().start(port, announce))


@neo4j.command()
def stop() -> None:
    """Stop the server. Its data stays."""
    from ringspell.text.progress import announce

    announce("Neo4j has stopped." if _server().stop() else "Neo4j is not running.")


@neo4j.command()
@format_option()
def status(output_format: str) -> None:
    """Say whether the server runs, and how to log in."""
    print_rows([asdict(_server().status())], output_format)


def _server() -> LocalServer:
    from ringspell_cypher.server.local import LocalServer

    return LocalServer(settings_from({}).home)
