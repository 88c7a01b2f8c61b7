"""Links between lemmas, from a wordnet's relations between their senses."""

from collections.abc import Sequence

from ringspell_cypher.model import Link, Relation

Sense = tuple[str, float]
"""A lemma, and how usual this meaning of it is: 1 for its main one."""

Gloss = tuple[list[str], str]
"""The lemmas of a synset, and its definition with its examples."""

_DIRECTED = (Relation.BROADER, Relation.PART_OF)


class SenseLinks:
    """Collects links once each, with the weight of the most usual pair of senses that gives them."""

    def __init__(self) -> None:
        self._weights: dict[tuple[str, Relation, str], float] = {}

    def add(self, senses: Sequence[Sense], relation: Relation, related: Sequence[Sense]) -> None:
        """Link every one of `senses` to every one of `related`."""
        weights = self._weights
        directed = relation in _DIRECTED
        for word, usual in senses:
            for other, other_usual in related:
                if word != other:
                    key = (word, relation, other) if directed or word < other else (other, relation, word)
                    weight = usual * other_usual
                    if weight > weights.get(key, 0.0):
                        weights[key] = weight

    def links(self) -> list[Link]:
        """Return the links, each weighted by the geometric mean of how usual its two senses are."""
        return [Link(*key, weight**0.5) for key, weight in self._weights.items()]
