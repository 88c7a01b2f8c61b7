"""The user's word list: a word a line with an optional count, or a table of forms, lemmas and tags."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, product
from typing import NamedTuple

from ringspell.errors import InputError
from ringspell.text.progress import announce
from ringspell_loaders.streams import FilePath, name_of, open_text
from ringspell_loaders.tables import MAX_TITLE_LINES, find_header, parse_table

MAX_WORD = 200
"""Characters."""

_FORM_COLUMNS = ("form", "word")
_COUNT_COLUMNS = ("count", "frequency", "freq")
_OTHER_COLUMNS = ("lemma", "tags", *_COUNT_COLUMNS)

_COMMENT = re.compile(r'^\s*"?#.*|\s#(?:\s.*)?$')
_GROUPED = r"[1-9]\d{0,2}(?:[ ,.'’\u00a0\u202f]\d{3}){1,5}"
_EXPONENT = r"[1-9](?:[.,]\d{1,17})?[eE]\+?[01]?\d"
_COUNT = re.compile(rf"{_GROUPED}|(?P<plain>\d{{1,18}})(?:[.,]0+)?|(?P<exponent>{_EXPONENT})")
_WORD_SPACE_NUMBER = re.compile(rf"([^;,]*?[^;,\s]|[;,])\s+({_GROUPED}|[-+]?\d[^\s;,]*)")


class ListedWord(NamedTuple):
    """A form as the list writes it. A form with several lemmas or tags is listed once for each."""

    form: str
    lemma: str | None = None
    tags: str | None = None
    count: int | None = None  # type: ignore[assignment]  # Hides tuple.count, which nobody needs here.


_Row = tuple[int, str, str, str, str]
"""A line's number, form, lemma, tags and count, as written."""


def read_word_list(path: FilePath, *, lang: str | None = None) -> Iterator[ListedWord]:
    """Yield the words in the file's order. A phrase such as "New York" gives each of its words."""
    name = name_of(path)
    empty = True
    with open_text(path, lang=lang) as text:
        for number, form, lemma, tags, count in _rows(map(_uncommented, text), name):
            if fault := _fault(form, count):
                raise InputError.at(name, number, fault)
            empty = False
            if len(words := form.split()) == 1:
                yield ListedWord(form, lemma or None, tags or None, _parse_count(count))
            else:
                yield from (ListedWord(word, count=_parse_count(count)) for word in words)
    if empty:
        raise InputError.at(name, None, "no words. Write one word on each line.")


def _uncommented(line: str) -> str:
    if line.startswith("```"):  # The fence around a list that was copied from Markdown.
        return "\n"
    return _COMMENT.sub("", line) if "#" in line else line


def _rows(lines: Iterator[str], name: str) -> Iterator[_Row]:
    head = list(islice(lines, MAX_TITLE_LINES))
    for columns in product(_FORM_COLUMNS, _OTHER_COLUMNS):
        if find_header(iter(head), columns):
            return _table_rows(chain(head, lines), name, columns)
    return _list_rows(head, lines, name)


def _table_rows(lines: Iterable[str], name: str, required: tuple[str, str]) -> Iterator[_Row]:
    optional = [column for column in _OTHER_COLUMNS if column not in required]
    for number, row in parse_table(lines, name, required, optional, lone_cells=True):
        count = next(filter(None, map(row.get, _COUNT_COLUMNS)), "")
        yield number, row[required[0]], row["lemma"], row["tags"], count


def _list_rows(head: list[str], rest: Iterable[str], name: str) -> Iterator[_Row]:
    sample = [line for line in head if _cells(line)]
    counted = [line for line in sample if len(cells := _cells(line)) == 2 and _COUNT.fullmatch(cells[1])]
    # Where a space sets off the count, "apple ten" is a mistake and not a phrase.
    spaced = 2 * sum(not re.search(r"[\t;]|\D,", line.strip()) for line in counted) >= max(len(sample), 1)
    first = True
    for number, line in enumerate(chain(head, rest), 1):
        # Excel's "sep=;" only names the separator.
        if not (cells := _cells(line)) or (first and cells[0].lower() == "sep="):
            continue
        if spaced and len(cells) == 1:
            cells = cells[0].rsplit(maxsplit=1)
        if first and _is_header(cells, has_counts=bool(counted)):
            announce(f'note: {name}, line {number}: took "{" ".join(cells)[:MAX_WORD]}" for a header.')
        elif len(cells) > 2:
            advice = "Write a word and its count, or start a table with a row of: form, lemma, tags."
            raise InputError.at(name, number, f"{len(cells)} cells on a line. {advice}")
        else:
            yield number, cells[0], "", "", "".join(cells[1:])
        first = False


def _is_header(cells: list[str], *, has_counts: bool) -> bool:
    """Recognise "word", and "слово;частота" above counts in any language."""
    if len(cells) == 1:
        return cells[0].lower() in _FORM_COLUMNS
    return has_counts and len(cells) == 2 and not any(map(str.isdigit, cells[1]))


def _cells(line: str) -> list[str]:
    """Split a line at whichever separator it has, and drop the empty cells around it."""
    line = line.strip()
    if line.isalpha():
        return [line]
    if "\t" not in line and len(line) <= 2 * MAX_WORD and (spaced := _WORD_SPACE_NUMBER.fullmatch(line)):
        return [spaced[1].strip('"') or spaced[1], spaced[2]]
    separator = next((mark for mark in "\t;" if mark in line), ",")
    cells = line.split(separator)
    if '"' in line:
        # A lone quote is just a character of the word.
        with suppress(csv.Error):
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    return [cell for cell in map(str.strip, cells) if cell]


def _fault(form: str, count: str) -> str | None:
    if not form:
        return "the form is empty. Fill it in, or remove the row."
    if len(form) > MAX_WORD:
        return f"the word has over {MAX_WORD} characters. Write one word on each line."
    if count and not _COUNT.fullmatch(count):
        return f'"{count[:MAX_WORD]}" is not a count. Write the word first, then a whole number such as 120.'
    if " " in form and form.partition(" ")[0].isdigit() and not count:
        return "the line starts with a number. Write the word first, then its count."
    return None


def _parse_count(cell: str) -> int | None:
    """Read "1234.0", "1.234E+03" or "1 234". Counts are whole, so "1,234" and "1.234" are 1234 too."""
    if not (count := _COUNT.fullmatch(cell)):
        return None
    if count["exponent"]:
        return round(float(cell.replace(",", ".")))
    return int(count["plain"] or re.sub(r"\D", "", cell))
