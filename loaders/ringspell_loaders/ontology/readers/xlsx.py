"""Excel workbooks. Each sheet is read as a table or a list in text would be."""

from __future__ import annotations

import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ringspell_cypher.model import Record
from ringspell_loaders.ontology.columns import find_heading, unclear
from ringspell_loaders.ontology.languages import is_language
from ringspell_loaders.ontology.readers import names
from ringspell_loaders.ontology.readers.guarded_xml import checked_pieces
from ringspell_loaders.ontology.reading import Reading, listed, quoted
from ringspell_loaders.ontology.rows import Rows
from ringspell_loaders.streams import FilePath, decoded_pieces
from ringspell_loaders.tables import MAX_TITLE_LINES, Cells

if TYPE_CHECKING:
    from openpyxl import Workbook

NAME = "XLSX"
SIGNATURE = "PK\x03\x04"
"""Stands for the text of a workbook, which has none."""

MAX_UNPACKED = 512 << 20
"""Bytes of XML."""
MAX_SHEETS = 100
MAX_COLUMNS = 256
MAX_ROWS = 1 << 20
"""Excel's own limit."""

_PARTS = (".xml", ".rels")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, SyntaxError)
"""What a damaged archive raises."""
_NONSENSE = (LookupError, ValueError, TypeError, AttributeError, ArithmeticError)
"""What openpyxl raises on XML that is no workbook."""


class _Sheet(NamedTuple):
    title: str
    cells: Any
    last_row: int
    last_column: int

    def rows(self, reading: Reading) -> Iterator[Cells]:
        """Yield every row. A sheet's own note of its size is often wrong, so the measured one is given."""
        from openpyxl.utils.escape import unescape

        with _as_fault(reading):
            values = self.cells.iter_rows(1, self.last_row, 1, self.last_column, values_only=True)
            for number, row in enumerate(values, 1):
                is_empty = row.count(None) == len(row)
                yield (
                    number,
                    [] if is_empty else ["" if value is None else unescape(str(value)) for value in row],
                )


def is_workbook(path: FilePath) -> bool:
    try:
        if str(path) == "-" or not Path(path).is_file():
            return False
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except (*_DAMAGE, ValueError):
        return False


def recognises(head: str) -> bool:
    return head == SIGNATURE


def read(reading: Reading) -> Iterator[Record]:
    with _opened(reading) as (workbook, size):
        sheets = [_Sheet(each.title, each, *size) for each in workbook.worksheets]
        chosen = _chosen(sheets, reading)
        heads = {each: [row for _, row in islice(each.rows(reading), MAX_TITLE_LINES)] for each in chosen}
        heads = {sheet: head for sheet, head in heads.items() if any(head)}
        headings = {sheet: found for sheet, head in heads.items() if (found := find_heading(head, reading))}
        # Beside a table, a sheet of one column is more likely a note to the reader than a list of terms.
        lists = [] if headings else [sheet for sheet, head in heads.items() if _is_list(head, reading)]
        if heads and not headings and not lists:
            first, head = next(iter(heads.items()))
            raise unclear(head, replace(reading, part=f"sheet {quoted(first.title)}"))
        for sheet in sheets:
            reading.part, rows = f"sheet {quoted(sheet.title)}", sheet.rows(reading)
            if heading := headings.get(sheet):
                above = [row for _, row in islice(rows, heading.rows) if row]
                reading.skipped["lines above the header"] += len(above[:-1])
                yield from Rows(heading.columns, reading, ".").records(rows)
            elif sheet in lists:
                lines = ((number, " ".join(row)) for number, row in rows)
                yield from names.records(lines, [" ".join(row) for row in heads[sheet]], reading)
            elif left := sum(bool(row) for _, row in rows):
                reading.skipped[f"rows of the {reading.part}"] += left
        reading.part = ""


def _is_list(head: list[list[str]], reading: Reading) -> bool:
    columns = {place for row in head for place, cell in enumerate(row) if cell.strip()}
    return len(columns) == 1 and names.is_list([" ".join(row) for row in head], reading)


def _chosen(sheets: list[_Sheet], reading: Reading) -> list[_Sheet]:
    """Take the sheet asked for, or else those that are neither hidden nor named for another language."""
    if (title := reading.layout.sheet) is None:
        shown = [sheet for sheet in sheets if sheet.cells.sheet_state == "visible"]
        return [each for each in shown if not is_language(each.title.lower()) or reading.wants(each.title)]
    if found := [sheet for sheet in sheets if sheet.title.lower() == title.lower()]:
        return found
    titles = listed([sheet.title for sheet in sheets])
    raise reading.fault(None, f"no sheet is {quoted(title)}. Give --sheet one of: {titles}.")


@contextmanager
def _opened(reading: Reading) -> Iterator[tuple[Workbook, tuple[int, int]]]:
    """Hold every part to the limits before openpyxl sees it, and find the last row and column in use."""
    from openpyxl import load_workbook

    with Path(reading.path).open("rb") as file:
        with _as_fault(reading), warnings.catch_warnings(action="ignore"), zipfile.ZipFile(file) as archive:
            parts = [part for part in archive.infolist() if part.filename.endswith(_PARTS)]
            if (
                sum(part.file_size for part in archive.infolist() if "/media/" not in part.filename)
                > MAX_UNPACKED
            ):
                raise reading.fault(
                    None, f"it unpacks past the limit of {MAX_UNPACKED >> 20} MiB. Save it as CSV."
                )
            rows, columns = zip(*(_measured(archive, part, reading) for part in parts), strict=True)
            workbook = load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(workbook):
            yield workbook, (max(rows), max(columns))


def _measured(archive: zipfile.ZipFile, part: zipfile.ZipInfo, reading: Reading) -> tuple[int, int]:
    """Check one part, and return the last row and column in which it has a value."""
    from openpyxl.utils import column_index_from_string

    sheets = row = column = 0
    last_row = last_column = 1

    def element(name: str, attributes: dict[str, str], _line: int) -> None:
        nonlocal sheets, row, column, last_row, last_column
        match name.rpartition(":")[2]:
            case "sheet":
                sheets += 1
            case "row":
                row, column = int(attributes.get("r", row + 1)), 0
            case "c":
                letters = attributes.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) if letters else column + 1
            case "v" | "is":
                last_row, last_column = max(last_row, row), max(last_column, column)
        if sheets > MAX_SHEETS or last_row > MAX_ROWS or last_column > MAX_COLUMNS:
            limits = f"{MAX_SHEETS} sheets, {MAX_ROWS:,} rows and {MAX_COLUMNS} columns"
            raise reading.fault(None, f"it is past the limit of {limits}. Save the terms as CSV.")

    with archive.open(part) as stream:
        pieces = decoded_pieces(stream, f"{reading.name}, {quoted(part.filename)}")
        if part.file_size:
            for _ in checked_pieces(replace(reading, pieces=pieces, part=quoted(part.filename)), element):
                pass
    return last_row, last_column


@contextmanager
def _as_fault(reading: Reading) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, *_NONSENSE):
        raise reading.fault(None, "the workbook is damaged or encrypted. Save it again, or as CSV.") from None
