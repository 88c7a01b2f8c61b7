"""What every method returns."""

from dataclasses import dataclass, field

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
    parts: dict[str, Floats] = field(default_factory=dict)
    """What went into each score, for explaining it."""
    sides: Ints | None = None
    """-1 or 1 where a candidate also replaces the word before or after its suspect."""
