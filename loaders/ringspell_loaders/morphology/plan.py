"""The plan: recommendations for a person to decide on, bound to the dictionary that they were made for."""

import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from textwrap import wrap
from typing import Any, Literal

import tomli_w
from pydantic import Field, field_validator

from ringspell.errors import InputError
from ringspell_loaders.morphology.categories import Correction, Language, Words, WrittenCorrection
from ringspell_loaders.morphology.faults import Fault, Scope
from ringspell_loaders.morphology.toml_files import FORMAT, Table, read_toml

LISTED_LEMMAS = 100

_INSTRUCTIONS = """\
# A plan for `ringspell morphology apply`. Nothing is changed until you approve it. In each step:
#   decision    "approve" or "reject"; a step left "pending" is not carried out
#   exempt      lemmas whose forms stay as they are
#   correction  "clear CATEGORY", "set CATEGORY to VALUE" or "delete the forms"; you may change it
#   forms       "all", "lemmas" (forms that are their own lemma) or "inflected" (the others)
#   tags        take one out to leave its forms alone
# To treat some lemmas differently, exempt them, and add a copy of the step after it.
"""


class Step(Table):
    """One correction, for the tags that break one rule."""

    rule: str
    decision: Literal["pending", "approve", "reject"] = "pending"
    exempt: Words = Field(default_factory=list)
    correction: WrittenCorrection
    forms: Scope = "all"
    tags: Words

    @field_validator("decision", mode="before")
    @classmethod
    def _as_people_type_it(cls, written: Any) -> Any:
        word = str(written).strip().lower()
        return {"approved": "approve", "rejected": "reject"}.get(word, word)


class Plan(Table):
    """`rules` is the user's own rules file, from the plan's folder."""

    dictionary: str
    digest: str
    lang: Language
    rules: str | None = None
    step: list[Step] = Field(default_factory=list)


def read_plan(path: Path) -> Plan:
    """Read a plan as a person left it."""
    return read_toml(path, Plan)


def check_replaceable(path: Path) -> None:
    """Refuse to write a plan over a person's decisions, or over some other file."""
    if not path.is_file() or not path.stat().st_size:
        return
    try:
        steps = read_plan(path).step
    except InputError:
        raise InputError.at(path, None, "this file exists and is not a plan. Choose another name.") from None
    if any(step.decision != "pending" or step.exempt for step in steps):
        raise InputError.at(path, None, "this plan holds decisions. Choose another name, or remove it first.")


def plan_text(faults: list[Fault], *, dictionary: str, digest: str, lang: Language, rules: str | None) -> str:
    """Write a plan in which every step is pending."""
    name = os.fsencode(dictionary).decode(errors="replace")
    head = {"format": FORMAT, "dictionary": name, "digest": digest, "lang": lang}
    parts = [_INSTRUCTIONS, tomli_w.dumps(head | ({"rules": rules} if rules else {}))]
    for fault in faults:
        parts += ["".join(_step(part, *key)) for key, part in fault.by_correction().items()]
    return "\n".join(parts)


def _step(fault: Fault, correction: Correction, scope: Scope) -> Iterator[str]:
    lemmas: Counter[str] = Counter()
    for breach in fault.breaches:
        lemmas.update(breach.lemmas)
    listed = ", ".join(lemma for lemma, _ in lemmas.most_common(LISTED_LEMMAS))
    yield from _comment(f"{fault.rule.id}: {fault.description}.")
    yield from _comment(f"Forms ({fault.forms:,}): {', '.join(fault.examples)}")
    yield from _comment(f"Lemmas ({len(lemmas):,}): {listed}{', …' if len(lemmas) > LISTED_LEMMAS else ''}")
    yield "[[step]]\n"
    yield tomli_w.dumps(
        {
            "rule": fault.rule.id,
            "decision": "pending",
            "exempt": [],
            "correction": str(correction),
            "forms": scope,
            "tags": list(fault.by_tag()),
        }
    )


def _comment(text: str) -> list[str]:
    """Keep a dictionary's words inside the comment, whatever characters they have."""
    return [f"# {line}\n" for line in wrap("".join(c if c.isprintable() else " " for c in text), 108)]
