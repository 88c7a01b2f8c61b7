"""Keep a term such as "=SUM(A1)" or "-ase" from running as a formula in a spreadsheet."""

import re

# Apostrophes already there get one more, so that unescaping gives back exactly what was escaped.
_FORMULA = re.compile("'*[-=+@\uff0d\uff1d\uff0b\uff20]")


def escape_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would evaluate."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_formula(cell: str) -> str:
    """Undo `escape_formula`. "'tis" keeps its apostrophe."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
