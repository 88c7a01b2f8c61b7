"""What each file gave, kept between runs in one file for each project. Deleting it changes no finding."""

import os
import time
import zlib
from array import array
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from typing import Any, NamedTuple

import msgpack
import numpy as np

from ringspell.documents.prose.mapping import Marked, Prose
from ringspell.knowledge.census import Census, Packed, census_version
from ringspell_cypher.disk import written_aside
from ringspell_service.documents.reading import Document

_UNUSED_SECONDS = 60 * 86_400


class Studied(NamedTuple):
    """A file's census and its prose, packed. All are empty for a file that is not text."""

    census: Packed | None = None
    fingerprint: bytes = b""
    prose: bytes = b""

    @classmethod
    def of(cls, census: Census, document: Document | None = None, prose: Prose | None = None) -> "Studied":
        return cls(census.packed(), fingerprint(document) if document else b"", _packed(_fields(prose)))

    def unpacked_prose(self) -> Prose:
        """It is for checking. It lacks the guards that a fix needs."""
        return _prose(*_unpacked(self.prose))


class StudyCache:
    """Files by a key that changes whenever they do."""

    def __init__(self, home: Path, project: str) -> None:
        self._path = home / "projects" / blake2b(os.fsencode(project), digest_size=12).hexdigest()
        self.kept: dict[str, Studied] = {}
        with suppress(OSError, ValueError, TypeError, zlib.error):
            version, rows = _unpacked(zlib.decompress(self._path.read_bytes()))
            self.kept = {key: Studied(*row) for key, row in rows.items() if version == census_version()}
            os.utime(self._path)

    def keep(self, files: dict[str, Studied]) -> None:
        """Replace the file whole, so that of parallel runs any one may win."""
        if files.keys() == self.kept.keys():
            return
        self.kept = files
        with suppress(OSError):
            self._path.parent.mkdir(0o700, parents=True, exist_ok=True)
            with written_aside(self._path) as draft:
                # Stored, not squeezed: zlib is here for its checksum.
                draft.write_bytes(zlib.compress(_packed([census_version(), files]), 0))
            for other in self._path.parent.iterdir():
                if other.stat().st_mtime < time.time() - _UNUSED_SECONDS:
                    other.unlink()


def fingerprint(document: Document) -> bytes:
    """Name all that a document's prose depends on."""
    read_as = f"{document.markup} {document.decoded.encoding}\n"
    return blake2b(read_as.encode() + document.data, digest_size=16).digest()


def _fields(prose: Prose | None) -> list[object] | None:
    if prose is None:
        return None
    offsets = prose.starts, prose.source_starts, prose.source_ends, prose.crlfs
    maps = [bytes(prose.verbatim), *(np.array(each, np.intc).tobytes() for each in offsets)]
    return [prose.text, prose.markup, maps, prose.languages, _fields(prose.outer)]


def _prose(text: str, markup: str, maps: list[bytes], languages: list[Any], outer: Any) -> Prose:
    starts, source_starts, source_ends, crlfs = (array("i", each) for each in maps[1:])
    marked, wrapping = list(map(Marked._make, languages)), outer and _prose(*outer)
    return Prose(text, markup, starts, source_starts, source_ends, maps[0], {}, crlfs, marked, wrapping)


def _packed(value: object) -> bytes:
    packed: bytes = msgpack.packb(value, unicode_errors="surrogatepass")
    return packed


def _unpacked(packed: bytes) -> Any:
    return msgpack.unpackb(packed, unicode_errors="surrogatepass")
