"""The `ringspell` command. Each subcommand's module imports its libraries only when it runs."""

import gc
import os
import sys
from importlib import import_module
from io import TextIOWrapper

import click

from ringspell_cypher.errors import RingspellError
from ringspell_service.cli.output import printable

COMMANDS = (
    "check",
    "fix",
    "explain",
    "suggest",
    "words",
    "pack",
    "load",
    "learn",
    "attach",
    "unload",
    "export",
    "graph",
    "neo4j",
    "evaluate",
    "tune",
    "serve",
    "keys",
    "lsp",
    "thesaurus",
    "morphology",
    "speech",
)
"""Each is the name of a module in this package, and of the command in it."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"{__package__}.{cmd_name}"), cmd_name)
        return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="ringspell", message="ringspell %(version)s")
def ringspell() -> None:
    """A spelling corrector that reads the context.

    \b
      echo "The doctor prescribed a medcine." | ringspell check -

    Exit status: 0 nothing found, 1 findings, 2 error. With -a, -l or -vv, ringspell acts as ispell.
    """


def main() -> None:
    """Run a command, and turn every failure into a short message and exit status 2."""
    _keep_every_letter(sys.stdout)
    _keep_every_letter(sys.stderr)
    # Nothing here multiplies matrices, and starting a pool of threads for that delays NumPy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Finding pydantic's plug-ins reads a file of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Importing makes objects by the hundred thousand and no garbage.
    gc.set_threshold(200_000)
    try:
        sys.exit(_run(sys.argv[1:]))
    except click.ClickException as error:
        error.show()
    except (click.Abort, KeyboardInterrupt):
        sys.exit(130)
    except RingspellError as error:
        click.echo("error: " + "\n".join(map(printable, str(error).split("\n"))), err=True)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        click.echo(f"error: {place}{error.strerror or error}.", err=True)
    except Exception as error:
        if os.environ.get("RINGSPELL_DEBUG"):
            raise
        click.echo(f"error: a fault in ringspell: {error!r}. Set RINGSPELL_DEBUG=1 to see where.", err=True)
    sys.exit(2)


def _keep_every_letter(stream: object) -> None:
    """Write UTF-8 to a file or pipe. Windows would use its code page, which may have no Cyrillic."""
    if isinstance(stream, TextIOWrapper):
        stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")


def _run(arguments: list[str]) -> int:
    if arguments and arguments[0].startswith("-") and arguments[0] not in {"-h", "--help", "--version"}:
        from ringspell_service.ispell import run

        return run(arguments)
    status = ringspell.main(arguments, prog_name="ringspell", standalone_mode=False)
    # The process is about to end, so there is no point in a last collection.
    gc.freeze()
    return status if isinstance(status, int) else 0
