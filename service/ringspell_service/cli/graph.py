"""`ringspell graph`: look into the ontology."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import (
    format_option,
    lang_option,
    required_lang,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_rows, printable, warn

if TYPE_CHECKING:
    from ringspell.settings import Settings
    from ringspell_cypher.store import Store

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
    with _opened(flags) as (store, lang, _):
        sources = store.sources(lang)
    if not sources:
        warn(f'the graph of "{lang}" is empty. Fill it with `ringspell load` or `ringspell pack build`.')
    rows = ({"source": each.name, "lexemes": each.lexemes, "relations": each.relations} for each in sources)
    print_rows(rows, output_format)


@graph.command()
@click.argument("word")
@click.option("--radius", type=click.IntRange(0, _MAX_HOPS), default=1, metavar="N", help="Default: 1.")
@lang_option
@store_options
@format_option()
def neighbours(word: str, radius: int, output_format: str, **flags: Any) -> None:
    """List the lexemes around WORD, ring by ring."""
    from ringspell.graph.paths import rings_around

    with _opened(flags, word) as (store, lang, lemmas):
        rings = rings_around(store, lang, lemmas, radius)
    if radius and not rings:
        warn(f'"{lemmas[0]}" is in the graph, but has no links.')
    rows = ({"lemma": lemma, "ring": number} for number, ring in enumerate(rings, 1) for lemma in ring)
    print_rows(rows, output_format)


@graph.command()
@click.argument("words", nargs=2, metavar="WORD WORD")
@lang_option
@store_options
@format_option()
def path(words: tuple[str, str], output_format: str, **flags: Any) -> None:
    """Show a shortest path between two words, following links either way."""
    from ringspell.graph.paths import shortest_path

    with _opened(flags, *words) as (store, lang, (start, goal)):
        found = shortest_path(store, lang, start, goal, _MAX_HOPS)
    if found is None:
        warn(f'no path of up to {_MAX_HOPS} links joins "{start}" and "{goal}".')
        return
    relations = [relation.name for relation in found.relations]
    print_rows([{"length": found.length, "lemmas": found.lemmas, "relations": relations}], output_format)


@contextmanager
def _opened(flags: dict[str, Any], *words: str) -> Iterator[tuple[Store, str, list[str]]]:
    """Yield the store, the name of the language's graph, and the lemma of each word."""
    from ringspell.stores import open_store

    settings = settings_from(flags)
    lang = required_lang(settings)
    with closing(open_store(settings)) as store:
        yield store, lang, [_lemma(settings, store, lang, word) for word in words]


def _lemma(settings: Settings, store: Store, lang: str, word: str) -> str:
    """Take a word as it is if the graph has it, or else as its lemma: "doctors" is "doctor"."""
    from ringspell.errors import InputError
    from ringspell.graph.lemmas import lemma_in_graph
    from ringspell.knowledge import KnowledgeKeeper
    from ringspell.language import BUILT_IN
    from ringspell.pack import is_installed
    from ringspell.text.folding import fold_term
    from ringspell_cypher.model import lexeme_id

    lemma = fold_term(word)
    if store.lemmas(lang, [lexeme_id(lang, lemma)]):
        return lemma
    if lang in BUILT_IN or is_installed(settings.home, lang):
        vocabulary = KnowledgeKeeper(settings, lang, store).current(settings, lang).vocabulary
        if found := lemma_in_graph(word, vocabulary, store, lang):
            return found
    raise InputError(
        f'"{printable(word[:80])}" is not in the graph of "{lang}". '
        "Check its spelling, or add it with `ringspell load`."
    )
