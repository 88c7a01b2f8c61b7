"""The user's own text, for a pack to learn from: files and folders of any size, compressed or not."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TextIO

from ringspell.documents.decoding import BinaryFileError
from ringspell.errors import InputError
from ringspell.text.progress import announce
from ringspell_loaders.streams import FilePath, open_text

PIECE = 1 << 20
"""The most characters in a piece."""


def corpus_files(paths: Iterable[FilePath]) -> list[Path]:
    """List the files of a corpus, each once, so that a wrong path can be refused before a long build.

    Hidden files and folders, such as `.git`, count only when they are named.
    """
    return [file.path for file in _find(paths)]


def read_corpus(paths: Iterable[FilePath], *, lang: str | None = None) -> Iterator[str]:
    """Check the paths at once, then stream their text in pieces that split no word and span no two files.

    A file that is not text is an error if it was named, and is skipped with a warning if found in a folder.
    """
    return (piece for file in _find(paths) for piece in _read(file, lang))


class _File(NamedTuple):
    path: Path
    named: bool


def _find(paths: Iterable[FilePath]) -> list[_File]:
    files: dict[str, _File] = {}
    for path in map(Path, paths):
        if os.path.isdir(path):  # noqa: PTH112 (pathlib raises where a parent folder is closed to us)
            if not (found := list(_walk(path))):
                raise InputError.at(path, None, "the folder has no files. Name a folder with text in it.")
            for file in found:
                files.setdefault(os.path.realpath(file), _File(file, named=False))
        elif str(path) == "-" or os.path.exists(path):  # noqa: PTH110
            files[os.path.realpath(path)] = _File(path, named=True)
        else:
            raise InputError.at(path, None, "no such file or folder. Check the path.")
    return list(files.values())


def _walk(folder: Path) -> Iterator[Path]:
    def warn(error: OSError) -> None:
        announce(f"warning: skipped {error.filename}: {error.strerror}.")

    for parent, folders, names in os.walk(folder, onerror=warn):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        visible = (Path(parent, name) for name in sorted(names) if not name.startswith("."))
        # Pipes and sockets are left alone, because opening one can block for ever.
        yield from filter(os.path.isfile, visible)


def _read(file: _File, lang: str | None) -> Iterator[str]:
    opened = False
    try:
        with open_text(file.path, lang=lang, max_line=None) as text:
            opened = True
            yield from _pieces(text)
    except InputError as error:
        # Office documents and archives of many files are refused on opening. Text that breaks off is a fault.
        if file.named or (opened and not isinstance(error, BinaryFileError)):
            raise
        announce(f"warning: skipped {error}")


def _pieces(text: TextIO) -> Iterator[str]:
    rest = ""
    while len(piece := rest + text.read(PIECE - len(rest))) == PIECE:
        cut = piece.rfind("\n") + 1 or max(piece.rfind(" "), piece.rfind("\t")) + 1 or PIECE
        yield piece[:cut]
        rest = piece[cut:]
    if piece:
        yield piece
