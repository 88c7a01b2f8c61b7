"""The keys that the store held a moment ago."""

import math
import time
from collections.abc import Mapping, Sequence

from ringspell.knowledge.keys import Key, key_sources, read_key
from ringspell_cypher.model import Source
from ringspell_cypher.store import Store

FRESH_SECONDS = 0.25
"""How long a removed key may go on working. Hand-set, so that a busy worker seldom asks the store."""

Keys = Mapping[str, Key]
"""By the hashes of their secrets."""


class Keyring:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._stored: Sequence[Source] = ()
        self._read_at = -math.inf
        self.last_read: Keys | None = None

    def if_fresh(self) -> Keys | None:
        return self.last_read if time.monotonic() - self._read_at < FRESH_SECONDS else None

    def read(self, waiting: Sequence[None]) -> list[Keys]:
        """Ask the store once for all the requests that wait. One thread calls this."""
        asked_at, stored = time.monotonic(), key_sources(self._store)
        if self.last_read is None or stored != self._stored:
            self.last_read = {key.sha256: key for key in map(read_key, stored)}
        self._stored, self._read_at = stored, asked_at
        return [self.last_read] * len(waiting)
