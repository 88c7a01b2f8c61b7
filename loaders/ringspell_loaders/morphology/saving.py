"""Write a plan or a corrected dictionary whole or not at all, and never over what it was made from."""

import bz2
import gzip
import lzma
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ringspell.errors import InputError

_OPENERS: dict[str, Callable[[Path, str], Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}


def check_target(target: Path, inputs: Iterable[Path]) -> None:
    """Refuse a path that can't take a new file, before any long work is done."""
    if str(target) == "-" or (target.exists() and not target.is_file()):
        raise InputError.at(target, None, "this is not a file. Name a new file.")
    if not target.resolve().parent.is_dir():
        raise InputError.at(target, None, "its folder doesn't exist. Make the folder first.")
    if target.exists() and any(path.exists() and path.samefile(target) for path in inputs):
        raise InputError.at(target, None, "this is one of the inputs. Name a new file.")


def save(target: Path, chunks: Iterable[bytes]) -> None:
    """Write aside and rename. A name that ends in .gz, .bz2 or .xz is compressed."""
    final = target.resolve()
    try:
        with TemporaryDirectory(prefix=".ringspell-", dir=final.parent) as scratch:
            partial = Path(scratch, final.name)
            with _OPENERS.get(target.suffix, open)(partial, "wb") as file:
                file.writelines(chunks)
            with partial.open("r+b") as written:
                os.fsync(written.fileno())
            partial.replace(final)
    except OSError as error:
        raise InputError.at(target, None, f"can't be written: {error.strerror}.") from None
