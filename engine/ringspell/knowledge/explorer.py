"""Look into the graph by words: the front door for the command line and the page."""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice

import numpy as np

from ringspell.errors import InputError
from ringspell.graph.links import Graph
from ringspell.graph.neighbourhood import Neighbourhood, neighbourhood
from ringspell.graph.paths import GraphPath, shortest_path
from ringspell.graph.rings import rings_around
from ringspell.knowledge.grants import readable
from ringspell.knowledge.library import Library
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import is_installed
from ringspell.settings import RelationWeights, Settings, pack_name
from ringspell.text.folding import fold, fold_term
from ringspell_cypher.model import Source, SourcedSense, lexeme_id


class NotInGraphError(InputError):
    """No source that is looked at has the word."""


class Explorer:
    """A view of the sources that a check with these settings reads.

    Its walks keep to `relations`, and to the sources in `only`, where either is given.
    """

    def __init__(
        self,
        library: Library,
        settings: Settings,
        lang: str,
        relations: Collection[str] = (),
        only: Collection[str] = (),
    ) -> None:
        self._library, self._settings, self._lang = library, settings, pack_name(lang)
        held, self._chosen = library.choose(settings, self._lang)
        parts = library.subgraphs(self._lang, held, self._chosen)
        named = library.subgraphs(self._lang, held, readable(settings, only, held)) if only else []
        self._whole = Graph(parts + named, RelationWeights())
        self._walked = Graph(named or parts, RelationWeights(), weightless=True, only_types=relations)

    def sources(self) -> list[Source]:
        """Count the lexemes and links of each source."""
        return self._library.count(self._lang, self._chosen)

    def search(self, prefix: str, limit: int) -> list[str]:
        """List the first lemmas that start with a prefix."""
        return self._whole.search(fold(prefix).lstrip(), limit)

    def lemma_of(self, word: str) -> str:
        """Take a word as it is if the graph has it, or else as its lemma: "doctors" is "doctor"."""
        folded = fold_term(word)
        if self._whole.lemmas([lexeme_id(self._lang, folded)]):
            return folded
        if self._lang in BUILT_IN or is_installed(self._settings.home, self._lang):
            knowledge = self._library.knowledge(self._settings, self._lang)
            ids = knowledge.vocabulary.lexemes(knowledge.vocabulary.look_up([folded]))[1].tolist()
            names = self._whole.lemmas(ids)
            if lemmas := [names[each] for each in ids if each in names]:
                return lemmas[0]
        raise NotInGraphError(
            f'"{word[:80]}" is not in the graph of "{self._lang}". Check its spelling and source.'
        )

    def senses(self, lemma: str) -> list[SourcedSense]:
        return self._whole.senses(lexeme_id(self._lang, lemma))

    def rings(self, lemma: str, radius: int) -> list[list[str]]:
        """Return the sorted lemmas of ring 1, ring 2 and so on, up to `radius` or the last that has any."""
        rings = rings_around(self._walked, np.array([lexeme_id(self._lang, lemma)]))
        return [sorted(self._walked.lemmas(ring.tolist()).values()) for ring in islice(rings, 1, radius + 1)]

    def neighbourhood(self, lemma: str, radius: int, limit: int) -> Neighbourhood:
        return neighbourhood(self._walked, lexeme_id(self._lang, lemma), radius, limit)

    def path(self, start: str, goal: str, limit: int, avoided: Collection[str] = ()) -> GraphPath | None:
        """Return a shortest path of at most `limit` links. Only a user's links lead through `avoided`."""
        graph = replace(self._walked, avoided=frozenset(lexeme_id(self._lang, each) for each in avoided))
        return shortest_path(graph, lexeme_id(self._lang, start), lexeme_id(self._lang, goal), limit)
