"""Look into the graph."""

from functools import partial
from typing import Annotated

from fastapi import Query, Request, Response

from ringspell.graph.lemmas import lemma_in_graph
from ringspell.graph.paths import shortest_path
from ringspell.knowledge import Knowledge
from ringspell.text.folding import fold
from ringspell_cypher.model import Relation
from ringspell_cypher.store import Store
from ringspell_service.http.limits import MAX_PATH
from ringspell_service.http.neighbourhood import neighbourhood
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.routes.conventions import JsonBytes, api_router
from ringspell_service.http.schemas import (
    FoundPath,
    GraphQuery,
    Lemmas,
    Neighbourhood,
    NeighboursQuery,
    PathQuery,
    Problem,
    SearchQuery,
    SourceRow,
    Sources,
)
from ringspell_service.http.work.desk import Desk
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


@router.get("/sources")
async def sources(query: Annotated[GraphQuery, Query()], request: Request) -> Sources:
    """Count the lexemes and relations of each source."""
    return await Dispatcher.of(request).run("lookups", partial(_sources, query))


def _neighbours(query: NeighboursQuery, desk: Desk) -> bytes:
    knowledge = _knowledge(query, desk)
    lemma = _lemma(query.word, knowledge, desk.store)
    return neighbourhood(desk.store, knowledge.pack.lang, lemma, query).model_dump_json().encode()


def _path(query: PathQuery, desk: Desk) -> FoundPath:
    knowledge = _knowledge(query, desk)
    start, goal = (_lemma(word, knowledge, desk.store) for word in (query.start, query.goal))
    relations = [Relation[name] for name in query.relation] or None
    found = shortest_path(desk.store, knowledge.pack.lang, start, goal, MAX_PATH, relations)
    if found is None:
        return FoundPath(length=None, lemmas=[], relations=[])
    return FoundPath(
        length=found.length, lemmas=found.lemmas, relations=[each.name for each in found.relations]
    )


def _search(query: SearchQuery, desk: Desk) -> Lemmas:
    lang = _knowledge(query, desk).pack.lang
    return Lemmas(lemmas=desk.store.search(lang, fold(query.prefix).lstrip(), query.limit))


def _sources(query: GraphQuery, desk: Desk) -> Sources:
    held = desk.store.sources(_knowledge(query, desk).pack.lang)
    return Sources(
        sources=[SourceRow(source=each.name, lexemes=each.lexemes, relations=each.relations) for each in held]
    )


def _knowledge(query: GraphQuery, desk: Desk) -> Knowledge:
    if lang := query.lang or desk.settings.lang:
        return desk.knowledge(lang)
    raise RefusedError(422, "name the language, for example with lang=en.")


def _lemma(word: str, knowledge: Knowledge, store: Store) -> str:
    lang = knowledge.pack.lang
    if lemma := lemma_in_graph(word, knowledge.vocabulary, store, lang):
        return lemma
    raise RefusedError(404, f'"{word}" is not in the graph of "{lang}". Check its spelling.')
