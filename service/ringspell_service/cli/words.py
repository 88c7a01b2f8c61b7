"""`ringspell words`."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import format_option, lang_option, settings_from, store_options
from ringspell_service.cli.output import print_json, printable, warn

if TYPE_CHECKING:
    from ringspell_cypher.store import Store

_BETWEEN_WORDS = re.compile(r"[;\t]|(?<!\d),|,(?!\d)")
_words_argument = click.argument("given", metavar="[WORD...]", nargs=-1)


@click.group()
def words() -> None:
    """Keep your own words, which are never flagged.

    Words added without --lang count in every language. With no WORD, words are read from standard input,
    one a line or with commas between them.
    """


@words.command()
@_words_argument
@lang_option
@store_options
def add(given: tuple[str, ...], **flags: Any) -> None:
    """Accept these words from now on."""
    from ringspell.knowledge.personal import add_words
    from ringspell_service.reports.text import counted

    with _opened(flags) as (store, lang):
        added = add_words(store, lang, _gathered(given, lang))
    click.echo(f"Added {counted(len(added), 'word')}.", err=True)


@words.command()
@_words_argument
@lang_option
@store_options
def remove(given: tuple[str, ...], **flags: Any) -> None:
    """Stop accepting these words."""
    from ringspell.knowledge.personal import ANY_LANGUAGE, remove_words
    from ringspell.text.folding import fold
    from ringspell_service.reports.text import counted

    with _opened(flags) as (store, lang):
        asked = _gathered(given, lang)
        removed = set(map(fold, remove_words(store, lang, asked)))
    advice = " If it was added with --lang, remove it with --lang." if lang == ANY_LANGUAGE else ""
    for word in asked:
        if fold(word.strip()) not in removed:
            warn(f'"{word}" is not among your words.{advice}')
    click.echo(f"Removed {counted(len(removed), 'word')}.", err=True)


@words.command("list")
@lang_option
@format_option()
@store_options
def list_(output_format: str, **flags: Any) -> None:
    """List your words, one a line."""
    from ringspell.knowledge.personal import list_words

    with _opened(flags) as (store, lang):
        for word in list_words(store, lang):
            if output_format == "json":
                print_json({"word": word})
            else:
                click.echo(printable(word))


@contextmanager
def _opened(flags: dict[str, Any]) -> Iterator[tuple[Store, str]]:
    from ringspell.graph.stores import open_store
    from ringspell.knowledge.personal import ANY_LANGUAGE
    from ringspell.settings import pack_name

    settings = settings_from(flags)
    with closing(open_store(settings)) as store:
        yield store, pack_name(settings.lang) if settings.lang else ANY_LANGUAGE


def _gathered(given: Sequence[str], lang: str) -> list[str]:
    from ringspell.documents.decoding import decode
    from ringspell.errors import InputError
    from ringspell.knowledge.personal import ANY_LANGUAGE

    if given and given != ("-",):
        return _separated(given)
    if not given and sys.stdin.isatty():
        raise click.UsageError("Name the words, or pipe them in, one a line.")
    decoded = decode(
        sys.stdin.buffer.read(), name="standard input", lang=None if lang == ANY_LANGUAGE else lang
    )
    if not decoded.certain:
        raise InputError("standard input: the encoding is ambiguous. Save the list as UTF-8.")
    lines = map(str.strip, decoded.text.splitlines())
    return _separated([line for line in lines if line and not line.startswith("#")])


def _separated(lines: Sequence[str]) -> list[str]:
    """Split "kubectl, GraphQL" in two. "1,3-butadiene" is one word."""
    parts = (part.strip() for line in lines for part in _BETWEEN_WORDS.split(line))
    return [part for part in parts if part] or list(lines)
