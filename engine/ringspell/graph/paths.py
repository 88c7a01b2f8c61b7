"""Paths, retraced through the rings that `rings.py` draws."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.types import Ints
from ringspell.graph.links import Graph
from ringspell.graph.rings import rings_around


class GraphPath(NamedTuple):
    """`relations[i]` names the link that joins `lemmas[i]` and `lemmas[i + 1]`, in either direction."""

    lemmas: tuple[str, ...]
    relations: tuple[str, ...]


def path_through(graph: Graph, rings: Sequence[Ints]) -> GraphPath | None:
    """Return the cheapest path, by `Links.costs`, that takes one lexeme from each ring in turn.

    The search goes inward from the last ring, which is only the word in question, so it meets few lexemes.
    Ties go to the lower id, so the order of a store's rows never counts.
    """
    here = np.unique(rings[-1])
    costs, steps = np.zeros(len(here)), []
    for ring in reversed(rings[:-1]):
        links = graph.links(here)
        links = links.where(np.isin(links.ends, ring))
        totals = costs[links.starts] + links.costs
        best = best_of_each(links.ends, -totals, 1)
        steps.append((here, links.starts[best], links.relations[best]))
        here, costs = links.ends[best], totals[best]
    if not len(here):
        return None
    place = costs.argmin()
    ids, relations = [int(here[place])], []
    for outer, starts, types in reversed(steps):
        relations.append(graph.types[types[place]])
        place = starts[place]
        ids.append(int(outer[place]))
    names = graph.lemmas(ids)
    # A source may have been unloaded under the walk.
    return GraphPath(tuple(map(names.__getitem__, ids)), tuple(relations)) if names.keys() >= {*ids} else None


def shortest_path(graph: Graph, start: int, goal: int, limit: int) -> GraphPath | None:
    """Return a shortest path of at most `limit` links. Rings grow from both ends, the smaller first."""
    walks = [rings_around(graph, np.array([end])) for end in (start, goal)]
    near, far = sides = [[next(walk)] for walk in walks]
    while not len(meeting := np.intersect1d(near[-1], far[-1], assume_unique=True)):
        smaller = int(len(far[-1]) < len(near[-1]))
        if len(near) + len(far) - 2 >= limit or (ring := next(walks[smaller], None)) is None:
            return None
        sides[smaller].append(ring)
    return path_through(graph, [*near[:-1], meeting, *reversed(far[:-1])])
