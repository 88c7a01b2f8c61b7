"""A finding before it has a place in a file, and before its words take the writer's capitals."""

from typing import NamedTuple

from ringspell.findings import Kind
from ringspell.text.capitals import Casing


class Candidate(NamedTuple):
    """A word that may have been meant, with its dictionary capitals."""

    spelling: str
    chance: float
    ring: int | None = None
    parts: dict[str, float] | None = None
    casing: Casing = Casing.USUAL


class DraftFinding(NamedTuple):
    """`start` and `end` point into the prose. The candidates are best first."""

    start: int
    end: int
    kind: Kind
    candidates: list[Candidate]
    context: tuple[str, ...] = ()
    """The folded words that rings were drawn around, kept only for explaining."""
