"""Tables as people and spreadsheets save them: any separator, column order and letter case."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ringspell.errors import InputError
from ringspell_loaders.streams import FilePath, name_of, open_text

MAX_TITLE_LINES = 100
"""How far down the header may stand."""
MAX_CELL_LINES = 50
"""How many lines a quoted cell of a tab-separated table may span."""

_SEPARATORS = "\t,;|"
_DECLARED = re.compile(r'"?sep=([^"\r\n])', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n?|\n")
_QUOTED_CELL = re.compile(r'"((?:[^"]|"")*+)"')
_OPEN_CELL = re.compile(r'"(?:[^"]|"")*+')

Row = tuple[int, dict[str, str]]
Cells = tuple[int, list[str]]
"""A row's line and its cells."""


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
    blank, verbatim = dict.fromkeys(wanted, ""), not quoting and header.separator == "\t"
    rows = split_rows(lines, header.separator, name, header.line + 1, verbatim=verbatim)
    for number, cells in body(rows, header.columns, name, lone_cells=lone_cells or len(required) == 1):
        row = blank.copy()
        for column, place in places:
            row[column] = cells[place] if verbatim else cells[place].strip()
        yield number, row


def body(rows: Iterable[Cells], titles: Sequence[str], name: str, *, lone_cells: bool) -> Iterator[Cells]:
    """Yield the rows under a header that have something, each with a cell for every column."""
    columns, width = column_names(titles), len(titles)
    for number, cells in rows:
        if not "".join(cells).strip():
            continue
        if len(cells) == 1 and not lone_cells:
            fault = f"one cell under a header of {width}. Separate the cells as the header does."
            raise InputError.at(name, number, fault)
        if len(cells) < width:
            cells += [""] * (width - len(cells))
        elif len(cells) > width and "".join(cells[width:]).strip():
            fault = f"{len(cells)} cells under a header of {width}. Look for a stray separator."
            raise InputError.at(name, number, fault)
        # Tables joined end to end repeat their header.
        if columns[-1] not in cells[width - 1].lower() or column_names(cells[:width]) != columns:
            yield number, cells


def first_lines(head: str) -> list[str]:
    """Give the lines of a text's start among which its header may be."""
    return _LINE_END.split(head, MAX_TITLE_LINES)[:MAX_TITLE_LINES]


def separators_of(lines: Sequence[str]) -> list[str]:
    """List the possible separators: the one that a "sep=" line names, then those that the most lines have."""
    declared = [found[1] for line in lines if (found := _DECLARED.match(line))]
    return declared + sorted(_SEPARATORS, key=lambda mark: -sum(mark in line for line in lines))


def cells_of(line: str, separator: str) -> list[str]:
    """Split one line, as well as can be done without those around it."""
    if _DECLARED.match(line):
        return []
    if '"' in line and separator != "\t":
        with suppress(csv.Error):
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [_unquoted(cell) for cell in line.split(separator)]


def find_header(lines: Iterator[str], required: Sequence[str]) -> Header | None:
    """Consume lines up to the first that names all the required columns."""
    separators = _SEPARATORS
    for number, line in enumerate(islice(lines, MAX_TITLE_LINES), 1):
        if declared := _DECLARED.match(line):
            separators = declared[1] + _SEPARATORS
        for separator in separators:
            columns = column_names(line.split(separator))
            if all(column in columns for column in required):
                return Header(number, separator, column_names(cells_of(line, separator)))
    return None


def column_names(cells: Iterable[str]) -> list[str]:
    return [cell.strip().strip('"\ufeff').strip().lower() for cell in cells]


def split_rows(
    lines: Iterator[str], separator: str, name: str, first: int, *, verbatim: bool = False
) -> Iterator[Cells]:
    """Split the lines that follow a header. `first` is the number of the first of them."""
    if verbatim:
        return enumerate((line.rstrip("\r\n").split("\t") for line in lines), first)
    return _tab_rows(lines, first) if separator == "\t" else _csv_rows(lines, separator, name, first)


def _csv_rows(lines: Iterator[str], separator: str, name: str, first: int) -> Iterator[Cells]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    number = first
    try:
        for cells in reader:
            yield number, cells
            number = first + reader.line_num
    except csv.Error as error:
        advice = "Close each quoted cell, and double the quotes inside it."
        raise InputError.at(name, number, f"not a valid row ({error}). {advice}") from None


def _tab_rows(lines: Iterator[str], number: int) -> Iterator[Cells]:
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
