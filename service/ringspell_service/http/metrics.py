"""Prometheus metrics. Each worker counts in files of one folder, and any of them reports the sum."""

import time

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ringspell_service.http.logs import log

_METHODS = {"GET", "HEAD", "POST", "DELETE", "OPTIONS"}
_SECONDS = (0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)

_REQUESTS = Counter("ringspell_requests", "Requests answered.", ["method", "route", "status"], registry=None)
_DURATION = Histogram(
    "ringspell_request_duration_seconds", "Time to answer.", ["route"], buckets=_SECONDS, registry=None
)
QUEUE_WAIT = Histogram(
    "ringspell_queue_wait_seconds",
    "Time that jobs waited in a lane.",
    ["lane"],
    buckets=_SECONDS,
    registry=None,
)


def exposition() -> bytes:
    registry = CollectorRegistry()
    MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)


class Measuring:
    """ASGI middleware that counts requests, and logs them if asked. No label is of the client's making."""

    def __init__(self, app: ASGIApp, routes: frozenset[str], access_log: bool) -> None:
        self._app, self._routes, self._access_log = app, routes, access_log

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        start = time.perf_counter()
        method = scope["method"] if scope["method"] in _METHODS else "other"
        route = scope["path"] if scope["path"] in self._routes else "other"

        async def sending(message: Message) -> None:
            if message["type"] == "http.response.start":
                self._record(method, route, message["status"], time.perf_counter() - start)
            await send(message)

        return await self._app(scope, receive, sending)

    def _record(self, method: str, route: str, status: int, seconds: float) -> None:
        _REQUESTS.labels(method, route, status).inc()
        _DURATION.labels(route).observe(seconds)
        if self._access_log:
            log.info("%s %s %d %.1f ms", method, route, status, 1000 * seconds)
