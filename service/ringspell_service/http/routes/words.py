"""Personal words. They are written to the store, where every worker finds them at its next check."""

from typing import Annotated

from fastapi import Query, Request

from ringspell.corrector import Corrector
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.routes.conventions import api_router
from ringspell_service.http.schemas import Term, Words, WordsRequest
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher

router = api_router("Personal words")


@router.get("/words")
async def list_words(request: Request, lang: Term | None = None) -> Words:
    """List the words of a language, with those added for every language."""
    listed = await _dispatcher(request, lang).run(
        "lookups", lambda correctors: _holder(correctors, lang).words()
    )
    return Words(words=listed)


@router.post("/words")
async def add_words(asked: WordsRequest, request: Request) -> Words:
    """Accept words from now on, and return those that are new."""
    dispatcher = _dispatcher(request, asked.lang)
    return Words(
        words=await dispatcher.run(
            "words", lambda correctors: _holder(correctors, asked.lang).add_words(asked.words)
        )
    )


@router.delete("/words")
async def remove_words(
    request: Request,
    asked: WordsRequest | None = None,
    word: Annotated[list[Term] | None, Query()] = None,
    lang: Term | None = None,
) -> Words:
    """Forget words, named in the body or in the query, and return those that were there."""
    words = [*(asked.words if asked else ()), *(word or ())]
    if not words:
        raise RefusedError(422, 'name the words: {"words": […]} in the body, or word=… in the query.')
    lang = (asked.lang if asked else None) or lang
    dispatcher = _dispatcher(request, lang)
    return Words(
        words=await dispatcher.run("words", lambda correctors: _holder(correctors, lang).remove_words(words))
    )


def _dispatcher(request: Request, lang: str | None) -> Dispatcher:
    dispatcher = Dispatcher.of(request)
    if lang:
        dispatcher.check_language(lang)
    return dispatcher


def _holder(correctors: Correctors, lang: str | None) -> Corrector:
    return correctors.corrector.using(lang=lang)
