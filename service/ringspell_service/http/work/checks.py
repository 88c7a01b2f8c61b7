"""Check many requests as one batch, which costs little more than checking one."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

from ringspell.documents.prose import extract
from ringspell.errors import StoreError
from ringspell.findings import Finding
from ringspell.packs.detection import Detected, Detector
from ringspell_service.http.work.correctors import Correctors


@dataclass(frozen=True, slots=True)
class Check:
    """A text to check. As a `Job`, it is checked alone."""

    text: str
    markup: str
    lang: str | None
    """With None, each paragraph is checked in its own, whichever the server was started with."""
    overrides: dict[str, Any]
    render: Callable[[list[Finding], Callable[[], Detected]], bytes]
    """Writes the answer, and may ask for the text's language. For a long text that is real work too."""
    dialects: dict[str, str] = field(default_factory=dict)
    """What to check a text as that is mainly in a language: {"en": "en-GB"}."""

    def language(self, correctors: Correctors) -> str | None:
        if self.lang or not self.dialects:
            return self.lang
        return self.dialects.get(_detected([self], correctors)[0].lang or "")

    def __call__(self, correctors: Correctors) -> bytes:
        return check_alike(correctors, self.language(correctors), [self])[0]


def check_together(correctors: Correctors, checks: list[Check]) -> list[bytes | Exception]:
    """Return what each check would return or raise alone."""
    outcomes: dict[int, bytes | Exception] = {}
    alike: defaultdict[tuple[str | None, str, str], dict[int, Check]] = defaultdict(dict)
    for place, check in enumerate(checks):
        try:
            alike[check.language(correctors), check.markup, repr(check.overrides)][place] = check
        except Exception as error:
            outcomes[place] = error
    for (lang, _, _), group in alike.items():
        outcomes.update(zip(group, _each_outcome(correctors, lang, list(group.values())), strict=True))
    return [outcomes[place] for place in range(len(checks))]


def check_alike(correctors: Correctors, lang: str | None, checks: list[Check]) -> list[bytes]:
    """Answer checks that differ only in their texts and in how they are rendered."""
    corrector = correctors.corrector_for(lang, checks[0].overrides)
    found = corrector.check_all([check.text for check in checks], checks[0].markup)
    # Text by text, detection took a seventh of a busy server's time.
    detected = cache(partial(_detected, checks, correctors))

    def language_at(place: int) -> Detected:
        return detected()[place]

    return [check.render(found[place], partial(language_at, place)) for place, check in enumerate(checks)]


def _detected(checks: list[Check], correctors: Correctors) -> list[Detected]:
    return Detector(correctors.settings.home).of_texts(
        [extract(each.text, each.markup).text for each in checks]
    )


def _each_outcome(correctors: Correctors, lang: str | None, checks: list[Check]) -> list[bytes | Exception]:
    try:
        return [*check_alike(correctors, lang, checks)]
    except Exception as error:
        if len(checks) == 1 or isinstance(error, StoreError):
            return [error] * len(checks)
        # One text is at fault, or needs a pack that is not open, and only its sender should hear of it.
        return [outcome for check in checks for outcome in _each_outcome(correctors, lang, [check])]
