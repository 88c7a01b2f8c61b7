"""The way of a query: its words, the search for names among them, and the readings written out."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, islice

import numpy as np
from rapidfuzz.distance import OSA

from ringspell.arrays.types import Ints
from ringspell.checking.checker import find_all
from ringspell.checking.explaining import SHOWN_RINGS, shown_parts
from ringspell.findings import Answer, Explanation, Finding, Reading, Reason, Suggestion, Term
from ringspell.graph.paths import GraphPath, path_through
from ringspell.graph.rings import rings_around
from ringspell.knowledge.knowledge import Knowledge
from ringspell.ranking.queries.pieces import Piece
from ringspell.ranking.queries.query import Query, words_in
from ringspell.ranking.queries.readings import Parse
from ringspell.ranking.queries.search import Search
from ringspell.ranking.queries.weights import ROUGH_EDIT
from ringspell.text.capitals import in_style_of
from ringspell.text.folding import fold
from ringspell.text.names import NAME_WORD

_LEAST_SCORE = 0.00005
"""A reading that would be shown with the score 0 is left out."""


def answer(text: str, knowledge: Knowledge) -> Answer:
    query = Query.of(text, knowledge)
    parses = Search(query, knowledge).run(partial(_mends, query, knowledge))
    readings = (
        Reading(written, score, _terms(parse, query))
        for parse, written, score in _distinct(parses, query, knowledge)
    )
    return Answer(text, tuple(readings))


def explain_query(text: str, knowledge: Knowledge) -> list[Explanation]:
    """Explain each term and each changed word of the best reading, beside what the others make of it."""
    query = Query.of(text, knowledge)
    parses = Search(query, knowledge).run(partial(_mends, query, knowledge))
    ranked = _distinct(parses, query, knowledge)
    best, explanations = ranked[0][0], []
    for piece in best.pieces:
        if not piece.name and piece.text is None:
            continue
        start, end = query.bounds(piece.span)
        reasons: dict[str, Reason] = {}
        for parse, _, score in ranked:
            for rival in (each for each in parse.pieces if each.span == piece.span):
                written = rival.name.spelling if rival.name else rival.text or text[start:end]
                if written not in reasons:
                    reasons[written] = _reason(written, score, rival, parse, knowledge)
        context = _partner(piece, best)
        shown = min(SHOWN_RINGS, knowledge.settings.max_distance)
        rings = islice(rings_around(knowledge.graph, _lexemes(context)), 1, shown + 1)
        suggestions = tuple(Suggestion(each.text, each.score, each.ring) for each in reasons.values())
        listed = all(word.listed for word in query.words_of(piece.span))
        explanations.append(
            Explanation(
                Finding(
                    1,
                    start + 1,
                    start,
                    end,
                    text[start:end],
                    "realword" if listed else "nonword",
                    suggestions,
                ),
                knowledge.pack.lang,
                (fold(context.name.spelling),) if context and context.name else (),
                tuple([*map(len, rings), *[0] * shown][:shown]),
                tuple(reasons.values()),
            )
        )
    return explanations


def _reason(written: str, score: float, piece: Piece, parse: Parse, knowledge: Knowledge) -> Reason:
    path, ring = None, parse.ring_of(piece)
    if ring:
        inner = islice(rings_around(knowledge.graph, _lexemes(_partner(piece, parse))), ring)
        path = path_through(knowledge.graph, [*inner, _lexemes(piece)])
    return Reason(written, score, ring, *(path or GraphPath((), ())), shown_parts(piece.parts))


def _partner(piece: Piece, parse: Parse) -> Piece | None:
    """Return the term that a piece's ring is counted from."""
    tied = (each for each in parse.pieces if each.anchor and each.anchor.place == piece.place)
    return piece.anchor or min(tied, key=lambda each: each.ring or 0, default=None)


def _lexemes(piece: Piece | None) -> Ints:
    return np.array([piece.name.lexeme] if piece and piece.name else [], np.int64)


