"""Keep a named tuple of arrays, or of such tuples, as `.npy` files, and map it back without reading it."""

from pathlib import Path
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T", bound=tuple[Any, ...])

_WORTH_MAPPING = 1 << 18
"""Bytes. A map holds a file descriptor, and a service may have hundreds of small indexes open."""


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
        field: mapped(folder, f"{name}.{field}", kind)
        if hasattr(kind, "_fields")
        else _array(folder, name, field)
        for field, kind in shape.__annotations__.items()
    }
    return shape(**parts)


def _array(folder: Path, name: str, field: str) -> Any:
    path = folder / f"{name}.{field}.npy"
    if path.stat().st_size < _WORTH_MAPPING:
        return np.load(path, allow_pickle=False)
    return np.asarray(np.load(path, mmap_mode="r", allow_pickle=False))
