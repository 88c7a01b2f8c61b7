"""`ringspell graph`: look into the ontology."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Any

import click

from ringspell_cypher.attached.definition import is_attached
from ringspell_service.cli.options import (
    format_option,
    lang_option,
    required_lang,
    settings_from,
    sources_option,
    store_options,
)
from ringspell_service.cli.output import print_rows, warn

if TYPE_CHECKING:
    from ringspell.knowledge.explorer import Explorer

_MAX_HOPS = 50


@click.group()
def graph() -> None:
    """Look into the ontology: its sources, a word's rings, the path between two words."""


@graph.command()
@lang_option
@store_options
@format_option()
def stats(output_format: str, **flags: Any) -> None:
    """Count the lexemes and relations of each source."""
    from ringspell.errors import RingspellError
    from ringspell.knowledge.library import Library

    settings = settings_from(flags)
    lang = required_lang(settings)
    with closing(Library(settings)) as library:
        sources = library.store.count(lang)
        rows = [
            {"source": each.name, "lexemes": each.lexemes, "relations": each.relations} for each in sources
        ]
        for row, source in zip(rows, sources, strict=True):
            if any(each.private for each in sources):
                row["private"] = source.private
            if is_attached(source):
                try:
                    (source,) = library.count(lang, [source.name])
                    row |= {"lexemes": source.lexemes, "relations": source.relations}
                except RingspellError as error:
                    warn(str(error))
                    row |= {"lexemes": None, "relations": None}
    if not sources:
        warn(f'the graph of "{lang}" is empty. Fill it with `ringspell load` or `ringspell pack build`.')
    print_rows(rows, output_format)


@graph.command()
@click.argument("word")
@click.option("--radius", type=click.IntRange(0, _MAX_HOPS), default=1, metavar="N", help="Default: 1.")
@lang_option
@sources_option
@store_options
@format_option()
def neighbours(word: str, radius: int, output_format: str, **flags: Any) -> None:
    """List the lexemes around WORD, ring by ring."""
    with _explorer(flags) as explorer:
        centre = explorer.lemma_of(word)
        rings = explorer.rings(centre, radius)
    if radius and not rings:
        warn(f'"{centre}" is in the graph, but has no links.')
    rows = ({"lemma": lemma, "ring": number} for number, ring in enumerate(rings, 1) for lemma in ring)
    print_rows(rows, output_format)


@graph.command()
@click.argument("words", nargs=2, metavar="WORD WORD")
@lang_option
@sources_option
@store_options
@format_option()
def path(words: tuple[str, str], output_format: str, **flags: Any) -> None:
    """Show a shortest path between two words, following links either way."""
    with _explorer(flags) as explorer:
        start, goal = map(explorer.lemma_of, words)
        found = explorer.path(start, goal, _MAX_HOPS)
    if found is None:
        warn(f'no path of up to {_MAX_HOPS} links joins "{start}" and "{goal}".')
        return
    print_rows([{"length": len(found.relations)} | found._asdict()], output_format)


@contextmanager
def _explorer(flags: dict[str, Any]) -> Iterator[Explorer]:
    from ringspell.knowledge.explorer import Explorer
    from ringspell.knowledge.library import Library

    settings = settings_from(flags)
    lang, library = required_lang(settings), Library(settings)
    with closing(library):
        yield Explorer(library, settings, lang)
