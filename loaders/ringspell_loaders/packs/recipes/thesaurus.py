"""All of WordNet for the graph: the links that ranking follows, the rest at weight 0, and the senses."""

import re
from collections import defaultdict
from collections.abc import Iterator, Set

from ringspell_cypher.model import Link, Relation, Sense
from ringspell_loaders.sources.senses import SenseLinks
from ringspell_loaders.sources.wordnet import RELATIONS, Synset, WordNet

WEAKEST_LINK = 0.5
"""Set by hand. Links between rarer senses would double the rings and say little."""

_GRAVE = re.compile("offensive|slur|obscene")
"""A word whose main sense is only disparaging, as that of "shrimp" is, stays in sight."""

_PARTS_OF_SPEECH = {"n": "noun", "v": "verb", "a": "adjective", "r": "adverb"}


class Thesaurus:
    """A slur stays out of sight in one of two ways.

    A lemma in `slurs` keeps its links, and the explorer hides it. An ordinary word that is a slur in one
    sense, as "spade" is, has no links in that sense.
    """

    def __init__(self, wordnet: WordNet, taboo: Set[str]) -> None:
        """`taboo` has the words that a spelling dictionary never suggests."""
        self._wordnet = wordnet
        synsets = wordnet.synsets.values()
        polite = {lemma for synset in synsets for lemma, _ in synset.polite()}
        mainly_offensive = {
            lemma
            for synset in synsets
            for lemma, usual in synset.senses
            if usual == 1 and lemma in synset.slurs and _GRAVE.search(synset.definition)
        }
        self.slurs = (wordnet.parts.keys() - polite) | mainly_offensive | (taboo & wordnet.parts.keys())

    def links(self, used: Set[str]) -> list[Link]:
        """List the links that are evidence among the lemmas in use, and then the others."""
        evidence = [link for link in self._wordnet.links if _is_evidence(link, used)]
        others = SenseLinks()
        for synset in self._wordnet.synsets.values():
            senses = [(lemma, 1.0) for lemma in self._linked(synset)]
            others.add(senses, Relation.SYNONYM, senses)
        for _, word, relation, _, related in self._relations():
            others.add([(word, 1.0)], relation, [(related, 1.0)])
        listed = {link[:3] for link in evidence}
        return evidence + [link._replace(weight=0.0) for link in others.links() if link[:3] not in listed]

    def senses(self) -> list[Sense]:
        """List each lemma's senses, the commonest first and slurs last."""
        neighbours: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        for key, word, _, target, related in self._relations():
            neighbours[key, word][related] = neighbours[target, related][word] = None
        ranked: list[tuple[str, bool, float, int, Sense]] = []
        for key, synset in self._wordnet.synsets.items():
            definition, part = synset.definition, _PARTS_OF_SPEECH[key[0]]
            for lemma, usual in dict(synset.senses).items():
                synonyms = tuple(each for each in self._linked(synset) if each != lemma)
                sense = Sense(lemma, definition, part, synonyms, tuple(neighbours.get((key, lemma), ())))
                ranked.append((lemma, lemma in synset.slurs, -usual, len(ranked), sense))
        return [sense for *_, sense in sorted(ranked)]

    def _relations(self) -> Iterator[tuple[str, str, Relation, str, str]]:
        """Yield (synset, word, relation, other synset, its word).

        Each word is joined to the first of the other synset, which names it. Joining all the pairs would
        make far more links, and say no more.
        """
        synsets = self._wordnet.synsets
        for key, synset in synsets.items():
            for symbol, target, these, those in synset.pointers:
                words, related = self._linked(synset, these), self._linked(synsets[target], those)
                if symbol in RELATIONS and words and related:
                    pairs = [
                        *((each, related[0]) for each in words),
                        *((words[0], each) for each in related[1:]),
                    ]
                    yield from (
                        (key, one, RELATIONS[symbol], target, other) for one, other in pairs if one != other
                    )

    def _linked(self, synset: Synset, words: slice = slice(None)) -> list[str]:
        lemmas = dict(synset.senses[words])
        return [lemma for lemma in lemmas if lemma not in synset.slurs or lemma in self.slurs]


def _is_evidence(link: Link, used: Set[str]) -> bool:
    """Keep the strong links between words in use, and those that say what a term of such words is."""
    if link.weight < WEAKEST_LINK or link.related not in used:
        return False
    defines = link.relation in {Relation.SYNONYM, Relation.BROADER} and link.weight == 1
    return link.word in used or (defines and link.word.count(" ") == 1 and used >= set(link.word.split()))
