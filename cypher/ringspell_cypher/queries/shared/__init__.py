"""The queries that both stores run as they are."""

from collections.abc import Collection

from ringspell_cypher.packing import PackedLink
from ringspell_cypher.queries import Run, text


def links_among(run: Run, ids: Collection[int]) -> list[PackedLink]:
    """List the links with both ends among these lexemes."""
    return [PackedLink(*row) for row in run(text("shared/links_among"), {"ids": list(map(int, ids))})]


def links_of(run: Run, lexeme: int) -> list[PackedLink]:
    """List the links with this lexeme at either end."""
    return [PackedLink(*row) for row in run(text("shared/links_of"), {"id": int(lexeme)})]
