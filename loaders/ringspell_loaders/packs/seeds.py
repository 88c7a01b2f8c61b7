"""A pack's own ontology, kept as a file so that any store can be filled without building the pack again."""

import gzip
import hashlib
import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from ringspell.packs.pack import Pack
from ringspell.text.progress import announce, track
from ringspell_cypher.model import PACK_PREFIX, Entry, Link, Record, Relation, Sense
from ringspell_cypher.store import Store
from ringspell_loaders.ontology.terms import with_term_links

_KINDS = ("links", "senses", "entries")
"""A source has a file for each kind that it holds. Links are tab-separated, and the others JSON Lines."""


def write_seed(folder: Path, source: str, records: list[Record]) -> None:
    """Write the links, senses and entries of one source."""
    rows = {
        "links": [_link_row(each) for each in records if isinstance(each, Link)],
        "senses": [json.dumps(each) for each in records if isinstance(each, Sense)],
        "entries": [json.dumps(each) for each in records if isinstance(each, Entry)],
    }
    for kind in filter(rows.get, _KINDS):
        text = "\n".join([*rows[kind], ""])
        _path(folder, source, kind).write_bytes(gzip.compress(text.encode(), compresslevel=1))


def plant(pack: Pack, store: Store, *, replace: bool) -> None:
    """Put the pack's sources into a store: those that it lacks, or with `replace` all, and no others.

    A Neo4j that another machine has given the same links is left as it is.
    """
    present = {source.name for source in store.sources(pack.lang)}
    for source in pack.manifest.graph_sources:
        if replace or source not in present:
            store.load(
                pack.lang, source, _read_seed(pack.folder, source), digest=_digest(pack.folder, source)
            )
    if replace:
        uproot(pack.lang, store, keep=pack.manifest.graph_sources)


def uproot(lang: str, store: Store, keep: list[str]) -> None:
    """Remove the sources that a pack brought. What the user loaded stays."""
    for source in store.sources(lang):
        if source.name.startswith(PACK_PREFIX) and source.name not in keep:
            store.unload(lang, source.name)


def _link_row(link: Link) -> str:
    return f"{link.word}\t{link.relation:d}\t{link.related}\t{link.weight:.2f}"


def _path(folder: Path, source: str, kind: str) -> Path:
    return folder / f"{source.removeprefix(PACK_PREFIX)}.{kind}.gz"


def _rows(folder: Path, source: str, kind: str) -> Iterator[str]:
    if (path := _path(folder, source, kind)).exists():
        with gzip.open(path, "rt", encoding="utf-8", newline="\n") as rows:
            yield from rows


def _digest(folder: Path, source: str) -> str:
    """Name the records, whichever machine built them: gzip's own bytes hold the time."""
    text = "".join(row for kind in _KINDS for row in _rows(folder, source, kind))
    return hashlib.sha256(text.encode()).hexdigest()


def _read_seed(folder: Path, source: str) -> Iterator[Record]:
    announce(f"  loading {source} into the graph")
    relations = {f"{relation:d}": relation for relation in Relation}
    fields = (row.split("\t") for row in track(_rows(folder, source, "links"), source))
    links = (
        Link(word, relations[number], related, float(weight)) for word, number, related, weight in fields
    )
    # A term that has only links of weight 0 is no evidence, so its words must not lead to it.
    for weighted, run in groupby(links, lambda link: link.weight > 0):
        yield from (with_term_links if weighted else iter)(run)
    for lemma, definition, part, synonyms, neighbours in map(json.loads, _rows(folder, source, "senses")):
        yield Sense(lemma, definition, part, tuple(synonyms), tuple(neighbours))
    yield from map(Entry._make, map(json.loads, _rows(folder, source, "entries")))
