"""Printed lines, with their indentation and apparent marks, and without the page furniture."""

import re
import unicodedata
from dataclasses import dataclass
from typing import TypeVar, get_args

from ringspell_loaders.thesaurus.marks import MINUSES, MarkSet
from ringspell_loaders.thesaurus.model import Role

T = TypeVar("T")

SAMPLE_RUN = 2_000
"""Lines. Two such runs show a file's marks and habits."""
TAB_WIDTH = 4
PAGE_BREAK = "\f"

_ROLES: dict[str | None, Role] = {role: role for role in get_args(Role)}
_COLOUR_CODE = re.compile("\x1b\\[[0-9;]*m")
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000\x0b\x1c-\x1f\x85\u2028\u2029]")
# XML can't hold most of these, and none of them prints.
_UNPRINTED = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\ufeff\ufffe\uffff\ud800-\udfff]")
_PAGE_NUMBER = re.compile(
    rf"[{MINUSES}\[ ]{{0,8}}(?:(?:page|стр|стор|страница|сторінка)\.? *|[pсc]\. *)?"
    rf"\d{{1,4}}(?: *(?:/|of|из|з) *\d{{1,4}})?[{MINUSES}\] ]{{0,8}}",
    re.IGNORECASE,
)
_PAGE_ENDINGS = frozenset("0123456789]" + MINUSES)


@dataclass(slots=True)
class Line:
    """A line that has text. Whether its first word is really a mark is settled later."""

    number: int
    indent: int
    text: str
    after_blank: bool
    after_page: bool
    """A page ended just above, so blank lines there say nothing."""
    role: Role | None = None
    mark: str = ""
    term: str = ""
    """The text after the mark."""
    column: int = 0
    """Where `term` begins."""
    set_apart: bool = False
    """More than one space follows the mark, as it would not follow a word."""


def split_lines(text: str) -> list[str]:
    """Split at any kind of line end. Form feeds don't count, so numbers agree with an editor's."""
    text = _COLOUR_CODE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
    text = _ODD_SPACES.sub(" ", _UNPRINTED.sub("", unicodedata.normalize("NFC", text)))
    return text.split("\n")


def sample(lines: list[T]) -> list[T]:
    """Take runs from the start and the middle. Every nth line could fall in step with the articles."""
    middle = max(SAMPLE_RUN, len(lines) // 2)
    return lines[:SAMPLE_RUN] + lines[middle : middle + SAMPLE_RUN]


def scan(raw_lines: list[str], marks: MarkSet) -> list[Line]:
    """Measure each line, and leave out blank lines and page numbers."""
    lines: list[Line] = []
    match_mark = marks.pattern.match
    after_blank, after_page = True, False
    for number, raw in enumerate(raw_lines, 1):
        if not raw:
            after_blank = True
            continue
        if PAGE_BREAK in raw:
            raw, after_page = raw.replace(PAGE_BREAK, ""), True
        has_inner_tab = False
        if "\t" in raw:
            has_inner_tab = "\t" in raw.strip()
            raw = raw.expandtabs(TAB_WIDTH)
        text = raw.strip()
        if not text:
            after_blank = True
            continue
        is_number = text[-1] in _PAGE_ENDINGS and _PAGE_NUMBER.fullmatch(text)
        indent = raw.find(text[0])
        if is_number and (after_blank or after_page or not _goes_on(lines[-1], indent, text)):
            after_page = True
            continue
        after_blank = after_blank and not after_page
        if match := match_mark(text):
            role, end = _ROLES[match.lastgroup], match.end()
            mark, term = match[role], text[end:]
            if "  " in term:
                term = " ".join(term.split())
            apart = has_inner_tab or end - len(mark) > 1
            lines.append(
                Line(number, indent, text, after_blank, after_page, role, mark, term, indent + end, apart)
            )
        else:
            lines.append(Line(number, indent, text, after_blank, after_page))
        after_blank = after_page = False
    return lines


def _goes_on(above: Line, indent: int, number: str) -> bool:
    """Tell a page number from the "33" of a wrapped "Messier 33", or a wrapped group number."""
    if not number.isdecimal():
        return False
    if above.indent:
        return indent == (above.column or above.indent)
    return len(number) == 4 and not above.set_apart and not above.text[-1].isdecimal()
