"""`ringspell keys`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import format_option, settings_from, store_options
from ringspell_service.cli.output import print_json, print_rows, warn

if TYPE_CHECKING:
    from ringspell_cypher.store import Store


@click.group()
def keys() -> None:
    """Give each customer of `ringspell serve` a key, and with it a vocabulary of their own.

    Once a key exists, the service refuses a request that has neither a key nor RINGSPELL_TOKEN.

    \b
      ringspell load acme.tsv --lang en --private
      ringspell keys add acme --source acme --write
    """


@keys.command()
@click.argument("name")
@click.option(
    "--source",
    "granted",
    metavar="NAME",
    multiple=True,
    help="A private source that the key reads beside the shared ones. May be repeated.",
)
@click.option("--write", is_flag=True, help="Let the key add and remove words of its own.")
@click.option("--replace", is_flag=True, help="Replace the key of this name, and keep its words.")
@format_option()
@store_options
def add(
    name: str, granted: tuple[str, ...], write: bool, replace: bool, output_format: str, **flags: Any
) -> None:
    """Make a key, and print it. Only its hash is kept, so it can't be shown again."""
    from ringspell.knowledge.keys import add_key

    with _opened(flags) as (store, home):
        doubts = list(_doubts(granted, store, home))
        secret = add_key(store, name, granted, write=write, replace=replace)
    for doubt in doubts:
        warn(doubt)
    if output_format == "json":
        print_json({"name": name, "key": secret})
    else:
        click.echo(f'The key "{name}" follows. Copy it now: it can\'t be shown again.', err=True)
        click.echo(secret)


@keys.command("list")
@format_option()
@store_options
def list_(output_format: str, **flags: Any) -> None:
    """List the keys' names and rights, and the source that holds each one's own words."""
    from ringspell.knowledge.keys import list_keys

    with _opened(flags) as (store, _):
        rows = [
            {"name": key.name, "sources": key.sources, "write": key.write, "own_words": key.own_words}
            for key in list_keys(store)
        ]
    print_rows(rows, output_format)


@keys.command()
@click.argument("name")
@store_options
def remove(name: str, **flags: Any) -> None:
    """Remove a key, and the words that it added. The sources that it was given stay."""
    from ringspell.knowledge.keys import key_sources, remove_key
    from ringspell_service.reports.text import counted

    with _opened(flags) as (store, home):
        words = remove_key(store, name, home)
        was_last = not key_sources(store)
    click.echo(f'Removed the key "{name}" and {counted(words, "word")} of its own.', err=True)
    if was_last:
        warn("that was the last key. Without RINGSPELL_TOKEN, a server on loopback now lets anyone in.")


@contextmanager
def _opened(flags: dict[str, Any]) -> Iterator[tuple[Store, Path]]:
    from ringspell.graph.stores import open_store

    settings = settings_from(flags)
    with closing(open_store(settings)) as store:
        yield store, settings.home


def _doubts(granted: Sequence[str], store: Store, home: Path) -> Iterator[str]:
    """A key may be made before its source is loaded, so a slip in a name is no error."""
    from ringspell.packs.language import BUILT_IN
    from ringspell.packs.pack import installed

    held = [source for lang in {*BUILT_IN, *installed(home)} for source in store.sources(lang)]
    for name in dict.fromkeys(granted):
        if not (named := [source for source in held if source.name == name]):
            yield f'there is no source "{name}" yet. Load it with --private.'
        elif not all(source.private for source in named):
            yield f'the source "{name}" is shared, so every key reads it. Load it with --private to end that.'
