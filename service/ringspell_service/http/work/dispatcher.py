"""Send each job down the lane that suits it, and keep the worker ready to take them."""

import asyncio
import copy
import os
import time
from collections.abc import Mapping
from functools import partial
from typing import Any, Literal, Self, TypeVar

from fastapi import Request

from ringspell.errors import PackError, RingspellError
from ringspell.knowledge.keys import Key
from ringspell.packs.pack import installed
from ringspell.settings import Settings, pack_name
from ringspell_service.http.logs import log, log_trouble, trace_of
from ringspell_service.http.refusals import RefusedError, unavailable
from ringspell_service.http.work.checks import Check, check_together
from ringspell_service.http.work.correctors import Correctors, Job, NotOpenError
from ringspell_service.http.work.keyring import Keyring, Keys
from ringspell_service.http.work.lane import Lane
from ringspell_service.http.work.packs import Packs
from ringspell_service.http.work.processes import SideProcess
from ringspell_service.http.work.watch import StoreWatch

T = TypeVar("T")
LaneName = Literal["lookups", "words", "walks", "documents"]

SHORT_TEXT = 2_000
"""Characters. Anything longer is a document."""
_FEW_WORDS = 200
"""More of a request's own words take longer to index than a short text takes to check."""
_JOB_SECONDS = 120
_RETRY_SECONDS = 1.0
_ONE_RETRY = 0.5
"""Seconds for which Neo4j's driver tries again, which it first does after one. A server that is stopping
would otherwise hold a lane for half a minute, and a caller can do its own waiting."""
_CLOSING_SECONDS = 1.0
_FIRST_PACK = "en"
_NOBODY = Key(name="", sha256="", sources=(), write=False, own_words="personal:")
"""Stands for a caller whom the gate has not seen, so that a route that forgets it shows nothing private."""


