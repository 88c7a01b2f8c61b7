"""Check many files in batches, on one core or several, with the same results in the same order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ringspell.documents.prose import Prose, extract
from ringspell.errors import InputError
from ringspell.findings import Finding
from ringspell.settings import Settings
from ringspell_service.cli.output import warn
from ringspell_service.documents.caveats import PLACES_NAMED, Caveat
from ringspell_service.documents.reading import Document, Reader, binary_caveats
from ringspell_service.documents.walking import STANDARD_INPUT, Target, walk
from ringspell_service.documents.workers import Workers, usual_jobs
from ringspell_service.projects.contributors import lists_people

if TYPE_CHECKING:
    from ringspell.corrector import Corrector
    from ringspell.findings import Review
    from ringspell.knowledge.project import Project
    from ringspell_service.projects.finding import Projects

BATCH = 4_000_000
"""Bytes. Files are read until they add up to this, and then checked together."""


@dataclass(frozen=True, slots=True)
class Checked:
    """What came of one file."""

    path: str
    text: str = ""
    findings: Sequence[Finding] = ()
    caveats: Sequence[Caveat] = ()
    error: str | None = None


class Checker(ExitStack):
    """Reads and checks files. It opens the corrector, which may build a pack, only for a readable one."""

    def __init__(self, settings: Settings, reader: Reader, jobs: int | None = None) -> None:
        super().__init__()
        self.settings = settings
        self.reader = reader
        self._workers = self.enter_context(Workers(jobs or usual_jobs()))
        self._paths: Sequence[str] = ()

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

    def check_all(self, targets: Sequence[Target]) -> Iterator[Checked | None]:
        """Yield a result for each target. A file's fault is a result; the pack's or the store's is raised."""
        for batch in self._batches(targets):
            checked = self._checked([each for each in batch if isinstance(each, Document)])
            yield from (checked[each.path] if isinstance(each, Document) else each for each in batch)

    def _batches(self, targets: Sequence[Target]) -> Iterator[list[Document | Checked | None]]:
        batch: list[Document | Checked | None] = []
        size = 0
        for target in targets:
            try:
                document = self.reader.read(target)
                caveats = [] if document else binary_caveats(target.path)
                batch.append(Checked(target.path, caveats=caveats) if caveats else document)
                size += len(document.data) if document else 0
            except InputError as error:
                batch.append(Checked(target.path, error=str(error)))
            if size >= BATCH:
                yield batch
                batch, size = [], 0
        yield batch

    def _checked(self, documents: Sequence[Document]) -> dict[str, Checked]:
        projects = [self._project_of(document.path) for document in documents]
        results = {}
        by_project: defaultdict[Project | None, list[tuple[Document, Prose]]] = defaultdict(list)
        for document, project, prose in zip(
            documents, projects, self._proses(documents, projects), strict=True
        ):
            if isinstance(prose, InputError):
                results[document.path] = _failed(document, prose)
            else:
                by_project[project].append((document, prose))
        for project, read in by_project.items():
            corrector = self.corrector.within(project)
            try:
                reviews = corrector.review_all(
                    [(each.text, prose) for each, prose in read], self._workers.jobs
                )
            except InputError as error:
                results |= {document.path: _failed(document, error) for document, _ in read}
                continue
            for (document, prose), review in zip(read, reviews, strict=True):
                caveats = [*document.caveats(prose), *unchecked_caveats(document, review)]
                results[document.path] = Checked(document.path, document.text, review.findings, caveats)
        return results

    def _proses(
        self, documents: Sequence[Document], projects: Sequence[Project | None]
    ) -> list[Prose | InputError]:
        """Parse only the documents that learning hasn't."""
        known = [
            project and self._projects.prose_of(each)
            for each, project in zip(documents, projects, strict=True)
        ]
        new = [(each.text, each.markup) for each, prose in zip(documents, known, strict=True) if not prose]
        parsed = self._workers.map(_parsed, new, sum(len(text) for text, markup in new if markup != "text"))
        return [prose or next(parsed) for prose in known]

    @cached_property
    def _projects(self) -> Projects:
        from ringspell_service.projects.finding import Projects

        return Projects(self.settings, warn, self._workers)

    def _project_of(self, path: str) -> Project | None:
        return None if path == STANDARD_INPUT else self._projects.of(path, self._paths)


def unchecked_caveats(document: Document, review: Review) -> list[Caveat]:
    """Say where a document has text that was left for its language. A folder's AUTHORS is in none."""
    starts = [start for start in review.unchecked if document.is_meant_to_be_read(start)]
    if not starts or (not document.named and lists_people(Path(document.path))):
        return []
    most = PLACES_NAMED if document.named else 1
    lines = sorted({review.text.count("\n", 0, start) + 1 for start in starts[:most]})
    places = ", ".join(map(str, lines)) + " and more" * (document.named and len(starts) > most)
    reason = (
        "not checked, as its language has no pack or is not that of its paragraph. "
        "Build a pack for it, or name a language with --lang."
    )
    return [Caveat(f"{document.path}, line {places}", reason, not document.named)]


def _parsed(source: tuple[str, str]) -> Prose | InputError:
    try:
        return extract(*source)
    except InputError as error:
        return error


def _failed(document: Document, error: InputError) -> Checked:
    return Checked(document.path, error=str(InputError.at(document.path, None, str(error))))
