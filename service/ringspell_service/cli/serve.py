"""`ringspell serve`: run the HTTP service."""

from typing import Any

import click

from ringspell_service.cli.options import lang_option, method_options, store_options


@click.command()
@click.option(
    "--host", default="127.0.0.1", metavar="H", help="The address to listen on. Default: 127.0.0.1."
)
@click.option("--port", type=click.IntRange(0, 65535), default=8081, metavar="N", help="Default: 8081.")
@click.option("--workers", type=click.IntRange(1, 256), default=1, metavar="N", help="Processes. Default: 1.")
@click.option(
    "--no-token", is_flag=True, help="Serve an address other than loopback to anyone who can reach it."
)
@click.option(
    "--origin",
    "origins",
    metavar="ORIGIN",
    multiple=True,
    # Never from a settings file: one in somebody else's repository would open a developer's server to them.
    envvar="RINGSPELL_ORIGINS",
    show_envvar=True,
    help="Let pages of this origin call, such as https://shop.example. May be repeated.",
)
@click.option("--access-log", is_flag=True, help="Log each request's route, status and duration.")
@lang_option
@method_options
@store_options
def serve(
    host: str,
    port: int,
    workers: int,
    no_token: bool,
    origins: tuple[str, ...],
    access_log: bool,
    **flags: Any,
) -> None:
    """Serve the web page, ringspell's API and LanguageTool's.

    On an address other than loopback, set RINGSPELL_TOKEN to the secret that clients must send, or give
    them keys with `ringspell keys add`.
    --lang and the ranking options are the defaults for requests that give none.
    """
    from ringspell_service.http.server import run

    listed = " ".join(origins).replace(",", " ").split()
    run(host, port, workers, flags, origins=listed, no_token=no_token, access_log=access_log)
