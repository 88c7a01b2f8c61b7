"""Read a case file, or the plain text that cases are to be made of."""

import io
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from ringspell.errors import InputError
from ringspell.evaluation.cases import Case
from ringspell.text.tokens import WORD
from ringspell_loaders.numbers import parse_number
from ringspell_loaders.streams import FilePath, name_of, open_text
from ringspell_loaders.tables import MAX_TITLE_LINES, find_header, parse_table

MAX_CHARACTERS = 20_000_000
COLUMNS = ("text", "start", "wrong", "right")

_TABLE_SUFFIXES = {".tsv", ".csv"}
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[ ,.'\u00a0\u202f]\d{3})+")


def read_text(path: FilePath, *, encoding: str | None = None, lang: str | None = None) -> str:
    """Read the whole of a file that has words in it."""
    with open_text(path, encoding=encoding, lang=lang, max_line=None) as file:
        text = file.read(MAX_CHARACTERS + 1)
    if len(text) > MAX_CHARACTERS:
        fault = f"has over {MAX_CHARACTERS:,} characters. Measure on a sample of it."
        raise InputError.at(name_of(path), None, fault)
    if not WORD.search(text):
        raise InputError.at(name_of(path), None, "has no words. Name a file with text in it.")
    return text


def is_case_file(text: str, name: str) -> bool:
    """Tell a table from prose. A table with a faulty header counts, or typos would be planted in it."""
    lines = text.split("\n", MAX_TITLE_LINES)[:MAX_TITLE_LINES]
    headed = any(find_header(iter(lines), pair) for pair in (("wrong", "right"), ("text", "start")))
    tabbed = all(line.count("\t") >= len(COLUMNS) - 1 for line in lines if line.strip())
    return headed or tabbed or not _TABLE_SUFFIXES.isdisjoint(Path(name.lower()).suffixes)


def parse_cases(text: str, name: str) -> list[Case]:
    rows = parse_table(io.StringIO(text), name, COLUMNS, ["kind"], quoting=False)
    cases = [_case(row, name, line) for line, row in rows]
    if not cases:
        raise InputError.at(name, None, "no cases. Put a sentence and its misspelling on each row.")
    return cases


def _case(row: dict[str, str], name: str, line: int) -> Case:
    wrong, right, start, kind = (_cell(row[column]) for column in ("wrong", "right", "start", "kind"))
    for column, cell in (("wrong", wrong), ("right", right)):
        if not cell:
            raise InputError.at(name, line, f'"{column}" is empty. Give the word.')
    number = parse_number(re.sub(r"\D", "", start) if _GROUPED.fullmatch(start) else start)
    if number is None or not (0 <= number <= MAX_CHARACTERS and number.is_integer()):
        fault = f'start is "{start[:20]}". Give the number of characters before the word.'
        raise InputError.at(name, line, fault)
    at = int(number)
    for text, word in _readings(row["text"], wrong):
        if text.startswith(word, at):
            return Case(text, at, word, right, kind.lower(), line)
    raise InputError.at(name, line, _misplaced(_cell(row["text"]), at, wrong))


def _readings(text: str, wrong: str) -> Iterator[tuple[str, str]]:
    """The format has no quoting, but spreadsheets add it, and editors pad cells or decompose letters."""
    for each in (text, text.strip(), _cell(text)):
        yield each, wrong
        yield unicodedata.normalize("NFC", each), unicodedata.normalize("NFC", wrong)


def _cell(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell.strip())
    return quoted[1].replace('""', '"') if quoted else cell.strip()


def _misplaced(text: str, start: int, wrong: str) -> str:
    places = [match.start() for match in re.finditer(re.escape(wrong), text)]
    if not places:
        return f'"{wrong[:60]}" is not in the text. Copy it as it is written there.'
    nearest = min(places, key=lambda place: abs(place - start))
    return f'start {start} does not point at "{wrong[:60]}". It starts at {nearest}, counting from 0.'
