"""Personal words. They are written to the store, where every worker finds them at its next check.

The operator's count for everybody. A key has a list of its own, and sees and changes only that.
"""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from fastapi import Query, Request

from ringspell.knowledge import personal
from ringspell.settings import pack_name
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.routes.conventions import api_router
from ringspell_service.http.schemas import Problem, Term, Words, WordsRequest
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher

router = api_router("Personal words")

_READ_ONLY: dict[int | str, dict[str, Any]] = {
    403: {"model": Problem, "description": "The key may not write"}
}


@router.get("/words")
async def list_words(request: Request, lang: Term | None = None) -> Words:
    """List the words of a language, with those added for every language."""
    return await _on_own_words(request, lang, personal.list_words)


@router.post("/words", responses=_READ_ONLY)
async def add_words(asked: WordsRequest, request: Request) -> Words:
    """Accept words from now on, and return those that are new."""
    return await _on_own_words(request, asked.lang, partial(personal.add_words, words=asked.words))


@router.delete("/words", responses=_READ_ONLY)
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
    return await _on_own_words(request, lang, partial(personal.remove_words, words=words))


async def _on_own_words(request: Request, lang: str | None, action: Callable[..., list[str]]) -> Words:
    dispatcher, writes = Dispatcher.of(request), request.method != "GET"
    if writes and not dispatcher.may_write:
        raise RefusedError(403, "this key may only read. Send `words` with each request, or ask for another.")
    if lang := lang or dispatcher.settings.lang:
        dispatcher.check_language(lang)
    holder = pack_name(lang) if lang else personal.ANY_LANGUAGE

    def job(correctors: Correctors) -> list[str]:
        return action(correctors.store, holder, source=correctors.own_words)

    return Words(words=await dispatcher.run("words" if writes else "lookups", job))
