"""The arguments and options of the commands that work through files."""

import click

from ringspell_service.cli.options import Command, encoding_option


def document_options(command: Command) -> Command:
    """Add `PATH...`, `--encoding` and `--markup`."""
    markups = "text, markdown, html, latex, rst, or a language such as python. Default: by the file's name."
    command = click.option("--markup", metavar="NAME", help=markups)(command)
    command = encoding_option(command)
    return click.argument("paths", metavar="PATH...", nargs=-1, required=True)(command)
