"""Keep compiled loops on disk, and load them.

Each is kept as an object file, which LLVM can link in memory on any system. Where Linux has a linker, it is
also kept as a shared library. Loading that needs no LLVM, which saves a run 45 MB and 30 ms.
"""

import ctypes
import os
import platform
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

from ringspell_cypher.disk import written_aside

_OBJECT, _LIBRARY = ".loop.o", ".loop.so"
_DIGEST_LETTERS = 12


def kept(name: str) -> int | None:
    """Return the address of a function that this or an earlier run has compiled."""
    for folder in _folders():
        with suppress(OSError):
            _whole(library := _file(folder, name, _LIBRARY))
            return ctypes.cast(ctypes.CDLL(str(library))[name], ctypes.c_void_p).value
        with suppress(OSError):
            return _linked_in_memory(name, _whole(_file(folder, name, _OBJECT)))
    return None


def keep(name: str, module: Any) -> int:
    """Keep an LLVM module's function, and return its address. With no folder for it, each run compiles."""
    code = target_machine().emit_object(module.clone())
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with written_aside(_file(folder, name, _OBJECT)) as draft:
                draft.write_bytes(_sealed(code))
            _keep_library(_file(folder, name, _LIBRARY), module)
            for path in folder.glob("*.loop.*"):
                if engine_digest() not in path.name:
                    path.unlink(missing_ok=True)
            break
    return _linked_in_memory(name, code)


@cache
def engine_digest() -> str:
    """Name the engine's code. A loop's machine code holds loops and constants from other files."""
    tree = os.walk(Path(__file__).parents[1])
    paths = sorted(f"{folder}/{name}" for folder, _, names in tree for name in names if name.endswith(".py"))
    return digest(*(Path(path).read_bytes() for path in paths))


def digest(*parts: bytes) -> str:
    return blake2b(b"".join(parts), digest_size=_DIGEST_LETTERS // 2).hexdigest()


def target_machine(*, shared: bool = False) -> Any:
    """The code is for any processor of this kind, so machines may share a folder."""
    import llvmlite.binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    options = {"reloc": "pic", "codemodel": "small"} if shared else {"jit": True}
    return llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(opt=3, **options)


def _folders() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen).absolute()
    yield Path(__file__).with_name("__pycache__")
    from platformdirs import user_cache_path

    yield user_cache_path("ringspell") / "compiled"


def _file(folder: Path, name: str, suffix: str) -> Path:
    return folder / f"{name}.{engine_digest()}.{sys.platform}-{platform.machine()}{suffix}"


def _sealed(code: bytes) -> bytes:
    """Damaged code would crash, so a file ends with its digest."""
    return code + digest(code).encode()


def _whole(path: Path) -> bytes:
    content = path.read_bytes()
    if _sealed(code := content[:-_DIGEST_LETTERS]) != content:
        raise OSError(f"{path} is damaged")
    return code


def _keep_library(path: Path, module: Any) -> None:
    import subprocess

    # Only the system's own folders are searched: a project's may be on the PATH.
    if sys.platform == "linux" and (linker := shutil.which("ld", path=os.defpath)):
        with suppress(subprocess.CalledProcessError), written_aside(path) as draft:
            (unlinked := draft.with_suffix(".o")).write_bytes(target_machine(shared=True).emit_object(module))
            subprocess.run([linker, "-shared", "-o", draft, unlinked], check=True, capture_output=True)
            draft.write_bytes(_sealed(draft.read_bytes()))


def _linked_in_memory(name: str, code: bytes) -> int:
    import llvmlite.binding as llvm

    _linker().add_object_file(llvm.ObjectFileRef.from_data(code))
    _linker().finalize_object()
    return int(_linker().get_function_address(name))


@cache
def _linker() -> Any:
    import llvmlite.binding as llvm

    return llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
