"""A finding before it has a place in a file."""

from typing import NamedTuple

from ringspell.findings import Kind

DOUBT = 0.75
"""Scales a chance so that the word is reported, but `fix` leaves it by default."""


class Choice(NamedTuple):
    """A candidate with its dictionary capitals."""

    spelling: str
    chance: float
    ring: int | None = None
    parts: dict[str, float] | None = None


class Flag(NamedTuple):
    """`start` and `end` point into the prose. The choices are best first."""

    start: int
    end: int
    kind: Kind
    choices: list[Choice]
    context: tuple[str, ...] = ()
    """The folded words that rings were drawn around, kept only for explaining."""
