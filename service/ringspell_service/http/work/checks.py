"""Check many requests as one batch, which costs little more than checking one."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ringspell.errors import PackError, StoreError
from ringspell.findings import Finding
from ringspell_service.http.work.correctors import Correctors, NotOpenError


@dataclass(frozen=True, slots=True)
class Check:
    """A text to check. As a `Job`, it is checked alone."""

    text: str
    markup: str
    overrides: dict[str, Any]
    render: Callable[[list[Finding], str | None], bytes]
    """Writes the answer from the findings and the language. For a long text that is real work too."""
    dialects: dict[str, str] = field(default_factory=dict)
    """What to check a detected language as: {"en": "en-GB"}."""

    def language(self, correctors: Correctors) -> str | None:
        lang = correctors.language_of(self.text, self.markup, self.overrides)
        return lang and self.dialects.get(lang, lang)

    def __call__(self, correctors: Correctors) -> bytes:
        if lang := self.language(correctors):
            return self.render(
                correctors.corrector_for(lang, self.overrides).check(self.text, self.markup), lang
            )
        return self.render([], None)


def check_together(correctors: Correctors, checks: list[Check]) -> list[bytes | Exception]:
    """Return what each check would return or raise alone."""
    outcomes: dict[int, bytes | Exception] = {}
    alike: defaultdict[tuple[str, str, str], dict[int, Check]] = defaultdict(dict)
    for place, check in enumerate(checks):
        try:
            if lang := check.language(correctors):
                alike[lang, check.markup, repr(check.overrides)][place] = check
            else:
                outcomes[place] = check.render([], None)
        except Exception as error:
            outcomes[place] = error
    for (lang, _, _), group in alike.items():
        outcomes.update(zip(group, _check_alike(correctors, lang, list(group.values())), strict=True))
    return [outcomes[place] for place in range(len(checks))]


def _check_alike(correctors: Correctors, lang: str, checks: list[Check]) -> list[bytes | Exception]:
    try:
        corrector = correctors.corrector_for(lang, checks[0].overrides)
        found = corrector.check_all([check.text for check in checks], checks[0].markup)
        return [check.render(findings, lang) for check, findings in zip(checks, found, strict=True)]
    except (NotOpenError, PackError, StoreError) as error:
        return [error] * len(checks)
    except Exception as error:
        if len(checks) == 1:
            return [error]
        # One text is at fault, and only its sender should hear of it.
        return [outcome for check in checks for outcome in _check_alike(correctors, lang, [check])]
