"""Find where an explanation ends. Its prose may hold brackets, and words that look like marks."""

from ringspell_loaders.thesaurus.layout import Layout, split_number
from ringspell_loaders.thesaurus.lines import Line

MAX_NOTE_LINES = 200
"""The lines of a longer explanation are reported as unplaced."""


def bracketed_end(layout: Layout, start: int) -> tuple[int, bool]:
    """Return the index after the explanation that opens at `start`, and whether it was closed."""
    lines = layout.lines
    depth, end = 0, None
    index, limit = start, min(len(lines), start + MAX_NOTE_LINES)
    while index < limit:
        line = lines[index]
        if index > start and _interrupts(layout, line, is_closed=end is not None):
            break
        depth += line.text.count("(") - line.text.count(")")
        index += 1
        # "1)" in a list closes the bracket too early, so a later surplus ")" moves the end.
        if (depth <= 0 if end is None else depth < 0) and line.text.rstrip(".;,").endswith(")"):
            depth, end = 0, index
    if end is not None:
        return end, True
    end = start + 1
    while (
        end < index and not _is_sure_mark(layout, lines[end]) and not _leaves_note(layout, lines, start, end)
    ):
        end += 1
    return end, any(")" in line.text for line in lines[start:end])


def marked_end(layout: Layout, start: int) -> int:
    """Return the index after the explanation whose mark, such as SN, is at `start`."""
    lines = layout.lines
    end = start + 1
    while end < min(len(lines), start + MAX_NOTE_LINES):
        line = lines[end]
        if line.after_blank or _leaves_note(layout, lines, start, end):
            break
        if line.role and line.indent < lines[start].column and _is_sure_mark(layout, line):
            break
        end += 1
    return end


def _interrupts(layout: Layout, line: Line, *, is_closed: bool) -> bool:
    if line.after_blank and line.indent < layout.inset:
        return True
    if not is_closed:
        return line.set_apart and len(line.mark) > 1 and line.mark.isupper()
    is_outside = line.indent < layout.inset and not layout.is_flat
    return is_outside or line.text[0] == "(" or _is_sure_mark(layout, line)


def _is_sure_mark(layout: Layout, line: Line) -> bool:
    if line.role is None:
        return False
    if line.set_apart or (len(line.mark) > 1 and line.mark.isupper()):
        return True
    return line.term.lower() in layout.headings or line.term[:1].isupper()


def _leaves_note(layout: Layout, lines: list[Line], start: int, index: int) -> bool:
    """Tell whether a line at the margin begins the next article."""
    line = lines[index]
    if line.role or line.indent >= layout.inset:
        return False
    if lines[start].indent >= layout.inset:
        return True
    if layout.is_spaced and not line.after_page:
        return False
    if split_number(line.text)[1] in layout.group_numbers:
        return True
    is_redirect = index + 1 < len(lines) and lines[index + 1].role == "use"
    return is_redirect or line.text.isupper() or line.text.lower() in layout.cited
