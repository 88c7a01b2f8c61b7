"""What a request must pass before any route sees it: host, origin, token or key, and size."""

import asyncio
import ipaddress
import re
from collections.abc import Collection
from contextlib import suppress

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ringspell_service.http.limits import MAX_BODY_BYTES
from ringspell_service.http.refusals import RefusedError, response_to

_PUBLIC = re.compile(
    r"/(|healthz|readyz|docs|openapi\.json|v2/(languages|info|maxtextlength|healthcheck)|(static|docs)/.*)"
)
"""These hold none of the user's data."""
_TOKEN_IN_FORM = "/v2/check"
"""LanguageTool's clients can't set a header, so this route calls the gate itself, with its parameters."""
_HOST = re.compile(r"(?:\[(?P<ipv6>[^\]]+)\]|(?P<name>[^:]+))(?::\d+)?")
_EXTENSIONS = ("chrome-extension://", "moz-extension://", "safari-web-extension://")
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST, DELETE",
    "Access-Control-Allow-Headers": "Authorization, Content-Type, *",
    "Access-Control-Allow-Private-Network": "true",
    "Access-Control-Max-Age": "600",
}


class Guard:
    """ASGI middleware. It also words every error that the routes raise."""

    def __init__(self, app: ASGIApp, loopback_name: str | None, origins: Collection[str]) -> None:
        self._app, self._loopback_name, self._origins = app, loopback_name, origins

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        headers, path = Headers(scope=scope), scope["path"]
        origin = headers.get("origin", "")
        # The user chose to install a browser extension, and /v2 changes no words.
        invited = origin in self._origins or (path.startswith("/v2/") and origin.startswith(_EXTENSIONS))
        if invited:
            send = _readable_by(origin, send)
        try:
            self._check_host(headers)
            if invited and scope["method"] == "OPTIONS":
                return await Response(status_code=204, headers=_PREFLIGHT)(scope, receive, send)
            if not invited and not (scope["method"] in {"GET", "HEAD"} and _PUBLIC.fullmatch(path)):
                _check_origin(scope["method"], headers)
            if path != _TOKEN_IN_FORM and not _PUBLIC.fullmatch(path):
                await scope["state"]["gate"].admit(scope)
            _check_size(int(headers.get("content-length", 0)))
            await self._app(scope, await _whole_body(receive), send)
        except ConnectionAbortedError:
            return None
        except asyncio.CancelledError:
            stopping = RefusedError(503, "the server is stopping. Try again shortly.")
            await response_to(stopping, path)(scope, receive, send)
        except Exception as error:
            await response_to(error, path)(scope, receive, send)

    def _check_host(self, headers: Headers) -> None:
        """A site that points its own name at 127.0.0.1 would be of the same origin, but for this."""
        if self._loopback_name is None:
            return
        host = _HOST.fullmatch(headers.get("host", "localhost").lower())
        name = host["ipv6"] or host["name"] if host else ""
        if name in {"localhost", "127.0.0.1", self._loopback_name.lower()}:
            return
        with suppress(ValueError):
            if ipaddress.ip_address(name).is_loopback:
                return
        raise RefusedError(400, "the Host header names another machine. Use localhost or 127.0.0.1.")


def _check_origin(method: str, headers: Headers) -> None:
    """Refuse what another site makes a browser send. Other clients send neither of these headers."""
    if site := headers.get("sec-fetch-site"):
        followed_link = method == "GET" and headers.get("sec-fetch-dest") == "document"
        foreign = site not in {"same-origin", "none"} and not followed_link
    else:
        origin = headers.get("origin")
        foreign = origin is not None and origin.partition("://")[2].lower() != headers.get("host", "").lower()
    if foreign:
        raise RefusedError(403, "pages of another origin may call this server only if --origin names them.")


def _check_size(size: int) -> None:
    if size > MAX_BODY_BYTES:
        raise RefusedError(
            413, f"the request is larger than {MAX_BODY_BYTES >> 20} MiB. Send the text in parts."
        )


async def _whole_body(receive: Receive) -> Receive:
    """Read the body ahead of the route, counting, because a chunked one states no length."""
    body, more = bytearray(), True
    while more:
        message = await receive()
        if message["type"] == "http.disconnect":
            raise ConnectionAbortedError
        body += message.get("body", b"")
        _check_size(len(body))
        more = message.get("more_body", False)
    unread: list[Message] = [{"type": "http.request", "body": bytes(body)}]

    async def again() -> Message:
        return unread.pop() if unread else await receive()

    return again


def _readable_by(origin: str, send: Send) -> Send:
    """Let the scripts of another origin read the answer."""

    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            headers["Access-Control-Allow-Origin"] = origin
            headers["Access-Control-Expose-Headers"] = "Retry-After"
            headers.add_vary_header("Origin")
        await send(message)

    return sending
