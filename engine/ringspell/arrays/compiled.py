"""The mark for inner loops that Numba compiles, so that installing needs no compiler.

A loop's machine code is kept on disk, and later runs load it without Numba, whose import took a third of a
short run and 65 MB.
"""

import ctypes
import threading
from collections.abc import Callable
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np

from ringspell.arrays import machine_code

F = TypeVar("F", bound=Callable[..., Any])

Kind = tuple[np.dtype[Any], int, bool]
"""An argument's type of item, its dimensions, and whether it is contiguous. A number has no dimension."""

_kind_of = attrgetter("dtype", "ndim", "flags.c_contiguous")
_Entry = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.py_object)
_loading = threading.Lock()


def compiled(function: F) -> F:
    """Compile on first call, and keep the machine code until the engine's code changes.

    A loop takes arrays and numbers, and gives Python a whole number at most. It allocates nothing, raises
    nothing and uses no negative index. Other threads run meanwhile.
    """
    return cast(F, _Loop(function))


class _Loop:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._entries: dict[tuple[Kind, ...], Callable[[object], int]] = {}

    def __call__(self, *arguments: Any) -> int:
        arrays = tuple(map(np.asarray, arguments))
        kinds = tuple(map(_kind_of, arrays))
        return (self._entries.get(kinds) or self._load(kinds))(arrays)

    @property
    def _numba_type_(self) -> Any:
        """Numba asks for this when it meets one loop inside another."""
        from ringspell.arrays.compiling import jitted

        return jitted(self._function)._numba_type_

    def _load(self, kinds: tuple[Kind, ...]) -> Callable[[object], int]:
        source = Path(self._function.__code__.co_filename).read_bytes()
        signature = repr([(item.str, *layout) for item, *layout in kinds])
        name = f"{self._function.__name__}_{machine_code.digest(source, signature.encode())}"
        with _loading:
            if kinds not in self._entries:
                self._entries[kinds] = _Entry(machine_code.kept(name) or self._compile(kinds, name))
        return self._entries[kinds]

    def _compile(self, kinds: tuple[Kind, ...], name: str) -> int:
        from ringspell.arrays.compiling import standalone_module

        return machine_code.keep(name, standalone_module(self._function, kinds, name))
