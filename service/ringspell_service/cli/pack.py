"""`ringspell pack`: build, list and remove language packs."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ringspell_service.cli.options import format_option, settings_from, store_options
from ringspell_service.cli.output import print_rows, warn

if TYPE_CHECKING:
    from ringspell.packs.pack import Manifest

_FILE = click.Path(exists=True, dir_okay=False, resolve_path=False, path_type=Path)


@click.group()
def pack() -> None:
    """Build, list and remove language packs."""


@pack.command()
@click.argument("language", metavar="LANG")
@click.option(
    "--hunspell", type=_FILE, metavar="FILE.dic", help="A Hunspell dictionary, with its .aff beside it."
)
@click.option(
    "--words", type=_FILE, help="A word list with optional counts, or a table of form, lemma and tags."
)
@click.option(
    "--corpus",
    type=click.Path(exists=True, path_type=Path),
    multiple=True,
    help="Text to learn from: a file or a folder, compressed or not. May be repeated.",
)
@click.option("--errors", type=_FILE, metavar="CASES.tsv", help="Misspellings to train the error model on.")
@store_options
@format_option()
def build(
    language: str,
    hunspell: Path | None,
    words: Path | None,
    corpus: tuple[Path, ...],
    errors: Path | None,
    output_format: str,
    **flags: Any,
) -> None:
    """Build a pack, or build it again.

    en, uk and ru need no files, and are built by themselves on first use. Any other language needs
    --hunspell or --words. A rebuild reads the files of the last build again, unless you name others, and
    keeps the ontologies and words that you added. With --neo4j and no files, a pack that is already built
    and up to date is only put into that server.
    """
    from ringspell.graph.stores import open_store
    from ringspell.packs.pack import Inputs
    from ringspell.settings import pack_name
    from ringspell_loaders.packs.provision import rebuild

    settings = settings_from(flags)
    inputs = Inputs(
        hunspell=hunspell and hunspell.absolute(),
        words=words and words.absolute(),
        corpus=tuple(path.absolute() for path in corpus),
        errors=errors and errors.absolute(),
    )
    with closing(open_store(settings)) as store:
        built = rebuild(settings.home, pack_name(language), store, inputs, keep_whole=bool(settings.neo4j))
    print_rows([_row(built.manifest, output_format)], output_format)


@pack.command("list")
@format_option()
def list_packs(output_format: str) -> None:
    """List the packs that are built. Says which are outdated, or for non-commercial use only.

    The JSON rows name all their sources' licences."""
    from ringspell.errors import PackError
    from ringspell.packs.pack import installed, read_manifest

    home, rows = settings_from({}).home, []
    for lang in installed(home):
        try:
            manifest = read_manifest(home, lang)
        except PackError as error:
            warn(str(error))
            continue
        rows.append(_row(manifest, output_format))
        for notice in manifest.notices:
            warn(notice)
    if not rows:
        click.echo("No pack is ready. en, uk and ru are built on first use.", err=True)
    print_rows(rows, output_format)


@pack.command("remove")
@click.argument("language", metavar="LANG")
@store_options
def remove_pack(language: str, **flags: Any) -> None:
    """Delete a pack. The ontologies and words that you added stay."""
    from ringspell.graph.stores import open_store
    from ringspell.settings import pack_name
    from ringspell_loaders.packs.provision import remove

    settings = settings_from(flags)
    with closing(open_store(settings)) as store:
        remove(settings.home, pack_name(language), store)


def _row(manifest: Manifest, output_format: str) -> dict[str, Any]:
    sources = [each.model_dump() if output_format == "json" else each.name for each in manifest.sources]
    row = manifest.model_dump(include={"lang", "format", "forms", "lexemes"})
    restricted = any(each.non_commercial for each in manifest.sources)
    if output_format == "json":
        return row | {"sources": sources, "non_commercial": restricted, "outdated": manifest.outdated}
    return row | {"sources": sources, "terms": "non-commercial" if restricted else None}
