"""Check many files, in one process or several, with the results in the same order either way."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from ringspell.errors import InputError
from ringspell.findings import Finding
from ringspell.settings import Settings
from ringspell_service.documents.reading import Document, Reader, naming
from ringspell_service.documents.walking import STANDARD_INPUT, Target

if TYPE_CHECKING:
    from ringspell.corrector import Corrector

FILES_A_TASK = 4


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

    def __init__(self, settings: Settings, reader: Reader) -> None:
        super().__init__()
        self.settings = settings
        self.reader = reader

    @cached_property
    def corrector(self) -> Corrector:
        from ringspell.corrector import Corrector

        return self.enter_context(Corrector.open(settings=self.settings))

    def corrector_for(self, document: Document) -> Corrector:
        """Return the corrector that knows this document's project."""
        return self.corrector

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
                findings = corrector.check(document.text, markup=document.markup)
        except InputError as error:
            return Checked(target.path, error=str(error))
        return Checked(target.path, document.text if findings else "", findings, document.warnings())

    def check_all(self, targets: Sequence[Target], jobs: int) -> Iterator[Checked | None]:
        """Yield a result for each target, in order."""
        if min(jobs, len(targets)) <= 1 or any(target.path == STANDARD_INPUT for target in targets):
            return map(self.check, targets)
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        arguments = self.settings, self.reader
        pool = ProcessPoolExecutor(min(jobs, len(targets)), get_context("spawn"), _start_worker, arguments)
        self.callback(pool.shutdown, cancel_futures=True)
        return pool.map(_check_in_worker, targets, chunksize=FILES_A_TASK)


_worker: Checker


def _start_worker(settings: Settings, reader: Reader) -> None:
    global _worker
    _worker = Checker(settings, reader)


def _check_in_worker(target: Target) -> Checked | None:
    return _worker.check(target)
