"""A unified diff of a fix."""

import os
from collections.abc import Iterator
from io import BytesIO

CONTEXT_LINES = 3


def unified_diff(path: str, old: bytes, new: bytes) -> bytes:
    """Return what `patch -p0` needs to turn `old` into `new`.

    A fix never adds or removes a line, so lines pair up by number. difflib's search would be quadratic.
    """
    pairs = list(zip(BytesIO(old), BytesIO(new), strict=True))
    changed = [number for number, (before, after) in enumerate(pairs) if before != after]
    if not changed:
        return b""
    name = _header_name(path)
    lines = [b"--- %s\n+++ %s\n" % (name, name)]
    for start, end in _hunks(changed, len(pairs)):
        lines.append(b"@@ -%d,%d +%d,%d @@\n" % (start + 1, end - start, start + 1, end - start))
        for before, after in pairs[start:end]:
            lines += [b" " + before] if before == after else [b"-" + before, b"+" + after]
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines
    )


def _hunks(changed: list[int], line_count: int) -> Iterator[tuple[int, int]]:
    first = changed[0]
    for last, following in zip(changed, [*changed[1:], None], strict=True):
        if following is None or following - last > 2 * CONTEXT_LINES + 1:
            yield max(0, first - CONTEXT_LINES), min(line_count, last + CONTEXT_LINES + 1)
            first = following or 0


def _header_name(path: str) -> bytes:
    """patch ends a name at a space unless a tab follows, and takes any other odd name quoted as in C."""
    name = os.fsencode(path)
    if path.isprintable() and not path.startswith('"'):
        return name + b"\t" * (" " in path)
    return b'"%s"' % b"".join(b"\\%03o" % byte for byte in name)
