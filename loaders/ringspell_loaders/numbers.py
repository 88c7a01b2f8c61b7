"""Numbers as spreadsheets of any country write them: 1,500.5, 1.500,5, 1 500,5, 1'500.5 or 50%."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

_SPACES = " \xa0\u202f\u2009'\u2019"
# Groups are of three digits. India writes all but the last in twos.
_WRITTEN = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(?:[1-9]\d{{0,2}}([{other}{_SPACES}])(?:\d{{2,3}}\1)*\d{{3}}|\d*+)"
        rf"(?:[{mark}]\d*+)?(?:[eE][+-]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


@lru_cache(maxsize=1024)
def readings(cell: str) -> dict[str, float]:
    """Give a cell's finite value under each decimal mark that fits it. "1,500" is 1500 or 1.5."""
    digits = cell.strip().removesuffix("%").rstrip()
    found = {}
    for mark, pattern in _WRITTEN.items():
        if written := pattern.fullmatch(digits):
            plain = digits.replace(written[1], "") if written[1] else digits
            value = float(plain.replace(mark, ".")) / (100 if "%" in cell else 1)
            if math.isfinite(value):
                found[mark] = value
    return found


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Tell the mark by the cells that only one fits, such as "0,5" or "1,500,000", if they all agree."""
    marks = {mark for found in map(readings, cells) if len(found) == 1 for mark in found}
    return marks.pop() if len(marks) == 1 else None


def parse_number(cell: str, mark: str | None = None) -> float | None:
    """Read a number. Return None for anything else, and for "1,500" unless the decimal `mark` is given."""
    found = readings(cell)
    if len(set(found.values())) > 1:
        return found.get(mark or ("" if "," in cell else "."))
    return next(iter(found.values()), None)
