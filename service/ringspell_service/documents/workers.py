"""Read documents on every core. Readers are Python, so threads would only take turns."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Executor

T = TypeVar("T")
R = TypeVar("R")

MOST_JOBS = 8
"""By default. More processes take longer to start than they save."""

WORTH_SHARING = 1_500_000
"""Bytes. Less is read before other processes could start."""

_TASKS_EACH = 16


def usual_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_JOBS)


class Workers(ExitStack):
    """Processes that start only once there is enough for them to do."""

    def __init__(self, jobs: int = 1) -> None:
        super().__init__()
        self.jobs = jobs

    def map(self, work: Callable[[T], R], items: Sequence[T], size: int) -> Iterator[R]:
        """Work through items of `size` bytes in all, and yield the results in order."""
        if min(self.jobs, len(items)) > 1 and size >= WORTH_SHARING and self._pool:
            with _interrupts_held():
                return self._pool.map(work, items, chunksize=len(items) // (_TASKS_EACH * self.jobs) + 1)
        return map(work, items)

    @cached_property
    def _pool(self) -> Executor | None:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        with suppress(OSError, NotImplementedError):  # Some sandboxes have no semaphores.
            pool = ProcessPoolExecutor(self.jobs, get_context("spawn"), _follow_parent)
            self.callback(pool.shutdown, cancel_futures=True)
            return pool
        return None


def end_with_parent() -> None:
    """See that this process doesn't outlive the one that started it, even if that is killed."""
    from multiprocessing import parent_process

    if parent := parent_process():

        def watch() -> None:
            parent.join()
            os._exit(1)

        threading.Thread(target=watch, name="orphan", daemon=True).start()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes started here inherit this, so Ctrl-C can't catch them before `_follow_parent` has run."""
    with ExitStack() as stack:
        if hasattr(signal, "pthread_sigmask"):
            before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, before)
        yield


def _follow_parent() -> None:
    """An interrupt is the parent's to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent()
