"""`ringspell learn`: store a body of text as a source."""

from contextlib import closing
from pathlib import Path
from typing import Any

import click

from ringspell_service.cli.options import (
    encoding_option,
    format_option,
    lang_option,
    required_lang,
    settings_from,
    store_options,
)
from ringspell_service.cli.output import print_json, printable, warn

MAX_CHARACTERS = 50_000_000


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True)
@lang_option
@click.option("--source", metavar="NAME", help="The name to store it under. Default: that of the first path.")
@click.option("--private/--shared", default=None, help="As for `load`.")
@encoding_option
@format_option()
@store_options
def learn(
    paths: tuple[str, ...],
    source: str | None,
    private: bool | None,
    encoding: str | None,
    output_format: str,
    **flags: Any,
) -> None:
    """Store a field's terms, from its documents.

    Files and folders are read as `check` reads them. Their terms and phrases, with counts and with links
    between words that go together, become a source for every check, the service and the explorer. Typos are
    left out. Learning a name again replaces it, and `unload` removes it.
    """
    from ringspell.documents.prose import extract
    from ringspell.errors import InputError
    from ringspell.graph.stores import open_store
    from ringspell.packs.pack import Pack
    from ringspell.text.progress import track
    from ringspell_loaders.learning import learn_source
    from ringspell_loaders.ontology.sources import check_source_name, default_source_name
    from ringspell_service.documents.reading import Reader, naming
    from ringspell_service.documents.walking import walk

    settings = settings_from(flags)
    lang, first = required_lang(settings), Path(paths[0])
    name = source or (first.resolve().name if first.is_dir() else default_source_name(first))
    check_source_name(name)
    documents, size = [], 0
    for document in filter(
        None, map(Reader(encoding, None, lang).read, track(walk(paths, settings.exclude), "Reading"))
    ):
        if (size := size + len(document.text)) > MAX_CHARACTERS:
            raise InputError(f"the text is over {MAX_CHARACTERS:,} characters. Learn it as several sources.")
        if doubt := document.doubt():
            warn(f"{document.path}: {doubt}")
        with naming(document.path):
            documents.append((document.text, extract(document.text, document.markup).text))
    with closing(open_store(settings)) as store:
        pack = Pack.provide(settings, lang, store)
        was_private = any(each.private for each in store.sources(lang) if each.name == name)
        learned = learn_source(
            store, pack, name, documents, private=was_private if private is None else private
        )
    sizes = {"files": len(documents), "lexemes": learned.lexemes, "relations": learned.relations}
    if output_format == "json":
        print_json({"source": name, "lang": lang} | sizes)
    else:
        click.echo(
            f'Learned "{printable(name)}" ({lang}): ' + ", ".join(f"{n} {what}" for what, n in sizes.items())
        )
