"""Recognise many recordings side by side, in processes: pocketsphinx keeps Python's lock while it listens."""

import os
import signal
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future, ProcessPoolExecutor
from multiprocessing import get_context
from typing import TypeVar

from ringspell.speech.recogniser import Recogniser
from ringspell.speech.utterances import Hypothesis

Label = TypeVar("Label")
Heard = tuple[Hypothesis, ...]

_MOST_PROCESSES = 61
"""Windows can wait for no more."""
_AHEAD = 4
"""Recordings in memory for each process, so that a long one doesn't leave the other processes idle."""


def usable_cores() -> int:
    """Count the cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def recognise_all(
    recordings: Iterable[tuple[Label, bytes]], shares: Mapping[str, float], n_best: int, jobs: int
) -> Iterator[tuple[Label, Heard]]:
    """Yield each recording's label with its hypotheses, in order. `jobs` doesn't change them."""
    if jobs == 1:
        recogniser = Recogniser(shares)
        yield from ((label, recogniser.recognise(samples, n_best)) for label, samples in recordings)
        return
    pool = ProcessPoolExecutor(min(jobs, _MOST_PROCESSES), get_context("spawn"), _start_worker, (shares,))
    waiting: deque[tuple[Label, Future[Heard]]] = deque()
    try:
        for label, samples in recordings:
            waiting.append((label, pool.submit(_recognise_in_worker, samples, n_best)))
            if len(waiting) == _AHEAD * jobs:
                oldest, heard = waiting.popleft()
                yield oldest, heard.result()
        yield from ((label, heard.result()) for label, heard in waiting)
    finally:
        pool.shutdown(cancel_futures=True)


_worker: Recogniser


def _start_worker(shares: Mapping[str, float]) -> None:
    global _worker
    # Ctrl-C reaches the parent too, which stops the pool without a traceback from each worker.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _worker = Recogniser(shares)


def _recognise_in_worker(samples: bytes, n_best: int) -> Heard:
    return _worker.recognise(samples, n_best)
