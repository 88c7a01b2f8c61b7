"""Progress on standard error: a line for each stage, and bars only on a terminal."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def announce(message: str) -> None:
    """Say what a long job is doing now."""
    print(message, file=sys.stderr, flush=True)


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterable[T]:
    """Show a bar while `items` are consumed, if that takes long enough to notice."""
    if not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    return tqdm(items, desc=label, total=total, leave=False, delay=0.5, unit="")
