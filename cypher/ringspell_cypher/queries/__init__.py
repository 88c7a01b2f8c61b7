"""Every query is a .cypher file, behind one named function in the package of its dialect."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

Rows = Sequence[Sequence[Any]]
Run = Callable[[str, dict[str, Any]], Rows]
"""Runs a query with its parameters on some store."""


@cache
def text(name: str) -> str:
    """Read a query, such as "neo4j/neighbours"."""
    return (Path(__file__).parent / f"{name}.cypher").read_text(encoding="utf-8")


def statements(name: str) -> list[str]:
    """Read a file of several statements."""
    return [statement for statement in text(name).split(";\n") if statement.strip()]
