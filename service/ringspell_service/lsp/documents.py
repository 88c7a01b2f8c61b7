"""The open documents, each with diagnostics that follow its latest text."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from ringspell.errors import RingspellError
from ringspell_service.lsp.drafts import Draft, path_of

if TYPE_CHECKING:
    from ringspell_service.lsp.review import Review
    from ringspell_service.lsp.reviewer import Reviewer

PAUSE = 0.3
"""Seconds without typing before a document is checked again."""

PATIENCE = 3.0
"""Seconds that a request for fixes waits for a check under way. A pack's build takes longer."""

THREADS = 4
"""Several, so that a document waiting for its pack doesn't hold up those in other languages."""

T = TypeVar("T")


@dataclass(slots=True)
class _Document:
    draft: Draft
    review: Review | None = None
    """Of this very draft, or None."""
    revision: int = 0
    """Grows with all that outdates a review: typing, a new word, new settings."""
    pause: float = 0
    settled: asyncio.Event = field(default_factory=asyncio.Event)
    task: asyncio.Task[None] | None = None


class Documents:
    """Lives in the event loop. All that may be slow, the engine's import included, is done in threads."""

    def __init__(self, server: LanguageServer, flags: Mapping[str, Any]) -> None:
        self._server, self._flags = server, flags
        self._open: dict[str, _Document] = {}
        self._threads = ThreadPoolExecutor(THREADS)
        self._jobs: set[Future[Any]] = set()
        self._lock = threading.Lock()
        self._reviewer: Reviewer | None = None
        self._told: set[str] = set()

    @property
    def _encoding(self) -> str:
        encoding = self._server.workspace.position_encoding or "utf-16"
        return encoding.value if isinstance(encoding, types.PositionEncodingKind) else encoding

    def open(self, draft: Draft) -> None:
        document = self._open.setdefault(draft.uri, _Document(draft))
        document.draft = draft
        self._outdate(document, 0)

    def change(self, change: types.DidChangeTextDocumentParams) -> None:
        if document := self._open.get(change.text_document.uri):
            version = change.text_document.version
            document.draft = document.draft.changed(version, change.content_changes, self._encoding)
            self._outdate(document, PAUSE)

    def close(self, uri: str) -> None:
        if document := self._open.pop(uri, None):
            if document.task:
                document.task.cancel()
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    async def saved(self) -> None:
        """A saved file may have taught the project a word, or changed its settings."""
        await self.in_thread(lambda reviewer: reviewer.forget_projects())
        self.review_all()

    def review_all(self) -> None:
        self._told.clear()
        for document in self._open.values():
            self._outdate(document, 0)

    async def current(self, uri: str) -> tuple[Draft, Review] | None:
        """Return the latest text with its review, or None if that can't be had soon."""
        if not (document := self._open.get(uri)):
            return None
        with suppress(TimeoutError):
            await asyncio.wait_for(document.settled.wait(), PATIENCE)
        return (document.draft, document.review) if document.review else None

    async def add_word(self, word: str, uri: str) -> None:
        path = path_of(uri)
        folder = self._workspace_of(path) or (path.parent if path else Path.cwd())
        await self.in_thread(lambda reviewer: reviewer.add_word(word, folder))
        self.review_all()

    async def in_thread(self, work: Callable[[Reviewer], T]) -> T:
        loop = asyncio.get_running_loop()
        job = self._threads.submit(lambda: work(self._load_reviewer(loop)))
        self._jobs.add(job)
        job.add_done_callback(self._jobs.discard)
        return await asyncio.wrap_future(job)

    def stop(self) -> bool:
        """Let go of the store, unless a thread is still at work. Tell whether all has stopped."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        if self._jobs:
            return False
        if self._reviewer:
            self._reviewer.close()
        return True

    def _load_reviewer(self, loop: asyncio.AbstractEventLoop) -> Reviewer:
        def tell(message: str) -> None:
            loop.call_soon_threadsafe(self._tell, message, types.MessageType.Info)

        with self._lock:
            from ringspell_service.lsp.reviewer import Reviewer

            self._reviewer = self._reviewer or Reviewer(self._flags, tell)
            return self._reviewer

    def _outdate(self, document: _Document, pause: float) -> None:
        document.review, document.pause = None, pause
        document.revision += 1
        document.settled.clear()
        if document.task is None or document.task.done():
            document.task = asyncio.create_task(self._catch_up(document))

    async def _catch_up(self, document: _Document) -> None:
        """Check one draft at a time, and publish only a review that nothing has outdated meanwhile."""
        while True:
            revision = document.revision
            await asyncio.sleep(document.pause)
            if revision == document.revision:
                review = await self._review(document.draft)
                if revision == document.revision:
                    break
        document.review = review
        document.settled.set()
        diagnostics = list(review.diagnostics.values()) if review else []
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(document.draft.uri, diagnostics, document.draft.version)
        )

    async def _review(self, draft: Draft) -> Review | None:
        workspace, encoding = self._workspace_of(draft.path), self._encoding
        try:
            return await self.in_thread(lambda reviewer: reviewer.review(draft, workspace, encoding))
        except (RingspellError, OSError) as error:
            self._tell(str(error), types.MessageType.Error)
        except Exception as error:
            self._tell(f"a fault while checking {draft.name}: {error!r}.", types.MessageType.Error)
        return None

    def _workspace_of(self, path: Path | None) -> Path | None:
        """Return the workspace's folder that has a file. It is as if ringspell ran there."""
        workspace = self._server.workspace
        uris = [*(folder.uri for folder in workspace.folders.values()), workspace.root_uri or ""]
        folders = [folder for folder in map(path_of, uris) if folder]
        if path is None:
            return folders[0] if folders else None
        return next((parent for parent in path.parents if parent in folders), None)

    def _tell(self, message: str, kind: types.MessageType) -> None:
        """Say each thing once, or a faulty settings file would interrupt at every pause in typing."""
        if message not in self._told:
            self._told.add(message)
            self._server.window_show_message(types.ShowMessageParams(kind, f"ringspell: {message}"))
