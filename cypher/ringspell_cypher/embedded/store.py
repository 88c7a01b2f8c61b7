"""The store interface on Ladybug.

Each source is a database of its own, so adding a personal word never rewrites a pack's graph. A read runs
the same query on each source and joins the answers.
"""

from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from urllib.parse import quote

from ringspell_cypher.embedded.folder import GraphFolder
from ringspell_cypher.embedded.source_file import SourceFile
from ringspell_cypher.errors import StoreError
from ringspell_cypher.hops import Fan, gathered
from ringspell_cypher.model import (
    Chosen,
    Count,
    Entry,
    Neighbours,
    Record,
    Source,
    SourcedLink,
    SourcedSense,
    precedence,
)
from ringspell_cypher.queries import embedded as queries
from ringspell_cypher.staging import amended, is_storable, stage
from ringspell_cypher.store import Store

_IDS_AT_ONCE = 256
"""A query costs a scan of the ids in its range, plus that range times the ids that it names."""

_SCANNED_FOR_ONE = 10_000
"""Lexemes. Scanning this many takes as long as a query for one id, so a sentence's few are asked singly."""


class EmbeddedStore(Store):
    """A `Store` in a folder, which the first write creates."""

    def __init__(self, root: Path) -> None:
        self._root = root.absolute()
        self._folders: dict[str, GraphFolder] = {}

    def sources(self, lang: str) -> list[Source]:
        return [file.source for file in self._folder(lang).latest()]

    def revision(self, lang: str) -> str:
        return ""

    def count(self, lang: str) -> list[Source]:
        return self.sources(lang)

    def neighbours(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> dict[int, Neighbours]:
        return gathered(fan for file in self._linked(lang, chosen) for fan in _fans(file, ids))

    def lemmas(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> dict[int, str]:
        found: dict[int, str] = {}
        for file in self._filled(lang, chosen):
            for batch in _batches(lexeme for lexeme in ids if lexeme not in found):
                found |= queries.lemmas(file.run, batch)
        return found

    def links_among(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> list[SourcedLink]:
        return sorted(
            link
            for file in (self._linked(lang, chosen) if len(ids) else ())
            for link in queries.links_among(file.run, file.source.name, list(map(int, ids)))
        )

    def senses(self, lang: str, lexeme: int, chosen: Chosen = None) -> list[SourcedSense]:
        return [
            sense
            for file in sorted(self._defined(lang, chosen), key=lambda file: precedence(file.source.name))
            for sense in queries.senses(file.run, file.source.name, int(lexeme), int(lexeme))
        ]

    def search(self, lang: str, prefix: str, limit: int, chosen: Chosen = None) -> list[str]:
        if limit < 1 or not is_storable(prefix):
            return []
        files = self._filled(lang, chosen)
        return sorted({lemma for file in files for lemma in queries.search(file.run, prefix, limit)})[:limit]

    def entries(self, lang: str, source: str) -> Iterator[Entry]:
        for file in self._filled(lang, [source]):
            yield from file.entries()

    def counts(self, lang: str, source: str) -> Iterator[Count]:
        for file in self._folder(lang).opened(lambda each: each.name == source and each.counted):
            yield from file.counts()

    def senses_from(self, lang: str, source: str) -> Iterator[SourcedSense]:
        for file in self._defined(lang, [source]):
            yield from file.senses()

    def links(self, lang: str, source: str) -> Iterator[SourcedLink]:
        for file in self._linked(lang, [source]):
            yield from file.links()

    def load(
        self,
        lang: str,
        source: str,
        records: Iterable[Record],
        *,
        private: bool = False,
        digest: str = "",
        details: str = "",
    ) -> Source:
        folder = self._folder(lang)
        folder.latest()  # A graph that can't be written to is refused before a long file is read.
        with (
            stage(lang, source, records, private=private, digest=digest, details=details) as staged,
            folder.writing(),
        ):
            return folder.put(staged)

    def amend(
        self,
        lang: str,
        source: str,
        add: Collection[Entry],
        remove: Collection[str],
        *,
        private: bool = False,
    ) -> Source:
        folder = self._folder(lang)
        with folder.writing():
            records = amended(self.entries(lang, source), self.links(lang, source), add, remove)
            private |= any(each.private for each in self.sources(lang) if each.name == source)
            with stage(lang, source, records, private=private) as staged:
                return folder.put(staged)

    def unload(self, lang: str, source: str) -> bool:
        if not self._path(lang).exists():
            return False
        folder = self._folder(lang)
        with folder.writing():
            return folder.drop(source)

    def ping(self) -> None:
        if self._root.exists() and not self._root.is_dir():
            raise StoreError(f"{self._root} should be the folder of the graph. Move that file away.")

    def close(self) -> None:
        self._folders.clear()

    def _path(self, lang: str) -> Path:
        return self._root / quote(lang, safe="").replace(".", "%2E")

    def _folder(self, lang: str) -> GraphFolder:
        return self._folders.get(lang) or self._folders.setdefault(lang, GraphFolder(self._path(lang), lang))

    def _linked(self, lang: str, chosen: Chosen) -> list[SourceFile]:
        return self._folder(lang).opened(lambda source: source.relations > 0 and source.is_among(chosen))

    def _defined(self, lang: str, chosen: Chosen) -> list[SourceFile]:
        return self._folder(lang).opened(lambda source: source.senses > 0 and source.is_among(chosen))

    def _filled(self, lang: str, chosen: Chosen) -> list[SourceFile]:
        return self._folder(lang).opened(lambda source: source.lexemes > 0 and source.is_among(chosen))


def _fans(file: SourceFile, ids: Collection[int]) -> Iterator[Fan]:
    if len(ids) <= 1 + file.source.lexemes // _SCANNED_FOR_ONE:
        for lexeme in set(map(int, ids)):
            yield from queries.neighbours_of_one(file.run, file.source.name, lexeme)
    else:
        for batch in _batches(ids):
            yield from queries.neighbours(file.run, file.source.name, batch)


def _batches(ids: Iterable[int]) -> list[list[int]]:
    ordered = sorted(set(map(int, ids)))
    return [ordered[start : start + _IDS_AT_ONCE] for start in range(0, len(ordered), _IDS_AT_ONCE)]
