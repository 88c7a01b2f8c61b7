"""The part of the graph around a lexeme that is worth drawing. A hub has thousands of links."""

from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.types import Floats
from ringspell.graph.links import Graph, Links, ShownLink
from ringspell.graph.rings import rings_around
from ringspell_cypher.model import Relation, is_own

_STEP = 0.3
"""More than strength can change a link's cost, and less than parts a stated link from a counted one."""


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
        places = _places(links)
        best = best_of_each(links.ends, -places, 1)
        ranked = links.ends[best[places[best].argsort(kind="stable")]]
        kept |= dict.fromkeys(ranked[: limit - total].tolist(), number)
        total += len(ring)
        if total >= limit:
            break
    names = graph.lemmas(kept)
    rings = {names[lexeme]: number for lexeme, number in kept.items() if lexeme in names}

    def order(link: ShownLink) -> tuple[bool, bool, bool, float]:
        within = rings.get(link.word) == rings.get(link.related)
        return within, not is_own(link.source), link.relation is Relation.COOCCURS, -link.weight

    return Neighbourhood(rings, total, sorted(graph.links_among(names), key=order))


def _places(links: Links) -> Floats:
    """Put meaning first: for "house", "home" comes before "cottage", and that before "adobe house"."""
    alike = np.isin(links.relations, (Relation.SYNONYM, Relation.ANTONYM))
    phrases = np.isin(links.ends, links.ends[links.relations == Relation.IN_TERM])
    places: Floats = links.costs - _STEP * alike + _STEP * phrases
    return places
