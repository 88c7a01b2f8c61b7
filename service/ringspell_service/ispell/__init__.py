"""ringspell as ispell: `-a`, `-l` and `-vv`. Nothing slow is imported before the banner is out."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version

from ringspell.errors import RingspellError
from ringspell_service.ispell.flags import Flags, parse_flags


def run(arguments: list[str]) -> int:
    """Return 0 even if there are bad words: to ispell's clients, any other status is a failure."""
    flags = parse_flags(arguments)
    if flags.mode == "-v":
        _say(_banner())
        return 0
    if flags.mode == "-a":
        _refuse_unknown_language(flags)
        _say(_banner())
    if not _streams_are_merged():
        _serve(flags)
        return 0
    try:
        with _without_progress():
            _serve(flags)
    except RingspellError as error:
        # Emacs waits for the empty line for ever, even on a process that has ended.
        _say(f"error: {error}\n")
        return 2
    return 0


def _banner() -> str:
    return f"@(#) International Ispell Version 3.1.20 (but really ringspell {version('ringspell')})"


def _say(line: str) -> None:
    sys.stdout.buffer.write(f"{line}\n".encode(errors="replace"))
    sys.stdout.buffer.flush()


def _refuse_unknown_language(flags: Flags) -> None:
    """Fail in the banner's place, which is where editors show the reason."""
    if flags.dictionary.lang is None or flags.dictionary.built_in:
        return
    from ringspell.packs.pack import is_installed, unknown_language
    from ringspell.settings import Settings, pack_name

    home, name = Settings.load(flags.config).home, pack_name(flags.dictionary.lang)
    if not is_installed(home, name):
        raise unknown_language(home, name)


def _serve(flags: Flags) -> None:
    from ringspell_service.ispell.pipe import answer_lines, list_bad_words
    from ringspell_service.ispell.speller import open_speller

    with open_speller(flags) as speller:
        (answer_lines if flags.mode == "-a" else list_bad_words)(speller, flags)


def _streams_are_merged() -> bool:
    """Emacs reads both streams from one pipe, and would take a pack build's progress for answers."""
    return not os.isatty(2) and os.path.sameopenfile(1, 2)


@contextmanager
def _without_progress() -> Iterator[None]:
    kept, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        yield
    finally:
        sys.stderr.flush()
        os.dup2(kept, 2)
        os.close(kept)
        os.close(nowhere)
