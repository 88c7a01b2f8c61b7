"""What every method returns."""

from collections.abc import Callable
from dataclasses import dataclass

from ringspell.arrays.types import Bools, Floats, Ints


@dataclass(frozen=True, slots=True)
class Ranking:
    """The candidates of a batch of suspects, as parallel sequences in no set order."""

    suspect_of: Ints
    """Each candidate's place among the suspects."""
    texts: list[str]
    """Folded. A space splits the suspect in two."""
    chances: Floats
    rings: Ints
    flagged: Bools
    """For each suspect, whether to report it."""
    parts: Callable[[int], dict[str, float]] = lambda _: {}
    """Tells what went into a candidate's score, for explaining it."""
    sides: Ints | None = None
    """-1 or 1 where a candidate also replaces the word before or after its suspect."""
