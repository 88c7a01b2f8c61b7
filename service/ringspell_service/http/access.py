"""Who is calling: the operator, who may read and write everything, or a customer with a key.

`Gate.admit` decides that once for a request. `Dispatcher.of` then confines all its jobs to the key.
"""

import base64
import secrets
from collections.abc import Iterator, Sequence
from contextlib import suppress

from starlette.datastructures import Headers
from starlette.types import Scope

from ringspell.errors import RingspellError
from ringspell.knowledge.keys import PREFIX, Key, hashed
from ringspell_service.http.refusals import RefusedError
from ringspell_service.http.work.dispatcher import Dispatcher
from ringspell_service.http.work.keyring import Keys

_WHILE_STORE_IS_DOWN = "/metrics"
"""This route goes by the keys last read. It is needed most when the store can't be asked."""


class Gate:
    """With `open_to_all`, a server that has neither token nor keys takes anyone for its operator."""

    def __init__(self, dispatcher: Dispatcher, token: str | None, open_to_all: bool) -> None:
        self._dispatcher = dispatcher
        self._token = token.encode(errors="surrogateescape") if token else None
        self._open_to_all = open_to_all and not token

    async def admit(self, scope: Scope, *offered: str) -> None:
        """Refuse a request, or note its key, which is None for the operator.

        The secret is in the Authorization header, or among those `offered`.
        """
        given = [*_in_header(Headers(scope=scope)), *(each.encode() for each in offered if each)]
        is_operator = self._token and any(secrets.compare_digest(each, self._token) for each in given)
        scope["state"]["key"] = None if is_operator else await self._key_among(given, scope["path"])

    async def _key_among(self, given: Sequence[bytes], path: str) -> Key | None:
        hashes = [hashed(each) for each in given if each.startswith(PREFIX.encode())]
        keys = self._dispatcher.keyring.if_fresh()
        if hashes:
            # A key that is not known may have been made just now.
            if keys is None or keys.keys().isdisjoint(hashes):
                keys = await self._latest_keys(path)
            if key := next(filter(None, map(keys.get, hashes)), None):
                return key
            raise RefusedError(401, "this key is not known here, or has been removed. Ask for a new one.")
        if not self._open_to_all or (await self._latest_keys(path) if keys is None else keys):
            raise RefusedError(
                401, "this server needs its token or a key. Send the header Authorization: Bearer TOKEN."
            )
        return None

    async def _latest_keys(self, path: str) -> Keys:
        try:
            return await self._dispatcher.read_keys()
        except (RefusedError, RingspellError):
            if path == _WHILE_STORE_IS_DOWN and self._dispatcher.keyring.last_read is not None:
                return self._dispatcher.keyring.last_read
            raise


def _in_header(headers: Headers) -> Iterator[bytes]:
    scheme, _, value = headers.get("authorization", "").partition(" ")
    if scheme.lower() == "bearer":
        yield value.strip().encode("latin-1")
    elif scheme.lower() == "basic":
        with suppress(ValueError):
            yield base64.b64decode(value).partition(b":")[2]
