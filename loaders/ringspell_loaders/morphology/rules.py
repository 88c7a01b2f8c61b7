"""The rule book: the matrix, the combination rules, and a user's additions and changes to both."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import Field, model_validator

from ringspell.errors import InputError
from ringspell.text.folding import fold_term
from ringspell_loaders.morphology.categories import (
    LANGUAGES,
    Categories,
    Features,
    Language,
    Pattern,
    Words,
    WrittenCorrection,
    check_pattern,
    check_term,
    fits,
)
from ringspell_loaders.morphology.toml_files import Table, read_built_in, read_toml, validated

Grammemes = dict[str, dict[str, Words]]
"""For each category and value, the grammemes that mark it."""


class Remedy(Table):
    """A correction, and the tags and forms for which it is more than a guess."""

    do: WrittenCorrection
    when: Pattern = Field(default_factory=dict)
    only_lemmas: bool = False

    @model_validator(mode="before")
    @classmethod
    def _from_bare_correction(cls, written: Any) -> Any:
        return {"do": written} if isinstance(written, str) else written


class Rule(Table):
    """Something that no tag of a part of speech may say. `data/rules.toml` explains the fields."""

    id: str = Field(pattern=r"^[\w.-]{1,40}$")
    part_of_speech: str
    fault: str
    when: list[Pattern] = Field(min_length=1)
    unless: list[Pattern] = Field(default_factory=list)
    languages: tuple[Language, ...] = LANGUAGES
    exceptions: Words = Field(default_factory=list)
    corrections: list[Remedy] = Field(default_factory=list)
    enabled: bool = True

    def is_broken_by(self, features: Features) -> bool:
        return (
            self.part_of_speech in features["part_of_speech"]
            and any(fits(features, pattern) for pattern in self.when)
            and not any(fits(features, pattern) for pattern in self.unless)
        )

    def excepts(self, lemma: str) -> bool:
        return any(fold_term(lemma) == fold_term(exception) for exception in self.exceptions)


@dataclass(frozen=True)
class RuleBook:
    """Every rule, the categories that they speak of, and any grammemes that a user adds to the tag map."""

    rules: list[Rule]
    categories: Categories
    grammemes: Grammemes


class _Row(Table):
    part_of_speech: str
    required: list[str] = Field(default_factory=list)
    forbidden: list[str] = Field(default_factory=list)


class _Matrix(Table):
    columns: list[str]
    row: list[_Row]


class _RuleFile(Table):
    categories: dict[str, Words] = Field(default_factory=dict)
    grammemes: Grammemes = Field(default_factory=dict)
    rule: list[dict[str, Any]] = Field(default_factory=list)


def load_rules(own: Path | None = None) -> RuleBook:
    """Read the built-in rules, and lay the user's file over them."""
    matrix = read_built_in("matrix.toml", _Matrix)
    written = {cell["id"]: cell for cell in _cells(matrix)}
    categories = {"part_of_speech": [row.part_of_speech for row in matrix.row]}
    layers = [("rules.toml", read_built_in("rules.toml", _RuleFile))]
    if own:
        layers.append((str(own), read_toml(own, _RuleFile)))
    for _, layer in layers:
        for category, values in layer.categories.items():
            categories[category] = [*categories.get(category, []), *values]
        for fields in layer.rule:
            name = str(fields.get("id", "without an id"))
            written[name] = written.get(name, {}) | fields
    origin, last = layers[-1]
    rules = [_rule(fields, categories, f"{origin}: rule {name}") for name, fields in written.items()]
    try:
        for category, marks in last.grammemes.items():
            check_pattern(categories, {category: list(marks)})
    except ValueError as error:
        raise InputError(f"{origin}: grammemes: {error}.") from None
    return RuleBook(rules, categories, last.grammemes)


def _cells(matrix: _Matrix) -> Iterator[dict[str, Any]]:
    for row_number, row in enumerate(matrix.row, 1):
        for category in [*row.required, *row.forbidden]:
            required = category in row.required
            yield {
                "id": f"P{row_number}.{matrix.columns.index(category) + 1}",
                "part_of_speech": row.part_of_speech,
                "fault": f"{'without' if required else 'with'} {category.replace('_', ' ')}",
                "when": [{category: "none" if required else "any"}],
                "corrections": [] if required else [f"clear {category}"],
            }


def _rule(fields: dict[str, Any], categories: Categories, origin: str) -> Rule:
    rule = validated(fields, Rule, origin)
    try:
        check_term(categories, "part_of_speech", rule.part_of_speech)
        for pattern in [*rule.when, *rule.unless, *(remedy.when for remedy in rule.corrections)]:
            check_pattern(categories, pattern)
        for remedy in rule.corrections:
            if remedy.do.category:
                check_term(categories, remedy.do.category, remedy.do.value)
    except ValueError as error:
        raise InputError(f"{origin}: {error}.") from None
    return rule
