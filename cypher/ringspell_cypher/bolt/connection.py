"""The driver, set up to fail promptly, and its errors put in a user's words."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, Self

import neo4j
from neo4j import exceptions

from ringspell_cypher.bolt.address import Address
from ringspell_cypher.errors import StoreError, StoreUnavailableError
from ringspell_cypher.queries import Rows, Run

_CONNECT_SECONDS = 2.0
_ACQUIRE_SECONDS = 5.0
"""Also covers logging in, for which a busy server hashes the password."""
_IDLE_SECONDS = 2.0
"""A connection that was idle this long is tested first, so a server that hangs is noticed."""

# With no handler at all, Python prints the driver's warnings, which repeat our errors.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class WrongPasswordError(StoreError):
    """Neo4j refused the login."""


class ConflictError(StoreUnavailableError):
    """Another client was doing the same at the same moment."""


class Connection:
    """A pool of connections to one database. It reconnects by itself, and never retries for long."""

    def __init__(self, address: Address) -> None:
        self._address = address
        login = (address.username or "neo4j", address.password) if address.password else None
        with self._translated():
            self._driver = neo4j.GraphDatabase.driver(
                address.uri,
                auth=login,
                connection_timeout=_CONNECT_SECONDS,
                connection_acquisition_timeout=_ACQUIRE_SECONDS,
                liveness_check_timeout=_IDLE_SECONDS,
                notifications_min_severity="OFF",
                telemetry_disabled=True,
            )
        # In a cluster, bookmarks keep a read from going to a member that lags behind what we have seen.
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager() if address.uri.startswith("neo4j") else None

    def read(self, query: str, parameters: dict[str, Any]) -> Rows:
        """Run a query on any member that can read."""
        with self._translated():
            try:
                return self._run(neo4j.READ_ACCESS, query, parameters)
            except (exceptions.ServiceUnavailable, exceptions.SessionExpired) as error:
                # A restart leaves dead connections in the pool. The first failure clears them.
                if "defunct" not in str(error) or "timed out" in str(error.__cause__):
                    raise
                return self._run(neo4j.READ_ACCESS, query, parameters)

    def write(self, query: str, parameters: dict[str, Any]) -> Rows:
        """Run a query on the leader, as a transaction of its own."""
        with self._translated():
            return self._run(neo4j.WRITE_ACCESS, query, parameters)

    @contextmanager
    def transaction(self, *, commit: bool = True) -> Iterator[Run]:
        """Run several queries on the leader, all or none, with no time limit."""
        with self._translated(), self._session(neo4j.WRITE_ACCESS) as session:
            transaction = session.begin_transaction(timeout=0)
            try:
                yield partial(self._run_in, transaction)
                if commit:
                    transaction.commit()
            finally:
                with suppress(exceptions.DriverError, exceptions.Neo4jError):
                    transaction.close()

    def close(self) -> None:
        """Close every connection."""
        self._driver.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _session(self, access: str) -> neo4j.Session:
        return self._driver.session(
            database=self._address.database,
            default_access_mode=access,
            bookmark_manager=self._bookmarks,
            fetch_size=-1,
        )

    def _run(self, access: str, query: str, parameters: dict[str, Any]) -> Rows:
        with self._session(access) as session:
            return list(map(tuple, session.run(query, parameters)))

    def _run_in(self, transaction: neo4j.Transaction, query: str, parameters: dict[str, Any]) -> Rows:
        with self._translated():
            return list(map(tuple, transaction.run(query, parameters)))

    @contextmanager
    def _translated(self) -> Iterator[None]:
        try:
            yield
        except (exceptions.Neo4jError, exceptions.DriverError) as error:
            raise _explained(error, self._address) from None


def _explained(error: exceptions.Neo4jError | exceptions.DriverError, address: Address) -> StoreError:
    server = f"Neo4j at {address.uri}"
    if isinstance(error, exceptions.ConfigurationError):
        return StoreError(f"can't use {server}: check the URI, and that the server is 5.26 or later.")
    if isinstance(error, exceptions.DriverError):
        return StoreUnavailableError(
            f"can't reach {server}. Check the URI and that the server runs; "
            "`ringspell neo4j start` starts a local one."
        )
    kind = (error.code or "").rpartition(".")[2]
    if kind in {"Unauthorized", "AuthenticationRateLimit", "CredentialsExpired"}:
        return WrongPasswordError(
            f"{server} refused the login (authentication failed). Check NEO4J_USERNAME and NEO4J_PASSWORD."
        )
    if kind == "DatabaseNotFound" or (kind == "ArgumentError" and address.database):
        return StoreError(f'{server} has no database "{address.database}". Correct or unset NEO4J_DATABASE.')
    if kind in {"DeadlockDetected", "EquivalentSchemaRuleAlreadyExists"}:
        return ConflictError(f"{server} is busy with another writer. Try again.")
    reason = (error.message or kind).partition("\n")[0][:200].rstrip(".")
    if address.password:
        reason = reason.replace(address.password, "***")
    if error.is_retryable() or kind in {"Terminated", "LockClientStopped"}:
        return StoreUnavailableError(f"{server} can't answer now: {reason}. Try again.")
    return StoreError(f"{server} refused: {reason}.")
