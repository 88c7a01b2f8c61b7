"""The queries of an attached graph.

Labels and types can't be parameters without costing a scan of the whole database, so they are quoted and put
in the places of `{{labels}}` and `{{types}}`. Property names are parameters.
"""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ringspell_cypher.attached.definition import Definition
from ringspell_cypher.queries import Run, text

_PLACE = re.compile(r"\{\{(labels|types)\}\}")


class NodePage(NamedTuple):
    """Some nodes, as parallel lists."""

    element_ids: list[str]
    values: list[list[Any]]
    """Those of the properties that hold names."""
    popularity: list[float]
    degrees: list[int]


class NodeFan(NamedTuple):
    """The links of one node that have one type."""

    element_id: str
    type: str
    others: list[str]


def labels(run: Run) -> list[str]:
    """List the labels in use."""
    return sorted(run(text("attached/labels"), {})[0][0])


def types(run: Run) -> list[str]:
    """List the relationship types in use."""
    return sorted(run(text("attached/types"), {})[0][0])


def properties(run: Run, definition: Definition) -> list[str]:
    """List the properties that the attached nodes have."""
    return sorted(run(_filled("properties", definition), {})[0][0])


def nodes(run: Run, definition: Definition, skip: int, count: int) -> NodePage:
    """Read one page of the attached nodes."""
    named = {"properties": list(definition.properties), "popularity": definition.popularity}
    return NodePage(*run(_filled("nodes", definition), named | {"skip": skip, "count": count})[0])


def neighbours(run: Run, definition: Definition, element_ids: list[str]) -> list[NodeFan]:
    """Expand these nodes by one hop."""
    return [NodeFan(*row) for row in run(_filled("neighbours", definition), {"ids": element_ids})[0][0]]


def links_among(run: Run, definition: Definition, element_ids: list[str]) -> list[tuple[str, str, str]]:
    """List the start, type and end of the links that have both ends among these nodes."""
    return list(map(tuple, run(_filled("links_among", definition), {"ids": element_ids})[0][0]))


def count(run: Run, definition: Definition) -> tuple[int, int]:
    """Count the attached nodes, and the links among them."""
    ((found, links),) = run(_filled("count", definition), {})
    return found, links


def _filled(name: str, definition: Definition) -> str:
    names = {"labels": definition.labels, "types": definition.relationships}
    return _PLACE.sub(lambda place: _any_of(names[place[1]]), text(f"attached/{name}"))


def _any_of(names: Sequence[str]) -> str:
    # Cypher reads \u0060 as a backtick even between backticks, so a backslash is written as an escape itself.
    quoted = ("`" + name.replace("\\", "\\u005C").replace("`", "``") + "`" for name in names)
    return ":" + "|".join(quoted) if names else ""
