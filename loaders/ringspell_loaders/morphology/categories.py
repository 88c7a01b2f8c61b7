"""The terms that rules are stated in: what a tag says, patterns over it, and corrections to it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, PlainValidator

Language = Literal["ru", "uk"]
LANGUAGES: tuple[Language, ...] = get_args(Language)

Categories = Mapping[str, Sequence[str]]
"""The values that each category can take."""

Features = dict[str, set[str]]
"""The values that a tag gives each category, with its `part_of_speech` and `language`."""


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


Words = Annotated[list[str], BeforeValidator(_listed)]
Pattern = dict[str, Words]
"""For each category, alternatives: a value, "any", "none" or "not VALUE"."""


def fits(features: Features, pattern: Pattern) -> bool:
    """Tell whether a tag meets every condition of a pattern."""
    return all(
        any(_holds(condition, features.get(category, set())) for condition in conditions)
        for category, conditions in pattern.items()
    )


def _holds(condition: str, values: set[str]) -> bool:
    if condition in {"any", "none"}:
        return bool(values) == (condition == "any")
    if condition.startswith("not "):
        return condition.removeprefix("not ") not in values
    return condition in values


def check_term(categories: Categories, category: str, value: str | None = None) -> None:
    """Raise ValueError for a category or value that nothing declares."""
    if category not in categories:
        raise ValueError(f'unknown category "{category}". Use one of: {", ".join(categories)}')
    if value is not None and value not in categories[category]:
        raise ValueError(f'unknown {category} "{value}". Use one of: {", ".join(categories[category])}')


def check_pattern(categories: Categories, pattern: Pattern) -> None:
    """Raise ValueError for a misspelling, which would otherwise just never fit."""
    for category, conditions in pattern.items():
        for condition in conditions:
            value = None if condition in {"any", "none"} else condition.removeprefix("not ")
            check_term({**categories, "language": LANGUAGES}, category, value)


@dataclass(frozen=True, slots=True)
class Correction:
    """Set a category to a value. With no value, clear it; with no category either, delete the forms."""

    category: str | None = None
    value: str | None = None

    @classmethod
    def parse(cls, text: object) -> "Correction":
        """Read what `str` writes."""
        words = " ".join(str(text).lower().split())
        if words in {"delete", "delete the forms"}:
            return cls()
        if match := re.fullmatch(r"clear (\w+)", words) or re.fullmatch(r"set (\w+) to (\w+)", words):
            return cls(*match.groups())
        raise ValueError('write "clear CATEGORY", "set CATEGORY to VALUE" or "delete the forms"')

    def __str__(self) -> str:
        if self.category is None:
            return "delete the forms"
        return f"set {self.category} to {self.value}" if self.value else f"clear {self.category}"


DELETE = Correction()
WrittenCorrection = Annotated[Correction, PlainValidator(Correction.parse)]
