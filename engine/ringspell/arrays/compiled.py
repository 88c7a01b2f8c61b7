"""The mark for inner loops that Numba compiles, so that installing needs no compiler."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.runtime import rtsys

F = TypeVar("F", bound=Callable[..., Any])


@cache
def engine_digest() -> str:
    """Name the engine's code. A loop's machine code holds loops and constants from other files."""
    digest = blake2b(numba.__version__.encode(), digest_size=6)
    for path in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


class _CodeFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Name each file by what it holds.

    Numba numbers them in an index, so two first runs at once can each take the other's code for their own.
    """

    def save(self, key: Any, data: Any) -> None:
        self._save_data(self._name(key), data)
        for path in Path(self._cache_path).glob(f"{self._index_name.rpartition('-')[0]}-*.nbc"):
            if engine_digest() not in path.name:
                path.unlink(missing_ok=True)

    def load(self, key: Any) -> Any:
        with suppress(OSError):
            return self._load_data(self._name(key))
        return None

    def _name(self, key: Any) -> str:
        signature = blake2b(repr(key).encode(), digest_size=6).hexdigest()
        return f"{Path(self._index_name).stem}.{engine_digest()}.{signature}.nbc"


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Load kept machine code without first importing the whole compiler, which is a quarter of a short run.

    This leans on Numba's internals, hence the narrow range of its versions in pyproject.toml.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file = _CodeFiles(self._cache_path, self._impl.filename_base, None)

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


def compiled(function: F) -> F:
    """Compile on first call, and keep the machine code until the engine's code changes."""
    dispatcher = numba.njit(nogil=True, error_model="numpy")(function)
    # A read-only installation whose user has no cache folder compiles on every run.
    with suppress(RuntimeError):
        dispatcher._cache = _QuickCache(function)
    return cast(F, dispatcher)
