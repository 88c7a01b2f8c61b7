"""Why a request is turned down, and how its client is told."""

from collections.abc import Mapping, Sequence
from typing import Any

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, PlainTextResponse, Response

from ringspell.errors import InputError, RingspellError
from ringspell_service.http.logs import log, log_trouble, trace_of

_NOT_JSON = "send a JSON object in UTF-8, with Content-Type: application/json."
_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    503: {"Retry-After": "2"},
}


class RefusedError(Exception):
    """A status, and a message that names the cause and what to do."""

    def __init__(self, status: int, message: str, suggestions: list[str] | None = None) -> None:
        super().__init__(status, message)
        self.status, self.message, self.suggestions = status, message, suggestions


class FaultError(Exception):
    """A bug in another process. It holds the trace, which would not survive the way here."""


def refuse_longer(text: str, limit: int) -> None:
    if len(text) > limit:
        raise RefusedError(
            413, f"the text has {len(text):,} characters, and the limit is {limit:,}. Send it in parts."
        )


def unavailable() -> RefusedError:
    """The cause names the operator's addresses and folders, so it goes only to the log."""
    return RefusedError(503, "the graph store or a language pack can't be used now. Try again shortly.")


def response_to(error: Exception, path: str) -> Response:
    """Word an error as the clients of this path expect."""
    refusal = _as_refusal(error)
    status, message = refusal.status, refusal.message.encode(errors="replace").decode()
    headers = error.headers if isinstance(error, HTTPException) else _HEADERS.get(status)
    if path.startswith("/v2/"):
        return PlainTextResponse(f"Error: {message}", 400 if status == 422 else status, headers)
    meant = {} if refusal.suggestions is None else {"suggestions": refusal.suggestions}
    return JSONResponse({"detail": message} | meant, status, headers)


def _first_fault(faults: Sequence[Mapping[str, Any]]) -> str:
    """Word the first of pydantic's complaints, without the input, which may be huge."""
    fault = faults[0]
    place = ".".join(str(part)[:40] for part in fault["loc"] if part not in {"body", "query"})
    if not place or fault["type"] == "json_invalid":
        return _NOT_JSON
    return f"{place}: {fault['msg'][0].lower()}{fault['msg'][1:]}."


def _as_refusal(error: Exception) -> RefusedError:
    match error:
        case RefusedError():
            return error
        case HTTPException(status_code=400):
            return RefusedError(422, _NOT_JSON)
        case HTTPException():
            return RefusedError(error.status_code, f"{error.detail.lower()}.")
        case RequestValidationError():
            return RefusedError(422, _first_fault(error.errors()))
        case InputError():
            return RefusedError(422, str(error))
        case RingspellError():
            log_trouble(str(error))
            return unavailable()
    log.error("A fault in ringspell:\n%s", error if isinstance(error, FaultError) else trace_of(error))
    return RefusedError(500, "a fault in ringspell. The server's log says where.")
