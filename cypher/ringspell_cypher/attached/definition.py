"""Which graph is attached, and which of its nodes. It is kept as JSON in a source's `details`."""

import json
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any

from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Source

KIND, FORMAT = "attached", 1
USERNAME, PASSWORD = "NEO4J_USERNAME", "NEO4J_PASSWORD"


@dataclass(frozen=True, slots=True)
class Definition:
    """It holds no login, only the names of the environment variables that do."""

    uri: str
    labels: tuple[str, ...]
    properties: tuple[str, ...] = ("name",)
    relationships: tuple[str, ...] = ()
    """With none, every type is followed."""
    popularity: str | None = None
    database: str | None = None
    username_variable: str = USERNAME
    password_variable: str = PASSWORD

    def encode(self) -> str:
        return json.dumps({"kind": KIND, "format": FORMAT, "definition": asdict(self)})

    @classmethod
    def of(cls, source: Source) -> "Definition":
        """Read the definition of a source that `is_attached`."""
        stored = _parsed(source.details)
        try:
            if stored["format"] > FORMAT:
                raise StoreError(f'"{source.name}" was attached by a newer version. Upgrade ringspell.')
            fields = stored["definition"]
            lists = {key: tuple(fields[key]) for key in ("labels", "properties", "relationships")}
            found = cls(**fields | lists)
            texts = [found.uri, found.username_variable, found.password_variable, found.labels[0]]
            texts += [found.popularity or "", found.database or "", *sum(lists.values(), ())]
            if all(isinstance(text, str) for text in texts):
                return found
        except (LookupError, TypeError):
            pass
        raise StoreError(f'the definition of "{source.name}" is damaged. Attach it again, or unload it.')


def is_attached(source: Source) -> bool:
    return bool(source.details) and _parsed(source.details).get("kind") == KIND


@lru_cache(maxsize=256)
def _parsed(details: str) -> dict[str, Any]:
    try:
        stored = json.loads(details)
    except (ValueError, RecursionError):
        return {}
    return stored if isinstance(stored, dict) else {}
