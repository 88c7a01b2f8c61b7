"""A pack's own ontology, kept as a file so that any store can be filled without building the pack again."""

import gzip
import hashlib
from collections.abc import Iterator
from pathlib import Path

from ringspell.packs.pack import Pack
from ringspell.text.progress import announce, track
from ringspell_cypher.model import PACK_PREFIX, Link, Relation
from ringspell_cypher.store import Store
from ringspell_loaders.ontology.terms import with_term_links


def write_seed(folder: Path, name: str, links: list[Link]) -> str:
    """Write the links of one source, and return its name in the graph."""
    rows = "".join(
        f"{word}\t{relation:d}\t{related}\t{weight:.2f}\n" for word, relation, related, weight in links
    )
    _path(folder, name).write_bytes(gzip.compress(rows.encode(), compresslevel=1))
    return PACK_PREFIX + name


def plant(pack: Pack, store: Store, *, replace: bool) -> None:
    """Put the pack's sources into a store: those that it lacks, or with `replace` all, and no others.

    A Neo4j that another machine has given the same links is left as it is.
    """
    present = {source.name for source in store.sources(pack.lang)}
    for source in pack.manifest.graph_sources:
        if replace or source not in present:
            path = _path(pack.folder, source.removeprefix(PACK_PREFIX))
            store.load(pack.lang, source, with_term_links(_read_seed(path, source)), digest=_digest(path))
    if replace:
        uproot(pack.lang, store, keep=pack.manifest.graph_sources)


def uproot(lang: str, store: Store, keep: list[str]) -> None:
    """Remove the sources that a pack brought. What the user loaded stays."""
    for source in store.sources(lang):
        if source.name.startswith(PACK_PREFIX) and source.name not in keep:
            store.unload(lang, source.name)


def _path(folder: Path, name: str) -> Path:
    return folder / f"{name}.links.gz"


def _digest(path: Path) -> str:
    """Name the links, whichever machine built them: gzip's own bytes hold the time."""
    with gzip.open(path) as rows:
        return hashlib.sha256(rows.read()).hexdigest()


def _read_seed(path: Path, source: str) -> Iterator[Link]:
    announce(f"  loading {source} into the graph")
    relations = {f"{relation:d}": relation for relation in Relation}
    with gzip.open(path, "rt", encoding="utf-8", newline="\n") as rows:
        for row in track(rows, source):
            word, relation, related, weight = row.split("\t")
            yield Link(word, relations[relation], related, float(weight))
