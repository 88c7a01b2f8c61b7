"""Tables in text: relations under `word`, `relation` and `related`, or a glossary with a term a row."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ringspell_cypher.model import Record
from ringspell_loaders.ontology.columns import COLUMNS, Heading, find_heading
from ringspell_loaders.ontology.reading import Reading
from ringspell_loaders.ontology.rows import Rows
from ringspell_loaders.tables import Cells, cells_of, find_header, first_lines, separators_of, split_rows

NAME = "table"


def recognises(head: str) -> bool:
    """Recognise the table of relations. A glossary has no fixed header, so it is tried later."""
    return find_header(iter(first_lines(head)), COLUMNS) is not None


def headed(reading: Reading) -> tuple[str, Heading] | None:
    """Find the separator under which most columns can be read, and that header."""
    lines = first_lines(reading.head)
    found = [
        (separator, heading)
        for separator in separators_of(lines)
        if (heading := find_heading([cells_of(line, separator) for line in lines], reading))
    ]
    return max(found, key=lambda each: len(each[1].columns.read), default=None)


def read(reading: Reading) -> Iterator[Record]:
    if not (found := headed(reading)):
        raise reading.fault(None, f"no header. Start the table with a row of: {', '.join(COLUMNS)}.")
    separator, (above, columns) = found
    lines = reading.lines()
    titles = [line for line in islice(lines, above) if line.strip(f"{separator} \r\n")][:-1]
    reading.skipped["lines above the header"] += sum("sep=" not in line[:5].lower() for line in titles)
    rows = split_rows(lines, separator, reading.name, above + 1)
    if columns.definition == len(columns.titles) - 1 and columns.relation is None and separator in ",;":
        rows = _with_whole_definitions(rows, columns.definition, separator)
    yield from Rows(columns, reading).records(rows)


def _with_whole_definitions(rows: Iterable[Cells], last: int, separator: str) -> Iterator[Cells]:
    """Someone who types a glossary doesn't quote the commas of a definition."""
    for line, cells in rows:
        yield line, [*cells[:last], f"{separator} ".join(filter(None, cells[last:]))]
