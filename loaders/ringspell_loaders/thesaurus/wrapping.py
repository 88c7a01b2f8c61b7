"""Tell the rest of a long term from the next term. Both are a line with no mark."""

from functools import reduce

from ringspell_loaders.thesaurus.hyphens import is_broken
from ringspell_loaders.thesaurus.layout import (
    FUNCTION_WORDS,
    GROUP_LINE,
    MAX_WRAPS,
    Layout,
    split_number,
    starts_small,
)
from ringspell_loaders.thesaurus.lines import Line

MARK_WIDTH = 4
"""The columns that a mark and its spaces usually take."""

MAX_TERM = 500
"""Characters. Past this, no further line is taken for the rest of a term."""

SHORTEST_WRAP = 24
"""No page is narrower than this many characters, so a shorter heading had no need to wrap."""


def whole_reference(layout: Layout, term: str, index: int, marked: Line) -> tuple[str, int]:
    """Complete a term listed under `marked` from the lines at `index`. Return the next index too."""
    lines, headings = layout.lines, layout.headings
    column = max(marked.column, marked.indent + MARK_WIDTH, layout.mark_indent + MARK_WIDTH)
    while index < len(lines) and len(term) < MAX_TERM:
        line = lines[index]
        if line.set_apart or line.after_blank:
            break
        if line.role and line.term.lower() in headings:
            break
        is_known = line.text.lower() in headings
        if is_known and line.indent <= column and not line.text[0].islower() and term.lower() in headings:
            break
        end = _known_end(layout, term, index, headings)
        is_either = is_known and term.lower() in headings
        if end and (not is_either or _looks_wrapped(layout, term, line, column)):
            term, index = reduce(layout.join, (rest.text for rest in lines[index:end]), term), end
            continue
        if line.role or not _is_unknown_rest(layout, term, index, column, marked):
            break
        term = layout.join(term, line.text)
        index += 1
    return term, index


def _is_unknown_rest(layout: Layout, term: str, index: int, column: int, marked: Line) -> bool:
    """Judge a line that makes no known term with `term`: most synonyms have no article of their own."""
    line = layout.lines[index]
    if is_broken(term):
        return line.text.lower() not in layout.headings or term.lower() not in layout.headings
    is_outdented = line.indent <= layout.mark_indent and term.lower() in layout.headings
    if not layout.is_flat and (line.indent < layout.inset or is_outdented):
        return False
    if line.text.lower() in layout.headings and (term.lower() in layout.headings or line.indent <= column):
        if marked.role != "synonym" and term.lower() in layout.headings:
            return False
        is_small = layout.capitalises and starts_small(line.text)
        return is_small and line.text not in layout.small_headings and term.lower() != line.text
    if _known_end(layout, line.text, index + 1, layout.headings) and term.lower() in layout.headings:
        return False
    return _looks_wrapped(layout, term, line, column)


def _looks_wrapped(layout: Layout, term: str, line: Line, column: int) -> bool:
    if line.indent >= column + 2 or term[-1] == "," or term.count("(") > term.count(")"):
        return True
    if line.text[0] == "(":
        return line.indent >= column and line.text[-1] == ")"
    _, space, last_word = term.rpartition(" ")
    if space and len(last_word) > 1 and last_word in FUNCTION_WORDS:
        return True
    is_variant = term.lower() == line.text
    return layout.capitalises and starts_small(line.text) and not starts_small(term) and not is_variant


def _known_end(layout: Layout, start: str, index: int, known: set[str]) -> int | None:
    """Return the index after the lines that make a known term of `start`, if any do."""
    for line in layout.lines[index : index + MAX_WRAPS]:
        if line.set_apart or line.after_blank:
            break
        start = layout.join(start, line.text)
        index += 1
        if start.lower() in known:
            return index
    return None


def whole_heading(layout: Layout, index: int) -> tuple[str, int]:
    """Return the heading or group that begins at `index`, and the index after it."""
    lines = layout.lines
    first = lines[index]
    text = first.text
    index += 1
    while index < len(lines) and len(text) < MAX_TERM:
        line = lines[index]
        if line.set_apart or line.after_blank or split_number(text)[1] in layout.group_numbers:
            break
        if line.role or line.text[0] == "(":
            if line.role and line.term.lower() in layout.headings:
                break
            if not _completes_heading(layout, text, line):
                break
        elif not _continues_heading(layout, text, first, index):
            break
        text = layout.join(text, line.text)
        index += 1
    return text, index


def _completes_heading(layout: Layout, text: str, line: Line) -> bool:
    """Tell the qualifier in "Mercury / (planet)" from an explanation, and "в море" from a mark."""
    rest, number = split_number(line.text)
    if number in layout.group_numbers:
        return True
    if line.text[0] == "(" and line.indent == layout.mark_indent and not layout.is_flat:
        return False
    return layout.join(text, rest).lower() in layout.cited


def _continues_heading(layout: Layout, text: str, first: Line, index: int) -> bool:
    line = layout.lines[index]
    rest, number = split_number(line.text)
    if is_broken(text) or (line.text.isdecimal() and not text[-1].isdecimal()):
        return True
    if GROUP_LINE.match(text):
        if GROUP_LINE.match(line.text):
            return False
        if line.indent > first.indent + 1 or starts_small(line.text):
            return True
    if not any(map(str.isalnum, rest)):
        return False
    cited = layout.cited
    if _known_end(layout, text, index, cited) or layout.join(text, rest).lower() in cited:
        return (
            line.indent >= layout.inset or layout.is_spaced or starts_small(rest) or rest.lower() not in cited
        )
    if text.lower() in cited or GROUP_LINE.match(text) or len(split_number(text)[1]) > 3:
        return False
    if text.isupper() != rest.isupper() and " " in text and any(map(str.isalpha, rest)) and text.isupper():
        return False
    is_long = len(text) + len(rest) >= SHORTEST_WRAP
    if line.indent >= layout.inset:
        return bool(number) or (text.isupper() and rest.isupper()) or (is_long and not text.isupper())
    if starts_small(rest) and not starts_small(text):
        return not text.isupper()
    if rest.lower() in cited or line.after_page:
        return False
    if number and layout.numbers_descriptors and text.isupper() == rest.isupper():
        return layout.is_spaced or is_long
    return layout.is_spaced and is_long
