"""`ringspell lsp`."""

from typing import Any

import click

from ringspell_service.cli.options import lang_option, sources_option, store_options


@click.command()
@lang_option
@sources_option
@store_options
# VS Code's client library adds this flag by itself.
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)
def lsp(**flags: Any) -> int:
    """Serve an editor, on standard input and output.

    It speaks the Language Server Protocol: diagnostics, quick fixes and "add word".
    """
    from ringspell_service.lsp.server import serve

    return serve(flags)
