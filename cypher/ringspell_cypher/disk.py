"""Write a file whole or not at all, and tell later whether it is still whole. Every package uses these."""

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

DRAFT_PREFIX = ".ringspell-"
"""Starts the name of the folder that a killed writer leaves beside its target."""


@contextmanager
def written_aside(target: Path) -> Iterator[Path]:
    """Lend a private path to make a file or folder at. If the block ends well, that replaces `target`."""
    with TemporaryDirectory(prefix=DRAFT_PREFIX, dir=target.parent) as folder:
        draft = Path(folder, target.name)
        yield draft
        if draft.is_file():
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
        draft.replace(target)


def checksum(path: Path) -> int:
    """Return the CRC-32 of a file."""
    value = 0
    with path.open("rb", buffering=0) as file:
        while block := file.read(1 << 18):
            value = zlib.crc32(block, value)
    return value
