"""List the files that some paths stand for."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ringspell.settings import settings_file_in
from ringspell_service.cli.output import warn

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

STANDARD_INPUT = "-"

_REPOSITORY_MARKS = (".git", ".hg", ".svn", ".jj")
_GENERATED = ("node_modules/", "__pycache__/", "*.lock", "*-lock.*", "go.sum", "*.min.*", "*.map", "~$*")


class Target(NamedTuple):
    """A file to read."""

    path: str
    named: bool
    """Whether the user named it, and so should hear if it is not text."""


class _Rules(NamedTuple):
    """Patterns, and the folder that they start from, as an absolute path that ends in a slash."""

    base: str
    patterns: GitIgnoreSpec


def walk(paths: Sequence[str], exclude: Sequence[str]) -> list[Target]:
    """List each file once: those named, and in name order those in folders that no rule leaves out."""
    targets: dict[str, Target] = {}
    for path in paths:
        if path != STANDARD_INPUT and Path(path).is_dir():
            for real_path, target in _in_folder(Path(path), exclude, Path.cwd(), warn):
                targets.setdefault(real_path, target)
        else:
            targets.setdefault(Path(os.path.realpath(path)).as_posix(), Target(path, named=True))
    return list(targets.values())


def files_of(path: Path, exclude: Sequence[str]) -> list[Path]:
    """List the ordinary files that a path stands for, silently, and wherever the command was run."""
    found = (
        [Path(each.path) for _, each in _in_folder(path, exclude, path, lambda _: None)]
        if path.is_dir()
        else [path]
    )
    return [file for file in found if file.is_file()]


def project_root(file: Path) -> Path | None:
    """Return the nearest folder above a file that has a settings file or is the root of a repository."""
    return next(filter(is_project_root, file.resolve().parents), None)


def is_project_root(folder: Path) -> bool:
    return bool(settings_file_in(folder)) or any(
        os.access(f"{folder}/{name}", os.F_OK) for name in _REPOSITORY_MARKS
    )


def _in_folder(
    root: Path, exclude: Sequence[str], here: Path, tell: Callable[[str], object]
) -> Iterator[tuple[str, Target]]:
    """Yield each file after its real path. With strings for `Path`s, a walk takes a third of the time."""
    real_root = root.resolve()
    excluded = [_rules(base, [*_GENERATED, *exclude]) for base in dict.fromkeys((here, real_root))]
    pending = [(str(root), real_root.as_posix().rstrip("/"), _inherited_rules(real_root))]
    while pending:
        folder, real_folder, ignored = pending.pop()
        try:
            entries = {entry.name: entry for entry in os.scandir(folder)}
        except OSError:
            yield (
                real_folder,
                Target(folder, named=True),
            )  # Reading it fails in the same way, and is reported.
            continue
        if ".gitignore" in entries:
            ignored = ignored + _rules_in(Path(f"{real_folder}/"), ".gitignore")
        subfolders = []
        for name, entry in sorted(entries.items()):
            is_folder = entry.is_dir(follow_symlinks=False)
            path = name if folder == "." and (is_folder or name != STANDARD_INPUT) else entry.path
            real_path = f"{real_folder}/{name}"
            key = real_path + "/" * is_folder
            if name.startswith(".") or _matches(excluded, key) or _matches(ignored, key):
                continue
            if is_folder and not os.access(f"{path}/pyvenv.cfg", os.F_OK):
                subfolders.append((path, real_path, ignored))
            elif entry.is_file(follow_symlinks=False) or (
                entry.is_symlink() and _is_broken(Path(path), real_root, tell)
            ):
                yield real_path, Target(path, named=False)
        pending += reversed(subfolders)


def _is_broken(link: Path, root: Path, tell: Callable[[str], object]) -> bool:
    """A sound link is not followed: its file is found in its own place, or lies outside the folder."""
    if not os.access(link, os.F_OK):
        return True
    if not link.resolve().is_relative_to(root):
        tell(f"{link}: skipped, as it links to outside the folder. Name it to check it.")
    return False


def _inherited_rules(folder: Path) -> list[_Rules]:
    """Gather the rules that the enclosing repository, if there is one, lays down above this folder."""
    top = next((above for above in (folder, *folder.parents) if os.access(above / ".git", os.F_OK)), None)
    if top is None:
        return []
    rules = _rules_in(top, ".git/info/exclude")
    for above in reversed(folder.parents):
        if above.is_relative_to(top):
            rules += _rules_in(above, ".gitignore")
    # A folder that the user names is checked even if it is ignored as a whole.
    return [] if _matches(rules, f"{folder.as_posix()}/") else rules


def _rules_in(folder: Path, name: str) -> list[_Rules]:
    path = folder / name
    with suppress(OSError):
        if path.is_file():
            return [_rules(folder, path.read_text("utf-8-sig", "surrogateescape").splitlines())]
    return []


def _rules(base: Path, lines: Iterable[str]) -> _Rules:
    from pathspec import GitIgnoreSpec  # It takes 15 ms, which a check of named files is spared.

    patterns = GitIgnoreSpec.from_lines([])
    for line in lines:
        with suppress(ValueError):  # git, too, passes over a malformed pattern.
            patterns += GitIgnoreSpec.from_lines([line])
    return _Rules(base.as_posix().rstrip("/") + "/", patterns)


def _matches(rules: Sequence[_Rules], path: str) -> bool:
    """As in git, the deepest file with a pattern for this path decides."""
    for base, patterns in reversed(rules):
        if path.startswith(base) and (verdict := patterns.check_file(path[len(base) :]).include) is not None:
            return verdict
    return False
