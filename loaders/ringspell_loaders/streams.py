"""Users' files as streams: decompressed, decoded and held to limits of size, in constant memory."""

import bz2
import codecs
import gzip
import io
import lzma
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import IO, Any, TextIO

from ringspell.documents.decoding import detect
from ringspell.errors import InputError
from ringspell.text.progress import announce
from ringspell_loaders.legibility import require_legible

CHUNK = 1 << 16
MAX_DECOMPRESSED = 16 << 30
"""Bytes. The whole of ConceptNet, the largest ontology in common use, takes about 10 GB."""
MAX_EXPANSION = 500
"""How many times a file may grow once past `FREE_EXPANSION` bytes. Text grows up to about 50 times."""
FREE_EXPANSION = 64 << 20
MAX_LINE = 16 << 20
"""Characters."""

_DECLARATION_BYTES = 2048

COMPRESSION_SUFFIXES = (".gz", ".bz2", ".xz", ".zip")

FilePath = str | PathLike[str]


def name_of(path: FilePath) -> str:
    """Name a file as messages do."""
    return "standard input" if str(path) == "-" else str(path)


@contextmanager
def open_bytes(path: FilePath) -> Iterator[io.BufferedReader]:
    """Open a file, or standard input for `-`, and undo gzip, bzip2, xz or zip, whatever its name.

    Before the first read, `peek` gives the first `CHUNK` bytes, even of a pipe.
    """
    name = name_of(path)
    with ExitStack() as stack:
        file = sys.stdin.buffer if str(path) == "-" else stack.enter_context(_open(Path(path)))
        stored = _Chunks(iter(partial(file.read, CHUNK), b""))
        stream: io.BufferedReader = io.BufferedReader(stored, CHUNK)
        magic = stream.peek()[:10]
        if magic.startswith(b"PK\x03\x04"):
            member, size = _only_member(file, name, stack)
            stream = as_stream(_decompressed(member, name, lambda: size))
        elif unpacker := _unpacker(magic):
            unpacked = stack.enter_context(unpacker(stream))
            stream = as_stream(_decompressed(unpacked, name, lambda: stored.consumed))
        yield stream


@contextmanager
def open_text(
    path: FilePath, *, encoding: str | None = None, lang: str | None = None, max_line: int | None = MAX_LINE
) -> Iterator[TextIO]:
    """Open a file as text, with every kind of line end read as a line feed.

    `max_line=None` suits a caller that reads by size, and so doesn't care how long a line is.
    """
    with open_bytes(path) as stream:
        yield as_text(stream, name_of(path), encoding=encoding, lang=lang, max_line=max_line)


def as_text(
    stream: IO[bytes],
    name: str,
    *,
    encoding: str | None = None,
    lang: str | None = None,
    max_line: int | None = MAX_LINE,
) -> TextIO:
    """Decode an open stream as `open_text` does."""
    return as_lines(decoded_pieces(stream, name, encoding=encoding, lang=lang), name, max_line)


def as_lines(pieces: Iterable[str], name: str, max_line: int | None = MAX_LINE) -> TextIO:
    """Make a text file of decoded pieces."""
    if max_line is not None:
        pieces = _short_lines(pieces, name, max_line)
    return io.TextIOWrapper(as_stream(map(str.encode, pieces)), encoding="utf-8")


def as_stream(chunks: Iterable[bytes]) -> io.BufferedReader:
    """Make a file of chunks, for a parser that wants to `read`."""
    return io.BufferedReader(_Chunks(iter(chunks)), CHUNK)


