"""Tables as people and spreadsheets save them: any separator, column order and letter case."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ringspell.errors import InputError
from ringspell_loaders.streams import FilePath, name_of, open_text

MAX_TITLE_LINES = 100
"""How far down the header may stand."""
MAX_CELL_LINES = 50
"""How many lines a quoted cell of a tab-separated table may span."""

_SEPARATORS = "\t,;|"
_QUOTED_CELL = re.compile(r'"((?:[^"]|"")*+)"')
_OPEN_CELL = re.compile(r'"(?:[^"]|"")*+')

Row = tuple[int, dict[str, str]]


class Header(NamedTuple):
    """The line that names the columns. `columns` are in lower case."""

    line: int
    separator: str
    columns: list[str]


def read_table(
    path: FilePath,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    encoding: str | None = None,
    lang: str | None = None,
    quoting: bool = True,
) -> Iterator[Row]:
    """Yield the line number and the trimmed cells of each row that isn't empty.

    Every column asked for is in every row, as "" where the file has nothing. With `quoting=False`, the
    cells of a tab-separated file are taken as they stand, with their quotes and spaces.
    """
    with open_text(path, encoding=encoding, lang=lang) as lines:
        yield from parse_table(lines, name_of(path), required, optional, quoting=quoting)


def parse_table(
    lines: Iterable[str],
    name: str,
    required: Sequence[str],
    optional: Sequence[str] = (),
    *,
    quoting: bool = True,
    lone_cells: bool = False,
) -> Iterator[Row]:
    """Do as `read_table` does, given the lines. With `lone_cells`, a row may end after its first cell."""
    lines = iter(lines)
    header = find_header(lines, required)
    if header is None:
        raise InputError.at(name, None, f"no header. Start the table with a row of: {', '.join(required)}.")
    wanted = [*required, *optional]
    if twice := [column for column in wanted if header.columns.count(column) > 1]:
        raise InputError.at(name, header.line, f'two columns are named "{twice[0]}". Rename one.')
    places = [(column, header.columns.index(column)) for column in wanted if column in header.columns]
    blank, width = dict.fromkeys(wanted, ""), len(header.columns)
    verbatim = not quoting and header.separator == "\t"
    for number, cells in _rows(lines, header, name, verbatim):
        if not "".join(cells).strip():
            continue
        if len(cells) == 1 and len(required) > 1 and not lone_cells:
            fault = f"one cell under a header of {width}. Separate the cells as the header does."
            raise InputError.at(name, number, fault)
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        elif len(cells) > width and "".join(cells[width:]).strip():
            fault = f"{len(cells)} cells under a header of {width}. Look for a stray separator."
            raise InputError.at(name, number, fault)
        row = blank.copy()
        for column, place in places:
            row[column] = cells[place] if verbatim else cells[place].strip()
        # Tables joined end to end repeat their header.
        if row[required[-1]].lower() != required[-1] or _column_names(cells) != header.columns:
            yield number, row


def find_header(lines: Iterator[str], required: Sequence[str]) -> Header | None:
    """Consume lines up to the first that names all the required columns."""
    separators = _SEPARATORS
    for number, line in enumerate(islice(lines, MAX_TITLE_LINES), 1):
        if declared := re.match(r'"?sep=([^"\r\n])', line, re.IGNORECASE):
            separators = declared[1] + _SEPARATORS
        for separator in separators:
            columns = _column_names(line.split(separator))
            if all(column in columns for column in required):
                if '"' in line and separator != "\t":
                    columns = _quoted_columns(line, separator) or columns
                return Header(number, separator, columns)
    return None


def _column_names(cells: Iterable[str]) -> list[str]:
    return [cell.strip().strip('"\ufeff').strip().lower() for cell in cells]


def _quoted_columns(line: str, separator: str) -> list[str] | None:
    try:
        return _column_names(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        return None


def _rows(lines: Iterator[str], header: Header, name: str, verbatim: bool) -> Iterator[tuple[int, list[str]]]:
    if verbatim:
        return enumerate((line.rstrip("\r\n").split("\t") for line in lines), header.line + 1)
    if header.separator == "\t":
        return _tab_rows(lines, header.line + 1)
    return _csv_rows(lines, header, name)


def _csv_rows(lines: Iterator[str], header: Header, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(lines, delimiter=header.separator, skipinitialspace=True, strict=True)
    number = header.line + 1
    try:
        for cells in reader:
            yield number, cells
            number = header.line + reader.line_num + 1
    except csv.Error as error:
        advice = "Close each quoted cell, and double the quotes inside it."
        raise InputError.at(name, number, f"not a valid row ({error}). {advice}") from None


def _tab_rows(lines: Iterator[str], number: int) -> Iterator[tuple[int, list[str]]]:
    """Split at tabs. Spreadsheets quote cells and scripts don't, so only well-formed quotes are removed.

    The csv module would let the lone quote of `"tis` swallow the rest of the file.
    """
    ahead: deque[str] = deque()
    while (line := ahead.popleft() if ahead else next(lines, None)) is not None:
        first = number
        if '"' not in line:
            cells = line.split("\t")
        else:
            while rest := _rest_of_cell(line.rpartition("\t")[2], ahead, lines):
                line += "".join(ahead.popleft() for _ in range(rest))
                number += rest
            cells = [_unquoted(cell) for cell in line.split("\t")]
        yield first, cells
        number += 1


def _rest_of_cell(cell: str, ahead: deque[str], lines: Iterator[str]) -> int:
    """Count the further lines over which a line's last cell runs, reading them into `ahead`."""
    if not _OPEN_CELL.fullmatch(cell):
        return 0
    ahead.extend(islice(lines, MAX_CELL_LINES - len(ahead)))
    for count, line in enumerate(ahead, 1):
        part, tab, _ = line.partition("\t")
        cell += part
        if _QUOTED_CELL.fullmatch(cell.rstrip()):
            return count
        if tab:
            break
    return 0


def _unquoted(cell: str) -> str:
    quoted = _QUOTED_CELL.fullmatch(cell.strip())
    return quoted[1].replace('""', '"') if quoted else cell
