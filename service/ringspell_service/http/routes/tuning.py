"""The server's settings, how well other values would do, and a settings file that has them."""

import io
import random
from functools import partial
from typing import Literal

from fastapi import Request
from pydantic import Base64Bytes, BaseModel, Field

from ringspell.errors import InputError
from ringspell.evaluation.cases import Case, knowledge_of, sentences_of, with_kinds
from ringspell.evaluation.scoring import run_cases
from ringspell.settings import Method, Order, Settings
from ringspell_loaders.cases import parse_cases
from ringspell_loaders.streams import as_text
from ringspell_service.http.limits import MAX_CASE_FILE_BYTES, MAX_MEASURED_CASES, MAX_TEXT
from ringspell_service.http.refusals import RefusedError, refuse_longer
from ringspell_service.http.routes.conventions import api_router
from ringspell_service.http.schemas import Dials, Term
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.dispatcher import Dispatcher
from ringspell_service.tuning.rows import kind_row

router = api_router("Tuning")

_OPERATORS_OWN = ("sources", "granted", "words", "exclude")
"""Settings that may name what is private, so a key is shown their defaults."""
_MAX_KINDS = 20


class Defaults(BaseModel):
    lang: str | None
    sources: list[str] | None
    method: Method
    order: Order
    max_distance: int
    max_edits: int
    window: int
    suggestions: int
    real_words: bool
    confidence: float
    may_write: bool = Field(description="Whether the caller may add and remove personal words.")


class SettingsFile(BaseModel):
    name: Literal["ringspell.toml"] = "ringspell.toml"
    text: str


class EvaluateRequest(Dials):
    file: Base64Bytes
    """A case file's bytes, in Base64."""
    name: Term = "the case file"
    """What errors call it."""


class Evaluated(BaseModel):
    lang: str
    cases: int
    measured: int = Field(description="Of a large file, the same sample is measured every time.")
    rows: list[dict[str, str | int | float]] = Field(
        description="As `ringspell evaluate` prints them: all cases, and then each kind if there are several."
    )


@router.get("/settings")
async def settings(request: Request) -> Defaults:
    """Give the values that a request gets where it names none."""
    dispatcher = Dispatcher.of(request)
    return Defaults(**dict(_shown_to(dispatcher)), may_write=dispatcher.may_write)


@router.post("/settings-file")
def settings_file(asked: Dials, request: Request) -> SettingsFile:
    """Write the server's settings, with these changes, as a ringspell.toml."""
    from ringspell_service.tuning.files import settings_text

    dispatcher = Dispatcher.of(request)
    if asked.lang:
        dispatcher.check_language(asked.lang)
    shown = _shown_to(dispatcher)
    changed = shown.changed(**asked.overrides() | {"words": (*shown.words, *(asked.words or ()))})
    # Without the heading, `ringspell tune` takes the file for the user's own, and never overwrites it.
    return SettingsFile(text=settings_text(changed).partition("\n")[2])


@router.post("/evaluate")
async def evaluate(asked: EvaluateRequest, request: Request) -> Evaluated:
    """Measure how well the misspellings of a case file are found and mended."""
    if len(asked.file) > MAX_CASE_FILE_BYTES:
        raise RefusedError(
            413, f"the file is larger than {MAX_CASE_FILE_BYTES >> 20} MiB. Use `ringspell evaluate` for it."
        )
    return await Dispatcher.of(request).run("documents", partial(_evaluated, asked))


def _shown_to(dispatcher: Dispatcher) -> Settings:
    hidden = _OPERATORS_OWN if dispatcher.key else ()
    return dispatcher.settings.model_copy(
        update={name: Settings.model_fields[name].default for name in hidden}
    )


def _evaluated(asked: EvaluateRequest, correctors: Correctors) -> Evaluated:
    with as_text(io.BytesIO(asked.file), asked.name, lang=asked.lang, max_line=None) as file:
        cases = parse_cases(file.read(), asked.name)
    sample = _sample(cases)
    text = "\n".join(sentences_of(sample))
    refuse_longer(text, MAX_TEXT)
    if not (lang := correctors.language_of(text, "text", asked.overrides())):
        raise InputError.at(asked.name, None, "can't tell its language. Name it with lang.")
    corrector = correctors.corrector_for(lang, asked.overrides())
    run = run_cases(corrector, with_kinds(sample, knowledge_of(corrector).vocabulary))
    kinds = run.kinds if 1 < len(run.kinds) <= _MAX_KINDS else []
    rows = [kind_row(run, kind, None) for kind in (None, *kinds)]
    return Evaluated(lang=lang, cases=len(cases), measured=len(sample), rows=rows)


def _sample(cases: list[Case]) -> list[Case]:
    return cases if len(cases) <= MAX_MEASURED_CASES else random.Random(0).sample(cases, MAX_MEASURED_CASES)
