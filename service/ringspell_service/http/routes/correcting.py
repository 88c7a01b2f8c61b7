"""Check, fix and explain a text."""

from functools import partial

from fastapi import Request, Response

from ringspell.corrector import Corrector
from ringspell.findings import Finding
from ringspell_service.http.catalogue import language_rows
from ringspell_service.http.limits import MAX_EXPLAINED_TEXT, MAX_TEXT
from ringspell_service.http.refusals import refuse_longer
from ringspell_service.http.routes.conventions import JsonBytes, api_router
from ringspell_service.http.schemas import (
    Checked,
    CheckRequest,
    Explained,
    Fixed,
    FixRequest,
    Languages,
)
from ringspell_service.http.work.checks import Check
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher

router = api_router("Correcting")


@router.post("/check", response_model=Checked)
async def check(asked: CheckRequest, request: Request) -> Response:
    """Find the misspellings in a text, each with its suggestions, best first."""
    refuse_longer(asked.text, MAX_TEXT)
    job = Check(asked.text, asked.markup, asked.overrides(), _checked)
    return JsonBytes(await Dispatcher.of(request).check(job))


@router.post("/fix")
async def fix(asked: FixRequest, request: Request) -> Fixed:
    """Apply each first suggestion that scores at least `confidence`."""
    refuse_longer(asked.text, MAX_TEXT)
    dispatcher = Dispatcher.of(request)
    return await dispatcher.run(dispatcher.lane_for(asked.text, asked.overrides()), partial(_fixed, asked))


@router.post("/explain")
async def explain(asked: CheckRequest, request: Request) -> Explained:
    """Give each finding with its context, and each suggestion with its ring, path and parts of the score."""
    refuse_longer(asked.text, MAX_EXPLAINED_TEXT)
    dispatcher = Dispatcher.of(request)
    lane = dispatcher.lane_for(asked.text, asked.overrides())
    return await dispatcher.run("walks" if lane == "lookups" else lane, partial(_explained, asked))


@router.get("/languages")
def languages(request: Request) -> Languages:
    """List the values that `lang` takes."""
    return Languages(languages=language_rows(Dispatcher.of(request).settings.home))


def _checked(findings: list[Finding], lang: str | None) -> bytes:
    return Checked(findings=findings, lang=lang).model_dump_json().encode()


def _fixed(asked: FixRequest, correctors: Correctors) -> Fixed:
    corrector = _corrector(asked, correctors)
    return Fixed(text=corrector.fix(asked.text, asked.markup) if corrector else asked.text)


def _explained(asked: CheckRequest, correctors: Correctors) -> Explained:
    corrector = _corrector(asked, correctors)
    return Explained(explanations=corrector.explain(asked.text, asked.markup) if corrector else [])


def _corrector(asked: CheckRequest, correctors: Correctors) -> Corrector | None:
    lang = correctors.language_of(asked.text, asked.markup, asked.overrides())
    return correctors.corrector_for(lang, asked.overrides()) if lang else None
