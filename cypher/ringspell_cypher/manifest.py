"""The list of a language's complete sources. Replacing it is the one step that makes a write visible."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass

from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import PACK_PREFIX, Source

FORMAT = 1


@dataclass(frozen=True, slots=True)
class Generation:
    """One written content of a source. It never changes: a new load makes a new generation."""

    source: Source
    number: int = 0
    """Marks its nodes and relationships, where generations share a database."""
    checksum: int = 0
    """The CRC-32 of its file, where it has one to itself."""

    @property
    def own(self) -> bool:
        """Whether it is the user's rather than a pack's."""
        return not self.source.name.startswith(PACK_PREFIX)


Manifest = dict[str, Generation]
"""The generations that readers follow, by the name of their source."""


def encode(generations: Iterable[Generation]) -> str:
    """Write a manifest as JSON."""
    listed = sorted(generations, key=lambda generation: generation.source.name)
    return json.dumps({"format": FORMAT, "generations": [asdict(generation) for generation in listed]})


def decode(text: str | bytes | None, place: str, remedy: str) -> Manifest:
    """Read the manifest kept at `place`, where None means that nothing was ever loaded."""
    if text is None:
        return {}
    try:
        stored = json.loads(text)
        if stored["format"] > FORMAT:
            raise StoreError(
                f"{place} has graph format {stored['format']}, and this version reads {FORMAT}. "
                "Upgrade ringspell."
            )
        generations = [_generation(**fields) for fields in stored["generations"]]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise StoreError(f"{place} is damaged. {remedy}") from None
    return {generation.source.name: generation for generation in generations}


def _generation(source: dict[str, str], number: int, checksum: int) -> Generation:
    name, stamp = source["name"], source["stamp"]
    # A stamp names a file, so it may hold nothing of a path.
    if not (isinstance(name, str) and isinstance(stamp, str) and stamp.isalnum()):
        raise ValueError(stamp)
    counts = int(source["lexemes"]), int(source["relations"])
    return Generation(Source(name, *counts, stamp), int(number), int(checksum))
