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
from ringspell_cypher.model import Entry, Neighbours, Record, Source, SourcedLink
from ringspell_cypher.packing import joined, unpack
from ringspell_cypher.queries import embedded as queries
from ringspell_cypher.queries import shared
from ringspell_cypher.staging import amended, is_storable, stage

_IDS_AT_ONCE = 256
"""A query costs a scan of the ids in its range, plus that range times the ids that it names."""


class EmbeddedStore:
    """A `Store` in a folder, which the first write creates."""

    def __init__(self, root: Path) -> None:
        self._root = root.absolute()
        self._folders: dict[str, GraphFolder] = {}

    def sources(self, lang: str) -> list[Source]:
        return [file.source for file in self._folder(lang).latest()]

    def neighbours(self, lang: str, ids: Collection[int]) -> dict[int, Neighbours]:
        found: dict[int, Neighbours] = {}
        batches = _batches(ids)
        for file in self._linked(lang) if batches else ():
            own = {file.generation.number: file.generation.own}
            for batch in batches:
                for lexeme, links in unpack(queries.neighbours(file.run, batch), own).items():
                    found[lexeme] = joined(found[lexeme], links) if lexeme in found else links
        return found

    def lemmas(self, lang: str, ids: Collection[int]) -> dict[int, str]:
        found: dict[int, str] = {}
        for file in self._filled(lang):
            for batch in _batches(lexeme for lexeme in ids if lexeme not in found):
                found |= queries.lemmas(file.run, batch)
        return found

    def links_among(self, lang: str, ids: Collection[int]) -> list[SourcedLink]:
        return sorted(
            link.sourced(file.source.name)
            for file in (self._linked(lang) if len(ids) else ())
            for link in shared.links_among(file.run, ids)
        )

    def links_of(self, lang: str, lexeme: int) -> list[SourcedLink]:
        return sorted(
            link.sourced(file.source.name)
            for file in self._linked(lang)
            for link in shared.links_of(file.run, lexeme)
        )

    def search(self, lang: str, prefix: str, limit: int) -> list[str]:
        if limit < 1 or not is_storable(prefix):
            return []
        found = {lemma for file in self._filled(lang) for lemma in queries.search(file.run, prefix, limit)}
        return sorted(found)[:limit]

    def entries(self, lang: str, source: str) -> Iterator[Entry]:
        for file in self._named(lang, source):
            yield from file.entries()

    def links(self, lang: str, source: str) -> Iterator[SourcedLink]:
        for file in self._named(lang, source):
            yield from file.links()

    def load(self, lang: str, source: str, records: Iterable[Record]) -> Source:
        folder = self._folder(lang)
        folder.latest()  # A graph that can't be written to is refused before a long file is read.
        with stage(lang, source, records) as staged, folder.writing():
            return folder.put(staged)

    def amend(self, lang: str, source: str, add: Collection[Entry], remove: Collection[str]) -> Source:
        folder = self._folder(lang)
        with folder.writing():
            records = amended(self.entries(lang, source), self.links(lang, source), add, remove)
            with stage(lang, source, records) as staged:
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
        return self._folders.get(lang) or self._folders.setdefault(lang, GraphFolder(self._path(lang)))

    def _linked(self, lang: str) -> list[SourceFile]:
        return self._folder(lang).opened(lambda source: source.relations > 0)

    def _filled(self, lang: str) -> list[SourceFile]:
        return self._folder(lang).opened(lambda source: source.lexemes > 0)

    def _named(self, lang: str, name: str) -> list[SourceFile]:
        return self._folder(lang).opened(lambda source: source.name == name and source.lexemes > 0)


def _batches(ids: Iterable[int]) -> list[list[int]]:
    ordered = sorted(set(map(int, ids)))
    return [ordered[start : start + _IDS_AT_ONCE] for start in range(0, len(ordered), _IDS_AT_ONCE)]
