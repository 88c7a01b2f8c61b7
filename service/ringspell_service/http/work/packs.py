"""Open packs as they are needed, each apart from the others and from the requests in open ones."""

import asyncio
import time
from collections import Counter
from functools import partial
from typing import Any

from ringspell.errors import RingspellError, StoreError
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import installed
from ringspell.settings import Settings
from ringspell_service.http.logs import log
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.work.correctors import Correctors
from ringspell_service.http.work.lane import Lane
from ringspell_service.http.work.processes import SideProcess

_WAIT_SECONDS = 240
"""How long a request waits for its pack. The build goes on without it."""
_WAITING_ROOM = 64
_RETRY_SECONDS = 30
"""How long a failed build is not tried again."""


class Packs:
    """Owns the worker's `Correctors`, and lets it use a pack only once that is warm."""

    def __init__(self, settings: Settings, for_building: Settings) -> None:
        self._for_building = for_building
        self._opened: set[str] = set()
        self.correctors = Correctors(settings, self._opened)
        self._opening: dict[str, asyncio.Task[None]] = {}
        self._failed: dict[str, tuple[float, RingspellError]] = {}
        self._waiting: Counter[str] = Counter()
        self.lanes: dict[str, Lane[str]] = {}
        self._builders: dict[str, SideProcess] = {}

    def check_known(self, name: str) -> None:
        known = dict.fromkeys(["en", "en-US", "en-GB", *BUILT_IN, *installed(self.correctors.settings.home)])
        if name not in known:
            raise RefusedError(422, f'unknown language "{name}". Use one of: {", ".join(known)}.')

    async def wait_for(self, name: str) -> None:
        """Open a pack for a request, which can't wait for ever."""
        self.check_known(name)
        later = RefusedError(503, f'the "{name}" pack is being prepared. Try again in a minute.')
        if self._waiting[name] >= _WAITING_ROOM:
            raise later
        self._waiting[name] += 1
        try:
            await asyncio.wait_for(self.open(name), _WAIT_SECONDS)
        except TimeoutError:
            raise later from None
        finally:
            self._waiting[name] -= 1

    async def open(self, name: str) -> None:
        """Build a pack if need be, put its ontology into the store, and warm it."""
        if (failed := self._failed.get(name)) and time.monotonic() < failed[0]:
            raise failed[1].with_traceback(None)
        if name not in self._opening:
            self._opening[name] = asyncio.create_task(self._open(name))
            self._opening[name].add_done_callback(partial(self._finish, name))
        await asyncio.shield(self._opening[name])

    def close(self) -> None:
        for task in self._opening.values():
            task.cancel()
        for builder in list(self._builders.values()):
            builder.close()

    async def _open(self, name: str) -> None:
        self._opened.discard(name)
        if name not in self.lanes:
            self.lanes[name] = Lane("packs", self._prepare, room=2)
        await self.lanes[name].submit(name)
        self._opened.add(name)
        log.info('Opened the "%s" pack.', name)

    def _finish(self, name: str, task: asyncio.Task[Any]) -> None:
        del self._opening[name]
        error = None if task.cancelled() else task.exception()
        if isinstance(error, RingspellError) and not isinstance(error, StoreError):
            self._failed[name] = time.monotonic() + _RETRY_SECONDS, error

    def _prepare(self, names: list[str]) -> list[None]:
        (name,) = names
        if not self.correctors.is_provided(name):
            self._builders[name] = builder = SideProcess(self._for_building, seconds=None)
            try:
                (outcome,) = builder.run([partial(Correctors.provide, name=name)])
            finally:
                builder.close()
            if isinstance(outcome, Exception):
                raise outcome
        self.correctors.warm(name)
        return [None]
