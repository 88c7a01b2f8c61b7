"""Warn of what a check or a fix left out, without drowning a folder's findings."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ringspell_service.cli.output import warn

PLACES_NAMED = 5


class Caveat(NamedTuple):
    """Why the work on a file is less than complete."""

    place: str
    reason: str
    can_wait: bool = False
    """True for a file that was only found in a folder, where many may have the same reason."""


class Caveats:
    """Warns at once of named files, and at the end, once for each reason, of those found in folders."""

    def __init__(self) -> None:
        self._places: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, caveats: Iterable[Caveat]) -> None:
        for place, reason, can_wait in caveats:
            if can_wait:
                self._places[reason].append(place)
            else:
                warn(f"{place}: {reason}")

    def finish(self) -> None:
        for reason, places in self._places.items():
            more = f" and {len(places) - PLACES_NAMED:,} more" * (len(places) > PLACES_NAMED)
            warn(f"{'; '.join(places[:PLACES_NAMED])}{more}: {reason}")
