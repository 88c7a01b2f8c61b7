"""Find each file's project: the nearest settings file or repository root, or else the paths given."""

import os
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from ringspell.documents.prose import Prose
from ringspell.knowledge.project import Project
from ringspell.settings import Settings, settings_file_in
from ringspell_service.documents.reading import Document
from ringspell_service.documents.walking import STANDARD_INPUT, files_of, is_project_root
from ringspell_service.documents.workers import Workers
from ringspell_service.projects.cache import fingerprint
from ringspell_service.projects.survey import Survey

_IDLE_TIMES = 20
"""A process that follows its projects looks again only after this many times as long as looking took."""


class Projects:
    """The projects of one run, or with `following`, of an editor's session, in which they change."""

    def __init__(
        self,
        settings: Settings,
        warn: Callable[[str], None],
        workers: Workers | None = None,
        *,
        following: bool = False,
    ) -> None:
        self._settings, self._warn, self._following = settings, warn, following
        self._workers = workers or Workers()
        self._given: dict[tuple[str, ...], tuple[Path, ...]] = {}
        self._surveys: dict[tuple[Path, ...], Survey] = {}
        self._learned: dict[tuple[Path, ...], tuple[float, Project | None]] = {}
        self._roots: dict[Path, Path | None] = {}

    def of(self, file: str, given: Sequence[str]) -> Project | None:
        """Return a file's project, or None for a lone text, which learns only from itself."""
        if not self._settings.learn:
            return None
        root = self._root_of(Path(os.path.realpath(file)))
        paths = (root,) if root else self._resolved(tuple(given))
        if paths not in self._learned or (self._following and self._learned[paths][0] < time.monotonic()):
            started = time.monotonic()
            project = self._learn(root, paths)
            self._learned[paths] = time.monotonic() + _IDLE_TIMES * (time.monotonic() - started), project
        return self._learned[paths][1]

    def prose_of(self, document: Document) -> Prose | None:
        """Return a document's prose, for checking only, if learning has read just the same."""
        wanted = fingerprint(document)
        found = (survey.by_fingerprint.get(wanted) for survey in self._surveys.values())
        return next((each.unpacked_prose() for each in found if each), None)

    def forget(self) -> None:
        """Look at the files again before the next answer."""
        self._learned.clear()
        self._roots.clear()
        self._given.clear()

    def _resolved(self, given: tuple[str, ...]) -> tuple[Path, ...]:
        if given not in self._given:
            self._given[given] = tuple(
                sorted({Path(path).resolve() for path in given if path != STANDARD_INPUT})
            )
        return self._given[given]

    def _root_of(self, file: Path) -> Path | None:
        """As `project_root`, but asking about each folder once."""
        below, root = [], None
        for folder in file.parents:
            if folder in self._roots or is_project_root(folder):
                root = self._roots.setdefault(folder, folder)
                break
            below.append(folder)
        self._roots |= dict.fromkeys(below, root)
        return root

    def _learn(self, root: Path | None, paths: tuple[Path, ...]) -> Project | None:
        # The project's own patterns count, so that it teaches the same wherever ringspell is run from.
        own_settings = settings_file_in(root) if root else None
        exclude = (Settings.load(own_settings) if own_settings else self._settings).exclude
        home = self._settings.home.resolve()
        files = [
            file
            for path in paths
            for file in files_of(path, exclude)
            if path.is_relative_to(home) or not file.is_relative_to(home)
        ]
        if not root and len(files) <= 1:
            return None
        if paths not in self._surveys:
            name = str(paths[0]) + " and the other paths" * (len(paths) > 1)
            self._surveys[paths] = Survey(name, root, self._settings, self._workers, self._warn)
        return self._surveys[paths].project(sorted(set(files)))
