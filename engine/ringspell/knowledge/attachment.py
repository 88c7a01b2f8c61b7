"""Follow an attached graph: its links by its bookmark, and its names by indexing them again meanwhile."""

import logging
import math
import threading
import time
from dataclasses import replace
from pathlib import Path

from ringspell.errors import StoreError, StoreUnavailableError
from ringspell.graph.attached import AttachedSubgraph
from ringspell.graph.links import NeighbourCache
from ringspell.knowledge.attached_index import Indexed, index_attached, index_in_child, kept_index
from ringspell.packs.pack import Pack
from ringspell_cypher.attached.graph import AttachedGraph, State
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

_FEW_NODES = 5_000
"""These are indexed in less time than a process takes to start."""

log = logging.getLogger(__name__)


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
            indexed = self._indexed = (
                self._indexed
                or kept_index(self._folder)
                or index_attached(self._graph, self.pack, self._folder, state.bookmark)
            )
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
                        self._indexed = self._renewed(self._indexed, bookmark)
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

    def _renewed(self, old: Indexed, bookmark: str) -> Indexed:
        """Index the names again, unless another process has. Many would keep queries waiting for the GIL."""
        kept = kept_index(self._folder)
        if not (kept and kept.bookmark == bookmark) and len(old.arrays.nodes.keys) > _FEW_NODES:
            index_in_child(self._graph, self.pack, self._folder, bookmark, self._closed)
            kept = kept_index(self._folder)
        if kept and kept.bookmark == bookmark:
            return kept
        return (
            old if self._closed.is_set() else index_attached(self._graph, self.pack, self._folder, bookmark)
        )
