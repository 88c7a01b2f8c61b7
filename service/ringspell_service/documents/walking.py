"""List the files that some paths stand for."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from pathspec import GitIgnoreSpec

from ringspell.settings import settings_file_in
from ringspell_service.cli.output import warn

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
        is_folder = path != STANDARD_INPUT and Path(path).is_dir()
        for target in (
            _in_folder(Path(path), exclude, Path.cwd(), warn) if is_folder else [Target(path, named=True)]
        ):
            targets.setdefault(os.path.realpath(target.path), target)
    return list(targets.values())


def files_of(path: Path, exclude: Sequence[str]) -> list[Path]:
    """List the ordinary files that a path stands for, silently, and wherever the command was run."""
    found = (
        [Path(each.path) for each in _in_folder(path, exclude, path, lambda _: None)]
        if path.is_dir()
        else [path]
    )
    return [file for file in found if file.is_file()]


def project_root(file: Path) -> Path | None:
    """Return the nearest folder above a file that has a settings file or is the root of a repository."""
    for folder in file.resolve().parents:
        if settings_file_in(folder) or any(os.access(folder / name, os.F_OK) for name in _REPOSITORY_MARKS):
            return folder
    return None


def _in_folder(
    root: Path, exclude: Sequence[str], here: Path, tell: Callable[[str], object]
) -> Iterator[Target]:
    real_root = root.resolve()
    excluded = [_rules(base, [*_GENERATED, *exclude]) for base in (here, real_root)]
    pending = [(root, real_root, _inherited_rules(real_root))]
    while pending:
        folder, real_folder, ignored = pending.pop()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError:
            yield Target(str(folder), named=True)  # Reading it fails in the same way, and is reported.
            continue
        ignored = ignored + _rules_in(real_folder, ".gitignore")
        subfolders = []
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            path, real_path = folder / entry.name, real_folder / entry.name
            key = real_path.as_posix() + "/" * is_folder
            if entry.name.startswith(".") or _matches(excluded, key) or _matches(ignored, key):
                continue
            if is_folder and not os.access(path / "pyvenv.cfg", os.F_OK):
                subfolders.append((path, real_path, ignored))
            elif entry.is_file(follow_symlinks=False) or (
                entry.is_symlink() and _is_broken(path, real_root, tell)
            ):
                yield Target(f"./{path}" if str(path) == STANDARD_INPUT else str(path), named=False)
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
