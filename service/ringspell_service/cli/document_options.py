"""The arguments and options of the commands that work through files."""

import click

from ringspell_service.cli.options import Command, encoding_option


def document_options(command: Command) -> Command:
    """Add `PATH...`, `--encoding`, `--markup` and `--no-learn`."""
    markups = (
        "text, markdown, mdx, html, latex, rst, asciidoc, org, typst, notebook, gettext, commit, or a "
        "language such as python. Default: by the file's name."
    )
    command = click.option("--markup", metavar="NAME", help=markups)(command)
    command = encoding_option(command)
    learning = "Whether the project's own text says which unlisted words are right. Default: it does."
    command = click.option("--learn/--no-learn", default=None, help=learning)(command)
    return click.argument("paths", metavar="PATH...", nargs=-1, required=True)(command)
