"""What all the routes of ringspell's own API share."""

from fastapi import APIRouter, Response

from ringspell_service.http.schemas import Problem


class JsonBytes(Response):
    """An answer that a lane has already written out, so that the event loop needn't."""

    media_type = "application/json"


def api_router(tag: str) -> APIRouter:
    return APIRouter(
        prefix="/api",
        tags=[tag],
        responses={
            413: {"model": Problem, "description": "Too much text"},
            422: {"model": Problem, "description": "A parameter is wrong or out of range"},
            503: {"model": Problem, "description": "Busy, or the store is down: see Retry-After"},
        },
    )
