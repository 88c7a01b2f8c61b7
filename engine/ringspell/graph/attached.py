"""An attached graph as one more part of the graph. Cypher answers each hop, and `Nodes` names its ends."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ringspell.arrays.ragged import places_in
from ringspell.arrays.types import Ints
from ringspell.graph.links import RELATIONS, AttachedLink, Graph, NeighbourCache, OwnType
from ringspell.graph.nodes import Nodes
from ringspell.graph.rings import distances
from ringspell.settings import RelationWeights
from ringspell_cypher.attached.graph import AttachedGraph
from ringspell_cypher.model import Neighbours, Relation, SourcedSense

_NOTHING = np.zeros(0, np.int64)


@dataclass(frozen=True, slots=True, eq=False)
class AttachedSubgraph:
    """`revision` differs whenever the database or `nodes` does. A node that is not yet indexed is unseen."""

    graph: AttachedGraph
    nodes: Nodes
    own_types: Sequence[str]
    revision: str
    cache: NeighbourCache
    by_node: bool = False
    """Whether `neighbours` takes and gives the numbers of nodes, which tells namesakes apart."""

    @property
    def types(self) -> Sequence[str]:
        return *RELATIONS, *self.own_types

    def neighbours(self, ids: list[int]) -> list[Neighbours]:
        return self._of_nodes(ids) if self.by_node else self.cache.through(self.revision, ids, self._hop)

    def lemmas(self, ids: Collection[int]) -> dict[int, str]:
        nodes = self.nodes
        return {int(nodes.ids[each]): nodes.lemmas.at(each) for each in nodes.lexemes(ids).tolist()}

    def links_among(self, ids: Collection[int]) -> list[AttachedLink]:
        nodes, lexemes = self.nodes, self.nodes.lexemes(ids)
        lemma_of = {each: nodes.lemmas.at(each) for each in lexemes.tolist()}
        named = defaultdict(list)
        for place, node in zip(*nodes.nodes_of_lexeme.take(lexemes), strict=True):
            named[nodes.element_ids.at(node)].append(lemma_of[lexemes[place]])
        links = {
            (word, kind, related)
            for start, kind, end in (self.graph.links_among(list(named)) if named else ())
            for word in named[start]
            for related in named[end]
        }
        for place, other in zip(*nodes.in_term.take(lexemes), strict=True):
            if " " in lemma_of.get(other, ""):
                links.add((lemma_of[lexemes[place]], Relation.IN_TERM.name, lemma_of[other]))
        return [AttachedLink(word, OwnType(kind), other, 1.0, self.graph.name) for word, kind, other in links]

    def search(self, prefix: str, limit: int) -> list[str]:
        return self.nodes.starting_with(prefix, limit)

    def senses(self, lexeme: int) -> list[SourcedSense]:
        return []

    def element_ids(self, ids: Sequence[int], ties: Sequence[tuple[int, int, int]]) -> list[str | None]:
        """Choose a node for each lexeme. A tie has two places in `ids`, and the ring that may join them.

        Of the nodes named Paris, that is the one linked to Texas if Texas is tied to it, and else the most
        popular.
        """
        choices = [self.nodes.bearing(each) for each in ids]
        for place in range(len(ids)):
            for one, other, ring in ties:
                if len(choices[one]) * len(choices[other]) > 1 and place in {0, one + 1, other + 1}:
                    choices[one], choices[other] = self._joined(choices[one], choices[other], ring)
            choices[place] = choices[place][:1]
        return [self.nodes.element_ids.at(nodes[0]) if len(nodes) else None for nodes in choices]

    def _joined(self, some: Ints, others: Ints, ring: int) -> tuple[Ints, Ints]:
        """Keep of both sets of nodes those that are within a ring of the other set, if any are."""
        if self.nodes.degrees[some].max() < self.nodes.degrees[others].max():
            return self._joined(others, some, ring)[::-1]
        if ring == 1:
            # A hub's hop is in the cache already.
            linked = np.zeros((len(some), len(others)), bool)
            for row, links in zip(linked, self._of_nodes(some.tolist()), strict=True):
                row[places_in(links.ids, others)[0]] = True
        else:
            centre_of, ends = np.arange(len(some)).repeat(len(others)), np.tile(others, len(some))
            graph = Graph([replace(self, by_node=True)], RelationWeights())
            linked = distances(graph, list(some[:, None]), centre_of, ends, ring).reshape(len(some), -1) > 0
        return (some[linked.any(1)], others[linked.any(0)]) if linked.any() else (some, others)

    def _hop(self, ids: list[int]) -> dict[int, Neighbours]:
        """Join the links of each lexeme's nodes, and give their far ends by every name that they have."""
        nodes, found = self.nodes, {}
        lexemes = nodes.lexemes(ids)
        lexeme_of, numbers = nodes.nodes_of_lexeme.take(lexemes)
        hops, bounds = self._of_nodes(numbers.tolist()), lexeme_of.searchsorted(np.arange(len(lexemes) + 1))
        for place, lexeme in enumerate(lexemes.tolist()):
            own = hops[bounds[place] : bounds[place + 1]]
            link_of, ends = nodes.lexemes_of_node.take(
                np.concatenate([_NOTHING, *(each.ids for each in own)])
            )
            types = np.concatenate([_NOTHING, *(each.relations for each in own)])[link_of]
            words = nodes.in_term.values[nodes.in_term.bounds[lexeme] : nodes.in_term.bounds[lexeme + 1]]
            links = np.unique(
                np.concatenate([types << 32 | ends, words.astype(np.int64) | Relation.IN_TERM << 32])
            )
            types, ends = np.divmod(links, 1 << 32)
            found[int(nodes.ids[lexeme])] = _neighbours(
                nodes.ids[ends[ends != lexeme]], types[ends != lexeme]
            )
        return found

    def _of_nodes(self, numbers: list[int]) -> list[Neighbours]:
        return self.cache.through((self.revision, "nodes"), numbers, self._node_hop)

    def _node_hop(self, numbers: list[int]) -> dict[int, Neighbours]:
        """Ask Cypher. Each node's links come in the order of their far ends."""
        asked = {self.nodes.element_ids.at(each): each for each in numbers}
        type_numbers = {name: number for number, name in enumerate(self.types)}
        fans = defaultdict(list)
        for fan in self.graph.neighbours(list(asked)):
            # A type that is newer than this revision belongs to the next.
            if fan.type in type_numbers:
                fans[asked[fan.element_id]].append(
                    self.nodes.numbers(fan.others) << 32 | type_numbers[fan.type]
                )
        return {
            node: _neighbours(*np.divmod(np.sort(np.concatenate(links)), 1 << 32))
            for node, links in fans.items()
        }


def _neighbours(ends: Ints, types: Ints) -> Neighbours:
    # A graph may have more than 256 types.
    relations: Any = types.astype(np.uint16)
    return Neighbours(
        ends.astype(np.int64), relations, np.ones(len(ends), np.float32), np.ones(len(ends), bool)
    )
