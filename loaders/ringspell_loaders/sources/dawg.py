"""List the keys of a dawgdic automaton, the file in which pymorphy keeps its forms.

The file is two arrays, each after its length. In the first, a node's *unit* holds its label, whether a key
ends there, and an offset: the child by a label is at `node ^ offset ^ label`. The second, the *guide*, gives
each node's first child and next sibling, as labels.

The library that wrote it, DAWG2, has no wheel for Linux on ARM.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ringspell.arrays.compiled import compiled

_LONGEST_KEY = 1024
"""Bytes. The bound also ends the walk of a damaged file that has a cycle."""
_BATCH_BYTES = 1 << 20
_ENDS_KEY, _WIDE_OFFSET, _LABEL = 1 << 8, 1 << 9, 1 << 31 | 0xFF
_DONE, _DAMAGED = -1, -2


def joined_keys(path: Path) -> Iterator[bytes]:
    """Yield all keys in byte order, many at a time, end to end. Raise `ValueError` for a damaged file."""
    data = path.read_bytes()
    size = int.from_bytes(data[:4], "little")
    if not size or len(data) != 8 + 6 * size:
        raise ValueError(f"{path.name} has the wrong length")
    units = np.frombuffer(data, "<u4", size, offset=4)
    guide = np.frombuffer(data, np.uint8, offset=8 + 4 * size).reshape(size, 2)
    nodes, key = np.zeros(_LONGEST_KEY + 1, np.int64), np.zeros(_LONGEST_KEY, np.uint8)
    batch = np.empty(_BATCH_BYTES + _LONGEST_KEY, np.uint8)
    depth, filled = 0, np.zeros(1, np.int64)
    while depth != _DONE:
        depth = _walk(units, guide, nodes, key, depth, batch, filled)
        if depth == _DAMAGED:
            raise ValueError(f"{path.name} has a broken link")
        yield batch[: filled[0]].tobytes()


@compiled
def _walk(
    units: NDArray[np.uint32],
    guide: NDArray[np.uint8],
    nodes: NDArray[np.int64],
    key: NDArray[np.uint8],
    depth: int,
    batch: NDArray[np.uint8],
    filled: NDArray[np.int64],
) -> int:
    """Go on depth first from `nodes[depth]` until `batch` is full, to `filled[0]` bytes. Return the depth."""
    filled[0] = 0
    while filled[0] + len(key) < len(batch):
        label = guide[nodes[depth], 0]
        if units[nodes[depth]] & _ENDS_KEY:
            for place in range(depth):
                batch[filled[0] + place] = key[place]
            filled[0] += depth
        elif not label:
            return _DAMAGED
        while not label:
            if not depth:
                return _DONE
            label = guide[nodes[depth], 1]
            depth -= 1
        unit = np.int64(units[nodes[depth]])
        child = nodes[depth] ^ (unit >> 10 << (8 if unit & _WIDE_OFFSET else 0)) ^ label
        if depth == len(key) or child >= len(units) or units[child] & _LABEL != label:
            return _DAMAGED
        key[depth] = label
        depth += 1
        nodes[depth] = child
    return depth
