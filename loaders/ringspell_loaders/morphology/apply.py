"""Work out what a plan's approved steps change, and refuse the plan if that is unsound."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain, pairwise
from pathlib import Path

from ringspell.errors import InputError
from ringspell.text.folding import fold_term
from ringspell_loaders.morphology.dictionaries import digest_of
from ringspell_loaders.morphology.entries import Change, Dictionary, Kind
from ringspell_loaders.morphology.grammar import Grammar
from ringspell_loaders.morphology.plan import Plan, Step
from ringspell_loaders.morphology.rules import Rule


@dataclass(frozen=True, eq=False)
class _Approved:
    step: Step
    rule: Rule
    exempt: frozenset[str]
    origin: str
    """Where it stands, for messages."""

    def covers(self, kind: Kind, lemma: str) -> bool:
        return self.step.forms in {"all", kind} and lemma not in self.exempt and not self.rule.excepts(lemma)


@dataclass(frozen=True)
class Revision:
    """Every change that a plan makes, in the dictionary's order."""

    changes: list[Change]
    warnings: list[str]


def revise(dictionary: Dictionary, plan: Plan, path: Path, grammar: Grammar) -> Revision:
    """Check a plan against the whole dictionary, before anything is written. `path` is the plan's."""
    if digest_of(dictionary) != plan.digest:
        cause = f"this plan was made for another file, or {dictionary.name} has changed since"
        raise InputError.at(path, None, f"{cause}. Audit it again with --plan.")
    steps_for = _approved_steps(plan, path, grammar)
    carry_out = cache(partial(_carry_out, grammar))
    unmet = {step.origin: set(step.exempt) for steps in steps_for.values() for step in steps}
    changes = []
    for entry, following in pairwise(chain(dictionary.entries(), [None])):
        if entry and (steps := steps_for.get(entry.tag)):
            lemma = fold_term(entry.lemma)
            for step in steps:
                unmet[step.origin].discard(lemma)
            due = tuple(step for step in steps if step.covers(entry.kind, lemma))
            tag, rules = carry_out(entry.tag, due)
            if rules:
                changes.append(Change(entry, tag, rules, following.line if following else None))
    warnings = [
        f"{origin}: no form of {', '.join(sorted(lemmas))} has these tags. Check the spelling in exempt."
        for origin, lemmas in unmet.items()
        if lemmas
    ]
    if not any(step.decision == "approve" for step in plan.step):
        warnings.append(f'{path}: no step is approved, so nothing changes. Write decision = "approve".')
    return Revision(changes, warnings)


def _approved_steps(plan: Plan, path: Path, grammar: Grammar) -> dict[str, list[_Approved]]:
    rules = {rule.id: rule for rule in grammar.rules}
    steps_for = defaultdict(list)
    for number, step in enumerate(plan.step, 1):
        if step.decision != "approve":
            continue
        origin = f"{path}: step {number} ({step.rule})"
        if step.rule not in rules:
            raise InputError(f"{origin}: no such rule is in force. Use a rule that the audit reported.")
        approved = _Approved(step, rules[step.rule], frozenset(map(fold_term, step.exempt)), origin)
        for tag in dict.fromkeys(step.tags):
            if approved.rule not in grammar.broken_by(tag):
                raise InputError(f'{origin}: "{tag}" doesn\'t break this rule. Take it out of the step.')
            steps_for[tag].append(approved)
    return steps_for


def _carry_out(
    grammar: Grammar, tag: str, steps: tuple[_Approved, ...]
) -> tuple[str | None, tuple[str, ...]]:
    """Take a tag through its steps, leaving out any whose fault an earlier step has mended."""
    rules = []
    for approved in steps:
        if approved.rule not in grammar.broken_by(tag):
            continue
        correction = approved.step.correction
        try:
            corrected = grammar.corrected(tag, correction)
        except ValueError as error:
            raise InputError(f"{approved.origin}: {error}.") from None
        if objection := grammar.objection(approved.rule, tag, corrected):
            advice = "Change the correction, or reject the step."
            raise InputError(f'{approved.origin}: in "{tag}", "{correction}" {objection}. {advice}')
        rules.append(approved.rule.id)
        if corrected is None:
            return None, tuple(rules)
        tag = corrected
    return tag, tuple(rules)
