"""The queries of the embedded store, where a database holds one source."""

import json
import re
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from ringspell_cypher.hops import Fan
from ringspell_cypher.model import Count, Entry, Relation, SourcedLink, SourcedSense
from ringspell_cypher.queries import Rows, Run, statements, text


def create_lexemes(run: Run, file: Path) -> None:
    """Make the table of lexemes from a CSV file."""
    for statement in statements("embedded/create_lexemes"):
        run(statement.format(file=_literal(file)), {})


def create_links(run: Run, relation: Relation, file: Path) -> None:
    """Make the table of one relationship type from a CSV file."""
    for statement in statements("embedded/create_links"):
        run(statement.format(type=relation.name, file=_literal(file)), {})


def create_senses(run: Run, file: Path) -> None:
    """Make the table of senses from a CSV file."""
    for statement in statements("embedded/create_senses"):
        run(statement.format(file=_literal(file)), {})


def neighbours(run: Run, source: str, ids: list[int]) -> list[Fan]:
    """Expand these lexemes, given in order, by one hop."""
    rows = run(text("embedded/neighbours"), _chosen(ids))
    return [Fan(lexeme, kind, source, others, weights) for lexeme, kind, others, weights in rows]


def neighbours_of_one(run: Run, source: str, lexeme: int) -> list[Fan]:
    """Expand one lexeme by one hop."""
    rows = run(text("embedded/neighbours_of_one"), {"id": lexeme})
    fans = (zip(*fan, strict=True) for _, fan in groupby(rows, itemgetter(0)))
    return [Fan(lexeme, kinds[0], source, others, weights) for kinds, others, weights in fans]


def lemmas(run: Run, ids: list[int]) -> dict[int, str]:
    """Name these lexemes, given in order."""
    return {row[0]: row[1] for row in run(text("embedded/lemmas"), _chosen(ids))}


def search(run: Run, prefix: str, limit: int) -> list[str]:
    """List the first lemmas that start with `prefix`."""
    return [row[0] for row in run(text("embedded/search"), {"prefix": prefix, "count": limit})]


def entries(run: Run, first: int, last: int) -> list[Entry]:
    """List the lexemes `first` to `last`, in order of id."""
    return [Entry(*row) for row in run(text("embedded/entries"), {"first": first, "last": last})]


def counts(run: Run, first: int, last: int) -> list[Count]:
    """List the counts of the lexemes `first` to `last`, in order of id."""
    return [Count(*row) for row in run(text("embedded/counts"), {"first": first, "last": last})]


def senses(run: Run, source: str, first: int, last: int) -> list[SourcedSense]:
    """List the senses of the lexemes `first` to `last`, in order of id and rank."""
    rows = (json.loads(row[0]) for row in run(text("embedded/senses"), {"first": first, "last": last}))
    return [
        SourcedSense(lemma, definition, part_of_speech, tuple(synonyms), tuple(near), source)
        for lemma, definition, part_of_speech, synonyms, near in rows
    ]


def links(run: Run, source: str, first: int, last: int) -> list[SourcedLink]:
    """List the links that start at the lexemes `first` to `last`, in order of id."""
    return _sourced(run(text("embedded/links"), {"first": first, "last": last}), source)


def links_among(run: Run, source: str, ids: list[int]) -> list[SourcedLink]:
    """List the links with both ends among these lexemes."""
    return _sourced(run(text("embedded/links_among"), {"ids": ids}), source)


def _sourced(rows: Rows, source: str) -> list[SourcedLink]:
    return [
        SourcedLink(word, Relation[kind], related, weight, source) for word, kind, related, weight in rows
    ]


def _chosen(ids: list[int]) -> dict[str, Any]:
    return {"ids": ids, "first": ids[0], "last": ids[-1]}


def _literal(file: Path) -> str:
    """Quote the name of a file, which COPY can't take as a parameter and reads as a glob pattern."""
    return "'" + re.sub(r"[][*'\\]", "?", file.as_posix()) + "'"
