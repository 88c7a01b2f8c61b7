"""Turn bytes into text, and remember how, so that the text can go back byte for byte."""

import codecs
import re
from dataclasses import dataclass

from ringspell.errors import InputError

SAMPLE_BYTES = 8192

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_BINARY_SIGNATURES = (b"%PDF-", b"PK\x03\x04", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff\xe0", b"GIF89a")
_CONTROLS = bytes([*range(0x07), *range(0x0E, 0x1A), *range(0x1C, 0x20)])
# Few files need these patterns, so they are compiled when they are first used.
_COMMON_SCRIPTS = "[\t\n\r -\u052f\u2000-\u218f]"
_DECLARATION = rb"""(?imx)
         \A\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)
       | <meta\s[^>]{0,200}?charset\s*=\s*["']?([\w.-]+)
       | \A(?:.*\n)?[ \t]*\#.{0,100}?coding[:=][ \t]*([\w.-]+)
       | ^"Content-Type:[ ]text/plain;[ ]?charset=([\w.-]+)
       | ^\\usepackage\[([\w-]+)\]\{inputenc\}"""
# Whole words of Latin or Cyrillic letters, punctuation or emoji in UTF-8, which a code page seldom imitates.
_UTF8_WORD = (
    rb"(?<![\x80-\xff])(?:[\xc3-\xc5\xd0\xd1][\x80-\xbf]|\xd2[\x90\x91]|\xc2[\xa0\xa9\xab\xb0\xbb]"
    rb"|[\xe2-\xef][\x80-\xbf]{2}|\xf0[\x80-\xbf]{3})++(?![\x80-\xff])"
)


class BinaryFileError(InputError):
    """The bytes are not text in any encoding."""


@dataclass(frozen=True, slots=True)
class Encoding:
    """A codec that reads what follows the byte-order mark `bom`, which may be empty."""

    name: str
    bom: bytes = b""
    certain: bool = True


@dataclass(frozen=True, slots=True)
class Decoded:
    """A file's text, without its byte-order mark and with its line ends as they are."""

    text: str
    encoding: str
    bom: bytes
    certain: bool
    """False where another encoding would read the bytes about as well."""

    def encode(self, text: str) -> bytes:
        """Save `text` as this file was saved."""
        return self.bom + text.encode(self.encoding)


def decode(data: bytes, *, name: str, encoding: str | None = None, lang: str | None = None) -> Decoded:
    """Read a whole file. `encoding` overrides all but a byte-order mark; `lang` helps to tell code pages."""
    found = _named(data, name, encoding) if encoding else _detect(data, name, lang, whole=True)
    body = data[len(found.bom) :]
    try:
        text = body.decode(found.name)
    except UnicodeError as error:
        raise _damaged(body, name, found.name, getattr(error, "start", 0)) from None
    if "\0" in text:
        raise _binary(name)
    return Decoded(text, found.name, found.bom, found.certain)


def detect(sample: bytes, *, name: str, lang: str | None = None, encoding: str | None = None) -> Encoding:
    """Tell the encoding of a stream from its first bytes, which may end inside a character."""
    return _named(sample, name, encoding) if encoding else _detect(sample, name, lang, whole=False)


def codec_name(encoding: str) -> str:
    """Return Python's name for an encoding that a user named."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f'unknown encoding "{encoding}". Use a name such as utf-8, utf-16, cp1251, koi8-u or cp1252.'
        ) from None
    return codecs.lookup(encoding).name.removesuffix("-sig")


def _named(data: bytes, name: str, encoding: str) -> Encoding:
    codec = codec_name(encoding)
    if marked := _marked(data):
        return marked
    if data.startswith(_BINARY_SIGNATURES):
        raise _binary(name)
    if codec in {"utf-16", "utf-32"}:
        return _unmarked_wide(data) or Encoding(f"{codec}-le")
    return Encoding(codec)


def _detect(data: bytes, name: str, lang: str | None, *, whole: bool) -> Encoding:
    if marked := _marked(data):
        return marked
    if data.startswith(_BINARY_SIGNATURES):
        raise _binary(name)
    head = data[:SAMPLE_BYTES]
    if b"\0" in head or _count_controls(head) > max(1, len(head) // 20):
        if wide := _unmarked_wide(head):
            return wide
        raise _binary(name)
    if data.isascii():
        return _declared(data) or Encoding("utf-8")
    try:
        codecs.utf_8_decode(data, "strict", whole or len(data) < SAMPLE_BYTES // 8)
    except UnicodeDecodeError as error:
        if _mostly_utf8(data):
            raise _damaged(data, name, "utf-8", error.start) from None
        from ringspell.documents.code_pages import guess_code_page

        if declared := _declared(data):
            return declared
        codec, certain = guess_code_page(data, lang)
        return Encoding(codec, certain=certain)
    return Encoding("utf-8")


def _count_controls(data: bytes) -> int:
    return len(data) - len(data.translate(None, _CONTROLS))


def _marked(data: bytes) -> Encoding | None:
    return next((Encoding(codec, mark) for mark, codec in _MARKS.items() if data.startswith(mark)), None)


def _unmarked_wide(data: bytes) -> Encoding | None:
    """Find the UTF-16 or UTF-32 that reads the bytes as ordinary letters and punctuation."""
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        try:
            text = codecs.getincrementaldecoder(codec)().decode(data[:SAMPLE_BYTES])
        except UnicodeDecodeError:
            continue
        if not _count_controls(text.encode()) and len(re.findall(_COMMON_SCRIPTS, text)) > 0.7 * len(text):
            return Encoding(codec)
    return None


def _declared(data: bytes) -> Encoding | None:
    """Believe a declared code page that reads the bytes. One that says UTF has been proved wrong or moot."""
    head = data[:2048]
    if not any(word in head.lower() for word in (b"coding", b"charset", b"inputenc")):
        return None
    if not (match := re.search(_DECLARATION, head)):
        return None
    try:
        codec = codec_name(match[match.lastindex or 0].decode())
        # Browsers read these two as cp1252, and authors rely on it for quotes and dashes.
        codec = "cp1252" if codec in {"ascii", "iso8859-1"} else codec
        if codec.startswith("utf") or match[0].decode(codec) != match[0].decode("latin-1"):
            return None
        codecs.getincrementaldecoder(codec)().decode(data)
    except (InputError, UnicodeError):
        return None
    return Encoding(codec)


def _mostly_utf8(data: bytes) -> bool:
    invalid = len(data) - len(data.decode(errors="ignore").encode())
    if invalid * 10 < len(data) - len(data.decode("ascii", errors="ignore")):
        return True
    return sum(map(len, re.findall(_UTF8_WORD, data))) >= invalid


def _damaged(body: bytes, name: str, codec: str, offset: int) -> InputError:
    line = body[:offset].decode(codec, errors="ignore").count("\n") + 1
    advice = "Mend the file, or name its encoding with --encoding."
    return InputError.at(name, line, f"these bytes are not valid {codec.upper()}. {advice}")


def _binary(name: str) -> BinaryFileError:
    return BinaryFileError(f"{name}: this is a binary file, not text. Save it as text, or leave it out.")
