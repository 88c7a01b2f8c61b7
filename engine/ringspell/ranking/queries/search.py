"""The ring method, applied to whole names.

In "hio japan", Japan is the sure term. Its ring 1 has Hino, one edit away, so the whole lexicon with its Rio,
Ohio and Hilo is never searched.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ringspell.graph.rings import UNPLACED, distances
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.name_rings import NamedSource, NameRing
from ringspell.ranking.queries.pieces import Name, Piece, as_names, as_words
from ringspell.ranking.queries.query import Query, Span
from ringspell.ranking.queries.readings import Parse, best_parses

# The constants here are set by hand.
WIDEST_HUB = 500_000
"""The ring of a term with more links is never expanded. Candidates step back to meet it."""

FARTHER_RING = -1.0
"""For each ring beyond the second. Any ring spares a term the cost of being unrelated."""

_LONG_KEY = 9
"""From this length, a span that nothing is near gets one edit more than the budget."""

_STEPPING_BACK = 12
"""The readings whose terms are looked for beyond ring 1."""


class Search:
    """Gathers the pieces of one query, ring by ring. `contexts` are the terms whose rings were drawn."""

    def __init__(self, query: Query, knowledge: Knowledge) -> None:
        self._query, self._sources, self._knowledge = query, knowledge.names(), knowledge
        self._settings = knowledge.settings
        self._pieces: list[Piece] = []
        self.contexts: list[Piece] = []

    def run(self, mend: Callable[[], Iterable[Piece]]) -> list[Parse]:
        """Return the best readings. `mend` corrects ordinary words, and is called only if some are left."""
        spans = self._query.spans
        for source in self._sources:
            self._pieces += as_names(self._query, spans, [0] * len(spans), source, self._knowledge)
        self._add_words(as_words(self._query))
        if unsettled := self._unsettled(self._draw_first_rings()):
            doubtful = [span for span in spans if not unsettled.isdisjoint(range(span.first, span.last))]
            for source in self._sources:
                self._pieces += [each for each in self._near(doubtful, source) if not self._has(each)]
            self._add_words(each for each in mend() if each.span.first in unsettled)
            if self._unsettled(self._draw_first_rings()):
                self._step_back()
        # Several parses can give one text.
        return self._best(3 * self._settings.suggestions)

    def _best(self, count: int) -> list[Parse]:
        return best_parses(self._pieces, len(self._query.words), count)

    def _has(self, piece: Piece) -> bool:
        return piece.exact and any(each.place == piece.place and not each.anchor for each in self._pieces)

    def _add_words(self, words: Iterable[Piece]) -> None:
        """Add ordinary words. One that is a name and not an everyday word is always read as that name."""
        for word in words:
            same = [
                at for at, each in enumerate(self._pieces) if each.span == word.span and word.yields_to(each)
            ]
            if not same:
                self._pieces.append(word)
            lead = max((self._pieces[at].score for at in same), default=0.0)
            for at in same:
                self._pieces[at] = self._pieces[at].at_least(self._pieces[at].score + word.score - lead)

    def _draw_first_rings(self) -> Parse:
        """Filter ring 1 of each sure term in turn, while something is in doubt. Return the best reading."""
        (best,) = self._best(1)
        while context := self._next_context(best):
            drawn = {each.place for each in self.contexts}
            self.contexts.append(context)
            if _name(context).degree > WIDEST_HUB:
                continue
            spans = [span for span in self._query.spans if not span.overlaps(context.span)]
            for source in self._sources:
                if ring := source.ring_around(_name(context).lexeme, self._knowledge.graph):
                    # Two terms must not each count as the other's anchor.
                    found = self._near(spans, source, (context, ring))
                    self._pieces += [each for each in found if each.place not in drawn]
            (best,) = self._best(1)
        return best

    def _next_context(self, best: Parse) -> Piece | None:
        """Choose the best known term whose ring could still say something. A hub's ring is likely cached."""
        if not self._settings.max_distance or len(self.contexts) >= 2 * self._settings.window:
            return None
        words = self._query.words
        doubts = [
            piece.span
            for piece in best.pieces
            if not (piece.exact and best.ring_of(piece))
            and (piece.name or not words[piece.span.first].function)
        ]
        # "jersey" reads best as a word, until its ring explains the word beside it.
        plain = {
            piece.span for piece in best.pieces if not piece.name and not words[piece.span.first].function
        }
        also = [each for each in self._pieces if each.name and each.exact and each.span in plain]
        drawn = {each.place for each in self.contexts}
        useful = (
            term
            for term in (*best.terms, *also)
            if term.place not in drawn and any(not span.overlaps(term.span) for span in doubts)
        )
        return max(
            useful, key=lambda term: (term.exact, _name(term).degree, _name(term).weight), default=None
        )

    def _unsettled(self, best: Parse) -> set[int]:
        """List the words that are not part of a term that the graph has tied to another."""
        loose = (piece.span for piece in best.pieces if not best.ring_of(piece))
        return {at for span in loose for at in range(span.first, span.last)}

    def _near(
        self, spans: Sequence[Span], source: NamedSource, within: tuple[Piece, NameRing] | None = None
    ) -> list[Piece]:
        """Search with the edit budget, and once more with a wider one for the words that are left."""
        query, most = self._query, self._settings.max_edits
        # Among few names, a short span can afford more edits.
        budgets = [min(most, (len(span.key) - 1) // (1 if within else 2)) for span in spans]
        found = list(as_names(query, spans, budgets, source, self._knowledge, within))
        covered = {at for each in found for at in range(each.span.first, each.span.last)}
        left = {at for at, word in enumerate(query.words) if not word.listed} - covered
        far = [
            span for span in spans if len(span.key) >= _LONG_KEY and left & {*range(span.first, span.last)}
        ]
        if far and most >= 2:
            found += as_names(query, far, [most + 1] * len(far), source, self._knowledge, within)
        return found

    def _step_back(self) -> None:
        """Place the loose terms of the best readings in the farther rings of the contexts."""
        parses = self._best(_STEPPING_BACK)
        loose = dict.fromkeys(term for parse in parses for term in parse.terms if not term.anchor)
        drawn = set()
        for context in self.contexts:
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
                if ring not in {UNPLACED, 0}
            ]


def _name(term: Piece) -> Name:
    assert term.name
    return term.name
