"""Check, fix and explain a text."""

from collections.abc import Callable
from functools import partial
from typing import Any

from fastapi import Request, Response

from ringspell.documents.fixing import replace_words
from ringspell.documents.prose import extract, markup_of
from ringspell.findings import Finding
from ringspell.packs.detection import Detected
from ringspell.settings import Settings
from ringspell_service.http.catalogue import MARKUPS, language_rows
from ringspell_service.http.limits import MAX_EXPLAINED_TEXT, MAX_REPLACED, MAX_TEXT
from ringspell_service.http.refusals import RefusedError, refuse_longer
from ringspell_service.http.routes.conventions import JsonBytes, api_router
from ringspell_service.http.schemas import (
    AllChecked,
    CheckAllRequest,
    Checked,
    CheckRequest,
    Explained,
    Fixed,
    FixRequest,
    Languages,
    Markups,
    Obstacle,
    Replaced,
    ReplaceRequest,
    Term,
)
from ringspell_service.http.work.checks import Check, check_alike
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import SHORT_TEXT, Dispatcher, LaneName

router = api_router("Correcting")


@router.post("/check", response_model=Checked)
async def check(asked: CheckRequest, request: Request) -> Response:
    """Find the misspellings in a text, each with its suggestions, best first."""
    refuse_longer(asked.text, MAX_TEXT)
    dispatcher = Dispatcher.of(request)
    return JsonBytes(
        await dispatcher.check(_check_of(asked.text, asked, dispatcher.settings, asked.overrides()))
    )


@router.post("/check-all", response_model=AllChecked)
async def check_all(asked: CheckAllRequest, request: Request) -> Response:
    """Check each text as /api/check would. Many short texts go several times faster this way."""
    together = "".join(asked.texts)
    refuse_longer(together, MAX_TEXT)
    dispatcher = Dispatcher.of(request)
    lane = dispatcher.lane_for(together + " " * len(asked.texts), asked.overrides())
    return JsonBytes(await dispatcher.run(lane, partial(_all_checked, asked)))


@router.post("/fix")
async def fix(asked: FixRequest, request: Request) -> Fixed:
    """Apply each first suggestion that scores at least `confidence`."""
    refuse_longer(asked.text, MAX_TEXT)
    dispatcher = Dispatcher.of(request)
    return await dispatcher.run(dispatcher.lane_for(asked.text, asked.overrides()), partial(_fixed, asked))


@router.post("/replace")
async def replace(asked: ReplaceRequest, request: Request) -> Replaced:
    """Put chosen words in the place of findings, where that damages no markup."""
    refuse_longer(asked.text, MAX_TEXT)
    lane: LaneName = "documents" if len(asked.text) > SHORT_TEXT else "lookups"
    return await Dispatcher.of(request).run(lane, partial(_replaced, asked))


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


@router.get("/markups")
def markups(filename: Term | None = None) -> Markups:
    """List the values that `markup` takes, and tell a file's by its name."""
    return Markups(markups=MARKUPS, of_file=markup_of(filename) if filename else None)


def _check_of(
    text: str, asked: CheckRequest | CheckAllRequest, settings: Settings, overrides: dict[str, Any]
) -> Check:
    lang = asked.lang or settings.lang
    return Check(text, asked.markup, lang, overrides, partial(_checked, lang))


def _checked(lang: str | None, findings: list[Finding], detected: Callable[[], Detected]) -> bytes:
    return Checked(findings=findings, lang=lang or detected().lang).model_dump_json().encode()


def _all_checked(asked: CheckAllRequest, correctors: Correctors) -> bytes:
    overrides = asked.overrides()
    checks = [_check_of(text, asked, correctors.settings, overrides) for text in asked.texts]
    results = check_alike(correctors, checks[0].lang, checks) if checks else []
    return b'{"results":[%b]}' % b",".join(results)


def _replaced(asked: ReplaceRequest, _: Correctors) -> Replaced:
    choices = {}
    for each in asked.replacements:
        if not each.start < each.end <= min(len(asked.text), each.start + MAX_REPLACED):
            raise RefusedError(
                422, f"{each.start} to {each.end} is no word of the text. Count code points from 0."
            )
        # Replacing reads only a finding's span and word.
        choices[Finding(1, 1, each.start, each.end, asked.text[each.start : each.end], "nonword", ())] = (
            each.text
        )
    fixed = replace_words(asked.text, extract(asked.text, asked.markup), choices, strings=True)
    left = [Obstacle(start=each.start, end=each.end, reason=why) for each, why in fixed.obstacles.items()]
    return Replaced(text=fixed.text, left=left)


def _fixed(asked: FixRequest, correctors: Correctors) -> Fixed:
    return Fixed(text=correctors.asked_for(asked.overrides()).fix(asked.text, asked.markup))


def _explained(asked: CheckRequest, correctors: Correctors) -> Explained:
    return Explained(explanations=correctors.asked_for(asked.overrides()).explain(asked.text, asked.markup))
