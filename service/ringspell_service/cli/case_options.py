"""The options that `evaluate` and `tune` share."""

import click

from ringspell_service.cli.options import Command


def case_options(command: Command) -> Command:
    for decorator in (
        click.option(
            "--encoding", metavar="E", help="The files' encoding, such as cp1251. Default: detected."
        ),
        click.option("--seed", type=int, default=0, metavar="N", help="For all that is random. Default: 0."),
        click.option("--clean", metavar="FILE", help="Text with no errors, to count false alarms in."),
        click.argument("cases"),
    ):
        command = decorator(command)
    return command