class Dispatcher:
    """One worker's lanes. Enter it on the event loop."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        impatient = settings.changed(
            neo4j_retry_time=None if os.environ.get("NEO4J_RETRY_TIME") else _ONE_RETRY
        )
        self._packs = Packs(impatient, settings)
        self._correctors = self._packs.correctors
        self._walks, self._documents = (SideProcess(impatient, _JOB_SECONDS) for _ in range(2))
        self._checks = Lane[tuple[Key | None, Check]]("checks", self._check_by_key, room=512, batch=32)
        self._lanes: dict[LaneName, Lane[Job[Any]]] = {
            "lookups": Lane("lookups", self._run_here, room=128),
            # A write waits for any load in progress, and no read should wait with it.
            "words": Lane("words", self._run_here, room=128),
            "walks": Lane("walks", self._walks.run, room=64),
            "documents": Lane("documents", self._documents.run, room=32),
        }
        self.key: Key | None = _NOBODY
        """The caller's, or None for the operator."""
        self.keyring = Keyring(self._correctors.store)
        self._keys = Lane[None]("keys", self.keyring.read, room=1024, batch=1024)
        self._watch = StoreWatch(self._correctors.store, settings.neo4j_connect_timeout, self._give_up)
        self._is_warm = False

    @classmethod
    def of(cls, request: Request) -> Self:
        """Return the worker's lanes as one request may use them: every job is confined to its key."""
        dispatcher: Self = copy.copy(request.state.dispatcher)
        dispatcher.key = getattr(request.state, "key", _NOBODY)
        return dispatcher

    @property
    def may_write(self) -> bool:
        return self.key is None or self.key.write

    async def __aenter__(self) -> Self:
        self._duties = [asyncio.create_task(self._warm_up()), asyncio.create_task(self._watch.keep_watch())]
        return self

    async def __aexit__(self, *_: object) -> None:
        for duty in self._duties:
            duty.cancel()
        for owner in (self._packs, self._walks, self._documents):
            owner.close()
        lanes: list[Lane[Any]] = [self._checks, self._keys, self._watch.lane, *self._lanes.values()]
        lanes += self._packs.lanes.values()
        for lane in lanes:
            lane.close()
        deadline = time.monotonic() + _CLOSING_SECONDS
        if all(lane.wait_closed(deadline) for lane in lanes):
            self._correctors.corrector.close()
        log.info("Stopped.")

    async def check(self, check: Check) -> bytes:
        """Return a check's answer. Short ones are batched with whichever others are waiting."""
        lane = self.lane_for(check.text, check.overrides)
        if lane != "lookups":
            return await self.run(lane, check)
        answer: bytes = await self._submit(self._checks, (self.key, check))
        return answer

    async def run(self, lane: LaneName, job: Job[T]) -> T:
        result: T = await self._submit(self._lanes[lane], partial(_confined, job, self.key))
        return result

    async def read_keys(self) -> Keys:
        keys: Keys = await self._submit(self._keys, None)
        return keys

    def lane_for(self, text: str, overrides: Mapping[str, Any]) -> LaneName:
        """Choose by cost: the published methods and wide rings may visit most of the graph for one word."""
        if len(text) > SHORT_TEXT:
            return "documents"
        usual = self.settings
        wider = any(overrides.get(name, 0) > getattr(usual, name) for name in ("max_distance", "max_edits"))
        slow = (
            overrides.get("method", usual.method) != "context" or len(overrides.get("words", ())) > _FEW_WORDS
        )
        return "walks" if wider or slow else "lookups"

    def check_language(self, lang: str) -> None:
        """Refuse a language that has no pack and can't get one."""
        self._packs.check_known(pack_name(lang))

    async def why_not_ready(self) -> str | None:
        if not await self._watch.answers():
            return "the graph store does not answer."
        return None if self._is_warm else "the language packs are not open yet."

    async def _submit(self, lane: Lane[Any], job: object) -> Any:
        if not self._watch.is_up and not await self._watch.answers():
            raise unavailable()
        awaited = set()
        while True:
            try:
                return await lane.submit(job)
            except NotOpenError as missing:
                (name,) = missing.args
            if name in awaited:
                raise unavailable()
            awaited.add(name)
            await self._packs.wait_for(name)

    def _check_by_key(self, asked: list[tuple[Key | None, Check]]) -> list[bytes | Exception]:
        """No batch holds the checks of two keys."""
        outcomes = {
            key: iter(
                check_together(
                    self._correctors.confined_to(key), [check for its, check in asked if its == key]
                )
            )
            for key in {key for key, _ in asked}
        }
        return [next(outcomes[key]) for key, _ in asked]

    def _run_here(self, jobs: list[Job[Any]]) -> list[object]:
        return [job(self._correctors) for job in jobs]

    def _give_up(self) -> None:
        self._checks.give_up(unavailable)
        self._keys.give_up(unavailable)
        for lane in self._lanes.values():
            lane.give_up(unavailable)

    async def _warm_up(self) -> None:
        while not self._is_warm:
            try:
                await self._open_packs()
                self._is_warm = True
            except (RingspellError, RefusedError, OSError) as error:
                log_trouble(f"Not ready: {error}")
                await asyncio.sleep(_RETRY_SECONDS)
            except Exception as error:
                log_trouble(f"Not ready, for a fault in ringspell:\n{trace_of(error)}")
                await asyncio.sleep(_RETRY_SECONDS)
        log.info("Ready.")

    async def _open_packs(self) -> None:
        """Open the server's language, or else every pack there is. One damaged pack doesn't stop the rest."""
        lang = self.settings.lang
        names = [pack_name(lang)] if lang else installed(self.settings.home) or [_FIRST_PACK]
        damaged = []
        for name in names:
            try:
                await self._packs.open(name)
            except PackError as error:
                damaged.append(error)
        if len(damaged) == len(names):
            raise damaged[0]
        for fault in damaged:
            log_trouble(str(fault))


def _confined(job: Job[T], key: Key | None, correctors: Correctors) -> T:
    return job(correctors.confined_to(key))
