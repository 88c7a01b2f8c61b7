"""Keep a named tuple of arrays, or of such tuples, as `.npy` files, and map it back without reading it."""

from pathlib import Path
from typing import Any, TypeVar, get_type_hints

import numpy as np

T = TypeVar("T", bound=tuple[Any, ...])


def save(folder: Path, name: str, structure: Any) -> None:
    """Write a file for each array: `lexicon.sounds.arcs.npy`."""
    if isinstance(structure, np.ndarray):
        np.save(folder / f"{name}.npy", np.ascontiguousarray(structure), allow_pickle=False)
        return
    for field, part in structure._asdict().items():
        save(folder, f"{name}.{field}", part)


def mapped(folder: Path, name: str, shape: type[T]) -> T:
    """Map what `save` wrote."""
    parts = {
        field: (
            mapped(folder, f"{name}.{field}", kind)
            if hasattr(kind, "_fields")
            # Copy-on-write, though nothing writes: Numba would compile every loop again for read-only arrays.
            else np.asarray(np.load(folder / f"{name}.{field}.npy", mmap_mode="c", allow_pickle=False))
        )
        for field, kind in get_type_hints(shape).items()
    }
    return shape(**parts)
