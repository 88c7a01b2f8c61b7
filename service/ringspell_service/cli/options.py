"""Options that several commands share, and the settings that they add up to."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from ringspell.settings import Settings

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]


def _together(*decorators: Decorator) -> Decorator:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


lang_option = click.option("--lang", metavar="L", help="en, en-US, en-GB, uk, ru, or a pack that you built.")

encoding_option = click.option("--encoding", metavar="NAME", help="Such as cp1251. Default: detected.")

store_options = _together(
    click.option("--neo4j", metavar="URI", help="Use this Neo4j instead of the embedded store."),
    click.option("--config", metavar="FILE", help="Settings file. Default: the nearest ringspell.toml."),
)

sources_option = click.option(
    "--source",
    "sources",
    metavar="NAME",
    multiple=True,
    callback=lambda _context, _option, names: names or None,
    help="Read this source beside the pack's own. May be repeated. Default: all but the private ones.",
)

method_options = _together(
    sources_option,
    click.option(
        "--method",
        type=click.Choice(["context", "rings", "bayes", "combined"]),
        help="How to rank. Default: context.",
    ),
    click.option(
        "--order",
        type=click.Choice(["inverse", "direct"]),
        help="For the rings method: start from meaning (the default) or from spelling.",
    ),
    click.option("--max-distance", type=int, metavar="N", help="The widest ring; 0 turns the graph off."),
    click.option("--max-edits", type=int, metavar="N", help="The edit budget. Default: 2."),
    click.option("--window", type=int, metavar="K", help="Context words on each side. Default: 3."),
    click.option(
        "--first-letter", is_flag=True, default=None, help="Trust the first letter of a misspelling."
    ),
)


def format_option(*further: str) -> Decorator:
    """Add `--format text|json`, passed as `output_format`."""
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(["text", "json", *further]),
        default="text",
        help="json prints JSON Lines.",
    )


def settings_from(flags: dict[str, Any]) -> Settings:
    """Gather the settings, given the values of the options above as a command's `**flags`."""
    from ringspell.settings import Settings

    return Settings.load(**flags)


def required_lang(settings: Settings) -> str:
    """Name the pack and graph of a command that has no text to detect the language from."""
    from ringspell.settings import pack_name

    if settings.lang is None:
        raise click.UsageError("Name the language with --lang, for example --lang en.")
    return pack_name(settings.lang)
