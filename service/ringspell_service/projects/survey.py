"""Take the census of a project's files, reading only those that have changed."""

import os
import re
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ringspell.documents.prose import extract
from ringspell.errors import InputError
from ringspell.knowledge.census import Census
from ringspell.knowledge.project import Project
from ringspell.settings import Settings
from ringspell.text.progress import track
from ringspell_service.documents.reading import Reader
from ringspell_service.documents.walking import Target
from ringspell_service.documents.workers import Workers
from ringspell_service.projects.cache import Studied, StudyCache
from ringspell_service.projects.contributors import contributors, head_of, lists_people
from ringspell_service.reports.text import counted

MAX_FILES = 20_000
MAX_BYTES = 30_000_000
MAX_FILE_BYTES = 2_000_000

_WORTH_KEEPING = 50_000
"""Bytes. A smaller project is read again faster than it is found."""
_SETTLING_NANOSECONDS = 2_000_000_000
"""A file this young could change again and keep its time, on a file system with a coarse clock."""

_DOCUMENT = re.compile(r"\.(?:md|markdown|mdx|rst|txt|adoc|org|tex|typ|html?|po|ipynb)$", re.I)
_HIDDEN_PEOPLE = (".mailmap", ".github/CODEOWNERS")


class Survey:
    """One project. `root` is None for paths that were given and lie in no project."""

    def __init__(
        self, name: str, root: Path | None, settings: Settings, workers: Workers, warn: Callable[[str], None]
    ) -> None:
        self._name, self._root, self._workers, self._warn = name, root, workers, warn
        self._study = partial(study, Reader(None, None, settings.lang))
        self._cache = StudyCache(settings.home, f"{name} {settings.lang}")
        self._latest: tuple[list[str], Project] | None = None
        self.by_fingerprint: dict[bytes, Studied] = {}
        """The files as they were last seen."""

    def project(self, files: Sequence[Path]) -> Project:
        """Learn from the project's files. If none has changed, nothing is learned again."""
        studied, young, size = self._studied(files)
        self.by_fingerprint = {each.fingerprint: each for each in studied.values()}
        if self._root and (head := head_of(self._root)):
            kept = self._cache.kept.get(head)
            studied[head] = kept or Studied.of(Census.of_names({*contributors(self._root)}))
        if size >= _WORTH_KEEPING:
            self._cache.keep({key: each for key, each in studied.items() if key not in young})
        state = [*studied, *map(str, files)]
        if young or not self._latest or self._latest[0] != state:
            top = len(str(self._root or (os.path.commonpath(files) if files else "")))
            censuses = [each.census for each in studied.values() if each.census]
            censuses.append(Census.of_names(str(file)[top:] for file in files).packed())
            self._latest = state * (not young), Project(Census.summed(censuses))
        return self._latest[1]

    def _studied(self, files: Sequence[Path]) -> tuple[dict[str, Studied], set[str], int]:
        """Documents come first, so that past the limits it is code that is left out."""
        hidden = [self._root / name for name in _HIDDEN_PEOPLE] if self._root else []
        found = sorted(
            filter(None, map(_File.at, [*files, *filter(_is_plain_file, hidden)])),
            key=lambda file: (not _DOCUMENT.search(file.path.name), file.path.parts),
        )
        waiting = deque(file for file in found if file.size <= MAX_FILE_BYTES)
        studied: dict[str, Studied] = {}
        total = 0
        while taken := _taken(waiting, MAX_FILES - len(studied), MAX_BYTES - total):
            studied |= self._read(taken)
            total += sum(file.size for file in taken if studied[file.key].census)
        if left_out := [file.path for file in found if file.key not in studied and file.may_be_text()]:
            self._warn(
                f"{self._name}: learned nothing from {counted(len(left_out), 'file')}, such as "
                f"{left_out[0]}. The limits are {MAX_FILE_BYTES // 10**6} MB a file, and {MAX_FILES:,} files "
                f"or {MAX_BYTES // 10**6} MB in all."
            )
        return studied, {file.key for file in found if file.is_young}, total

    def _read(self, files: Sequence["_File"]) -> dict[str, Studied]:
        kept = self._cache.kept
        new = [file for file in files if file.key not in kept]
        read = self._workers.map(self._study, [file.path for file in new], sum(file.size for file in new))
        fresh = dict(zip((file.key for file in new), track(read, "Learning", len(new)), strict=True))
        return {file.key: fresh.get(file.key) or kept[file.key] for file in files}


def study(reader: Reader, file: Path) -> Studied:
    """What can't be read teaches nothing. If it is checked, that says why."""
    with suppress(InputError):
        if document := reader.read(Target(str(file), named=False)):
            prose = extract(document.text, document.markup)
            census = Census.of(document.text, prose.text)
            if lists_people(file):
                census.names = Census.of_names(
                    word for word in document.text.split() if word[0].isupper()
                ).names
            return Studied.of(census, document, prose)
    return Studied()


class _File(NamedTuple):
    path: Path
    size: int
    key: str
    """It changes whenever the file does, unless the file is young."""
    is_young: bool

    @classmethod
    def at(cls, path: Path) -> "_File | None":
        with suppress(OSError):
            status = path.stat()
            key = ascii((str(path), status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino))
            return cls(path, status.st_size, key, status.st_ctime_ns > time.time_ns() - _SETTLING_NANOSECONDS)
        return None

    def may_be_text(self) -> bool:
        """A large picture is not worth a warning."""
        if self.size > MAX_FILE_BYTES:
            with suppress(OSError), self.path.open("rb") as content:
                return b"\0" not in content.read(1024)
        return True


def _taken(waiting: deque[_File], most_files: int, most_bytes: int) -> list[_File]:
    """Take the next files that are within the limits even if all turn out to be text."""
    taken: list[_File] = []
    while waiting and len(taken) < most_files and most_bytes >= 0:
        taken.append(waiting.popleft())
        most_bytes -= taken[-1].size
    return taken


def _is_plain_file(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()
