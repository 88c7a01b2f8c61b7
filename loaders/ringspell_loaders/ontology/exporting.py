"""Write the graph of a language, or one source of it, in a format that other tools read."""

from typing import IO

from ringspell_cypher.model import PACK_PREFIX
from ringspell_cypher.store import Store
from ringspell_loaders.ontology.snapshot import take_snapshot
from ringspell_loaders.ontology.sources import find_source
from ringspell_loaders.ontology.writers import graphml, skos, tsv

WRITERS = {"tsv": tsv.write, "skos": skos.write, "graphml": graphml.write}


def export_ontology(store: Store, lang: str, to: str, out: IO[bytes], source: str | None = None) -> None:
    """Write UTF-8 in one of the `WRITERS` formats. Where sources overlap, the user's outrank the pack's."""
    shared = (each for each in store.count(lang) if not each.private)
    sources = shared if source is None else [find_source(store, lang, source)]
    names = sorted((found.name for found in sources), key=lambda name: name.startswith(PACK_PREFIX))
    with take_snapshot(store, lang, names) as snapshot:
        WRITERS[to](snapshot, out)
