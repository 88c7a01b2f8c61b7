"""The mark for inner loops that Numba compiles, so that installing needs no compiler."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    """Compile on first call, and keep the machine code for later runs.

    Numba notices changes to the function's own file only. After editing a loop that another file's loops
    call, delete the `__pycache__` folders.
    """
    return cast(F, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