def _mends(query: Query, knowledge: Knowledge) -> Iterator[Piece]:
    """Check the query as prose. Each finding shares out, by its chances, the score of its best word."""
    firsts = {word.start: at for at, word in enumerate(query.words)}
    lasts = {word.end: at + 1 for at, word in enumerate(query.words)}
    for draft in find_all([query.text], knowledge)[0]:
        if not (draft.candidates and draft.start in firsts and draft.end in lasts):
            continue
        span, typed = query.span(firsts[draft.start], lasts[draft.end]), query.text[draft.start : draft.end]
        # Nobody types capitals into a search box.
        if fold(draft.candidates[0].spelling) == fold(typed):
            continue
        meant = [words_in(each.spelling, knowledge) for each in draft.candidates]
        slips = OSA.distance(fold(draft.candidates[0].spelling), fold(typed))
        total = max(
            sum(word.log_frequency for word in meant[0]) + ROUGH_EDIT * slips,
            sum(word.log_frequency for word in query.words_of(span)),
        )
        left = 1 - sum(each.chance for each in draft.candidates)
        for candidate, words in zip(draft.candidates, meant, strict=True):
            if candidate.chance > 0:
                text = in_style_of(typed, candidate.spelling, "'")
                key, common = "".join(word.bare for word in words), all(word.common for word in words)
                parts = {"frequency": total, "checker": math.log(candidate.chance)}
                yield Piece(span, text, parts, exact=False, key=key, common=common)
        if left > 0:
            yield Piece(
                span, None, {"frequency": total, "checker": math.log(left)}, key=span.key, common=True
            )


def _distinct(parses: Sequence[Parse], query: Query, knowledge: Knowledge) -> list[tuple[Parse, str, float]]:
    """Keep the best parse of each text, and turn their scores into chances."""
    best: dict[str, tuple[Parse, str]] = {}
    for parse in parses:
        text = _written(parse, query)
        best.setdefault(text.casefold(), (parse, text))
    odds = [math.exp(parse.score - parses[0].score) for parse, _ in best.values()]
    scored = [(*each, odd / sum(odds)) for each, odd in zip(best.values(), odds, strict=True)]
    shown = scored[: knowledge.settings.suggestions]
    return [(parse, text, round(score, 4)) for parse, text, score in shown if score >= _LEAST_SCORE]


def _written(parse: Parse, query: Query) -> str:
    written, done = [], 0
    for piece in parse.pieces:
        if piece.text is not None:
            start, end = _bounds(piece, query)
            written += [query.text[done:start], piece.text]
            done = end
    return "".join([*written, query.text[done:]])


def _bounds(piece: Piece, query: Query) -> tuple[int, int]:
    """Place a piece, with the marks that its name begins or ends in: "Frankfurt (Oder)", "Yahoo!"."""
    start, end = query.bounds(piece.span)
    if piece.text and not (piece.text[0].isalnum() and piece.text[-1].isalnum()):
        before, *_, after = NAME_WORD.split(piece.text)
        start -= len(before) * query.text.endswith(before, 0, start)
        end += len(after) * query.text.startswith(after, end)
    return start, end


def _terms(parse: Parse, query: Query) -> tuple[Term, ...]:
    nodes = _element_ids(parse)
    return tuple(
        Term(name.spelling, *_bounds(piece, query), name.source.name, parse.ring_of(piece), nodes.get(piece))
        for piece in parse.pieces
        if (name := piece.name)
    )


def _element_ids(parse: Parse) -> dict[Piece, str | None]:
    """Find the nodes of the terms that come from attached graphs."""
    found: dict[Piece, str | None] = {}
    for graph in filter(None, {piece.name.source.attached for piece in parse.pieces if piece.name}):
        named = {
            each: each.name.lexeme
            for each in parse.pieces
            if each.name and each.name.source.attached is graph
        }
        tied = [(at, piece) for at, piece in enumerate(named) if parse.ring_of(piece)]
        ties = [(at, other, _apart(one, two)) for (at, one), (other, two) in combinations(tied, 2)]
        found.update(zip(named, graph.element_ids(list(named.values()), ties), strict=True))
    return found


def _apart(one: Piece, other: Piece) -> int:
    """Return the ring that ties two terms. Any others may happen to be neighbours."""
    pairs = (one, other), (other, one)
    return next((a.ring for a, b in pairs if a.ring and a.anchor and a.anchor.place == b.place), 1)
