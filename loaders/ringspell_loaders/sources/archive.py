"""The files inside a downloaded wheel or source distribution, which is read but never installed."""

import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from gzip import BadGzipFile
from pathlib import Path, PurePosixPath
from typing import IO, cast

from ringspell.errors import PackError


@dataclass(frozen=True, slots=True)
class Archive:
    """A wheel or a source distribution. Names in the latter lose their `name-version/` folder."""

    path: Path

    def names(self) -> list[str]:
        """List the files, in the archive's order."""
        with self._reading():
            return [name for name, _ in self._files()]

    def read(self, suffix: str) -> bytes:
        """Return the first file whose name ends with these whole parts, such as `data/dictionary.txt`."""
        return self.read_each(suffix)[0]

    def read_each(self, *suffixes: str) -> list[bytes]:
        """Return a file for each suffix. This takes one pass, and a tar can only be read from its start."""
        found: dict[str, bytes] = {}
        with self._reading():
            for name, open_file in self._files():
                if wanted := [s for s in suffixes if s not in found and f"/{name}".endswith(_rooted(s))]:
                    with open_file() as file:
                        found |= dict.fromkeys(wanted, file.read())
                if all(suffix in found for suffix in suffixes):
                    return [found[suffix] for suffix in suffixes]
        raise self.damaged(f"it has no {next(s for s in suffixes if s not in found)}")

    def read_matching(self, wanted: Callable[[str], object]) -> dict[str, bytes]:
        """Return every file whose name is `wanted`, by name."""
        found = {}
        with self._reading():
            for name, open_file in self._files():
                if wanted(name):
                    with open_file() as file:
                        found[name] = file.read()
        return found

    def extract(self, prefix: str, folder: Path) -> Path:
        """Write the file or folder `prefix` under `folder`, and return `folder / prefix`."""
        extracted = False
        with self._reading():
            for name, open_file in self._files():
                if not PurePosixPath(name).is_relative_to(prefix):
                    continue
                target = folder / name
                if not target.resolve().is_relative_to(folder.resolve()):
                    raise self.damaged(f"{name} points outside the archive")
                target.parent.mkdir(parents=True, exist_ok=True)
                with open_file() as file, target.open("wb") as copy:
                    shutil.copyfileobj(file, copy, 1 << 20)
                extracted = True
        if not extracted:
            raise self.damaged(f"it has no {prefix}")
        return folder / prefix

    def damaged(self, cause: str) -> PackError:
        """Return the error for an archive that does not hold what its reader expects."""
        return PackError(f"{self.path} is damaged: {cause}. Delete it, and it will be downloaded again.")

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (zipfile.BadZipFile, tarfile.TarError, BadGzipFile, zlib.error, EOFError) as error:
            raise self.damaged(str(error)) from error

    def _files(self) -> Iterator[tuple[str, Callable[[], IO[bytes]]]]:
        return _wheel_files(self.path) if self.path.suffix == ".whl" else _sdist_files(self.path)


def _rooted(suffix: str) -> str:
    return "/" + suffix.lstrip("/")


def _wheel_files(path: Path) -> Iterator[tuple[str, Callable[[], IO[bytes]]]]:
    with zipfile.ZipFile(path) as wheel:
        for member in wheel.infolist():
            if not member.is_dir():
                yield member.filename, partial(wheel.open, member)


def _sdist_files(path: Path) -> Iterator[tuple[str, Callable[[], IO[bytes]]]]:
    with tarfile.open(path, "r:gz") as sdist:
        for member in sdist:
            if member.isfile():
                # `extractfile` returns None only for members that are not files.
                open_file = cast("Callable[[], IO[bytes]]", partial(sdist.extractfile, member))
                yield member.name.partition("/")[2], open_file
