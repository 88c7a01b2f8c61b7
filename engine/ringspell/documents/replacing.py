"""Replace a file's content all at once, and keep everything else about it."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from ringspell.errors import InputError
from ringspell_cypher.disk import written_aside


def replace_file(path: str | Path, old: bytes, new: bytes) -> None:
    """Swap `old` for `new`, unless the file holds something else by now. A symbolic link stays a link."""
    target = Path(path).resolve()
    if not target.is_file():
        raise InputError.at(
            path, None, "is not an ordinary file, so it can't be rewritten. Leave out --write."
        )
    # A rename needs only the folder's permission, so it would overrule a read-only file.
    if not os.access(target, os.W_OK):
        raise InputError.at(
            path, None, "is read-only, so nothing was written. Make it writable, or use --diff."
        )
    with written_aside(target) as draft:
        draft.touch()
        _copy_metadata(target, draft)
        draft.write_bytes(new)
        if target.read_bytes() != old:
            raise InputError.at(
                path, None, "changed while it was checked, so nothing was written. Run again."
            )


def _copy_metadata(original: Path, draft: Path) -> None:
    status = original.stat()
    if hasattr(os, "chown"):
        with suppress(PermissionError):
            os.chown(draft, -1, status.st_gid)
            os.chown(draft, status.st_uid, -1)
    # This brings the mode and the extended attributes. The write that follows renews the time.
    shutil.copystat(original, draft)
