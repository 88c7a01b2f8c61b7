"""Keep output and progress bars out of each other's way."""

import sys
from contextlib import AbstractContextManager, nullcontext


def above_bars() -> AbstractContextManager[None]:
    """Take any progress bar off the terminal while something is printed."""
    if not sys.stderr.isatty():
        return nullcontext()
    from tqdm import tqdm

    return tqdm.external_write_mode()
