"""The mark for inner loops that Numba compiles, so that installing needs no compiler."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

F = TypeVar("F", bound=Callable[..., Any])


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Load kept machine code without first importing the whole compiler, which is a quarter of a short run.

    This leans on Numba's internals, hence the narrow range of its versions in pyproject.toml.
    """

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


def compiled(function: F) -> F:
    """Compile on first call, and keep the machine code for later runs.

    Numba notices changes to the function's own file only. After editing a loop that another file's loops
    call, delete the `__pycache__` folders.
    """
    dispatcher = numba.njit(nogil=True, error_model="numpy")(function)
    # A read-only installation whose user has no cache folder compiles on every run.
    with suppress(RuntimeError):
        dispatcher._cache = _QuickCache(function)
    return cast(F, dispatcher)
