"""The driver's managed transactions, and its errors put in a user's words."""

import logging
import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, Self, TypeVar

import neo4j
from neo4j import exceptions

from ringspell_cypher.bolt.address import Address, Timeouts
from ringspell_cypher.errors import StoreError, StoreUnavailableError
from ringspell_cypher.queries import Rows, Run

T = TypeVar("T")

_NO_RETRY = -1.0
_IDLE_SECONDS = 2.0
"""A connection that was idle this long is tested first, so a server that hangs is noticed."""

# With no handler at all, Python prints the driver's warnings, which repeat our errors.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


class WrongPasswordError(StoreError):
    """Neo4j refused the login."""


class ForbiddenError(StoreError):
    """The login lacks a right."""


class ConflictError(StoreUnavailableError):
    """Another client was doing the same at the same moment."""


class Connection:
    """A pool of connections to one database. It reconnects by itself."""

    def __init__(self, address: Address, timeouts: Timeouts | None = None) -> None:
        self._address, self._timeouts = address, timeouts or Timeouts()
        self._routed = address.uri.startswith("neo4j")
        login = (address.username or "neo4j", address.password) if address.password else None
        with self._translated():
            self._driver = neo4j.GraphDatabase.driver(
                address.uri,
                auth=login,
                connection_timeout=self._timeouts.connect,
                connection_acquisition_timeout=self._timeouts.connect,
                liveness_check_timeout=_IDLE_SECONDS,
                notifications_min_severity="OFF",
                telemetry_disabled=True,
            )
        # In a cluster, bookmarks keep a read from going to a member that lags behind what we have seen.
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager() if self._routed else None

    def read(self, query: str, parameters: dict[str, Any]) -> Rows:
        """Run a query on any member that can read."""
        return self.reading(lambda run: run(query, parameters))[0]

    def write(self, query: str, parameters: dict[str, Any]) -> Rows:
        """Run a query on the leader, as a transaction of its own."""
        return self.writing(lambda run: run(query, parameters))

    def reading(self, work: Callable[[Run], T]) -> tuple[T, str]:
        """Run one transaction. Also return its bookmark, which changes only when somebody commits a write."""
        return self._managed(work, write=False)

    def writing(self, work: Callable[[Run], T]) -> T:
        """Run several queries on the leader, all or none. `work` may be called more than once."""
        return self._managed(work, write=True)[0]

    @contextmanager
    def holding(self) -> Iterator[Run]:
        """Keep a transaction open for the sake of its locks, with no time limit, and never commit it."""
        with self._translated(), self._session(_NO_RETRY) as session:
            transaction = session.begin_transaction(timeout=0)
            try:
                yield partial(_rows, transaction)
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

    def _managed(self, work: Callable[[Run], T], *, write: bool) -> tuple[T, str]:
        @neo4j.unit_of_work(timeout=self._timeouts.query)
        def unit(transaction: neo4j.ManagedTransaction) -> T:
            return work(partial(_rows, transaction))

        def attempt(retry_seconds: float) -> tuple[T, str]:
            with self._session(retry_seconds) as session:
                result = session.execute_write(unit) if write else session.execute_read(unit)
                return result, " ".join(sorted(session.last_bookmarks().raw_values))

        with self._translated():
            try:
                return attempt(_NO_RETRY)
            except (exceptions.Neo4jError, exceptions.DriverError) as error:
                # The driver would also wait out a server that is down, which callers want to hear of at once.
                silent = any(isinstance(cause, TimeoutError) for cause in _causes(error))
                if not error.is_retryable() or (silent and not self._routed):
                    raise
                self._driver.verify_connectivity()
                return attempt(self._timeouts.retry)

    def _session(self, retry_seconds: float) -> neo4j.Session:
        return self._driver.session(
            database=self._address.database,
            bookmark_manager=self._bookmarks,
            fetch_size=-1,
            max_transaction_retry_time=retry_seconds,
        )

    @contextmanager
    def _translated(self) -> Iterator[None]:
        try:
            yield
        except (exceptions.Neo4jError, exceptions.DriverError) as error:
            raise _explained(error, self._address, timed=bool(self._timeouts.query)) from None


def _rows(tx: neo4j.ManagedTransaction | neo4j.Transaction, query: str, parameters: dict[str, Any]) -> Rows:
    return list(map(tuple, tx.run(query, parameters)))


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        for inner in error.exceptions if isinstance(error, BaseExceptionGroup) else ():
            yield from _causes(inner)
        error = error.__cause__ or error.__context__


def _explained(
    error: exceptions.Neo4jError | exceptions.DriverError, address: Address, timed: bool
) -> StoreError:
    server = f"Neo4j at {address.uri}"
    if isinstance(error, exceptions.ConfigurationError):
        return StoreError(f"can't use {server}: check the URI, and that the server is 5.26 or later.")
    for cause in _causes(error):
        if isinstance(cause, ssl.SSLCertVerificationError):
            return StoreError(
                f"the certificate of {server} is not trusted: {cause.verify_message.rstrip('.')}. Name its "
                "issuer's file in SSL_CERT_FILE, or accept any certificate with +ssc for +s in the URI."
            )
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
    if kind.startswith("TransactionTimedOut") or (kind == "LockClientStopped" and timed):
        return StoreUnavailableError(f"{server} ran out of time. Try again, or raise NEO4J_QUERY_TIMEOUT.")
    if kind in {"DeadlockDetected", "EquivalentSchemaRuleAlreadyExists"}:
        return ConflictError(f"{server} is busy with another writer. Try again.")
    reason = (error.message or kind).partition("\n")[0][:200].rstrip(".")
    if address.password:
        reason = reason.replace(address.password, "***")
    if error.is_retryable() or kind in {"Terminated", "LockClientStopped"}:
        return StoreUnavailableError(f"{server} can't answer now: {reason}. Try again.")
    forbidden = kind.startswith("Forbidden") or kind in {"AccessMode", "WriteOnReadOnlyAccessDatabase"}
    return (ForbiddenError if forbidden else StoreError)(f"{server} refused: {reason}.")
