"""Gather the links of the project around a file, which a fix of its headings must not break."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ringspell.documents.anchors import Links
from ringspell.documents.prose import is_understood
from ringspell.errors import InputError
from ringspell_service.documents.reading import Reader
from ringspell_service.documents.walking import STANDARD_INPUT, Target, project_root, walk

_HIDDEN_WITH_LINKS = (".github", ".gitlab", ".vitepress", ".vuepress")


class ProjectLinks:
    """Reads a project once, and only when a fix falls in one of its headings."""

    def __init__(self, reader: Reader, given: Sequence[Target]) -> None:
        self._readers = {replace(reader, markup="text", encoding=named) for named in (None, reader.encoding)}
        self._given = [target.path for target in given if target.path != STANDARD_INPUT]
        self._by_root: dict[Path | None, Links] = {}

    def around(self, path: str) -> Links:
        """Return the links in a file's project. Outside any, read the files given and those beside them."""
        root = None if path == STANDARD_INPUT else project_root(Path(path))
        if root not in self._by_root:
            self._by_root[root] = self._links_in(
                _project_files(root) if root else _with_neighbours(self._given)
            )
        return self._by_root[root]

    def _links_in(self, paths: Iterable[str]) -> Links:
        links = Links()
        for path in paths:
            # The encoding that was named may be only that of the files given.
            for reader in self._readers:
                with suppress(InputError):
                    if document := reader.read(Target(path, named=False)):
                        links.add(document.text, _shown(path))
        return links


def _project_files(root: Path) -> list[str]:
    """List also what the settings exclude: a file that is not checked still has links."""
    files = [target.path for target in walk([str(root)], ())]
    folders = sorted({root, *(folder for file in files for folder in Path(file).parents if folder > root)})
    hidden = [
        str(folder / name) for folder in folders for name in _HIDDEN_WITH_LINKS if (folder / name).is_dir()
    ]
    return files + [target.path for target in walk(hidden, ())]


def _with_neighbours(given: Sequence[str]) -> list[str]:
    files = dict.fromkeys(path for path in given if Path(path).is_file())
    for folder in dict.fromkeys(Path(path).parent for path in given):
        with suppress(OSError):
            files |= dict.fromkeys(
                str(file) for file in sorted(folder.iterdir()) if file.is_file() and is_understood(file)
            )
    return list(files)


def _shown(path: str) -> str:
    with suppress(ValueError):  # On Windows, no path leads to another drive.
        return os.path.relpath(path)
    return path
