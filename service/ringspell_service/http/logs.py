"""The service's log, which holds nothing that a client wrote."""

import logging
import time
import traceback
from functools import lru_cache
from typing import Any

log = logging.getLogger("ringspell")


def trace_of(error: BaseException) -> str:
    """Say what was raised and where. An exception's message may quote the text, so it is left out."""
    return f"{''.join(traceback.format_tb(error.__traceback__))}{type(error).__qualname__}"


def log_trouble(message: str) -> None:
    """Report a fault of the store or a pack, once a minute however many requests meet it."""
    _log_once(message, time.monotonic() // 60)


@lru_cache(maxsize=32)
def _log_once(message: str, _minute: float) -> None:
    log.warning("%s", message)


class _Formatter(logging.Formatter):
    def formatException(self, ei: Any) -> str:  # noqa: N802
        return trace_of(ei[1])


LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"()": _Formatter, "fmt": "%(asctime)s %(levelname)s [%(process)d] %(message)s"}},
    "handlers": {
        "stderr": {"class": "logging.StreamHandler", "formatter": "plain"},
        "none": {"class": "logging.NullHandler"},
    },
    "loggers": {"ringspell": {"level": "INFO"}, "neo4j": {"propagate": False, "handlers": ["none"]}},
    "root": {"level": "WARNING", "handlers": ["stderr"]},
}
