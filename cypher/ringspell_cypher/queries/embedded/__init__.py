"""The queries of the embedded store, where a database holds one source."""

import re
from pathlib import Path
from typing import Any

from ringspell_cypher.model import Entry, Relation
from ringspell_cypher.packing import Hop, PackedLink
from ringspell_cypher.queries import Run, statements, text


def create_lexemes(run: Run, file: Path) -> None:
    """Make the table of lexemes from a CSV file."""
    for statement in statements("embedded/create_lexemes"):
        run(statement.format(file=_literal(file)), {})


def create_links(run: Run, relation: Relation, file: Path) -> None:
    """Make the table of one relationship type from a CSV file."""
    for statement in statements("embedded/create_links"):
        run(statement.format(type=relation.name, file=_literal(file)), {})


def neighbours(run: Run, ids: list[int]) -> list[Hop]:
    """Expand these lexemes, given in order, by one hop."""
    return [Hop(*row) for row in run(text("embedded/neighbours"), _chosen(ids))]


def lemmas(run: Run, ids: list[int]) -> dict[int, str]:
    """Name these lexemes, given in order."""
    return {row[0]: row[1] for row in run(text("embedded/lemmas"), _chosen(ids))}


def search(run: Run, prefix: str, limit: int) -> list[str]:
    """List the first lemmas that start with `prefix`."""
    return [row[0] for row in run(text("embedded/search"), {"prefix": prefix, "count": limit})]


def entries(run: Run, first: int, last: int) -> list[Entry]:
    """List the lexemes `first` to `last`, in order of id."""
    return [Entry(*row) for row in run(text("embedded/entries"), {"first": first, "last": last})]


def links(run: Run, first: int, last: int) -> list[PackedLink]:
    """List the links that start at the lexemes `first` to `last`, in order of id."""
    return [PackedLink(*row) for row in run(text("embedded/links"), {"first": first, "last": last})]


def _chosen(ids: list[int]) -> dict[str, Any]:
    return {"ids": ids, "first": ids[0], "last": ids[-1]}


def _literal(file: Path) -> str:
    """Quote the name of a file, which COPY can't take as a parameter and reads as a glob pattern."""
    return "'" + re.sub(r"[][*'\\]", "?", file.as_posix()) + "'"
