"""The options that `evaluate` and `tune` share."""

import click

from ringspell_service.cli.options import Command, encoding_option


def case_options(command: Command) -> Command:
    for decorator in (
        encoding_option,
        click.option("--seed", type=int, default=0, metavar="N", help="For all that is random. Default: 0."),
        click.option(
            "--right",
            metavar="COLUMN",
            multiple=True,
            help="In a table of queries, a column of the right answer. May be repeated. Default: right.",
        ),
        click.option("--clean", metavar="FILE", help="Text with no errors, to count false alarms in."),
        click.argument("cases"),
    ):
        command = decorator(command)
    return command
