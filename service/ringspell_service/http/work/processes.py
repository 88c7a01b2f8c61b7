"""Run jobs in a process of their own. In a thread, a long job would hold the GIL against the short ones."""

import multiprocessing
import os
import signal
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any

from ringspell.errors import PackError, RingspellError
from ringspell.settings import Settings
from ringspell_service.documents.workers import end_with_parent
from ringspell_service.http.logs import log, trace_of
from ringspell_service.http.refusals import FaultError, RefusedError
from ringspell_service.http.work.correctors import Correctors, Job, NotOpenError

_NICENESS = 5


class SideProcess:
    """Started by the first job, and again after it has died or run out of time. One thread calls `run`."""

    def __init__(self, settings: Settings, seconds: float | None) -> None:
        self._settings, self._seconds = settings, seconds
        self._running: tuple[BaseProcess, Connection] | None = None
        self._closed = False
        self._lock = threading.Lock()

    def run(self, jobs: list[Job[Any]]) -> list[object]:
        """Return each job's result or exception."""
        try:
            pipe = self._pipe()
            pipe.send(jobs)
            if pipe.poll(self._seconds):
                return list(pipe.recv())
        except (EOFError, OSError):
            self._kill()
            if not self._closed:
                log.warning("A side process has died. The next job starts another.")
            raise RefusedError(503, "the work was interrupted. Try again shortly.") from None
        self._kill()
        raise RefusedError(
            422, f"this took more than {self._seconds} seconds. Send less text, or lower the radius."
        )

    def close(self) -> None:
        self._closed = True
        self._kill()

    def _pipe(self) -> Connection:
        if self._running and not self._running[0].is_alive():
            self._kill()
        with self._lock:
            if self._closed:
                raise EOFError
            if self._running is None:
                context = multiprocessing.get_context("spawn")
                ours, theirs = context.Pipe()
                with theirs:
                    process = context.Process(target=_serve, args=(self._settings, theirs))
                    process.start()
                self._running = process, ours
            return self._running[1]

    def _kill(self) -> None:
        with self._lock:
            if self._running:
                self._running[0].kill()
                self._running[0].join()
            self._running = None


def _serve(settings: Settings, pipe: Connection) -> None:
    # A terminal or systemd signals the whole group, but the worker first wants the answers that it awaits.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    end_with_parent()
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    correctors = Correctors(settings)
    with suppress(EOFError, BrokenPipeError):
        while True:
            pipe.send([_outcome(job, correctors) for job in pipe.recv()])


def _outcome(job: Job[Any], correctors: Correctors) -> object:
    try:
        return job(correctors)
    except (RingspellError, RefusedError, NotOpenError) as error:
        return error
    except OSError as error:
        return PackError(f"{error.filename or correctors.settings.home}: {error.strerror}.")
    except Exception as error:
        return FaultError(trace_of(error))
