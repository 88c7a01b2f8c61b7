"""Probes and metrics."""

from typing import Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_LATEST
from pydantic import BaseModel

from ringspell_service.http.metrics import exposition
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.schemas import Problem
from ringspell_service.http.work.dispatcher import Dispatcher

router = APIRouter(tags=["Operating"])


class Health(BaseModel):
    status: Literal["ok"] = "ok"


@router.get("/healthz")
@router.head("/healthz", include_in_schema=False)
async def healthz() -> Health:
    """Answer as long as the worker runs, whatever the state of the store."""
    return Health()


@router.get("/readyz", responses={503: {"model": Problem}})
@router.head("/readyz", include_in_schema=False)
async def readyz(request: Request) -> Health:
    """Answer 200 once the packs are open and warm, while the store answers."""
    if reason := await Dispatcher.of(request).why_not_ready():
        raise RefusedError(503, reason)
    return Health()


@router.get("/metrics", response_class=PlainTextResponse)
def metrics(request: Request) -> Response:
    """Report Prometheus metrics, summed over the workers. A key gets only the counts of its own requests."""
    return Response(exposition(Dispatcher.of(request).key), media_type=CONTENT_TYPE_LATEST)
