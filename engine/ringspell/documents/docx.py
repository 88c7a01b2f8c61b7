"""Read the text of a Word document, a paragraph a line."""

import re
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import IO
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from ringspell.documents.prose.mapping import MAX_NESTING, OBJECT
from ringspell.errors import InputError

MAX_XML_BYTES = 200_000_000

_BODY = re.compile(r"word/document\d*\.xml")
_MARGINS = re.compile(r"word/(?:footnotes|endnotes|header\d*|footer\d*)\.xml")
_CHARACTERS = {"tab": "\t", "br": " ", "cr": " ", "noBreakHyphen": "\u2011", "softHyphen": "\u00ad"}
# Formatting, tracked deletions, equations, and the copy of a text box kept for older programs.
_NOT_TEXT = {"pPr", "del", "moveFrom", "oMath", "Fallback"}
_CODE_STYLE = re.compile("Verbatim|Code|Preformatted|Tok$")


def docx_text(data: bytes, *, name: str) -> str:
    """Return the body, then the notes, headers and footers."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            return "".join(
                line for part in _parts(archive, name) for line in _paragraphs(archive.open(part), name)
            )
    except (BadZipFile, DefusedXmlException, EOFError, ParseError, RuntimeError, ValueError, zlib.error):
        raise _unreadable(name) from None


def _parts(archive: ZipFile, name: str) -> list[str]:
    names = sorted(set(archive.namelist()))
    if not (body := list(filter(_BODY.fullmatch, names))):
        raise _unreadable(name)
    parts = [body[0], *filter(_MARGINS.fullmatch, names)]
    # zipfile never hands over more than the declared size.
    if sum(archive.getinfo(part).file_size for part in parts) > MAX_XML_BYTES:
        raise InputError.at(name, None, f"unpacks to over {MAX_XML_BYTES // 10**6} MB. Split the document.")
    return parts


def _paragraphs(xml: IO[bytes], name: str) -> Iterator[str]:
    open_tags: list[str] = []
    paragraphs: list[list[str]] = [[]]  # A text box puts paragraphs inside a paragraph.
    hidden, code = 0, False
    for event, element in iterparse(xml, events=("start", "end")):
        tag = element.tag.rpartition("}")[2]
        if event == "start":
            open_tags.append(tag)
            if len(open_tags) > MAX_NESTING:
                raise InputError.at(name, None, f"is nested more than {MAX_NESTING} deep. Save it as text.")
            hidden += tag in _NOT_TEXT
            code = code and tag != "r"
            paragraphs += [[]] * (tag == "p")
            continue
        open_tags.pop()
        hidden -= tag in _NOT_TEXT
        if tag == "p":
            line = "".join(paragraphs.pop())
            if not hidden:
                yield line.replace("\n", " ").replace("\r", " ") + "\n"
        elif tag == "rStyle":
            code = any(map(_CODE_STYLE.search, element.attrib.values()))
        elif not hidden:
            text = element.text or "" if tag == "t" else _CHARACTERS.get(tag, "")
            paragraphs[-1] += OBJECT if tag == "oMath" or (code and text) else text
        element.clear()


def _unreadable(name: str) -> InputError:
    return InputError.at(name, None, "is damaged, encrypted or not a Word document. Save it again as .docx.")
