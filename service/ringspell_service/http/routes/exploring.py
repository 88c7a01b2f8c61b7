"""Look into the graph."""

from collections.abc import Collection
from contextlib import suppress
from functools import partial
from typing import Annotated

from fastapi import Query, Request, Response

from ringspell.graph import neighbourhood as graph
from ringspell.knowledge.explorer import NotInGraphError
from ringspell.knowledge.personal import is_personal
from ringspell.knowledge.slurs import slurs_among, without_slurs
from ringspell.packs.pack import THESAURUS, read_manifest
from ringspell.settings import pack_name
from ringspell.text.folding import fold_term
from ringspell_cypher.attached.definition import is_attached
from ringspell_cypher.model import Relation, Source, is_own
from ringspell_service.http.catalogue import no_thesaurus_notice, outdated_notice
from ringspell_service.http.graph_schemas import (
    FoundPath,
    GraphQuery,
    Lemmas,
    LexemeRow,
    LinkRow,
    Neighbourhood,
    NeighbourRow,
    NeighboursQuery,
    Notices,
    NotInGraph,
    PathQuery,
    SearchQuery,
    SenseRow,
    Senses,
    SourceRow,
    Sources,
    SourcesQuery,
    WordQuery,
)
from ringspell_service.http.limits import MAX_LEXEMES, MAX_LINKS, MAX_PATH
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.routes.conventions import JsonBytes, api_router
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher

router = api_router("The graph")

_STATED = [each.name for each in Relation if each not in {Relation.COOCCURS, Relation.IN_TERM}]
_FROM_THE_OTHER_END = {"BROADER": "NARROWER", "PART_OF": "HAS_PART"}
_SPARE_LEMMAS = 20
"""A search asks for this many more, to fill the places of slurs."""


@router.get("/neighbours", response_model=Neighbourhood, responses={404: {"model": NotInGraph}})
async def neighbours(query: Annotated[NeighboursQuery, Query()], request: Request) -> Response:
    """List the lexemes around a word, ring by ring, and the links among them."""
    return JsonBytes(await Dispatcher.of(request).run("walks", partial(_neighbours, query)))


@router.get("/senses", responses={404: {"model": NotInGraph}})
async def senses(query: Annotated[WordQuery, Query()], request: Request) -> Senses:
    """List a word's meanings, each with its synonyms and neighbours. The user's sources come first."""
    return await Dispatcher.of(request).run("walks", partial(_senses, query))


@router.get("/path", responses={404: {"model": NotInGraph}})
async def path(query: Annotated[PathQuery, Query()], request: Request) -> FoundPath:
    """Find a shortest path between two words, following links either way."""
    return await Dispatcher.of(request).run("walks", partial(_path, query))


@router.get("/search", response_model_exclude_none=True)
async def search(query: Annotated[SearchQuery, Query()], request: Request) -> Lemmas:
    """List the first lemmas that start with a prefix or, if none does, those that may have been meant."""
    return await Dispatcher.of(request).run("lookups", partial(_search, query))


@router.get("/sources", response_model_exclude_none=True)
async def sources(query: Annotated[SourcesQuery, Query()], request: Request) -> Sources:
    """Count the lexemes and relations of each source that a check reads."""
    return await Dispatcher.of(request).run("walks", partial(_sources, query))


@router.get("/notices")
async def notices(query: Annotated[GraphQuery, Query()], request: Request) -> Notices:
    """Say what a language's graph lacks, and which command would bring it."""
    return await Dispatcher.of(request).run("walks", partial(_notices, query))


class _View:
    """The graph as one request sees it."""

    def __init__(
        self,
        query: GraphQuery,
        correctors: Correctors,
        relations: Collection[str] = (),
        only: Collection[str] = (),
    ) -> None:
        if not (lang := query.lang or correctors.settings.lang):
            raise RefusedError(422, "name the language, for example with lang=en.")
        self.lang = pack_name(lang)
        self.explorer = correctors.explorer_for(lang, query.sources, relations, only)
        self._corrector = correctors.corrector_for(lang, {"sources": query.sources})

    def lemma(self, word: str) -> str:
        try:
            return self.explorer.lemma_of(word)
        except NotInGraphError as error:
            raise RefusedError(404, str(error), self.meant_by(word)) from None

    def meant_by(self, word: str) -> list[str]:
        """Correct a word, and keep the answers that the graph has."""
        found = []
        for reading in self._corrector.suggest(word).suggestions:
            with suppress(NotInGraphError):
                found.append(self.explorer.lemma_of(reading.text))
        slurs = self.slurs(found)
        return [lemma for lemma in dict.fromkeys(found) if lemma not in slurs]

    def slurs(self, lemmas: Collection[str]) -> set[str]:
        library = self._corrector.library
        return slurs_among(lemmas, library.knowledge(self._corrector.settings, self.lang), library.store)


