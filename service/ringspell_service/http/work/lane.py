"""A bounded queue with one thread behind it."""

import asyncio
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Generic, NamedTuple, TypeVar

from ringspell_service.http.metrics import QUEUE_WAIT
from ringspell_service.http.refusals import RefusedError

J = TypeVar("J")

_REGROUP_SECONDS = 0.015


class _Ticket(NamedTuple):
    job: Any
    answer: asyncio.Future[Any]
    queued: float


class Lane(Generic[J]):
    """Hands `work` the jobs that are waiting, up to `batch` at once.

    `work` returns an outcome for each job: its result, or the exception to raise.
    """

    def __init__(
        self, name: str, work: Callable[[list[J]], Sequence[object]], room: int, batch: int = 1
    ) -> None:
        self._work, self._room, self._batch = work, room, batch
        self._loop = asyncio.get_running_loop()
        self._waits = QUEUE_WAIT.labels(name)
        self._queue: SimpleQueue[_Ticket | None] = SimpleQueue()
        self._unanswered: set[asyncio.Future[Any]] = set()
        # A daemon, so that a query to a server that hangs can't hold up the exit.
        self._thread = threading.Thread(target=self._serve, name=name, daemon=True)
        self._thread.start()

    async def submit(self, job: J) -> Any:
        """Return the job's result, or refuse at once if the lane is full."""
        if max(len(self._unanswered), self._queue.qsize()) >= self._room:
            raise RefusedError(503, "the server is busy. Try again shortly.")
        answer = self._loop.create_future()
        self._unanswered.add(answer)
        self._queue.put(_Ticket(job, answer, time.perf_counter()))
        try:
            return await answer
        finally:
            self._unanswered.discard(answer)

    def give_up(self, error: Callable[[], Exception]) -> None:
        """Answer everybody who waits with an error. Jobs not yet begun are dropped."""
        for answer in self._unanswered:
            if not answer.done():
                answer.set_exception(error())

    def close(self) -> None:
        """Let the thread end after the job at hand."""
        self._queue.put(None)

    def wait_closed(self, deadline: float) -> bool:
        """Return whether the thread has ended by this time of `time.monotonic`."""
        self._thread.join(max(deadline - time.monotonic(), 0))
        return not self._thread.is_alive()

    def _serve(self) -> None:
        callers, deadline = 1, 0.0
        while None not in (taken := self._gather(callers, deadline)):
            start = time.monotonic()
            if wanted := [ticket for ticket in taken if ticket and not ticket.answer.done()]:
                self._do(wanted)
            callers, end = len(taken) + self._queue.qsize(), time.monotonic()
            deadline = end + min(end - start, _REGROUP_SECONDS)

    def _gather(self, callers: int, deadline: float) -> list[_Ticket | None]:
        """Take what is waiting, and until the deadline, wait for as many jobs as there were callers.

        Busy callers come straight back. Without this they settle into two groups that take turns, and
        each pays the fixed cost of a batch. A lone caller, or one who comes after a pause, never waits.
        """
        taken = [self._queue.get()]
        with suppress(Empty):
            while len(taken) < self._batch:
                patience = deadline - time.monotonic() if len(taken) < callers else 0
                taken.append(self._queue.get(timeout=max(patience, 0)))
        return taken

    def _do(self, tickets: list[_Ticket]) -> None:
        self._waits.observe(time.perf_counter() - tickets[0].queued)
        try:
            outcomes = self._work([ticket.job for ticket in tickets])
        except Exception as error:
            outcomes = [error] * len(tickets)
        with suppress(RuntimeError):  # The loop has closed.
            self._loop.call_soon_threadsafe(_deliver, tickets, outcomes)


def _deliver(tickets: list[_Ticket], outcomes: Sequence[object]) -> None:
    for ticket, outcome in zip(tickets, outcomes, strict=True):
        if ticket.answer.done():
            continue
        if isinstance(outcome, Exception):
            ticket.answer.set_exception(outcome)
        else:
            ticket.answer.set_result(outcome)
