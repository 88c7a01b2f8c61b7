"""Slurs, which a view of the graph shows only to someone who asks for one by name."""

from collections.abc import Collection

from ringspell.graph.neighbourhood import Neighbourhood
from ringspell.knowledge.knowledge import Knowledge
from ringspell.packs.lexicon import Mark
from ringspell.packs.pack import SLURS
from ringspell_cypher.model import is_own, lexeme_id
from ringspell_cypher.store import Store


def slurs_among(lemmas: Collection[str], knowledge: Knowledge, store: Store) -> set[str]:
    pack, listed = knowledge.pack, list(lemmas)
    if SLURS in pack.manifest.graph_sources:
        return set(store.lemmas(pack.lang, [lexeme_id(pack.lang, each) for each in listed], [SLURS]).values())
    if pack.lang != "en" or not listed:
        return set()
    # The first release's pack has no list. Its dictionary keeps slurs out of suggestions, and obscure names.
    marks = knowledge.vocabulary.look_up(listed).marks & (Mark.NO_SUGGEST | Mark.NAME)
    return {lemma for lemma, mark in zip(listed, marks, strict=True) if mark == Mark.NO_SUGGEST}


def without_slurs(found: Neighbourhood, slurs: Collection[str]) -> Neighbourhood:
    """Leave out the slurs, and whatever only they lead to.

    The centre stays, and so does a word that one of the user's sources links: there it is a term.
    """
    terms = {end for link in found.links if is_own(link.source) for end in (link.word, link.related)}
    hidden = {lemma for lemma in slurs if found.rings.get(lemma) and lemma not in terms}
    if not hidden:
        return found
    inward: dict[str, set[str]] = {lemma: set() for lemma in found.rings}
    for link in found.links:
        for near, far in ((link.word, link.related), (link.related, link.word)):
            if far in inward and found.rings.get(near) == found.rings[far] - 1:
                inward[far].add(near)
    for lemma in found.rings:
        if inward[lemma] and inward[lemma] <= hidden:
            hidden.add(lemma)
    return Neighbourhood(
        {lemma: ring for lemma, ring in found.rings.items() if lemma not in hidden},
        found.total - len(hidden),
        [link for link in found.links if hidden.isdisjoint((link.word, link.related))],
    )