def decoded_pieces(
    stream: IO[bytes], name: str, *, encoding: str | None = None, lang: str | None = None
) -> Iterator[str]:
    """Decode a stream a chunk at a time, without its byte-order mark."""
    chunks = iter(partial(stream.read, CHUNK), b"")
    line, start = 1, b""
    # A long ASCII start says nothing of the encoding, so the choice waits for a chunk that does.
    for sample in chunks:
        if encoding or not sample.isascii() or b"\0" in sample:
            break
        line += sample.count(b"\n")
        start = start or sample[:_DECLARATION_BYTES]
        yield sample.decode("ascii")
    else:
        return
    sample += next(chunks, b"")
    found = detect(start + sample, name=name, lang=lang, encoding=encoding)
    if not encoding:
        require_legible(start + sample, found, name, lang)
    codec = found.name
    if not found.certain:
        announce(f"warning: {name}: read as {codec}, which is a guess. If it is wrong, use --encoding.")
    decoder = codecs.getincrementaldecoder(codec)()
    for index, chunk in enumerate(chain([sample], chunks, [b""])):
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeDecodeError as error:
            line += error.object[: error.start].decode(codec, "replace").count("\n")
            advice = "Name the file's encoding with --encoding, or save it as UTF-8."
            raise InputError.at(name, line, f"not valid {codec}. {advice}") from None
        if "\0" in text:
            line += text.partition("\0")[0].count("\n")
            raise InputError.at(name, line, "binary data amid the text. Mend the file.")
        line += text.count("\n")
        yield text if index else text.removeprefix("\ufeff")


def _short_lines(pieces: Iterable[str], name: str, limit: int) -> Iterator[str]:
    line, length = 1, 0
    for piece in pieces:
        last_end = max(piece.rfind("\n"), piece.rfind("\r"))
        length = length + len(piece) if last_end < 0 else len(piece) - last_end - 1
        line += piece.count("\n")
        if length > limit:
            raise InputError.at(name, line, f"the line has over {limit:,} characters. Break it into lines.")
        yield piece


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = memoryview(b"")
        self.consumed = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self._rest:
            chunk = next(self._chunks, None)
            if chunk is None:
                return 0
            self._rest = memoryview(chunk)
        size = min(len(buffer), len(self._rest))
        buffer[:size] = self._rest[:size]
        self._rest = self._rest[size:]
        self.consumed += size
        return size


def _open(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except FileNotFoundError:
        raise InputError.at(path, None, "no such file. Check the path.") from None
    except IsADirectoryError:
        raise InputError.at(path, None, "this is a folder. Name a file in it.") from None
    except OSError as error:
        raise InputError.at(path, None, f"can't be read: {error.strerror}.") from None


def _unpacker(magic: bytes) -> Callable[[IO[bytes]], Any] | None:
    if magic.startswith(b"\x1f\x8b"):
        return gzip.open
    if magic.startswith(b"\xfd7zXZ\0"):
        return lzma.open
    # "BZh" alone could start a text, so the first block's own magic number has to follow.
    if magic.startswith(b"BZh") and magic[4:] in {b"1AY&SY", b"\x17rE8P\x90"}:
        return bz2.open
    return None


def _only_member(file: IO[bytes], name: str, stack: ExitStack) -> tuple[IO[bytes], int]:
    """Open the one file of a zip archive, and give the archive's size."""
    if not file.seekable():
        raise InputError.at(name, None, "a zip archive can't be read from a pipe. Name the file instead.")
    try:
        size = file.seek(0, io.SEEK_END)
        archive = stack.enter_context(zipfile.ZipFile(file))
        names = [path for path in archive.namelist() if not path.endswith("/") and "__MACOSX/" not in path]
        if "[Content_Types].xml" in names or "mimetype" in names:
            raise InputError.at(name, None, "this is an office document. Save it as CSV or as plain text.")
        if len(names) != 1:
            raise InputError.at(name, None, f"the archive holds {len(names)} files. Unpack the one to read.")
        return stack.enter_context(archive.open(names[0])), size
    except (zipfile.BadZipFile, RuntimeError, ValueError, OSError):
        raise InputError.at(name, None, "the archive is damaged or encrypted. Unpack it first.") from None


def _decompressed(file: IO[bytes], name: str, stored_size: Callable[[], int]) -> Iterator[bytes]:
    size = 0
    try:
        while chunk := file.read(CHUNK):
            size += len(chunk)
            if size > min(MAX_DECOMPRESSED, max(FREE_EXPANSION, MAX_EXPANSION * stored_size())):
                limit = f"{MAX_DECOMPRESSED >> 30} GiB, or {MAX_EXPANSION} times its size"
                raise InputError.at(
                    name,
                    None,
                    f"it decompresses past the limit of {limit}. If you trust it, unpack it first.",
                )
            yield chunk
    except (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile):
        raise InputError.at(
            name, None, "the compressed data is damaged or cut short. Get it again."
        ) from None
