"""Start, stop and find the local server of a ringspell home."""

import json
import os
import secrets
import socket
import subprocess
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from filelock import FileLock

from ringspell_cypher.bolt.address import Address
from ringspell_cypher.bolt.connection import Connection
from ringspell_cypher.disk import written_aside
from ringspell_cypher.errors import StoreError, StoreUnavailableError
from ringspell_cypher.queries import neo4j as queries
from ringspell_cypher.server.files import DEFAULT_PORT, FORMAT, USERNAME, ServerFiles
from ringspell_cypher.server.java import fetch_jars, find_java

_HEAP = "-Xmx2g"
_OPENED = [f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in ("java.nio", "java.io", "sun.nio.ch")]
_START_SECONDS = 300
_STOP_SECONDS = 120


@dataclass(frozen=True, slots=True)
class Status:
    """Whether the server runs, and how to log in. Before the first start there is no URI or password."""

    running: bool
    uri: str | None
    username: str
    password_file: str | None


class LocalServer:
    """A Neo4j on loopback that outlives the process that starts it."""

    def __init__(self, home: Path) -> None:
        self.files = ServerFiles(home)

    def status(self) -> Status:
        """Report, changing nothing."""
        port, password = self.files.port(), self.files.password
        return Status(
            self._process() is not None,
            _uri(port) if port else None,
            USERNAME,
            str(password) if password.exists() else None,
        )

    def start(self, port: int | None = None, announce: Callable[[str], None] = lambda _: None) -> str:
        """Start unless it runs, wait until it answers, and return its URI. The last port is the default."""
        self.files.folder.mkdir(parents=True, exist_ok=True)
        self.files.folder.chmod(0o700)
        with FileLock(self.files.lock):
            last = self.files.port()
            port = port or last or DEFAULT_PORT
            process = self._process()
            if process and last and port != last:
                raise StoreError(f"Neo4j already runs at {_uri(last)}. Run `ringspell neo4j stop` first.")
            self._wait_until_ready(process or self._launch(port, announce), _uri(port))
            return _uri(port)

    def stop(self) -> bool:
        """Stop the server and wait for it. Return whether it was running."""
        if not self.files.folder.exists():
            return False
        with FileLock(self.files.lock):
            process = self._process()
            if process:
                _end(process)
            return process is not None

    def _home_argument(self) -> str:
        return f"--home-dir={self.files.folder.resolve()}"

    def _process(self) -> psutil.Process | None:
        """Find the server. Its id alone proves nothing: after a reboot another program may have it."""
        pid = self.files.state().get("pid")
        with suppress(psutil.Error):
            if pid and self._home_argument() in (process := psutil.Process(pid)).cmdline():
                return process
        return None

    def _launch(self, port: int, announce: Callable[[str], None]) -> psutil.Process:
        _require_free(port)
        folder, java = self.files.folder, find_java()
        jars = fetch_jars(folder, announce)
        announce("Starting Neo4j.")
        (folder / "conf").mkdir(exist_ok=True)
        settings = Path(__file__).with_name("neo4j.conf").read_text(encoding="utf-8")
        (folder / "conf" / "neo4j.conf").write_text(settings.format(port=port), encoding="utf-8")
        jvm = [java, _HEAP, "-XX:+UseParallelGC", "-Dfile.encoding=UTF-8", *_OPENED, "-cp", f"{jars.name}/*"]
        if not self.files.password.exists():
            self._create_password(jvm)

        command = [*jvm, "org.neo4j.server.CommunityEntryPoint", self._home_argument()]
        command += [f"--config-dir={folder.resolve() / 'conf'}", "--console-mode"]
        with self.files.log.open("wb") as log:
            process = psutil.Popen(
                command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log, start_new_session=True
            )
        _write_private(self.files.record, json.dumps({"format": FORMAT, "port": port, "pid": process.pid}))
        return process

    def _create_password(self, jvm: list[str]) -> None:
        folder, password = self.files.folder, secrets.token_hex(24)
        if (folder / "data" / "databases" / "system").exists():
            raise StoreError(
                f"{self.files.password} is missing. Restore it, or delete {folder} to start afresh."
            )
        # Other users can see a command line, so Java reads this one from a file.
        arguments = folder / "arguments"
        _write_private(arguments, f"org.neo4j.cli.AdminTool dbms set-initial-password {password}")
        environment = os.environ | {"NEO4J_HOME": str(folder), "NEO4J_CONF": str(folder / "conf")}
        try:
            with self.files.log.open("wb") as log:
                command = [*jvm, "-XX:TieredStopAtLevel=1", f"@{arguments.name}"]
                done = subprocess.run(command, cwd=folder, env=environment, stdout=log, stderr=log)
        finally:
            arguments.unlink()
        if done.returncode:
            raise StoreError(f"Neo4j could not set its password. See {self.files.log}.")
        _write_private(self.files.password, password)

    def _wait_until_ready(self, process: psutil.Process, uri: str) -> None:
        deadline = time.monotonic() + _START_SECONDS
        with Connection(Address(uri, USERNAME, self.files.read_password())) as connection:
            while _alive(process) and time.monotonic() < deadline:
                try:
                    return queries.ping(connection.read)
                except StoreUnavailableError:
                    time.sleep(0.25)
        raise StoreError(f"Neo4j did not start. See {self.files.log}.")


def _uri(port: int) -> str:
    return f"bolt://127.0.0.1:{port}"


def _require_free(port: int) -> None:
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except OSError as error:
        reason = os.strerror(error.errno or 0).lower()
        raise StoreError(f"can't listen on port {port}: {reason}. Choose another with --port.") from None


def _write_private(path: Path, text: str) -> None:
    with written_aside(path) as draft:
        draft.touch(0o600)
        draft.write_text(text, encoding="ascii")


def _alive(process: psutil.Process) -> bool:
    """A container without an init process never reaps a stopped server, so a zombie counts as gone."""
    try:
        return process.is_running() and (
            process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
        )
    except psutil.NoSuchProcess:
        return False


def _end(process: psutil.Process) -> None:
    deadline = time.monotonic() + _STOP_SECONDS
    with suppress(psutil.NoSuchProcess, psutil.TimeoutExpired):
        process.terminate()
        while _alive(process):
            if time.monotonic() > deadline:
                process.kill()
            time.sleep(0.1)
        process.wait(0)
