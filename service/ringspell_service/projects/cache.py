"""Each file's census, kept between runs in one file for each project. Deleting it changes no finding."""

import os
import time
import zlib
from collections import Counter
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

import msgpack
import numpy as np

from ringspell.knowledge.census import Census, census_version
from ringspell_cypher.disk import written_aside

_UNUSED_SECONDS = 60 * 86_400


class CensusCache:
    """Censuses by a key that changes whenever their file does. None is kept for a file that is not text."""

    def __init__(self, home: Path, project: str) -> None:
        self._path = home / "projects" / blake2b(os.fsencode(project), digest_size=12).hexdigest()
        self.kept: dict[str, Census | None] = {}
        with suppress(OSError, ValueError, TypeError, zlib.error):
            version, rows = msgpack.unpackb(zlib.decompress(self._path.read_bytes()))
            self.kept = {
                key: row and _unpacked(*row) for key, row in rows.items() if version == census_version()
            }
            os.utime(self._path)

    def keep(self, censuses: dict[str, Census | None]) -> None:
        """Replace the file whole, so that of parallel runs any one may win."""
        if censuses.keys() == self.kept.keys():
            return
        self.kept = censuses
        rows = {key: census and _packed(census) for key, census in censuses.items()}
        with suppress(OSError):
            self._path.parent.mkdir(0o700, parents=True, exist_ok=True)
            with written_aside(self._path) as draft:
                # Stored, not squeezed: zlib is here for its checksum.
                draft.write_bytes(zlib.compress(msgpack.packb([census_version(), rows]), 0))
            for other in self._path.parent.iterdir():
                if other.stat().st_mtime < time.time() - _UNUSED_SECONDS:
                    other.unlink()


def _packed(census: Census) -> list[object]:
    return [census.prose, census.files, census.code, census.names, census.pairs.astype("<i8").tobytes()]


def _unpacked(
    prose: dict[str, int], files: dict[str, int], code: dict[str, int], names: dict[str, int], pairs: bytes
) -> Census:
    return Census(Counter(prose), Counter(files), Counter(code), Counter(names), np.frombuffer(pairs, "<i8"))
