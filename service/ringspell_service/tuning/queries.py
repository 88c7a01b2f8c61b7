"""Read a table of search queries and their right answers."""

import io
from collections.abc import Sequence

from ringspell.errors import InputError
from ringspell.evaluation.cases import Case
from ringspell.text.names import refuse_long
from ringspell_loaders.tables import MAX_TITLE_LINES, find_header, parse_table


def is_query_file(text: str) -> bool:
    header = find_header(iter(text.split("\n", MAX_TITLE_LINES)[:MAX_TITLE_LINES]), ["query"])
    # Prose can have the word between two commas, but hardly in a first line that says no more.
    return header is not None and (
        "right" in header.columns or (header.line == 1 and header.separator == "\t")
    )


def parse_queries(text: str, name: str, right: Sequence[str]) -> list[Case]:
    """A row's right answer is its `right` columns, joined by spaces."""
    columns = [each.strip().lower() for each in right] or ["right"]
    header = find_header(iter(io.StringIO(text)), ["query"])
    if header and (missing := [each for each in columns if each not in header.columns]):
        advice = f"Name those of the right answer with --right. It has: {', '.join(header.columns)}."
        fault = f'no column "{missing[0]}". {advice}'
        raise InputError.at(name, header.line, fault)
    cases = []
    for line, row in parse_table(io.StringIO(text), name, ["query", *columns], ["kind"]):
        query, answer = row["query"].strip(), " ".join(row[each].strip() for each in columns).strip()
        if not (query and answer):
            raise InputError.at(name, line, "a row needs both the query and its right answer.")
        cases.append(
            Case.of_query(
                _short(query, name, line), _short(answer, name, line), row["kind"].strip().lower(), line
            )
        )
    if not cases:
        raise InputError.at(name, None, "no cases. Put a query and its right answer on each row.")
    return cases


def _short(query: str, name: str, line: int) -> str:
    try:
        return refuse_long(query)
    except InputError as error:
        raise InputError.at(name, line, str(error)) from None
