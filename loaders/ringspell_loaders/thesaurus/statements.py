"""Turn printed lines into statements: one term, group or explanation each, however it was wrapped."""

import re
from collections.abc import Iterator
from functools import reduce
from typing import Literal

from ringspell_loaders.thesaurus.layout import GROUP_LINE, Layout, split_number
from ringspell_loaders.thesaurus.lines import Line
from ringspell_loaders.thesaurus.model import REDIRECTS, RELATIONS, Role
from ringspell_loaders.thesaurus.notes import bracketed_end, marked_end
from ringspell_loaders.thesaurus.strays import has_unknown_mark, is_out_of_list, is_running_text, is_specks
from ringspell_loaders.thesaurus.wrapping import whole_heading, whole_reference

Kind = Literal[
    "group",
    "term",
    "numbered term",
    "note",
    "open note",
    "relation",
    "use",
    "together",
    "unmarked",
    "unknown mark",
    "noise",
]
Statement = tuple[Kind, Line, str, str]
"""Its kind, its first line, its text, and its group number if it has one."""

_KINDS: dict[Role, Kind] = {"use": "use", "together": "together"}
_BRACKETED_PREFIX = re.compile(r"\(\w+\) *\w[^)]*$")


class Statements:
    """Reads on through the lines, remembering the last mark of the current article."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._lines = layout.lines
        self._index = 0
        self._marked: Line | None = None
        self._padded_length = 0
        """After "0910", the four digits of "1010" are a group's too."""

    def __iter__(self) -> Iterator[Statement]:
        lines = self._lines
        while self._index < len(lines):
            line = lines[self._index]
            if line.role is None:
                yield self._without_mark(line)
            elif line.role == "note":
                yield self._note("note", line, line.term, marked_end(self._layout, self._index))
            else:
                self._marked = line
                yield self._reference(_KINDS.get(line.role, "relation"), line, line.term)

    def _without_mark(self, line: Line) -> Statement:
        if line.text[0] == "(" and self._opens_note(line):
            end, is_closed = bracketed_end(self._layout, self._index)
            return self._note("note" if is_closed else "open note", line, line.text, end)
        if not line.text[0].isalnum() and is_specks(line.text):
            self._index += 1
            return "noise", line, line.text, ""
        if line.after_blank and line.indent < self._layout.inset:
            return self._heading(line)
        if line.indent > self._layout.mark_indent + 1 and not (line.after_blank or line.text[-1].isdecimal()):
            return self._reference("unmarked", line, line.text)
        return self._doubtful(line)

    def _doubtful(self, line: Line) -> Statement:
        """Read a line that stands neither where headings do nor where the terms of a list do."""
        if has_unknown_mark(self._layout, line):
            self._index += 1
            self._marked = None
            return "unknown mark", line, line.text, ""
        if self._begins_article(line):
            return self._heading(line)
        if is_out_of_list(self._layout, line):
            self._index += 1
            return "noise", line, line.text, ""
        return self._reference("unmarked", line, line.text)

    def _reference(self, kind: Kind, line: Line, term: str) -> Statement:
        self._index = index = self._index + 1
        below = self._lines[index] if index < len(self._lines) else None
        if below and not (below.set_apart or below.after_blank) and self._marked:
            if not term and not below.role:
                term, index = below.text, index + 1
            if term:
                term, self._index = whole_reference(self._layout, term, index, self._marked)
        return kind if term else "unknown mark", line, " ".join(term.split()), ""

    def _note(self, kind: Kind, line: Line, text: str, end: int) -> Statement:
        rest = (other.text for other in self._lines[self._index + 1 : end])
        self._index, self._marked = end, None
        return kind, line, " ".join(reduce(self._layout.join, rest, text).split()), ""

    def _heading(self, line: Line) -> Statement:
        text, self._index = whole_heading(self._layout, self._index)
        self._marked = None
        text = " ".join(text.split())
        if text[0].isdecimal() and (match := GROUP_LINE.match(text)) and self._is_group(text, match[1]):
            if _is_padded(match[1]):
                self._padded_length = len(match[1])
            return "group", line, text[match.end() :], match[1]
        term, number = split_number(text)
        if number and self._is_group_number(text, term, number):
            return "numbered term", line, term, number
        is_stray = not self._has_article() and is_running_text(self._layout, text)
        return "noise" if is_stray else "term", line, text, ""

    def _has_article(self) -> bool:
        """Tell whether a mark or an explanation follows the heading that was just read."""
        below, layout = self._below(), self._layout
        if below is None:
            return False
        is_inside = below.indent >= layout.inset or (layout.is_flat and not below.after_blank)
        return below.role is not None or (is_inside and below.text[0] == "(")

    def _below(self, offset: int = 0) -> Line | None:
        index = self._index + offset
        return self._lines[index] if index < len(self._lines) else None

    def _is_group(self, text: str, number: str) -> bool:
        """Tell "0310 Водний транспорт" from the term "53 Persei stars"."""
        if _is_padded(number):
            return True
        below = self._below()
        if self._has_article() and below and not below.after_blank:
            return False
        own_group = split_number(text)[1]
        if len(own_group) > 3 and own_group in self._layout.group_numbers:
            return False
        return len(number) == self._padded_length or text.lower() not in self._layout.cited

    def _is_group_number(self, text: str, term: str, number: str) -> bool:
        """Tell "СУДНА 0310" from the term "Apollo 11"."""
        layout, below = self._layout, self._below()
        if _is_padded(number):
            return True
        if below and below.role == "use":
            return False
        if number in layout.group_numbers and len(number) > 3:
            return True
        if text.lower() in layout.cited:
            return False
        if number in layout.group_numbers or term.lower() in layout.cited:
            return True
        return layout.numbers_descriptors and (len(number) > 2 or len(number) in layout.group_number_lengths)

    def _opens_note(self, line: Line) -> bool:
        """Tell an explanation from a term such as "(1) Ceres"."""
        layout = self._layout
        if _BRACKETED_PREFIX.match(line.text):
            return not (self._marked or line.indent < layout.inset)
        return not (self._marked and line.text.lower() in layout.headings)

    def _begins_article(self, line: Line) -> bool:
        """Tell a heading from one more term of the last mark."""
        layout, marked = self._layout, self._marked
        if line.indent >= layout.inset:
            return (line.after_blank or line.text[-1].isdecimal()) and self._is_indented_heading(line)
        if marked is None or line.after_blank:
            return True
        below = self._below(1)
        if below and below.after_blank:
            below = None
        if (below and below.role == "use") or self._has_group_number(line):
            return True
        if line.text.isupper() and not layout.shouts and not layout.is_spaced:
            return True
        if layout.is_spaced and not line.after_page:
            if layout.is_flat:
                return False
            # One line that lost its indentation, or a heading that lost its blank line?
            if below and below.indent > layout.mark_indent + 1 and not below.role:
                return False
            if marked.indent >= layout.inset and (below is None or line.text.isupper()):
                return line.text.isupper() or line.text.lower() not in layout.spaced_headings
        elif not layout.is_flat:
            return True
        return _restarts(marked, below) or (line.text.isupper() and not layout.shouts)

    def _is_indented_heading(self, line: Line) -> bool:
        below = self._below(1)
        if line.after_blank and below and below.role == "use":
            return True
        return self._has_group_number(line) or (self._index == 0 and bool(below and below.role))

    def _has_group_number(self, line: Line) -> bool:
        group = GROUP_LINE.match(line.text)
        number = group[1] if group else split_number(line.text)[1]
        return len(number) > 3 and (number[0] == "0" or (not group and number in self._layout.group_numbers))


def _is_padded(number: str) -> bool:
    """Only a code is written as "0310"."""
    return number[0] == "0" and number[1:].isdecimal()


def _restarts(marked: Line, below: Line | None) -> bool:
    """Marks come in a set order, so one that repeats or goes back belongs to a new article."""
    if below is None:
        return False
    if below.role == "note" or below.text[0] == "(":
        return True
    if below.role not in RELATIONS:
        return False
    return marked.role in REDIRECTS or RELATIONS.index(below.role) <= RELATIONS.index(marked.role)
