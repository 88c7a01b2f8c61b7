"""Know whether the store answers, so that requests needn't each find out the slow way."""

import asyncio
import math
from collections.abc import Callable

from ringspell.errors import RingspellError
from ringspell_cypher.store import Store
from ringspell_service.http.logs import log
from ringspell_service.http.work.lane import Lane

_INTERVAL_SECONDS = 1.0
_PATIENCE_SECONDS = 1.0
"""How long a request waits to hear whether a store that was down is back."""


class StoreWatch:
    """Pings the store, one ping at a time, and calls `on_silence` while it takes over `seconds` to answer."""

    def __init__(self, store: Store, seconds: float, on_silence: Callable[[], None]) -> None:
        self._store, self._seconds, self._on_silence = store, math.ceil(seconds), on_silence
        self.lane: Lane[None] = Lane("pings", self._ping, room=2)
        self._pinging: asyncio.Task[None] | None = None
        self.is_up = True

    async def answers(self) -> bool:
        """Ask now. If the answer is slow to come, go by the last one."""
        await asyncio.wait([self._current_ping()], timeout=_PATIENCE_SECONDS)
        return self.is_up

    async def keep_watch(self) -> None:
        while True:
            ping = self._current_ping()
            # A second at a time, so that a pause of this process isn't taken for the server's silence.
            for _ in range(self._seconds):
                await asyncio.wait([ping], timeout=1)
            if not ping.done():
                self._note(f"no answer in {self._seconds} seconds.")
                self._on_silence()
            await asyncio.sleep(_INTERVAL_SECONDS)

    def _current_ping(self) -> asyncio.Task[None]:
        if self._pinging is None or self._pinging.done():
            self._pinging = asyncio.create_task(self._ask())
        return self._pinging

    async def _ask(self) -> None:
        self._note(await self.lane.submit(None))

    def _ping(self, _: list[None]) -> list[str | None]:
        try:
            self._store.ping()
        except (RingspellError, OSError) as error:
            return [str(error)]
        return [None]

    def _note(self, trouble: str | None) -> None:
        if trouble and self.is_up:
            log.warning("The store is down: %s", trouble)
        elif not trouble and not self.is_up:
            log.info("The store is back.")
        self.is_up = not trouble
