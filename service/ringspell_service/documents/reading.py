"""Read a file to check or fix."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from ringspell.documents.decoding import SAMPLE_BYTES, BinaryFileError, Decoded, codec_name, decode, detect
from ringspell.documents.prose import (
    MarkupError,
    Prose,
    extract,
    is_document,
    is_understood,
    markup_name,
    markup_of,
)
from ringspell.errors import InputError
from ringspell_service.documents.caveats import Caveat
from ringspell_service.documents.walking import STANDARD_INPUT, Target

MAX_BYTES = 100_000_000

_INTERPRETER = re.compile(r"#!.{0,80}\b(python|bash|zsh|sh|perl|ruby)[\d.]*\b")
_SENTENCE = re.compile(r"[^\W\d_]{2} [^\W\d_]+ [^\W\d_]+ [^\W\d_]+ [^\W\d_]")
_OVERLONG_WORD = re.compile(r"(?<!\w)[^\W\d_]{1000,}")
_STRIDE = 500
_PART_OF_OVERLONG_WORD = re.compile(rf"[^\W\d_]{{{_STRIDE}}}")


@dataclass(frozen=True, slots=True)
class Document:
    """A file's bytes, its text and its markup."""

    path: str
    data: bytes
    decoded: Decoded
    markup: str
    named: bool = True
    """Whether the user named the file, and not only its folder."""
    understood: bool = True
    """Whether the markup was named, or is known to tell this kind of file's prose from its data and code."""

    @property
    def text(self) -> str:
        return self.decoded.text

    def doubt(self) -> str | None:
        """Say so if the encoding is a guess."""
        if self.decoded.certain:
            return None
        return f"the encoding is ambiguous; it may be {self.decoded.encoding}. Name it with --encoding."

    def caveats(self, prose: Prose | None = None) -> list[Caveat]:
        """List what makes a check of this file less than complete. Give its prose if that is at hand."""
        caveats = [Caveat(self.path, doubt)] if (doubt := self.doubt()) else []
        if word := _overlong_word(self.text):
            line = self.text.count("\n", 0, word.start()) + 1
            reason = f"skipped a token of {len(word[0]):,} letters: too long."
            caveats.append(Caveat(f"{self.path}, line {line}", reason))
        if self._has_no_prose(prose):
            read_as = f" when read as {self.markup}" * self.named
            advice = " To check every word, add --markup text." * (self.markup != "text")
            reason = f"nothing was checked, as no prose was found{read_as}.{advice}"
            caveats.append(Caveat(self.path, reason, not self.named))
        elif self.named and not self.understood and self.markup == "text":
            reason = "read as plain text, as its kind is not known. Name one with --markup."
            caveats.append(Caveat(self.path, reason))
        return caveats

    def is_meant_to_be_read(self, start: int) -> bool:
        """In a folder's code and data, what starts here is a formula or a test's input, unless a sentence."""
        line = self.text[start : start + _STRIDE].partition("\n")[0]
        return self._is_for_reading or not line.isascii() or bool(_SENTENCE.search(line))

    @property
    def _is_for_reading(self) -> bool:
        return self.named or (self.understood and is_document(self.markup))

    def _has_no_prose(self, prose: Prose | None) -> bool:
        """A folder holds much bare code, data and drawing. Such a file counts only if it has a sentence."""
        if not self.text.strip() or not (self._is_for_reading or _SENTENCE.search(self.text)):
            return False
        try:
            return not (prose or extract(self.text, self.markup)).has_words()
        except MarkupError:
            return False  # The check itself reports this.


@dataclass(frozen=True, slots=True)
class Reader:
    """Reads files as the command line says. What is None is told from each file."""

    encoding: str | None
    markup: str | None
    lang: str | None

    def __post_init__(self) -> None:
        """Refuse an unknown name once, and not for each file."""
        if self.encoding:
            codec_name(self.encoding)
        if self.markup:
            markup_name(self.markup)

    def read(self, target: Target) -> Document | None:
        """Return the document, or None for a binary file that was only found in a folder."""
        try:
            if target.path == STANDARD_INPUT:
                return self._read(target, STANDARD_INPUT, sys.stdin.buffer)
            with (path := Path(target.path)).open("rb") as file:
                return self._read(target, path.name, file)
        except BinaryFileError:
            if target.named:
                raise
            return None
        except OSError as error:
            advice = "Check the path." if isinstance(error, FileNotFoundError) else "Check its permissions."
            raise InputError.at(target.path, None, f"can't be read: {error.strerror}. {advice}") from None

    def _read(self, target: Target, name: str, file: BinaryIO) -> Document:
        path, head = target.path, file.read(SAMPLE_BYTES)
        markup = markup_name(self.markup) if self.markup else markup_of(name)
        if markup != "docx" and b"\0" in head:
            detect(head, name=path)  # Refuses a film or a database before the rest of it is read.
        data = head + file.read(MAX_BYTES)
        if len(data) > MAX_BYTES:
            raise InputError.at(path, None, f"is over {MAX_BYTES // 10**6} MB. Split it, or exclude it.")
        if markup == "docx":
            from ringspell.documents.docx import docx_text

            return Document(path, data, Decoded(docx_text(data, name=path), "utf-8", b"", True), markup)
        decoded = decode(data, name=path, encoding=self.encoding, lang=self.lang)
        if not self.markup and (interpreter := _INTERPRETER.match(decoded.text)) and not Path(name).suffix:
            return Document(path, data, decoded, interpreter[1], target.named)
        return Document(path, data, decoded, markup, target.named, bool(self.markup) or is_understood(name))


def binary_caveats(path: str) -> list[Caveat]:
    """A folder's binary file is worth a word if its name is a document's: one stray NUL makes it binary."""
    if is_document(markup_of(path)) and is_understood(path):
        return [Caveat(path, "skipped as binary, though named as text. Save it as text.", can_wait=True)]
    return []


def _overlong_word(text: str) -> re.Match[str] | None:
    """Such a word covers a whole stride. Trying only those is a hundred times as fast as the search."""
    if any(_PART_OF_OVERLONG_WORD.match(text, at) for at in range(0, len(text), _STRIDE)):
        return _OVERLONG_WORD.search(text)
    return None


@contextmanager
def naming(path: str) -> Iterator[None]:
    """Add the file's name to the errors of code that sees only its text."""
    try:
        yield
    except InputError as error:
        raise InputError.at(path, None, str(error)) from None
