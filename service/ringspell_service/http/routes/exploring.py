"""Look into the graph."""

from collections.abc import Collection
from functools import partial
from typing import Annotated

from fastapi import Query, Request, Response

from ringspell.knowledge.explorer import Explorer, NotInGraphError
from ringspell.knowledge.personal import is_personal
from ringspell_cypher.model import is_own
from ringspell_service.http.limits import MAX_LINKS, MAX_PATH
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.routes.conventions import JsonBytes, api_router
from ringspell_service.http.schemas import (
    FoundPath,
    GraphQuery,
    Lemmas,
    LexemeRow,
    LinkRow,
    Neighbourhood,
    NeighboursQuery,
    PathQuery,
    Problem,
    SearchQuery,
    SourceRow,
    Sources,
    SourcesQuery,
)
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher

router = api_router("The graph")


@router.get("/neighbours", response_model=Neighbourhood, responses={404: {"model": Problem}})
async def neighbours(query: Annotated[NeighboursQuery, Query()], request: Request) -> Response:
    """List the lexemes around a word, ring by ring, and the links among them."""
    return JsonBytes(await Dispatcher.of(request).run("walks", partial(_neighbours, query)))


@router.get("/path", responses={404: {"model": Problem}})
async def path(query: Annotated[PathQuery, Query()], request: Request) -> FoundPath:
    """Find a shortest path between two words, following links either way."""
    return await Dispatcher.of(request).run("walks", partial(_path, query))


@router.get("/search")
async def search(query: Annotated[SearchQuery, Query()], request: Request) -> Lemmas:
    """List the first lemmas that start with a prefix."""
    return await Dispatcher.of(request).run("lookups", partial(_search, query))


@router.get("/sources", response_model_exclude_none=True)
async def sources(query: Annotated[SourcesQuery, Query()], request: Request) -> Sources:
    """Count the lexemes and relations of each source that a check reads."""
    return await Dispatcher.of(request).run("walks", partial(_sources, query))


def _neighbours(query: NeighboursQuery, correctors: Correctors) -> bytes:
    explorer = _explorer(query, correctors, query.relation, query.source)
    lemma = _lemma(query.word, explorer)
    rings, total, links = explorer.neighbourhood(lemma, query.radius, query.limit)
    rows = [
        LinkRow(**link._asdict() | {"relation": link.relation.name, "weight": float(f"{link.weight:.6g}")})
        for link in links[:MAX_LINKS]
    ]
    lexemes = [LexemeRow(lemma=name, ring=ring) for name, ring in rings.items() if ring]
    return Neighbourhood(lemma=lemma, lexemes=lexemes, total=total, links=rows).model_dump_json().encode()


def _path(query: PathQuery, correctors: Correctors) -> FoundPath:
    explorer = _explorer(query, correctors, query.relation)
    if found := explorer.path(_lemma(query.start, explorer), _lemma(query.goal, explorer), MAX_PATH):
        return FoundPath(length=len(found.relations), **found._asdict())
    return FoundPath(length=None, lemmas=[], relations=[])


def _search(query: SearchQuery, correctors: Correctors) -> Lemmas:
    return Lemmas(lemmas=_explorer(query, correctors).search(query.prefix, query.limit))


def _sources(query: SourcesQuery, correctors: Correctors) -> Sources:
    chosen = _explorer(query, correctors).sources()
    rows = []
    for each in correctors.nameable(_lang(query, correctors)) if query.all else chosen:
        rows.append(row := SourceRow(source=each.name, lexemes=each.lexemes, relations=each.relations))
        if query.all:
            row.kind = "personal" if is_personal(each.name) else "own" if is_own(each.name) else "pack"
            row.private, row.chosen = each.private, each in chosen
    return Sources(sources=rows)


def _explorer(
    query: GraphQuery, correctors: Correctors, relations: Collection[str] = (), only: Collection[str] = ()
) -> Explorer:
    return correctors.explorer_for(_lang(query, correctors), query.sources, relations, only)


def _lang(query: GraphQuery, correctors: Correctors) -> str:
    if lang := query.lang or correctors.settings.lang:
        return lang
    raise RefusedError(422, "name the language, for example with lang=en.")


def _lemma(word: str, explorer: Explorer) -> str:
    try:
        return explorer.lemma_of(word)
    except NotInGraphError as error:
        raise RefusedError(404, str(error)) from None
