"""From relations between concepts, which most formats state, to links between words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from ringspell_cypher.model import Link, Record, Relation, Sense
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


class Concepts:
    """Gathers a file's concepts, since a relation may point ahead, and then gives their links and senses."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.statements: list[Statement] = []
        self.lemmas: dict[str, Sequence[str]] = {}
        """The words that a concept's relations join."""
        self.names: dict[str, Sequence[str]] = {}
        """All the words that mean a concept."""
        self._meanings: dict[str, tuple[str, str]] = {}
        self._neighbours: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)

    def name(self, concept: str, labels: Iterable[str]) -> Iterator[Record]:
        """Make the first label stand for the concept, and the others its synonyms."""
        entries = [entry for label in labels if (entry := self._reading.entry(label))]
        yield from entries
        if names := list(dict.fromkeys(entry.lemma for entry in entries)):
            self.names[concept], self.lemmas[concept] = names, names[:1]
            yield from (SYNONYM.link(names[0], name) for name in names[1:])

    def name_beside(self, concept: str, role: Role, label: str) -> Iterator[Record]:
        """Link a label that doesn't mean quite the same, such as a broad synonym."""
        if (lemma := self.first_name(concept)) and (entry := self._reading.entry(label)):
            self._neighbours[concept, lemma][entry.lemma] = None
            yield entry
            yield role.link(lemma, entry.lemma)

    def first_name(self, concept: str) -> str:
        return self.names.get(concept, [""])[0]

    def define(self, concept: str, definitions: Iterable[str], part_of_speech: str = "") -> None:
        if definition := self._reading.definition(" ".join(dict.fromkeys(definitions))):
            self._meanings[concept] = definition, part_of_speech

    def records(self) -> Iterator[Record]:
        """Yield the links, and then a sense for each name of each concept that has a definition."""
        yield from self.links()
        yield from self.senses((concept, name) for concept, names in self.names.items() for name in names)

    def links(self) -> Iterator[Link]:
        """Link the words that stand for each statement's two concepts."""
        for subject, role, target in self.statements:
            words, related = self.lemmas.get(subject), self.lemmas.get(target)
            if not words or not related:
                self._reading.skipped["relations to a concept that has no term here"] += 1
                continue
            # Every word is a synonym of its synset's first, so none is more than two links from the others.
            in_full = len(words) * len(related) <= MAX_PAIRS
            for word, other in product(words, related) if in_full else [(words[0], related[0])]:
                self._neighbours[subject, word][other] = self._neighbours[target, other][word] = None
                yield role.link(word, other)

    def senses(self, members: Iterable[tuple[str, str]]) -> Iterator[Sense]:
        """Yield the senses of these concepts and lemmas, in their order. Call this after `links`."""
        self._reading.skipped["definitions of a concept that has no term here"] += len(
            self._meanings.keys() - self.names.keys()
        )
        for concept, lemma in members:
            if meaning := self._meanings.get(concept):
                synonyms = tuple(name for name in self.names[concept][:MAX_PAIRS] if name != lemma)
                yield Sense(lemma, *meaning, synonyms, tuple(self._neighbours.get((concept, lemma), ())))

    def show_under(self, concept: str, part: str, lemma: str) -> None:
        """Count the neighbours that a lemma has by one part of a concept among those of the concept."""
        self._neighbours[concept, lemma].update(self._neighbours.pop((part, lemma), {}))
