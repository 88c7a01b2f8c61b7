"""Where a project names its people. git's history is read without git, which could run what it configures."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

MAX_COMMITS = 2000

_PEOPLE = r"(?i)(?:authors|contributors|maintainers|credits|thanks|codeowners|citation)(?:\.\w+)?|\.mailmap"


def lists_people(file: Path) -> bool:
    return re.fullmatch(_PEOPLE, file.name) is not None


def head_of(root: Path) -> str | None:
    """Name the commit that is checked out, if the folder is a repository that has one."""
    if not (root / ".git").exists():
        return None
    from dulwich.repo import Repo

    # A damaged or exotic repository has no names to give, and must not stop a check.
    with suppress(Exception), Repo(root) as repository:
        return repository.head().decode()
    return None


def contributors(root: Path) -> Iterator[str]:
    """Yield the author and the committer of each of the latest commits, without their addresses."""
    from dulwich.repo import Repo

    with suppress(Exception), Repo(root) as repository:
        for entry in repository.get_walker(max_entries=MAX_COMMITS):
            for person in (entry.commit.author, entry.commit.committer):
                yield person.partition(b"<")[0].decode(errors="replace")