def _neighbours(query: NeighboursQuery, correctors: Correctors) -> bytes:
    view = _View(query, correctors, query.relation, query.source)
    lemma = view.lemma(query.word)
    found = view.explorer.neighbourhood(lemma, query.radius, query.limit)
    rings, total, links = without_slurs(found, view.slurs(found.rings))
    rows = [
        LinkRow(**link._asdict() | {"relation": link.relation.name, "weight": float(f"{link.weight:.6g}")})
        for link in links[:MAX_LINKS]
    ]
    lexemes = [LexemeRow(lemma=name, ring=ring) for name, ring in rings.items() if ring]
    return Neighbourhood(lemma=lemma, lexemes=lexemes, total=total, links=rows).model_dump_json().encode()


def _senses(query: WordQuery, correctors: Correctors) -> Senses:
    view = _View(query, correctors, _STATED)
    lemma = view.lemma(query.word)
    found = view.explorer.senses(lemma)
    slurs = view.slurs({other for sense in found for other in (*sense.synonyms, *sense.neighbours)})
    linked = any(sense.neighbours for sense in found)
    relations = _relations_of(lemma, view.explorer.neighbourhood(lemma, 1, MAX_LEXEMES)) if linked else {}
    rows = []
    for sense in found:
        hidden = set() if is_own(sense.source) else slurs
        rows.append(
            SenseRow(
                part_of_speech=sense.part_of_speech or None,
                definition=sense.definition or None,
                synonyms=[other for other in sense.synonyms if other not in hidden],
                neighbours=[
                    NeighbourRow(
                        lemma=other, relation=relations.get((is_own(sense.source), other), "RELATED")
                    )
                    for other in sense.neighbours
                    if other not in hidden
                ],
                source=sense.source,
            )
        )
    return Senses(lemma=lemma, senses=rows)


def _relations_of(lemma: str, around: graph.Neighbourhood) -> dict[tuple[bool, str], str]:
    """Say what each neighbour is to a lemma, in the user's sources (True) and in the pack's.

    A sense lists its synonyms apart, so that relation is the last choice.
    """
    relations: dict[tuple[bool, str], str] = {}
    for link in sorted(around.links, key=lambda link: link.relation.name == "SYNONYM"):
        name = link.relation.name
        if link.word == lemma:
            relations.setdefault((is_own(link.source), link.related), name)
        elif link.related == lemma:
            relations.setdefault((is_own(link.source), link.word), _FROM_THE_OTHER_END.get(name, name))
    return relations


def _path(query: PathQuery, correctors: Correctors) -> FoundPath:
    view = _View(query, correctors, query.relation)
    start, goal = view.lemma(query.start), view.lemma(query.goal)
    avoided: set[str] = set()
    while found := view.explorer.path(start, goal, MAX_PATH, avoided):
        if (slurs := view.slurs(found.lemmas[1:-1])) <= avoided:
            return FoundPath(length=len(found.relations), **found._asdict())
        avoided |= slurs
    return FoundPath(length=None, lemmas=[], relations=[])


def _search(query: SearchQuery, correctors: Correctors) -> Lemmas:
    view = _View(query, correctors)
    found = view.explorer.search(query.prefix, query.limit + _SPARE_LEMMAS)
    hidden = view.slurs(found) - {fold_term(query.prefix)}
    if shown := [lemma for lemma in found if lemma not in hidden]:
        return Lemmas(lemmas=shown[: query.limit])
    return Lemmas(lemmas=[], suggestions=view.meant_by(query.prefix) or None)


def _sources(query: SourcesQuery, correctors: Correctors) -> Sources:
    view = _View(query, correctors)
    chosen = {each.name: each for each in view.explorer.sources()}
    listed = {each.name: each for each in correctors.nameable(view.lang)} | chosen if query.all else chosen
    rows = []
    for name, source in listed.items():
        rows.append(row := SourceRow(source=name, lexemes=source.lexemes, relations=source.relations))
        if query.all:
            row.kind = "personal" if is_personal(name) else "own" if is_own(name) else "pack"
            row.private, row.chosen = source.private, name in chosen
    return Sources(sources=rows)


def _notices(query: GraphQuery, correctors: Correctors) -> Notices:
    view = _View(query, correctors)
    manifest = read_manifest(correctors.settings.home, view.lang)
    found = [outdated_notice(view.lang)] if manifest.outdated else []
    if not any(_is_thesaurus(source, manifest.language.recipe) for source in view.explorer.sources()):
        found.append(no_thesaurus_notice(view.lang))
    return Notices(notices=found)


def _is_thesaurus(source: Source, recipe: int) -> bool:
    """A body of text tells only which words occur together, and a pack with no senses only word families."""
    if is_own(source.name):
        return source.relations > 0 and (is_attached(source) or not source.details)
    # The first recipes kept no senses.
    return source.senses > 0 or (recipe == 1 and source.name == THESAURUS and source.relations > 0)
