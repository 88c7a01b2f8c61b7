"""Write a plan or a corrected dictionary whole or not at all, and never over what it was made from."""

import bz2
import gzip
import lzma
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from ringspell.errors import InputError
from ringspell_cypher.disk import written_aside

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
    try:
        with written_aside(target.resolve()) as draft, _OPENERS.get(target.suffix, open)(draft, "wb") as file:
            file.writelines(chunks)
    except OSError as error:
        raise InputError.at(target, None, f"can't be written: {error.strerror}.") from None
