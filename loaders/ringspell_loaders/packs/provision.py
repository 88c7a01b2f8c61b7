"""Provide, rebuild and remove packs, one process at a time for each language."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from ringspell.errors import PackError
from ringspell.packs.pack import MANIFEST, Inputs, Pack, is_installed, pack_folder, read_manifest
from ringspell.text.progress import announce
from ringspell_cypher.store import Store
from ringspell_loaders.packs.seeds import plant, uproot


def provide(home: Path, lang: str, store: Store | None) -> None:
    """Build a built-in pack if it is missing, and give the store whatever it lacks of the pack's ontology."""
    if store:
        store.ping()
    with _lock(home, lang):
        if not is_installed(home, lang):
            _build(home, lang, Inputs())
        if store:
            plant(Pack.open(home, lang), store, replace=False)


def rebuild(home: Path, lang: str, store: Store, given: Inputs, *, keep_whole: bool = False) -> Pack:
    """Build a pack, again if need be, from the given files and the other files of its last build.

    With `keep_whole`, a pack that opens, is up to date and gets no new files is only put into the store.
    """
    store.ping()
    with _lock(home, lang):
        if not (keep_whole and not given.paths() and _is_current(home, lang)):
            _build(home, lang, _with_earlier(home, lang, given))
        pack = Pack.open(home, lang)
        plant(pack, store, replace=True)
        return pack


def remove(home: Path, lang: str, store: Store) -> None:
    """Delete a pack and its own sources in the graph. What the user loaded or added stays."""
    folder = pack_folder(home, lang)
    if not folder.exists():
        raise PackError(f'there is no "{lang}" pack. To see which there are, run: ringspell pack list')
    with _lock(home, lang):
        uproot(lang, store, keep=[])
        (folder / MANIFEST).unlink(missing_ok=True)
        shutil.rmtree(folder)


def _build(home: Path, lang: str, inputs: Inputs) -> None:
    from ringspell_loaders.packs.building import build_pack

    build_pack(home, lang, inputs)


def _is_current(home: Path, lang: str) -> bool:
    with suppress(PackError):
        return not Pack.open(home, lang).manifest.outdated
    return False


def _with_earlier(home: Path, lang: str, given: Inputs) -> Inputs:
    try:
        earlier = read_manifest(home, lang).inputs
    except PackError:
        return given
    inputs = Inputs(**{name: files or getattr(earlier, name) for name, files in given})
    if gone := [path for path in inputs.paths() if path not in given.paths() and not path.exists()]:
        raise PackError(
            f'the "{lang}" pack learned from {gone[0]}, which is gone. Name the file in its new place, '
            f"or to do without it, first run: ringspell pack remove {lang}"
        )
    return inputs


@contextmanager
def _lock(home: Path, lang: str) -> Iterator[None]:
    (home / "building").mkdir(parents=True, exist_ok=True)
    lock = FileLock(home / "building" / f"{lang}.lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        announce(f'Waiting for another process that is building the "{lang}" pack')
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
