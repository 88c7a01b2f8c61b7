"""The part of the graph around a lemma that is worth drawing. A hub has thousands of links."""

from collections.abc import Iterator

from ringspell_cypher.model import PACK_PREFIX, Relation, SourcedLink, lexeme_id
from ringspell_cypher.store import Store
from ringspell_service.http.limits import MAX_LINKS
from ringspell_service.http.schemas import LexemeRow, LinkRow, Neighbourhood, NeighboursQuery

_Rank = tuple[bool, bool, float, int]
"""Lower is better: the user's links, then stated relations before co-occurrence, then weight and type."""


def neighbourhood(store: Store, lang: str, lemma: str, query: NeighboursQuery) -> Neighbourhood:
    """Walk out from a lemma until the radius or the limit is reached."""
    rings = {lexeme_id(lang, lemma): 0}
    outermost, total = list(rings), 0
    for radius in range(1, query.radius + 1):
        if not outermost or total >= query.limit:
            break
        ranked = sorted(_hops(store, lang, outermost, query))
        found = list(dict.fromkeys(lexeme for _, lexeme in ranked if lexeme not in rings))
        outermost = found[: query.limit - total]
        rings |= dict.fromkeys(outermost, radius)
        total += len(found)

    names = store.lemmas(lang, rings)
    ring_of = {names[lexeme]: ring for lexeme, ring in rings.items() if lexeme in names}
    links = [link for link in store.links_among(lang, rings) if _is_followed(link, query)]
    # If some must go, the links that join one ring to the next stay.
    links.sort(key=lambda link: (ring_of.get(link.word) == ring_of.get(link.related), _rank_of(link)))
    return Neighbourhood(
        lemma=lemma,
        lexemes=[LexemeRow(lemma=name, ring=ring) for name, ring in ring_of.items() if ring],
        total=total,
        links=[_row(link) for link in links[:MAX_LINKS]],
    )


def _hops(store: Store, lang: str, ids: list[int], query: NeighboursQuery) -> Iterator[tuple[_Rank, int]]:
    """Yield the far end of each link that passes the filters."""
    if query.source:
        # The batched query doesn't tell a link's source.
        for link in (link for lexeme in ids for link in store.links_of(lang, lexeme)):
            if _is_followed(link, query):
                yield from ((_rank_of(link), lexeme_id(lang, end)) for end in (link.word, link.related))
        return
    followed = {Relation[name] for name in query.relation} or set(Relation)
    for links in store.neighbours(lang, ids).values():
        columns = (links.ids, links.relations, links.weights, links.own)
        for lexeme, relation, weight, own in zip(*(column.tolist() for column in columns), strict=True):
            if relation in followed:
                yield _rank(own, relation, weight), lexeme


def _is_followed(link: SourcedLink, query: NeighboursQuery) -> bool:
    return (not query.relation or link.relation.name in query.relation) and (
        not query.source or link.source in query.source
    )


def _rank(own: bool, relation: int, weight: float) -> _Rank:
    return not own, relation in {Relation.COOCCURS, Relation.IN_TERM}, -weight, relation


def _rank_of(link: SourcedLink) -> _Rank:
    return _rank(not link.source.startswith(PACK_PREFIX), link.relation, link.weight)


def _row(link: SourcedLink) -> LinkRow:
    return LinkRow(**link._asdict() | {"relation": link.relation.name, "weight": float(f"{link.weight:.6g}")})
