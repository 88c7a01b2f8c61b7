"""Where the local server keeps its files. Reading them needs neither Java nor the driver."""

import json
from pathlib import Path
from urllib.parse import urlsplit

from ringspell_cypher.errors import StoreError

FORMAT = 1
USERNAME = "neo4j"
DEFAULT_PORT = 7687


class ServerFiles:
    """The folder `neo4j` of a ringspell home, which only its owner can enter."""

    def __init__(self, home: Path) -> None:
        self.folder = home.absolute() / "neo4j"
        self.password = self.folder / "password"
        self.record = self.folder / "server.json"
        self.lock = self.folder / "server.lock"
        self.log = self.folder / "console.log"

    def state(self) -> dict[str, int]:
        """Read the port and process id of the last start, if there was one."""
        try:
            stored = json.loads(self.record.read_bytes())
            if stored["format"] > FORMAT:
                raise StoreError(f"{self.record} was written by a newer version. Upgrade ringspell.")
            return {"port": int(stored["port"]), "pid": int(stored["pid"])}
        except FileNotFoundError:
            return {}
        except (ValueError, KeyError, TypeError):
            raise StoreError(f"{self.record} is damaged. End Neo4j if it runs, and delete it.") from None

    def port(self) -> int | None:
        """Return the port of the last start."""
        return self.state().get("port")

    def read_password(self) -> str:
        """Return the generated password."""
        return self.password.read_text(encoding="utf-8").strip()

    def password_for(self, uri: str) -> str | None:
        """Return the generated password if `uri` is this server's, so that it is sent nowhere else."""
        parts = urlsplit(uri)
        if parts.hostname not in {"127.0.0.1", "localhost"} or not self.password.exists():
            return None
        return self.read_password() if (parts.port or DEFAULT_PORT) == self.port() else None
