"""The text of a dictionary's two files, in the encoding that the `SET` line names."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from ringspell.errors import InputError

MAX_FILE_BYTES = 200_000_000

_DEFAULT_ENCODING = "ISO8859-1"
_ENCODING_NAMES = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
_SET = re.compile(rb"(?:^|[\r\n])[ \t]*SET[ \t]+(\S+)")
_LINE_END = re.compile("\r\n?|\n")
_UNDECODED = re.compile("[\udc80-\udcff]")


@dataclass(frozen=True, slots=True)
class SourceFile:
    """Decoded lines. Flags and comments may be raw bytes, so only words have to be valid text."""

    path: Path
    lines: list[str]
    encoding: str

    def error(self, line: int | None, message: str) -> InputError:
        return InputError.at(self.path, line, message)

    def require_text(self, line: int, word: str) -> None:
        if not is_text(word):
            raise self.error(
                line,
                f"this is not {self.encoding} text. "
                "Make the SET line of the .aff file name the encoding of both files.",
            )


def is_text(field: str) -> bool:
    return not _UNDECODED.search(field)


def read_pair(dic: Path) -> tuple[SourceFile, SourceFile]:
    """Return the .aff and the .dic file, given the path of either."""
    if dic.suffix.lower() == ".aff":
        dic = _sibling(dic, ".dic")
    aff = _sibling(dic, ".aff") if dic.name else dic
    stems = _read(dic)
    if not aff.exists():
        raise InputError.at(dic, None, f"its affix file is missing. Put {aff.name} in the same folder.")
    rules = _read(aff)
    encoding = _declared_encoding(aff, rules)
    return _decode(aff, rules, encoding), _decode(dic, stems, encoding)


def _sibling(path: Path, suffix: str) -> Path:
    upper = path.with_suffix(suffix.upper())
    return upper if upper.exists() else path.with_suffix(suffix)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError.at(path, None, f"can't be read: {error.strerror}. Check the path.") from error
    if len(data) > MAX_FILE_BYTES:
        raise InputError.at(
            path, None, f"is over the limit of {MAX_FILE_BYTES // 10**6} MB for a dictionary."
        )
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    if b"\0" in data:
        raise InputError.at(path, None, "is not a text file. Give an unpacked Hunspell .dic and its .aff.")
    return data.removeprefix(codecs.BOM_UTF8)


def _declared_encoding(aff: Path, data: bytes) -> str:
    declaration = _SET.search(data)
    name = declaration[1].decode("ascii", "replace") if declaration else _DEFAULT_ENCODING
    try:
        encoding = codecs.lookup(_ENCODING_NAMES.get(name.lower(), name)).name
        readable = b"SET".decode(encoding, "surrogateescape") == "SET"
    except (LookupError, UnicodeError):
        readable = False
    if not readable:
        line = len(data[: declaration.end()].splitlines()) if declaration else None
        raise InputError.at(aff, line, f'unknown encoding "{name}". Use one such as UTF-8 or ISO8859-1.')
    return encoding


def _decode(path: Path, data: bytes, encoding: str) -> SourceFile:
    # Editors save as UTF-8 and leave SET as it was. Text in a code page is all but never valid UTF-8.
    try:
        text, encoding = data.decode("utf-8"), encoding if data.isascii() else "utf-8"
    except UnicodeDecodeError:
        text = data.decode(encoding, "surrogateescape")
    return SourceFile(path, _LINE_END.split(text), encoding)
