"""The spelling index of each source: built once, kept beside the pack, and shared by every check."""

import shutil
import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from hashlib import blake2b

from ringspell.arrays.storage import mapped, save
from ringspell.knowledge.own_words import OwnWords, index_own_words
from ringspell.knowledge.personal import is_personal
from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell_cypher.disk import DRAFT_PREFIX, written_aside
from ringspell_cypher.model import Chosen, Source, is_own
from ringspell_cypher.store import Store

_FORMAT = 1
"""Part of the folder's name. The files are only a cache, so a new format needs no migration."""


class SourceIndexes:
    """The indexes of one pack's language on one store."""

    def __init__(self, pack: Pack, store: Store, settings: Settings) -> None:
        self.pack, self._store = pack, store
        # One home may serve several stores, and none should sweep away another's indexes.
        place = f"{_FORMAT} {(settings.neo4j or '').rpartition('@')[2]} {settings.neo4j_database}"
        self._folder = pack.folder / "indexes" / blake2b(place.encode(), digest_size=8).hexdigest()
        self._open: dict[str, OwnWords] = {}
        self._live: set[str] | None = None
        self._lock = threading.Lock()
        self._of_words = lru_cache(maxsize=64)(partial(index_own_words, pack, labels=False))

    def chosen(
        self, held: Mapping[str, Sequence[Source]], chosen: Chosen, words: Sequence[str]
    ) -> list[OwnWords]:
        """Return the indexes of the chosen among the sources of each language, and one of further words."""
        own = [(lang, each) for lang, sources in held.items() for each in sources if is_own(each.name)]
        self._forget_all_but({source.stamp for _, source in own})
        indexes = [self._index(lang, source) for lang, source in own if source.is_among(chosen)]
        indexes += [self._of_words(tuple(words))] if words else []
        return [index for index in indexes if index.lexicon]

    def _index(self, lang: str, source: Source) -> OwnWords:
        if index := self._open.get(source.stamp):
            return index
        with self._lock:
            index = self._open.get(source.stamp) or self._read(source) or self._build(lang, source)
            return self._open.setdefault(source.stamp, index)

    def _read(self, source: Source) -> OwnWords | None:
        with suppress(OSError, ValueError, EOFError):
            return mapped(self._folder / source.stamp, "own", OwnWords)
        return None

    def _build(self, lang: str, source: Source) -> OwnWords:
        spellings = (entry.spelling for entry in self._store.entries(lang, source.name))
        index = index_own_words(self.pack, spellings, labels=not is_personal(source.name))
        # A read-only home only costs the time of building again.
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            shutil.rmtree(self._folder / source.stamp, ignore_errors=True)
            with written_aside(self._folder / source.stamp) as draft:
                draft.mkdir()
                save(draft, "own", index)
        return index

    def _forget_all_but(self, live: set[str]) -> None:
        if live == self._live:
            return
        with self._lock:
            self._live, self._open = live, {stamp: self._open[stamp] for stamp in self._open.keys() & live}
            for folder in self._folder.glob("*"):
                if folder.name not in live and not folder.name.startswith(DRAFT_PREFIX):
                    shutil.rmtree(folder, ignore_errors=True)
