"""Check many files, in one process or several, with the results in the same order either way."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ringspell.errors import InputError
from ringspell.findings import Finding
from ringspell.settings import Settings
from ringspell_service.cli.output import warn
from ringspell_service.documents.reading import Document, Reader, naming
from ringspell_service.documents.walking import STANDARD_INPUT, Target, walk

if TYPE_CHECKING:
    from ringspell.corrector import Corrector
    from ringspell.findings import Review
    from ringspell.knowledge.project import Project
    from ringspell_service.projects.finding import Projects

FILES_A_TASK = 4
_PLACES_NAMED = 5


@dataclass(frozen=True, slots=True)
class Checked:
    """What came of one file."""

    path: str
    text: str = ""
    findings: Sequence[Finding] = ()
    warnings: Sequence[str] = ()
    error: str | None = None


class Checker(ExitStack):
    """Reads and checks files. It opens the corrector, which may build a pack, only for a readable one."""

    def __init__(
        self, settings: Settings, reader: Reader, learned: Mapping[str, Project | None] | None = None
    ) -> None:
        """`learned` has the project of each path, where another process has worked that out."""
        super().__init__()
        self.settings = settings
        self.reader = reader
        self._paths: Sequence[str] = ()
        self._learned = learned or {}

    def walk(self, paths: Sequence[str]) -> list[Target]:
        """List the files to work through. The paths are also the project of those that have no other."""
        self._paths = paths
        return walk(paths, self.settings.exclude)

    @cached_property
    def corrector(self) -> Corrector:
        from ringspell.corrector import Corrector

        return self.enter_context(Corrector.open(settings=self.settings))

    def corrector_for(self, document: Document) -> Corrector:
        """Return the corrector that knows this document's project."""
        return self.corrector.within(self._project_of(document.path))

    def check(self, target: Target) -> Checked | None:
        """Check one file. A fault of the file is a result; one of the pack or the store is raised."""
        try:
            if (document := self.reader.read(target)) is None:
                return None
        except InputError as error:
            return Checked(target.path, error=str(error))
        corrector = self.corrector_for(document)
        try:
            with naming(target.path):
                review = corrector.review(document.text, document.markup)
        except InputError as error:
            return Checked(target.path, error=str(error))
        findings, warnings = review.findings, [*document.warnings(), *unchecked_warnings(target.path, review)]
        return Checked(target.path, document.text if findings else "", findings, warnings)

    def check_all(self, targets: Sequence[Target], jobs: int) -> Iterator[Checked | None]:
        """Yield a result for each target, in order."""
        if min(jobs, len(targets)) <= 1 or any(target.path == STANDARD_INPUT for target in targets):
            return map(self.check, targets)
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        arguments = (
            self.settings,
            self.reader,
            {target.path: self._project_of(target.path) for target in targets},
        )
        pool = ProcessPoolExecutor(min(jobs, len(targets)), get_context("spawn"), _start_worker, arguments)
        self.callback(pool.shutdown, cancel_futures=True)
        return pool.map(_check_in_worker, targets, chunksize=FILES_A_TASK)

    @cached_property
    def _projects(self) -> Projects:
        from ringspell_service.projects.finding import Projects

        return Projects(self.settings, warn)

    def _project_of(self, path: str) -> Project | None:
        return self._learned[path] if path in self._learned else self._projects.of(path, self._paths)


def unchecked_warnings(path: str, review: Review) -> list[str]:
    """Say where a document has text in a language that has no pack."""
    lines = sorted({review.text.count("\n", 0, start) + 1 for start in review.unchecked[:_PLACES_NAMED]})
    places = ", ".join(map(str, lines)) + " and more" * (len(review.unchecked) > _PLACES_NAMED)
    advice = "Build a pack for it, or name a language with --lang."
    return [f"{path}, line {places}: not checked, as no pack has its language. {advice}"] if lines else []


_worker: Checker


def _start_worker(settings: Settings, reader: Reader, learned: dict[str, Project | None]) -> None:
    global _worker
    _worker = Checker(settings, reader, learned)


def _check_in_worker(target: Target) -> Checked | None:
    return _worker.check(target)
