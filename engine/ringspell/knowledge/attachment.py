"""Follow an attached graph: its links by its bookmark, and its names by indexing them again in a thread."""

import logging
import math
import shutil
import threading
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ringspell.errors import StoreError, StoreUnavailableError
from ringspell.graph.attached import AttachedSubgraph
from ringspell.graph.links import NeighbourCache
from ringspell.graph.nodes import NamedNodes, Nodes
from ringspell.knowledge.indexes import read_index, write_index
from ringspell.knowledge.names import Named, Names, index_names
from ringspell.knowledge.own_words import OwnWords, index_own_words
from ringspell.packs.pack import Pack
from ringspell_cypher.attached.graph import AttachedGraph, State
from ringspell_cypher.disk import DRAFT_PREFIX, written_aside
from ringspell_cypher.model import Source

# These are seconds.
FRESH = 1.0
"""How long a bookmark is believed. A round trip for every query would cost more than the query."""

FIRST_WAIT = 2.0
"""How long a first query waits for names that have changed, so that a small graph is never behind."""

_IDLE = 600.0
"""Without a query for this long, a graph is no longer watched."""

_REST = 2.0
"""The rest after indexing, as a multiple of the time that it took. A busy database changes all the time."""

_LATEST = "latest"

log = logging.getLogger(__name__)


class AttachedIndex(NamedTuple):
    nodes: Nodes
    names: Names
    words: OwnWords


class Indexed(NamedTuple):
    """An index, and the bookmark from before its names were read."""

    arrays: AttachedIndex
    digest: str
    bookmark: str


class Attachment:
    """One attached source, open in this process. Its index is kept in `folder`."""

    def __init__(self, source: Source, graph: AttachedGraph, pack: Pack, folder: Path) -> None:
        self.pack, self._source, self._graph, self._folder = pack, source, graph, folder
        self._indexed: Indexed | None = None
        self._seen = (-math.inf, State("", ()))
        self._counted = ("", source)
        self._used = 0.0
        self._lock = threading.Lock()
        self._watcher: threading.Thread | None = None
        self._caught_up, self._closed = threading.Event(), threading.Event()

    def now(self, cache: NeighbourCache) -> tuple[AttachedSubgraph, Indexed]:
        """Return the graph as it is, with the newest index. Only the very first index is waited for."""
        state, self._used = self._state(), time.monotonic()
        with self._lock:
            first = self._indexed is None
            indexed = self._indexed = self._indexed or self._kept() or self._index(state.bookmark)
            if first and indexed.bookmark == state.bookmark:
                self._caught_up.set()
            if not (self._watcher and self._watcher.is_alive()):
                self._watcher = threading.Thread(target=self._watch, name="ringspell-attached", daemon=True)
                self._watcher.start()
        if first and self._caught_up.wait(FIRST_WAIT):
            indexed = self._indexed
        revision = f"{self._source.stamp} {indexed.digest} {state.bookmark}"
        return AttachedSubgraph(self._graph, indexed.arrays.nodes, state.types, revision, cache), indexed

    def counted(self) -> Source:
        """Return the source with the nodes and links that it has now."""
        if self._counted[0] != (bookmark := self._state().bookmark):
            nodes, links = self._graph.count()
            self._counted = bookmark, replace(self._source, lexemes=nodes, relations=links)
        return self._counted[1]

    def close(self, *, finishing: bool = False) -> None:
        """Stop watching. A short command is `finishing` its first indexing, or new names would never come."""
        while finishing and self._watcher and self._watcher.is_alive() and not self._caught_up.wait(0.1):
            pass
        self._closed.set()
        if self._watcher:
            self._watcher.join(FRESH)
        self._graph.close()

    def _state(self, believed: float = FRESH) -> State:
        (seen, state), now = self._seen, time.monotonic()
        if now - seen >= believed:
            state = self._graph.state()
            self._seen = now, state
        return state

    def _watch(self) -> None:
        """Keep the bookmark fresh, so that queries needn't ask, and index the names when it has moved."""
        due = 0.0
        while time.monotonic() - self._used < _IDLE:
            try:
                bookmark, began = self._state(believed=0).bookmark, time.monotonic()
                if self._indexed and self._indexed.bookmark != bookmark and began >= due:
                    try:
                        kept = self._kept()
                        self._indexed = kept if kept and kept.bookmark == bookmark else self._index(bookmark)
                    finally:
                        due = time.monotonic() + _REST * (time.monotonic() - began)
            except StoreError as error:
                # The next query asks the server itself, and so hears what is wrong.
                self._seen = -math.inf, self._seen[1]
                if not isinstance(error, StoreUnavailableError) and not self._closed.is_set():
                    log.warning("New names are not indexed: %s", error)
                return
            self._caught_up.set()
            if self._closed.wait(FRESH / 2):
                return

    def _index(self, bookmark: str) -> Indexed:
        found = NamedNodes.of(self._graph.pages())
        if self._indexed and self._indexed.digest == found.digest:
            index = self._indexed.arrays
        else:
            index = read_index(self._folder / found.digest, AttachedIndex) or write_index(
                self._folder / found.digest, _built(found, self.pack)
            )
        with suppress(OSError):
            with written_aside(self._folder / _LATEST) as draft:
                draft.write_text(f"{found.digest} {bookmark}", "utf-8")
            for path in self._folder.iterdir():
                if path.name not in {found.digest, _LATEST} and not path.name.startswith(DRAFT_PREFIX):
                    shutil.rmtree(path, ignore_errors=True)
        return Indexed(index, found.digest, bookmark)

    def _kept(self) -> Indexed | None:
        """Open the index that this process or another last wrote."""
        with suppress(OSError, ValueError):
            digest, bookmark = (self._folder / _LATEST).read_text("utf-8").split(" ", 1)
            if index := read_index(self._folder / digest, AttachedIndex):
                return Indexed(index, digest, bookmark)
        return None


def _built(found: NamedNodes, pack: Pack) -> AttachedIndex:
    nodes, spellings = Nodes.of(found, pack.lang)
    lexemes = np.fromiter(spellings, np.int64)
    lexeme_of, numbers = nodes.nodes_of_lexeme.take(lexemes)
    popularity, degrees = np.zeros(len(lexemes)), np.zeros(len(lexemes), np.int64)
    np.maximum.at(popularity, lexeme_of, nodes.popularity[numbers])
    np.maximum.at(degrees, lexeme_of, nodes.degrees[numbers])
    named = Named(list(spellings.values()), nodes.ids[lexemes], popularity, degrees)
    return AttachedIndex(
        nodes, index_names(named, pack.lexicon), index_own_words(pack, named.spellings, labels=True)
    )
