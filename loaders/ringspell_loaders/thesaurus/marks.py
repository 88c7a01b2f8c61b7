"""Mark sets: the marks that a thesaurus prints, and the XML tags that they become."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, ValidationError, model_validator
from pydantic.functional_validators import BeforeValidator

from ringspell.errors import InputError
from ringspell_loaders.streams import open_text
from ringspell_loaders.thesaurus.model import Role

BUILT_IN = ("kasilov", "gost", "iso")
MAX_SETTINGS_CHARACTERS = 65_536
MINUSES = "-\u2010\u2011\u2012\u2013\u2014\u2212"

# Capitals that a scanner or a typist takes for one another, Cyrillic first.
_LOOK_ALIKES = ("АA", "ВB", "СC", "ЕE", "НH", "ІI", "КK", "МM", "ОO", "РP", "ТT", "ХX")
_STROKES = "l1|"
"""What a scanner makes of І. Alone, each is more likely to be itself, so only longer marks allow them."""

_SKELETON = str.maketrans({latin: cyrillic for cyrillic, latin in map(tuple, _LOOK_ALIKES)})

Spelling = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=40)]
Spellings = Annotated[
    tuple[Spelling, ...],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
    Field(min_length=1, max_length=20),
]
TagName = Annotated[str, StringConstraints(pattern=r"^[\p{L}_][\p{L}0-9_.-]*$")]


class Tags(BaseModel):
    """The names of the XML elements."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    root: TagName = "thesaurus"
    group: TagName = "area"
    descriptor: TagName = "descript"
    note: TagName = "explan"
    synonym: TagName = "syn"
    broader: TagName = "parent"
    narrower: TagName = "child"
    related: TagName = "assoc"
    use: TagName = "for"
    together: TagName = "forgroup"

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        names = list(self.model_dump().values())
        if len(set(names)) < len(names):
            raise ValueError("two elements have the same name")
        return self


class MarkSet(BaseModel):
    """One settings file."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    format: Literal[1] = 1
    marks: dict[Role, Spellings] = Field(min_length=1)
    tags: Tags = Tags()

    @model_validator(mode="after")
    def _unambiguous(self) -> Self:
        roles: dict[str, Role] = {}
        for role, spellings in self.marks.items():
            for spelling in spellings:
                other = roles.setdefault(spelling.upper().translate(_SKELETON), role)
                if other != role:
                    raise ValueError(f'"{spelling}" would mark both {other} and {role}')
        return self

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(spelling for spellings in self.marks.values() for spelling in spellings)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """Match a mark and what parts it from its term. The mark's group is named by its role."""
        ordered = sorted(self.marks.items(), key=lambda item: -max(map(len, item[1])))
        return re.compile("|".join(_role_pattern(role, spellings) for role, spellings in ordered))


def _role_pattern(role: Role, spellings: Sequence[str]) -> str:
    marks = "|".join(map(_spelling_pattern, sorted(spellings, key=len, reverse=True)))
    ending = r"[.:]?(?: +|$)"
    if decoration := {"synonym": "[+]", "use": "[+]", "narrower": f"[{MINUSES}]"}.get(role):
        # "ВД-Шхуни" is decorated, but "Н-образный" is a word: a single letter needs its space.
        joined = rf"|{decoration}" if min(map(len, spellings)) > 1 else ""
        ending = rf"(?:[.:]? *{decoration}(?: +|$)| +{decoration}(?=[^\W\d])|{ending}{joined})"
    return f"(?P<{role}>{marks}){ending}"


def _spelling_pattern(spelling: str) -> str:
    classes = []
    for letter in spelling.upper():
        alike = next((pair for pair in _LOOK_ALIKES if letter in pair), letter)
        strokes = _STROKES if "І" in alike and len(spelling) > 1 else ""
        classes.append(" +" if letter == " " else f"[{re.escape(alike + alike.lower() + strokes)}]")
    return "".join(classes)


@cache
def built_in(name: str) -> MarkSet:
    """Return one of the sets in `BUILT_IN`."""
    return _parse((files(__package__) / "marksets" / f"{name}.toml").read_text(encoding="utf-8"), name)


def load_marks(choice: str) -> MarkSet:
    """Return the set in the file `choice`, or the built-in set of that name."""
    if not Path(choice).exists() or Path(choice).is_dir():
        if choice.lower() in BUILT_IN:
            return built_in(choice.lower())
        raise InputError.at(choice, None, f"no such marks file. Name a TOML file, or {', '.join(BUILT_IN)}.")
    with open_text(Path(choice)) as stream:
        text = stream.read(MAX_SETTINGS_CHARACTERS + 1)
    if len(text) > MAX_SETTINGS_CHARACTERS:
        raise InputError.at(choice, None, "too long for a marks file. Is it the thesaurus itself?")
    return _parse(text, choice)


def _parse(text: str, name: str) -> MarkSet:
    try:
        return MarkSet.model_validate(tomllib.loads(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError.at(name, None, f"not valid TOML: {error}.") from None
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(str(part) for part in fault["loc"] if part != "[key]") or "marks"
        cause = fault["msg"].removeprefix("Value error, ")
        advice = "Upgrade ringspell." if key == "format" else "docs/thesaurus.md describes a marks file."
        raise InputError.at(name, None, f"{key}: {cause}. {advice}") from None


def detect_marks(lines: Sequence[str]) -> MarkSet:
    """Return the built-in set whose marks begin most of these lines."""
    texts = [line.expandtabs(4).strip() for line in lines]
    return max(map(built_in, BUILT_IN), key=lambda marks: _evidence(marks, texts))


def _evidence(marks: MarkSet, texts: Sequence[str]) -> int:
    """One letter also begins "A stars" and "в море", so it counts for less than "BT" does."""
    matches = filter(None, map(marks.pattern.match, texts))
    return sum(4 if len(match[0]) > 2 else 1 for match in matches if match.lastgroup != "together")
