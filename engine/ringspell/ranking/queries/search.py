"""The ring method, applied to whole names.

In "hio japan", Japan is the sure term. Its ring 1 has Hino, one edit away, so the whole lexicon with its Rio,
Ohio and Hilo is never searched.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ringspell.graph.rings import distances
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.name_rings import NamedSource, NameRing
from ringspell.ranking.queries.matches import Match, find_matches
from ringspell.ranking.queries.pieces import Name, Piece, as_words
from ringspell.ranking.queries.query import Query, Span
from ringspell.ranking.queries.readings import Parse, best_parses
from ringspell.ranking.queries.terms import as_terms
from ringspell.ranking.queries.weights import FARTHER_RING, UNRELATED

# The constants here are set by hand.
WIDEST_HUB = 500_000
"""The ring of a term with more links is never expanded. Candidates step back to meet it."""

_LONG_KEY = 9
"""From this length, a span that nothing is near gets one edit more than the budget."""


class Search:
    """Gathers the pieces of one query, ring by ring."""

    def __init__(self, query: Query, knowledge: Knowledge) -> None:
        self._query, self._sources, self._knowledge = query, knowledge.names(), knowledge
        self._settings = knowledge.settings
        self._pieces = as_words(query)
        self._contexts: list[Piece] = []
        """The terms whose rings have been drawn."""
        self._in_rings: list[tuple[NamedSource, list[Match]]] = []

    def run(self, mend: Callable[[], Iterable[Piece]]) -> list[Parse]:
        """Return the best readings. `mend` corrects ordinary words, and is called only if some are left."""
        spans, words = self._query.spans, list(self._pieces)
        for source in self._sources:
            self._search(dict.fromkeys(spans, 0), source, source.whole)
        del self._pieces[: len(words)]
        self._add_words(words)

        parses = self._draw_first_rings()
        if unsettled := _unsettled(parses[0]):
            doubtful = [span for span in spans if not unsettled.isdisjoint(span.places)]
            # A name must outlive its anchor: "atrial" may yet give way to "atrial fibrilation".
            for source, matches in self._in_rings:
                self._add_terms(matches, source, source.whole)
            for source in self._sources:
                self._filter(doubtful, source, source.whole)
            self._add_words(each for each in mend() if each.span.first in unsettled)
            parses = self._draw_first_rings()
            if self._step_back(parses):
                parses = self._best()
        return parses

    def _best(self) -> list[Parse]:
        # Several parses can give one text.
        return best_parses(self._pieces, len(self._query.words), 2 * self._settings.suggestions)

    def _draw_first_rings(self) -> list[Parse]:
        """Filter ring 1 of each sure term in turn, while something is in doubt. Return the best readings."""
        parses = self._best()
        while context := self._next_context(parses[0]):
            self._contexts.append(context)
            if _name(context).degree <= WIDEST_HUB:
                # The term may be the end of a longer name, as "stars" is in "nuetron stars".
                spans = [
                    span
                    for span in self._query.spans
                    if not span.overlaps(context.span) or span.holds(context.span)
                ]
                known = len(self._pieces)
                for source in self._sources:
                    if ring := source.ring_around(_name(context).lexeme, self._knowledge.graph):
                        self._filter(spans, source, ring, context)
                parses = self._best() if len(self._pieces) > known else parses
        return parses

    def _next_context(self, best: Parse) -> Piece | None:
        """Choose a term whose ring could still say something. Hubs go first, as their rings are cached."""
        if not self._settings.max_distance or len(self._contexts) >= 2 * self._settings.window:
            return None
        words = self._query.words
        plain = [each.span for each in best.pieces if not each.name and not words[each.span.first].function]
        doubts = [each.span for each in best.terms if not (each.exact and best.ring_of(each))]
        doubts += [span for span in plain if not words[span.first].ordinary]
        # "jersey" reads best as a word, until its ring explains the word beside it.
        hidden = [
            each for each in self._pieces if each.span in plain and each.exact and each.name and each.text
        ]
        drawn = {each.place for each in self._contexts}
        useful = (
            term
            for term in (*best.terms, *hidden)
            # An ordinary word may be a slip too, but one term of a tied group is enough to tell.
            if term.place not in drawn
            and any(not span.overlaps(term.span) for span in (doubts if term.anchor else doubts + plain))
        )
        return max(
            useful, key=lambda term: (term.exact, _name(term).degree, _name(term).weight), default=None
        )

    def _filter(
        self, spans: Sequence[Span], source: NamedSource, ring: NameRing, anchor: Piece | None = None
    ) -> None:
        """Search a ring with the edit budget, and once more with a wider one for the words that are left."""
        words, most = self._query.words, self._settings.max_edits

        def budget(span: Span) -> int:
            if anchor:
                return min(most, len(span.key) - 1)
            # Among all names, a short span or one of ordinary words would look like too many.
            ordinary = all(word.ordinary for word in self._query.words_of(span))
            return min(most, len(span.key) // 4 if ordinary else (len(span.key) - 1) // 2)

        found = self._search({span: budget(span) for span in spans}, source, ring, anchor)
        left = {at for at, word in enumerate(words) if not word.listed}.difference(
            *(each.span.places for each in found)
        )
        if left and most >= 2:
            far = (span for span in spans if len(span.key) >= _LONG_KEY and not left.isdisjoint(span.places))
            self._search(dict.fromkeys(far, most + 1), source, ring, anchor)

    def _search(
        self, budgets: dict[Span, int], source: NamedSource, ring: NameRing, anchor: Piece | None = None
    ) -> list[Piece]:
        matches = find_matches(self._query, budgets, ring, self._pieces, self._knowledge) if budgets else []
        if anchor:
            self._in_rings.append((source, matches))
        return self._add_terms(matches, source, ring, anchor)

    def _add_terms(
        self, matches: Sequence[Match], source: NamedSource, ring: NameRing, anchor: Piece | None = None
    ) -> list[Piece]:
        query, knowledge = self._query, self._knowledge
        found: list[Piece] = []
        for match in matches:
            if anchor and match.span.overlaps(anchor.span):
                found += as_terms(match, query, source, source.whole, None, knowledge)
            else:
                found += as_terms(match, query, source, ring, anchor, knowledge)
        # Two terms must not each count as the other's anchor, and no name is needed twice.
        drawn = {each.place for each in self._contexts}
        known = {
            each.place
            for each in self._pieces
            if each.name and each.name.source is source and not each.anchor
        }
        self._pieces += [each for each in found if each.place not in (drawn if each.anchor else known)]
        return found

    def _add_words(self, words: Iterable[Piece]) -> None:
        """Add ordinary words. One that is also a name is read as that, unless it is common and likelier."""
        for word in words:
            same = [
                at for at, each in enumerate(self._pieces) if each.key == word.key and word.yields_to(each)
            ]
            gain = word.score - max((self._pieces[at].score for at in same), default=-math.inf)
            if not same or (word.common and gain > 0):
                self._pieces.append(word)
                continue
            for at in same:
                self._pieces[at] = self._pieces[at].raised(gain)

    def _step_back(self, parses: Sequence[Parse]) -> bool:
        """Place in the contexts' farther rings the loose terms that this could help. Say if any were."""
        close = (parse for parse in parses if parse.score > parses[0].score + 2 * UNRELATED)
        loose = dict.fromkeys(term for parse in close for term in parse.terms if not parse.ring_of(term))
        known, drawn = len(self._pieces), set()
        sure = {term.place for term in parses[0].terms}
        for context in (each for each in self._contexts if each.place in sure):
            drawn.add(context.place)
            hub = _name(context).degree > WIDEST_HUB
            terms = [
                each for each in loose if each.place not in drawn and not each.span.overlaps(context.span)
            ]
            if not terms or (self._settings.max_distance < 2 and not hub):
                continue
            rings = distances(
                self._knowledge.graph,
                [np.array([_name(context).lexeme])],
                np.zeros(len(terms), np.int64),
                np.array([_name(term).lexeme for term in terms]),
                1 if hub else self._settings.max_distance,
            )
            self._pieces += [
                replace(
                    term, parts=term.parts | {"ring": FARTHER_RING * (ring - 2)}, anchor=context, ring=ring
                )
                for term, ring in zip(terms, rings.tolist(), strict=True)
                if ring > (0 if hub else 1)
            ]
        return len(self._pieces) > known


def _unsettled(parse: Parse) -> set[int]:
    """List the words that are not in a whole name that the graph has tied to another."""
    loose = (piece for piece in parse.pieces if not parse.ring_of(piece) or piece.parts.get("part"))
    return {at for piece in loose for at in piece.span.places}


def _name(term: Piece) -> Name:
    assert term.name
    return term.name
