"""One language's folder: a manifest, the files of each source, and the lock that writers queue on.

A source is a Ladybug database, which answers every query, and a spare copy in SQLite. Ladybug's file format
changes with its version and SQLite's does not, so a database that won't open is made again from the copy.
"""

from __future__ import annotations

import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING

from ringspell_cypher import manifest
from ringspell_cypher.disk import DRAFT_PREFIX, written_aside
from ringspell_cypher.embedded.source_file import SourceFile, UnreadableError
from ringspell_cypher.embedded.writing import write_database
from ringspell_cypher.errors import StoreError
from ringspell_cypher.manifest import Generation
from ringspell_cypher.model import Source, is_own
from ringspell_cypher.staging import Staged, amended, restage, stage

if TYPE_CHECKING:
    from filelock import BaseFileLock

_MANIFEST = "manifest.json"
_LOCK = "writer.lock"
_DATABASE, _SPARE = ".lbug", ".sqlite"
_WRITTEN = (_DATABASE, _SPARE, ".csv", ".new", ".wal", ".shadow", ".tmp", ".checkpoint")


class GraphFolder:
    """Readers take no lock: a file that the manifest names changes only if nobody can read it."""

    def __init__(self, path: Path, lang: str) -> None:
        self._path, self._lang = path, lang
        self._manifest = path / _MANIFEST
        self._text: bytes | None = None
        self._seen: list[SourceFile] | None = None
        self._outdated = False
        self._looking = Lock()
        self._lock: BaseFileLock | None = None

    def latest(self) -> list[SourceFile]:
        """Move to the newest manifest. Sources that haven't changed stay open."""
        files = self._look()
        if not self._outdated:
            return files
        # Format 1 lacks only the spare copies, so a folder that can't be written to is read as it is.
        with suppress(OSError), self.writing():
            pass
        self._outdated = False
        return self._look()

    def opened(self, wanted: Callable[[Source], bool]) -> list[SourceFile]:
        """Open the wanted sources of the state last seen, or of the newest if one has been swept."""
        files = self.latest() if self._seen is None else self._seen
        restored = set()
        while True:
            chosen = [file for file in files if wanted(file.source)]
            try:
                for file in chosen:
                    file.open()
            except UnreadableError as fault:
                if file in self.latest():
                    if file.path in restored or not self._restore(file):
                        raise _lost(file, fault) from None
                    restored.add(file.path)
                files = self.latest()
            else:
                return chosen

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Wait for the turn to write. The system frees the lock of a writer that is killed."""
        from filelock import FileLock

        self._path.mkdir(parents=True, exist_ok=True)
        with self._looking:
            # One object for all, since a thread may enter only the same one again.
            self._lock = self._lock or FileLock(self._path / _LOCK)
        with self._lock:
            self._sweep()
            if self._outdated:
                self._upgrade()
            try:
                yield
            finally:
                self._sweep()

    def put(self, staged: Staged) -> Source:
        """Write a source and switch to it. Call this inside `writing`."""
        self._keep_spare(staged, staged.source)
        self._switch_to(write_database(self._file(staged.source, _DATABASE), staged))
        return staged.source

    def drop(self, name: str) -> bool:
        """Switch to a manifest without this source. Call this inside `writing`."""
        others = self._others(name)
        if len(others) == len(self._look()):
            return False
        self._switch(others)
        return True

    def _look(self) -> list[SourceFile]:
        with self._looking:
            try:
                # Every check asks, and pathlib takes twice as long.
                with FileIO(self._manifest) as file:
                    text = file.read()
            except FileNotFoundError:
                text = None
            if self._seen is None or text != self._text:
                generations, self._outdated = manifest.decode(text, f"the graph in {self._path}")
                known = {file.generation: file for file in self._seen or ()}
                self._seen = [
                    known.get(each) or SourceFile(self._file(each.source, _DATABASE), each)
                    for each in generations.values()
                ]
                self._text = text
            return self._seen

    def _upgrade(self) -> None:
        """Give the user's sources their spare copies. A pack's can be had again by building it."""
        for file in self._look():
            if is_own(file.source.name):
                records = amended(file.entries(), file.links(), (), ())
                with suppress(UnreadableError), stage(self._lang, file.source.name, records) as staged:
                    self._keep_spare(staged, file.source)
        self._switch([file.generation for file in self._look()])

    def _restore(self, file: SourceFile) -> bool:
        """Write a database again from its spare copy, unless another process just has. Say if that worked."""
        try:
            with self.writing():
                if file in self._look():
                    with restage(file.source, self._file(file.source, _SPARE)) as staged:
                        self._switch_to(write_database(file.path, staged))
        except sqlite3.Error:
            return False
        return True

    def _keep_spare(self, staged: Staged, source: Source) -> None:
        with written_aside(self._file(source, _SPARE)) as draft:
            staged.save(draft)

    def _others(self, name: str) -> list[Generation]:
        return [file.generation for file in self._look() if file.source.name != name]

    def _file(self, source: Source, suffix: str) -> Path:
        return self._path / f"{source.stamp}{suffix}"

    def _switch_to(self, generation: Generation) -> None:
        self._switch([*self._others(generation.source.name), generation])

    def _switch(self, generations: list[Generation]) -> None:
        with written_aside(self._manifest) as draft:
            draft.write_text(manifest.encode(generations), "ascii")

    def _sweep(self) -> None:
        live = {file.source.stamp for file in self._look()}
        for path in self._path.iterdir():
            if path.name.startswith(DRAFT_PREFIX):
                shutil.rmtree(path, ignore_errors=True)
            elif path.suffix in _WRITTEN and path.stem not in live:
                # Windows keeps a file that a reader has open; a later writer gets it.
                with suppress(OSError):
                    path.unlink()


def _lost(file: SourceFile, fault: UnreadableError) -> StoreError:
    name = file.source.name
    if not is_own(name):
        remedy = "Build the pack again with `ringspell pack build`."
    elif "ladybug" in str(fault):
        remedy = (
            "Keep that file. Run `ringspell graph stats` once with that ladybug installed, to make a copy."
        )
    else:
        remedy = "Restore the folder from a backup, or load the source again from your own file."
    return StoreError(f'{file.path}: the source "{name}" {fault}, and has no spare copy. {remedy}')
