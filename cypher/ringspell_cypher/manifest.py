"""The list of a language's complete sources. Replacing it is the one step that makes a write visible."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Source

FORMAT = 2
"""Format 1 had no private sources. Each store has its own step up from it."""


@dataclass(frozen=True, slots=True)
class Generation:
    """One written content of a source. A new load makes a new generation."""

    source: Source
    number: int = 0
    """Marks its nodes and relationships, where generations share a database."""
    checksum: int = 0
    """The CRC-32 of its file, where it has one to itself."""
    ladybug: str = ""
    """The version that wrote that file."""


class Manifest(NamedTuple):
    generations: dict[str, Generation]
    """Those that readers follow, by the name of their source."""
    outdated: bool = False
    """Whether they are still stored as in format 1, all of them or some."""


def encode(generations: Iterable[Generation], *, outdated: bool = False) -> str:
    """Write a manifest as JSON."""
    listed = sorted(generations, key=lambda generation: generation.source.name)
    return json.dumps({"format": FORMAT, "outdated": outdated, "generations": list(map(asdict, listed))})


def decode(text: str | bytes | None, place: str) -> Manifest:
    """Read the manifest kept at `place`, where None means that nothing was ever loaded."""
    if text is None:
        return Manifest({})
    try:
        stored = json.loads(text)
        if stored["format"] > FORMAT:
            raise StoreError(
                f"{place} has graph format {stored['format']}, and this version reads up to {FORMAT}. "
                "Upgrade ringspell."
            )
        generations = [_generation(**fields) for fields in stored["generations"]]
        outdated = stored["format"] < FORMAT or bool(stored["outdated"])
    except (ValueError, KeyError, TypeError, RecursionError):
        raise StoreError(
            f"the manifest of {place} is damaged. The words and links are still there: "
            "restore it from a backup, or see docs/stores.md."
        ) from None
    return Manifest({generation.source.name: generation for generation in generations}, outdated)


def _generation(source: dict[str, Any], number: int, checksum: int, ladybug: str = "") -> Generation:
    given = Source(**source)
    # A stamp names a file, so it may hold nothing of a path.
    if not (isinstance(given.name, str) and isinstance(given.stamp, str) and given.stamp.isalnum()):
        raise ValueError(given.stamp)
    if not (isinstance(given.lexemes, int) and isinstance(given.relations, int)):
        raise ValueError(given.lexemes)
    return Generation(given, int(number), int(checksum), str(ladybug))
