"""The part of the graph around a lexeme that is worth drawing. A hub has thousands of links."""

from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.graph.links import Graph, ShownLink
from ringspell.graph.rings import rings_around
from ringspell_cypher.model import Relation, is_own


class Neighbourhood(NamedTuple):
    rings: dict[str, int]
    """The ring of each lemma that is kept, from the centre outward and best first."""
    total: int
    """The lexemes found beside the centre, before clipping."""
    links: list[ShownLink]
    """Those among the lemmas kept. The links that join one ring to the next come first."""


def neighbourhood(graph: Graph, centre: int, radius: int, limit: int) -> Neighbourhood:
    """Walk out from a lexeme until the radius or the limit is reached."""
    kept, total = {centre: 0}, 0
    for number, (inner, ring) in enumerate(
        pairwise(islice(rings_around(graph, np.array([centre])), radius + 1)), 1
    ):
        links = graph.links(inner)
        links = links.where(np.isin(links.ends, ring))
        best = best_of_each(links.ends, -links.costs, 1)
        ranked = links.ends[best[links.costs[best].argsort(kind="stable")]]
        kept |= dict.fromkeys(ranked[: limit - total].tolist(), number)
        total += len(ring)
        if total >= limit:
            break
    names = graph.lemmas(kept)
    rings = {names[lexeme]: number for lexeme, number in kept.items() if lexeme in names}

    def order(link: ShownLink) -> tuple[bool, bool, bool, float]:
        within = rings.get(link.word) == rings.get(link.related)
        return within, not is_own(link.source), link.relation is Relation.COOCCURS, -link.weight

    return Neighbourhood(rings, total, sorted(graph.links_among(kept), key=order))
