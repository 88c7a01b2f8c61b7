"""Lines that have a term's place but not its looks. They are reported, so that they don't become terms."""

import re

from ringspell_loaders.thesaurus.layout import Layout, starts_small
from ringspell_loaders.thesaurus.lines import Line

_UNKNOWN_MARK = re.compile(r"\S{1,4}  +\S")
_UNKNOWN_CAPITALS = re.compile(r"([^\W\d]{2,3}\d?) (\w)")
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_SPECKS = re.compile(r"[?!@#$%^*~=|_]{2}")


def is_specks(text: str) -> bool:
    """Tell a rule, an ornament or a scanner's dirt."""
    return bool(_SPECKS.match(text)) or not _LETTER_OR_DIGIT.search(text)


def has_unknown_mark(layout: Layout, line: Line) -> bool:
    """Tell whether something stands where marks do, and is printed as they are."""
    if line.indent > layout.mark_indent + 1 or (line.after_blank and line.indent < layout.inset):
        return False
    if line.indent < layout.inset and not (layout.is_flat and layout.is_spaced):
        return False
    if _UNKNOWN_MARK.match(line.text):
        return not line.text[0].isdecimal() and not line.text[-1].isdecimal()
    match = None if layout.is_flat or layout.shouts else _UNKNOWN_CAPITALS.match(line.text)
    if not match or not (match[1].isupper() and match[2].isupper()):
        return False
    return line.text.lower() not in layout.headings


def is_out_of_list(layout: Layout, line: Line) -> bool:
    """Tell whether a line in a list is neither aligned with its terms nor written like them."""
    if layout.is_flat or line.indent > layout.mark_indent:
        return False
    is_odd = line.after_blank or (layout.capitalises and starts_small(line.text))
    return is_odd and line.text.lower() not in layout.spaced_headings


def is_running_text(layout: Layout, heading: str) -> bool:
    """Judge a heading with no number and no article: it may be a title, or a dividing letter."""
    is_odd = len(heading) == 1 or (" " in heading and not heading.isupper() and layout.descriptors_shout)
    return is_odd and heading.lower() not in layout.cited
