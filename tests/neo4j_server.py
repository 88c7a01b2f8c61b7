"""Fixtures for both stores, with one real Neo4j for the whole run.

| fixture | gives |
| --- | --- |
| `store` | an empty `Store`, once embedded and once on Neo4j |
| `store_settings` | the `Settings` of that store, for opening it again or from another process |
| `store_environment` | the same as environment variables |
| `neo4j_settings` | `Settings` for an emptied Neo4j, with a home of their own |
| `neo4j_server` | `.uri`, `.username`, `.password`, `.environment`, `.run(cypher)`, `with .stopped():` |

`-k "not neo4j"` leaves out every test that needs the server. RINGSPELL_TEST_NEO4J_HOME names a home whose
local server stays up between runs. The tests empty its database.
"""

import os
import secrets
import socket
import time
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from ringspell.graph.stores import open_store
from ringspell.settings import Settings
from ringspell_cypher.server.java import NEO4J_VERSION, MissingToolError


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Neo4jServer:
    """The run's server. `home` is its ringspell home, or None if it is a container."""

    username = "neo4j"

    def __init__(self, uri, password, start, stop, home=None):
        self.uri, self.password, self.home = uri, password, home
        self._start, self._stop = start, stop
        self.environment = {"NEO4J_URI": uri, "NEO4J_USERNAME": self.username, "NEO4J_PASSWORD": password}

    def __repr__(self):
        return f"Neo4jServer({self.uri})"

    def run(self, query, **parameters):
        with self.driver() as driver, driver.session() as session:
            return list(map(tuple, session.run(query, parameters)))

    def driver(self):
        """Connect as any other client of the database would."""
        import neo4j

        login = self.username, self.password
        return neo4j.GraphDatabase.driver(self.uri, auth=login, notifications_min_severity="OFF")

    @contextmanager
    def stopped(self):
        """Keep the server down for the block, and bring it back at the same URI."""
        self._stop()
        try:
            yield
        finally:
            self._start()
            self._wait()

    def _wait(self):
        import neo4j

        for _ in range(600):
            try:
                return self.run("RETURN 1")
            except (neo4j.exceptions.DriverError, neo4j.exceptions.TransientError):
                time.sleep(0.5)
        return pytest.fail("Neo4j did not come back.")


def _docker_runs():
    import docker

    try:
        with closing(docker.from_env(timeout=5)) as client:
            return client.ping()
    except (docker.errors.DockerException, OSError):
        return False


@contextmanager
def _container():
    from testcontainers.neo4j import Neo4jContainer

    password, port = secrets.token_hex(12), free_port()
    container = Neo4jContainer(f"neo4j:{NEO4J_VERSION}-community", password=password)
    # A port that Docker chose would change with a restart.
    with container.with_bind_ports(7687, port).with_env("NEO4J_server_memory_heap_max__size", "2g"):
        running = container.get_wrapped_container()
        yield Neo4jServer(container.get_connection_url(), password, running.start, running.stop)


@contextmanager
def _local(home, keep=False):
    from ringspell_cypher.server.local import LocalServer

    server = LocalServer(home)
    try:
        uri = server.status().uri if server.status().running else server.start(free_port())
        yield Neo4jServer(uri, server.files.read_password(), server.start, server.stop, home)
    except MissingToolError as error:
        reason = f"No Neo4j to test on: no Docker engine runs, and {error}"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    finally:
        if not keep:
            server.stop()


@pytest.fixture(scope="session")
def neo4j_server(tmp_path_factory):
    if kept := os.environ.get("RINGSPELL_TEST_NEO4J_HOME"):
        running = _local(Path(kept), keep=True)
    else:
        running = _container() if _docker_runs() else _local(tmp_path_factory.mktemp("neo4j"))
    with running as server:
        yield server


@pytest.fixture
def neo4j_settings(neo4j_server, tmp_path):
    neo4j_server.run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 2000 ROWS")
    return Settings(
        home=tmp_path / "home",
        neo4j=neo4j_server.uri,
        neo4j_username=neo4j_server.username,
        neo4j_password=neo4j_server.password,
    )


@pytest.fixture(params=["embedded", "neo4j"])
def store_settings(request, tmp_path):
    if request.param == "neo4j":
        return request.getfixturevalue("neo4j_settings")
    return Settings(home=tmp_path / "home")


@pytest.fixture
def store_environment(store_settings, request):
    server = request.getfixturevalue("neo4j_server").environment if store_settings.neo4j else {}
    return {"RINGSPELL_HOME": str(store_settings.home)} | server


@pytest.fixture
def store(store_settings):
    with closing(open_store(store_settings)) as opened:
        yield opened


def pytest_itemcollected(item):
    if "neo4j_server" in getattr(item, "fixturenames", ()):
        item.extra_keyword_matches.add("neo4j")
