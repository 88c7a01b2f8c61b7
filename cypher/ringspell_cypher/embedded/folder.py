"""One language's folder: a manifest, a database for each source, and the lock that writers queue on."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Lock

from ringspell_cypher import manifest
from ringspell_cypher.embedded.source_file import SourceFile
from ringspell_cypher.embedded.writing import checksum, write_database
from ringspell_cypher.manifest import Generation
from ringspell_cypher.model import Source
from ringspell_cypher.staging import Staged

_MANIFEST = "manifest.json"
_LOCK = "writer.lock"
_WRITTEN = (".lbug", ".csv", ".new", ".wal", ".shadow", ".tmp", ".checkpoint")


class GraphFolder:
    """Readers take no lock: no file changes once the manifest names it."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._text: bytes | None = None
        self._seen: list[SourceFile] | None = None
        self._looking = Lock()

    def latest(self) -> list[SourceFile]:
        """Move to the newest manifest. Sources that haven't changed stay open."""
        with self._looking:
            try:
                text = (self._path / _MANIFEST).read_bytes()
            except FileNotFoundError:
                text = None
            if self._seen is None or text != self._text:
                remedy = "Delete that folder, then build the pack and load your files again."
                generations = manifest.decode(text, f"the graph in {self._path}", remedy).values()
                known = {file.generation: file for file in self._seen or ()}
                self._seen = [
                    known.get(each) or SourceFile(self._file(each.source), each) for each in generations
                ]
                self._text = text
            return self._seen

    def opened(self, wanted: Callable[[Source], bool]) -> list[SourceFile]:
        """Open the wanted sources of the state last seen, or of the newest if one has been swept."""
        files = self.latest() if self._seen is None else self._seen
        while True:
            chosen = [file for file in files if wanted(file.source)]
            try:
                for file in chosen:
                    file.open()
            except FileNotFoundError:
                if file in (files := self.latest()):
                    raise file.damaged("missing") from None
            else:
                return chosen

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Wait for the turn to write. The system frees the lock of a writer that is killed."""
        from filelock import FileLock

        self._path.mkdir(parents=True, exist_ok=True)
        with FileLock(self._path / _LOCK):
            self._sweep()
            try:
                yield
            finally:
                self._sweep()

    def put(self, staged: Staged) -> Source:
        """Write a source and switch to it. Call this inside `writing`."""
        path = self._file(staged.source)
        write_database(path, staged)
        self._switch([*self._others(staged.source.name), Generation(staged.source, checksum=checksum(path))])
        return staged.source

    def drop(self, name: str) -> bool:
        """Switch to a manifest without this source. Call this inside `writing`."""
        others = self._others(name)
        if len(others) == len(self.latest()):
            return False
        self._switch(others)
        return True

    def _others(self, name: str) -> list[Generation]:
        return [file.generation for file in self.latest() if file.source.name != name]

    def _file(self, source: Source) -> Path:
        return self._path / f"{source.stamp}.lbug"

    def _switch(self, generations: list[Generation]) -> None:
        draft = self._path / f"{_MANIFEST}.new"
        with draft.open("w", encoding="ascii") as file:
            file.write(manifest.encode(generations))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self._path / _MANIFEST)

    def _sweep(self) -> None:
        live = {file.path for file in self.latest()}
        for path in self._path.iterdir():
            if path.suffix in _WRITTEN and path not in live:
                # Windows keeps a file that a reader has open; a later writer gets it.
                with suppress(OSError):
                    path.unlink()
