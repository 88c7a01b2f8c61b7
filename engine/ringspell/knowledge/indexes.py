"""The spelling index of each source: built once, kept beside the pack, and shared by every check."""

import shutil
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from hashlib import blake2b
from pathlib import Path
from typing import Any, TypeVar, cast

from ringspell.arrays.storage import mapped, save
from ringspell.knowledge.names import Names, index_names, named_in
from ringspell.knowledge.own_words import OwnWords, index_own_words
from ringspell.knowledge.personal import is_personal
from ringspell.packs.pack import Pack
from ringspell.settings import Settings
from ringspell_cypher.disk import DRAFT_PREFIX, written_aside
from ringspell_cypher.model import Chosen, Source, is_own
from ringspell_cypher.store import Store

T = TypeVar("T", bound=tuple[Any, ...])

_FORMAT = 2
"""Part of the folder's name. The files are only a cache, so a new format needs no migration."""


class SourceIndexes:
    """The indexes of one pack's language on one store."""

    def __init__(self, pack: Pack, store: Store, settings: Settings) -> None:
        self.pack, self._store = pack, store
        # One home may serve several stores, and none should sweep away another's indexes.
        place = f"{_FORMAT} {(settings.neo4j or '').rpartition('@')[2]} {settings.neo4j_database}"
        self._folder = pack.folder / "indexes" / blake2b(place.encode(), digest_size=8).hexdigest()
        self._open: dict[str, Any] = {}
        self._live: set[str] | None = None
        self._lock = threading.Lock()
        self._of_words = lru_cache(maxsize=64)(partial(index_own_words, pack, labels=False))

    def chosen(
        self, held: Mapping[str, Sequence[Source]], chosen: Chosen, words: Sequence[str]
    ) -> list[OwnWords]:
        """Return the indexes of the chosen among the sources of each language, and one of further words."""
        own = [(lang, each) for lang, sources in held.items() for each in sources if is_own(each.name)]
        self._forget_all_but({source.stamp for _, source in own})
        indexes = [self._words(lang, source) for lang, source in own if source.is_among(chosen)]
        indexes += [self._of_words(tuple(words))] if words else []
        return [index for index in indexes if index.lexicon]

    def names(self, source: Source) -> Names:
        """Return a stored source's index of whole names. Only queries need one, so the first builds it."""

        def build() -> Names:
            return index_names(named_in(self._store, self.pack.lang, source.name), self.pack.lexicon)

        return self._index(f"{source.stamp}.names", Names, build)

    def folder_of(self, source: Source, kind: str) -> Path:
        """Name a folder that lasts as long as this load of the source."""
        return self._folder / f"{source.stamp}.{kind}"

    def _words(self, lang: str, source: Source) -> OwnWords:
        def build() -> OwnWords:
            spellings = (entry.spelling for entry in self._store.entries(lang, source.name))
            return index_own_words(self.pack, spellings, labels=not is_personal(source.name))

        return self._index(source.stamp, OwnWords, build)

    def _index(self, name: str, shape: type[T], build: Callable[[], T]) -> T:
        if not (index := self._open.get(name)):
            with self._lock:
                folder = self._folder / name
                index = self._open.get(name) or read_index(folder, shape) or write_index(folder, build())
                self._open[name] = index
        return cast(T, index)

    def _forget_all_but(self, live: set[str]) -> None:
        if live == self._live:
            return
        with self._lock:
            self._live = live
            self._open = {name: index for name, index in self._open.items() if Path(name).stem in live}
            for folder in self._folder.glob("*"):
                if folder.stem not in live and not folder.name.startswith(DRAFT_PREFIX):
                    shutil.rmtree(folder, ignore_errors=True)


def read_index(folder: Path, shape: type[T]) -> T | None:
    """Map an index, unless it is missing or damaged."""
    with suppress(OSError, ValueError, EOFError):
        return mapped(folder, "own", shape)
    return None


def write_index(folder: Path, index: T) -> T:
    """Keep an index if that can be done. A read-only home only costs the time of building again."""
    with suppress(OSError):
        folder.parent.mkdir(parents=True, exist_ok=True)
        shutil.rmtree(folder, ignore_errors=True)
        with written_aside(folder) as draft:
            draft.mkdir()
            save(draft, "own", index)
    return index
