"""Take the census of a project's files, reading only those that have changed."""

import os
import re
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path, PurePath

from ringspell.documents.prose import extract
from ringspell.errors import InputError
from ringspell.knowledge.census import Census
from ringspell.knowledge.project import Project
from ringspell.settings import Settings
from ringspell.text.progress import track
from ringspell_service.documents.reading import Reader
from ringspell_service.documents.walking import Target
from ringspell_service.projects.cache import CensusCache
from ringspell_service.projects.contributors import contributors, head_of
from ringspell_service.reports.text import counted

MAX_FILES = 20_000
MAX_BYTES = 30_000_000
MAX_FILE_BYTES = 2_000_000

_WORTH_KEEPING = 50_000
"""Bytes. A smaller project is read again faster than it is found."""
_SETTLING_NANOSECONDS = 2_000_000_000
"""A file this young could change again and keep its time, on a file system with a coarse clock."""

_DOCUMENT = re.compile(r"\.(?:md|markdown|mdx|rst|txt|adoc|org|tex|typ|html?|po|ipynb)$", re.I)
_PEOPLE = re.compile(
    r"(?:authors|contributors|maintainers|credits|thanks|codeowners|citation)(?:\.\w+)?", re.I
)
_HIDDEN_PEOPLE = (".mailmap", ".github/CODEOWNERS")


class Survey:
    """One project. `root` is None for paths that were given and lie in no project."""

    def __init__(self, name: str, root: Path | None, settings: Settings, warn: Callable[[str], None]) -> None:
        self._name, self._root, self._warn = name, root, warn
        self._reader = Reader(None, None, settings.lang)
        self._cache = CensusCache(settings.home, f"{name} {settings.lang}")
        self._latest: tuple[list[str], Project] | None = None

    def project(self, files: Sequence[Path]) -> Project:
        """Learn from the project's files. If none has changed, nothing is learned again."""
        censuses, young, size = self._counted(files)
        if self._root and (head := head_of(self._root)):
            censuses[head] = self._cache.kept.get(head) or Census.of_names({*contributors(self._root)})
        if size >= _WORTH_KEEPING:
            self._cache.keep({key: census for key, census in censuses.items() if key not in young})
        state = [*censuses, *map(str, files)]
        if young or not self._latest or self._latest[0] != state:
            top = self._root or (os.path.commonpath(files) if files else "")
            names = Census.of_names(str(PurePath(file).relative_to(top)) for file in files)
            self._latest = (
                state * (not young),
                Project(Census.summed([*filter(None, censuses.values()), names])),
            )
        return self._latest[1]

    def _counted(self, files: Sequence[Path]) -> tuple[dict[str, Census | None], set[str], int]:
        """Documents come first, so that past the limits it is code that is left out."""
        hidden = [self._root / name for name in _HIDDEN_PEOPLE] if self._root else []
        ordered = sorted(
            [*files, *filter(_is_plain_file, hidden)],
            key=lambda file: (not _DOCUMENT.search(file.name), file),
        )
        censuses: dict[str, Census | None] = {}
        young, left_out, total, now = set(), [], 0, time.time_ns()
        for file in track(ordered, "Learning"):
            with suppress(OSError):
                status = file.stat()
                if status.st_size > MAX_FILE_BYTES or total > MAX_BYTES or len(censuses) >= MAX_FILES:
                    left_out += [file] * _may_be_text(file, status.st_size)
                    continue
                key = ascii(
                    (str(file), status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)
                )
                censuses[key] = self._cache.kept[key] if key in self._cache.kept else self._census(file)
                total += status.st_size * bool(censuses[key])
                if status.st_ctime_ns > now - _SETTLING_NANOSECONDS:
                    young.add(key)
        if left_out:
            self._warn(
                f"{self._name}: learned nothing from {counted(len(left_out), 'file')}, such as "
                f"{left_out[0]}. The limits are {MAX_FILE_BYTES // 10**6} MB a file, and {MAX_FILES:,} files "
                f"or {MAX_BYTES // 10**6} MB in all."
            )
        return censuses, young, total

    def _census(self, file: Path) -> Census | None:
        # What can't be read teaches nothing. If it is checked, that says why.
        with suppress(InputError):
            if document := self._reader.read(Target(str(file), named=False)):
                census = Census.of(document.text, extract(document.text, document.markup).text)
                if _PEOPLE.fullmatch(file.name) or file.name == ".mailmap":
                    census.names = Census.of_names(
                        word for word in document.text.split() if word[0].isupper()
                    ).names
                return census
        return None


def _is_plain_file(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _may_be_text(file: Path, size: int) -> bool:
    """A large picture is not worth a warning."""
    if size <= MAX_FILE_BYTES:
        return True
    with file.open("rb") as content:
        return b"\0" not in content.read(1024)
