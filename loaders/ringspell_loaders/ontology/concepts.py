"""From relations between concepts, which most formats state, to links between words."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import NamedTuple

from ringspell_cypher.model import Link, Relation
from ringspell_loaders.ontology.reading import Reading

MAX_PAIRS = 64
"""The most word pairs linked in full for one synset or one relation. Past it, links go by the first word."""


class Role(NamedTuple):
    """What a format's relation is in the graph: "hyponym" is BROADER, read backwards."""

    relation: Relation
    inverse: bool = False

    def link(self, word: str, related: str, weight: float = 1.0) -> Link:
        if self.inverse:
            return Link(related, self.relation, word, weight)
        return Link(word, self.relation, related, weight)


SYNONYM = Role(Relation.SYNONYM)
BROADER = Role(Relation.BROADER)
NARROWER = Role(Relation.BROADER, inverse=True)
PART_OF = Role(Relation.PART_OF)
HAS_PART = Role(Relation.PART_OF, inverse=True)
ANTONYM = Role(Relation.ANTONYM)
DERIVED = Role(Relation.DERIVED)
RELATED = Role(Relation.RELATED)


class Statement(NamedTuple):
    """A relation between two concepts, by their identifiers in the file."""

    subject: str
    role: Role
    target: str


def synonym_links(lemmas: Sequence[str]) -> Iterator[Link]:
    """Link the distinct words of one synset."""
    in_full = len(lemmas) * (len(lemmas) - 1) // 2 <= MAX_PAIRS
    for word, related in combinations(lemmas, 2) if in_full else product(lemmas[:1], lemmas[1:]):
        yield SYNONYM.link(word, related)


def statement_links(
    statements: Sequence[Statement], lemmas: Mapping[str, Sequence[str]], reading: Reading
) -> Iterator[Link]:
    """Link the words that stand for each statement's two concepts."""
    for subject, role, target in statements:
        words, related = lemmas.get(subject), lemmas.get(target)
        if not words or not related:
            reading.skipped["relations to a concept that has no term here"] += 1
            continue
        if len(words) * len(related) <= MAX_PAIRS:
            pairs = list(product(words, related))
        else:
            # Every word is a synonym of its synset's first, so none is more than two links from the others.
            pairs = [(words[0], related[0])]
        yield from (role.link(*pair) for pair in pairs)
