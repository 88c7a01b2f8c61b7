"""Which nodes of an attached graph bear which names. No link of theirs is kept here."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from hashlib import blake2b
from itertools import islice, takewhile
from typing import Any, NamedTuple

import numpy as np

from ringspell.arrays.ragged import Ragged, places_in
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import word_keys
from ringspell.arrays.texts import Texts
from ringspell.arrays.types import Floats, Ints
from ringspell.text.folding import fold_term
from ringspell.text.tokens import WORD
from ringspell_cypher.model import lexeme_id
from ringspell_cypher.queries.attached import NodePage

MAX_NAME = 500
"""Characters. A longer value is no name."""

_SHORTEST_WORD = 3
"""Shorter words would tie unrelated terms together."""

_SMALL_DEGREE = 16


class NamedNodes(NamedTuple):
    """The nodes that have a name, as parallel sequences."""

    element_ids: list[str]
    names: list[tuple[str, ...]]
    popularity: Floats
    degrees: Ints
    digest: str
    """It differs when a name or a popularity does, or a hub has doubled or halved."""

    @classmethod
    def of(cls, pages: Iterable[NodePage]) -> "NamedNodes":
        element_ids, names, popularity, degrees, digest = [], [], [], [], blake2b(digest_size=12)
        for page in pages:
            sizes = [(degree // _SMALL_DEGREE).bit_length() for degree in page.degrees]
            digest.update(ascii((page.element_ids, page.values, page.popularity, sizes)).encode())
            for element_id, values, count, degree in zip(*page, strict=True):
                if own := tuple(names_in(values)):
                    element_ids.append(element_id)
                    names.append(own)
                    popularity.append(count)
                    degrees.append(degree)
        counts = np.nan_to_num(np.array(popularity, np.float64), posinf=0).clip(0)
        return cls(element_ids, names, counts, np.array(degrees, np.int64), digest.hexdigest())


class Nodes(NamedTuple):
    """Nodes are numbered in the order of `keys`, and lexemes in the order of `ids`.

    Nodes with one name are one lexeme, as the rows of a table are. A node with several names is several.
    """

    keys: Ints
    """Hashes of the element ids."""
    element_ids: Texts
    popularity: Floats
    degrees: Ints
    ids: Ints
    lemmas: Texts
    alphabetical: Ints
    lexemes_of_node: Ragged
    nodes_of_lexeme: Ragged
    in_term: Ragged
    """Ties each term of several words to its words and back, as loading would."""

    @classmethod
    def of(cls, found: NamedNodes, lang: str) -> tuple["Nodes", dict[int, str]]:
        """Also return how each lexeme that is a name is spelt: as on its most popular node."""
        keys = word_keys(Spellings.of(found.element_ids))
        order = keys.argsort()
        popularity, names = found.popularity[order], [found.names[place] for place in order.tolist()]
        spellings: dict[str, str] = {}
        node_of, named = [], []
        for node in (-popularity).argsort(kind="stable").tolist():
            for lemma, spelling in {fold_term(name): name for name in names[node]}.items():
                spellings.setdefault(lemma, spelling)
                node_of.append(node)
                named.append(lemma)
        pairs = [(word, lemma) for lemma in spellings if " " in lemma for word in _words(lemma)]
        lemmas = sorted({*spellings, *(word for word, _ in pairs)})
        ids = np.array([lexeme_id(lang, lemma) for lemma in lemmas], np.int64)
        by_id = ids.argsort()
        alphabetical = by_id.argsort().astype(np.int32)
        number_of = dict(zip(lemmas, alphabetical.tolist(), strict=True))
        nodes, lexemes = np.array(node_of, np.int32), np.array([number_of[each] for each in named], np.int32)
        ends = np.array([number_of[end] for pair in pairs for end in pair], np.int32).reshape(-1, 2)
        index = cls(
            keys[order],
            Texts.of(found.element_ids[place] for place in order.tolist()),
            popularity,
            found.degrees[order],
            ids[by_id],
            Texts.of(lemmas[place] for place in by_id.tolist()),
            alphabetical,
            Ragged.grouped(nodes, lexemes, len(order)),
            Ragged.grouped(lexemes, nodes, len(lemmas)),
            Ragged.grouped(ends.ravel(), ends[:, ::-1].ravel(), len(lemmas)),
        )
        return index, {number_of[lemma]: spelling for lemma, spelling in spellings.items()}

    def numbers(self, element_ids: list[str]) -> Ints:
        """Number those of the nodes that are indexed, in order."""
        return np.sort(places_in(self.keys, word_keys(Spellings.of(element_ids)))[1])

    def lexemes(self, ids: Iterable[int]) -> Ints:
        """Number those of the lexemes that are indexed."""
        return places_in(self.ids, np.fromiter(ids, np.int64))[1]

    def bearing(self, lexeme: int) -> Ints:
        """Return the nodes that have a lexeme as a name, the most popular first."""
        place, (bounds, nodes) = self.ids.searchsorted(lexeme), self.nodes_of_lexeme
        found = place < len(self.ids) and self.ids[place] == lexeme
        return nodes[bounds[place] : bounds[place + 1]] if found else nodes[:0]

    def starting_with(self, prefix: str, limit: int) -> list[str]:
        first = bisect_left(self.alphabetical, prefix, key=self.lemmas.at)
        later = map(self.lemmas.at, self.alphabetical[first:])
        return list(islice(takewhile(lambda lemma: lemma.startswith(prefix), later), max(limit, 0)))


def names_in(values: list[Any]) -> Iterator[str]:
    """List the names among a node's values. Each is a string, a whole number or a list of them."""
    for value in values:
        for each in value if isinstance(value, list) else [value]:
            if type(each) in {str, int} and len(text := str(each)) <= MAX_NAME and (words := text.split()):
                yield " ".join(words)


def _words(term: str) -> list[str]:
    return [word for word in dict.fromkeys(WORD.findall(term)) if len(word) >= _SHORTEST_WORD]
