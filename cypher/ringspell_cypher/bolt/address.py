"""Which Neo4j to use, as whom, and how long to wait for it."""

from dataclasses import dataclass, field
from urllib.parse import unquote, urlsplit

from ringspell_cypher.errors import StoreError

_SCHEMES = {f"{name}{security}" for name in ("bolt", "neo4j") for security in ("", "+s", "+ssc")}


@dataclass(frozen=True, slots=True)
class Timeouts:
    """In seconds."""

    connect: float = 5.0
    """For reaching the server and logging in."""
    query: float | None = None
    """For a transaction. None leaves it to the server."""
    retry: float = 30.0
    """For trying again after a leader switch or a deadlock."""


@dataclass(frozen=True, slots=True)
class Address:
    """`uri` holds no login, so it is safe to show."""

    uri: str
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    database: str | None = None

    @classmethod
    def parse(cls, uri: str, username: str | None, password: str | None, database: str | None) -> "Address":
        """Check a URI, and take a login out of it. One given apart from the URI wins."""
        scheme, _, rest = uri.strip().partition("://")
        # Cut at the last @ before parsing: an unescaped password may hold / or #.
        login, _, place = rest.rpartition("@")
        if scheme.lower() not in _SCHEMES or not _is_host_and_port(place):
            # The URI is not repeated: a malformed one may hold a password anywhere.
            raise StoreError(
                "that is not a Neo4j URI. Give one such as bolt://localhost:7687 or neo4j+s://HOST "
                "to --neo4j or NEO4J_URI."
            )
        named, _, secret = login.partition(":")
        return cls(
            f"{scheme.lower()}://{place.removesuffix('/')}",
            username or unquote(named) or None,
            password or unquote(secret) or None,
            database,
        )


def _is_host_and_port(place: str) -> bool:
    try:
        parts = urlsplit(f"//{place}")
        # The one query that Neo4j knows names a routing policy.
        plain = parts.path in {"", "/"} and not parts.fragment and "pass" not in parts.query.lower()
        return bool(parts.hostname and parts.hostname.encode("idna")) and parts.port != 0 and plain
    except ValueError:
        return False
