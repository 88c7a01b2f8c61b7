"""Prometheus metrics. Each worker counts in files of one folder, and any of them reports the sum."""

import time
from collections.abc import Iterator

from prometheus_client import Counter, Histogram, Metric, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ringspell.knowledge.keys import Key
from ringspell_service.http.logs import log

_METHODS = {"GET", "HEAD", "POST", "DELETE", "OPTIONS"}
_SECONDS = (0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)

_REQUESTS = Counter(
    "ringspell_requests", "Requests answered.", ["method", "route", "status", "key"], registry=None
)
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


class _Sums(Collector):
    """What all the workers have counted, or only what they have for one key."""

    def __init__(self, key: Key | None) -> None:
        self._key = key

    def collect(self) -> Iterator[Metric]:
        for metric in MultiProcessCollector(None).collect():  # type: ignore[no-untyped-call]
            if self._key:
                metric.samples = [each for each in metric.samples if each.labels.get("key") == self._key.name]
            yield metric


def exposition(key: Key | None) -> bytes:
    return generate_latest(_Sums(key))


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
                key = scope["state"].get("key")
                self._record(
                    method, route, message["status"], key.name if key else "", time.perf_counter() - start
                )
            await send(message)

        return await self._app(scope, receive, sending)

    def _record(self, method: str, route: str, status: int, key: str, seconds: float) -> None:
        _REQUESTS.labels(method, route, status, key).inc()
        _DURATION.labels(route).observe(seconds)
        if self._access_log:
            log.info("%s %s %d %.1f ms", method, route, status, 1000 * seconds)
