"""Which private sources a check may read. With `granted` set, the others are as if they didn't exist."""

from collections.abc import Iterable

from ringspell.settings import Settings
from ringspell_cypher.model import Source


def may_read(settings: Settings, source: Source) -> bool:
    return not source.private or settings.granted is None or source.name in settings.granted


def readable(settings: Settings, names: Iterable[str], held: Iterable[Source]) -> list[str]:
    """Leave out the names of the held sources that may not be read."""
    hidden = {each.name for each in held if not may_read(settings, each)}
    return [name for name in names if name not in hidden]
