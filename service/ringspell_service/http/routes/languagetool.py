"""LanguageTool's HTTP API, for the editors and extensions that speak it."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse

from ringspell.settings import Settings
from ringspell_service.http.languagetool.answers import SOFTWARE, answer
from ringspell_service.http.languagetool.codes import english_of, variants
from ringspell_service.http.languagetool.parameters import Parameters
from ringspell_service.http.limits import MAX_TEXT
from ringspell_service.http.routes.conventions import JsonBytes
from ringspell_service.http.work.checks import Check
from ringspell_service.http.work.dispatcher import Dispatcher

T = TypeVar("T")

router = APIRouter(prefix="/v2", tags=["LanguageTool"])

_SMALL_FORM = 32 << 10
"""Bytes. A larger form is read off the event loop."""
_FORM = {"content": {"application/x-www-form-urlencoded": {"schema": Parameters.model_json_schema()}}}


@router.post("/check", openapi_extra={"requestBody": _FORM}, response_class=JsonBytes, name="check")
@router.get("/check", include_in_schema=False)
async def check_as_languagetool(request: Request) -> Response:
    """Check a text. The parameters may also come as a query, by GET. Errors are plain text."""
    form = await request.body()

    async def read(step: Callable[[], T]) -> T:
        return step() if len(form) <= _SMALL_FORM else await asyncio.to_thread(step)

    asked = await read(partial(Parameters.read, request.scope["query_string"], form))
    await request.state.gate.admit(request.scope, asked.api_key, asked.password)
    dispatcher = Dispatcher.of(request)
    return JsonBytes(await dispatcher.check(await read(partial(_check_of, asked, dispatcher.settings))))


@router.get("/languages", name="languages")
def languages_as_languagetool(request: Request) -> list[dict[str, str]]:
    """List the values that `language` takes."""
    return [
        {"name": each.name, "code": each.code.partition("-")[0], "longCode": each.code}
        for each in variants(Dispatcher.of(request).settings.home)
    ]


@router.get("/maxtextlength", response_class=PlainTextResponse)
async def maxtextlength() -> str:
    """Tell clients where to cut long documents."""
    return str(MAX_TEXT)


@router.get("/info")
async def info() -> dict[str, Any]:
    """Name the software."""
    return {"software": SOFTWARE}


@router.get("/healthcheck", response_class=PlainTextResponse)
async def healthcheck() -> str:
    """Answer as /healthz does."""
    return "OK"


def _check_of(asked: Parameters, settings: Settings) -> Check:
    variant, document = asked.variant(settings.home), asked.document()
    asked.check_rules()
    english = asked.preferred_english(settings.home) or english_of(settings.lang)
    render = partial(answer, asked, document, variant, english, settings.home)
    return Check(
        document.checked,
        "text",
        variant and variant.lang,
        {},
        render,
        {"en": english.lang} if english else {},
    )
