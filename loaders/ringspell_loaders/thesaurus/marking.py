"""Tell marks from the words that look like them: "в" in "в море", "B" in "B stars", "Use" in "Use cases"."""

import re

from ringspell_loaders.thesaurus.layout import Layout, split_number
from ringspell_loaders.thesaurus.lines import Line
from ringspell_loaders.thesaurus.marks import MarkSet
from ringspell_loaders.thesaurus.model import REDIRECTS


def settle_marks(layout: Layout, marks: MarkSet) -> None:
    """Take the role away from each line whose first word only looks like a mark."""
    lines = layout.lines
    last: Line | None = None
    words = []
    for index, line in enumerate(lines):
        if line.role is None:
            if line.after_blank and line.indent < layout.inset:
                last = None
            continue
        is_plain = line.set_apart and (line.indent <= layout.mark_indent or len(line.mark) > 1)
        if is_plain or _is_mark(
            layout, line, last, lines[index + 1 : index + 2], line.mark in marks.spellings
        ):
            last = line
        else:
            words.append(line)
    for line in words:
        line.role, line.set_apart = None, False


def split_inline_redirects(layout: Layout, marks: MarkSet) -> None:
    """Make two lines of "Пароходы см СУДА", where the descriptor is one that has an article."""
    uses = "|".join(map(re.escape, marks.marks.get("use", ())))
    find_use = re.compile(rf" ({uses})\.? +").search
    lines: list[Line] = []
    for line in layout.lines:
        lines.append(line)
        match = uses and line.indent < layout.inset and not line.role and find_use(line.text)
        if match and (term := line.text[match.end() :]).lower() in layout.headings:
            line.text, indent = line.text[: match.start()].rstrip(), layout.mark_indent
            lines.append(
                Line(line.number, indent, term, False, False, "use", match[1], term, indent + 4, True)
            )
    layout.lines = lines


def _is_mark(layout: Layout, line: Line, last: Line | None, below: list[Line], as_listed: bool) -> bool:
    if not line.term:
        return line.indent >= layout.inset if len(line.mark) == 1 else line.mark.isupper() or as_listed
    if line.indent < layout.inset and (line.after_blank or line.after_page or not layout.is_flat):
        return not _is_heading(layout, line, below, as_listed)
    if line.text.lower() in layout.headings:
        return False
    under_term = line.indent >= max(layout.mark_indent, last.indent if last else 0) + 2
    if line.role == "together":
        if last and last.role in REDIRECTS:
            return not under_term or not line.mark.islower()
        return not under_term and not layout.is_flat
    if not under_term:
        return True
    if line.set_apart or (len(line.mark) > 1 and line.mark.isupper()):
        return last is None or line.indent != last.column or line.term.lower() in layout.headings
    return False


def _is_heading(layout: Layout, line: Line, below: list[Line], as_listed: bool) -> bool:
    """Judge a line at the margin, where either an article begins or indentation was lost."""
    if line.text.lower() in layout.cited or split_number(line.text)[1] in layout.group_numbers:
        return True
    if line.role == "together":
        return line.after_blank or not (as_listed or line.term.lower() in layout.headings)
    if not line.after_blank:
        if any(other.role == "use" for other in below):
            return True
        reads_as_phrase = not as_listed and line.mark.istitle() and line.term[0].islower()
        is_outdented = any(other.indent >= layout.inset for other in below)
        return reads_as_phrase and is_outdented and line.term.lower() not in layout.headings
    if not as_listed:
        return True
    has_article = any(not other.after_blank and (other.role or other.text[0] == "(") for other in below)
    return has_article and line.role != "use" and line.term.lower() not in layout.headings
