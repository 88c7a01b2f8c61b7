"""The mark for inner loops that Numba compiles, so that installing needs no compiler.

A loop's machine code is kept on disk, and later runs load it without Numba. With Numba's own cache, importing
it took a quarter of a short run and 25 MB.
"""

import ctypes
import os
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite.binding as llvm
import numpy as np

from ringspell_cypher.disk import written_aside

F = TypeVar("F", bound=Callable[..., Any])

Kind = tuple[np.dtype[Any], int, bool]
"""An argument's type of item, its dimensions, and whether it is contiguous. A number has no dimension."""

_kind_of = attrgetter("dtype", "ndim", "flags.c_contiguous")
_Entry = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.py_object)
_loading = threading.Lock()


def compiled(function: F) -> F:
    """Compile on first call, and keep the machine code until the engine's code changes.

    A loop takes arrays and numbers, allocates and raises nothing, and gives Python a whole number at most.
    Other threads run meanwhile.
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
        name = f"{self._function.__name__}_{_digest(source, repr((kinds, _processor())).encode())}"
        with _loading:
            if kinds not in self._entries:
                code = _kept(name) or _keep(name, self._compile(kinds, name))
                _linker().add_object_file(llvm.ObjectFileRef.from_data(code))
                _linker().finalize_object()
                self._entries[kinds] = _Entry(_linker().get_function_address(name))
        return self._entries[kinds]

    def _compile(self, kinds: tuple[Kind, ...], name: str) -> bytes:
        from ringspell.arrays.compiling import object_code

        return object_code(self._function, kinds, name, _machine())


@cache
def engine_digest() -> str:
    """Name the engine's code. A loop's machine code holds loops and constants from other files."""
    tree = os.walk(Path(__file__).parents[1])
    paths = sorted(f"{folder}/{name}" for folder, _, names in tree for name in names if name.endswith(".py"))
    return _digest(*(Path(path).read_bytes() for path in paths))


def _digest(*parts: bytes) -> str:
    return blake2b(b"".join(parts), digest_size=6).hexdigest()


def _folders() -> Iterator[Path]:
    """Where code may be kept, best first. If none can be written to, every run compiles."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield Path(__file__).with_name("__pycache__")
    from platformdirs import user_cache_path

    yield user_cache_path("ringspell") / "compiled"


def _kept(name: str) -> bytes | None:
    for folder in _folders():
        with suppress(OSError, zlib.error):
            return zlib.decompress((folder / f"{name}.{engine_digest()}.loop").read_bytes())
    return None


def _keep(name: str, code: bytes) -> bytes:
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with written_aside(folder / f"{name}.{engine_digest()}.loop") as draft:
                draft.write_bytes(zlib.compress(code))  # For its checksum: damaged code would crash.
            for path in folder.glob("*.loop"):
                if engine_digest() not in path.name:
                    path.unlink(missing_ok=True)
            break
    return code


@cache
def _processor() -> tuple[str, str, str]:
    features = ""
    with suppress(RuntimeError):  # Not every system lists them.
        features = llvm.get_host_cpu_features().flatten()
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features


def _machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    triple, processor, features = _processor()
    return llvm.Target.from_triple(triple).create_target_machine(processor, features, opt=3, jit=True)


@cache
def _linker() -> Any:
    return llvm.create_mcjit_compiler(llvm.parse_assembly(""), _machine())
