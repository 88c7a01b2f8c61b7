"""Hunspell's ICONV and OCONV tables, between the writer's spelling and the dictionary's own."""

import re
from collections.abc import Callable, Iterable


def converter(table: Iterable[tuple[str, str]]) -> Callable[[str], str]:
    """Return a function that replaces the longest match at each place. "_" anchors one to a word's edge."""
    rows = sorted(
        (row for row in table if row[0].strip("_")), key=lambda row: (-len(row[0].strip("_")), -len(row[0]))
    )
    if not rows:
        return str
    pattern = re.compile("|".join(f"{_expression(source)}()" for source, _ in rows))
    targets = ["", *(target.replace("_", " ") for _, target in rows)]
    return lambda word: pattern.sub(lambda match: targets[match.lastindex or 0], word)


def _expression(source: str) -> str:
    start, end = "^" * source.startswith("_"), "$" * source.endswith("_")
    return start + re.escape(source.strip("_").replace("_", " ")) + end
