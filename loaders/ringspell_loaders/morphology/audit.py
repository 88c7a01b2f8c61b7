"""Find the faulty tags, and turn them into recommendations by the published triage."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ringspell.errors import InputError
from ringspell_loaders.morphology.categories import DELETE, Correction, fits
from ringspell_loaders.morphology.entries import Dictionary, Kind
from ringspell_loaders.morphology.faults import EXAMPLES, Breach, Fault
from ringspell_loaders.morphology.grammar import Grammar
from ringspell_loaders.morphology.rules import Rule

MAX_TAGS = 100_000
"""Distinct tags. The largest real tag sets have under 10,000, so more means a wrong column."""


@dataclass(frozen=True)
class Audit:
    """What was found. `faults` is in the order of the triage."""

    forms: Counter[str]
    """For every tag of the dictionary."""
    faults: list[Fault]
    minor: list[Fault]
    """Rules that no tag breaks in more forms than the threshold."""
    warnings: list[str]


def audit_dictionary(dictionary: Dictionary, grammar: Grammar, threshold: int = 0) -> Audit:
    """Check each distinct tag once, however many forms have it."""
    forms, faults = _survey(dictionary, grammar)
    if not forms:
        raise InputError.at(dictionary.name, None, "there are no entries. Add a row for each form.")
    if not any(map(grammar.has_part_of_speech, forms)):
        cause = f'no tag has a part of speech of {grammar.tag_map.name}; the first is "{next(iter(forms))}"'
        raise InputError.at(dictionary.name, None, f'{cause}. Write tags like "NOUN,inan,masc sing,nomn".')
    chosen = triage(faults, threshold)
    _recommend(chosen, grammar)
    minor = [fault for fault in faults if not any(fault is other for other in chosen)]
    return Audit(forms, chosen, minor, list(_warnings(forms, grammar)))


def triage(faults: Iterable[Fault], threshold: int) -> list[Fault]:
    """Take the commonest faulty tag, choose a rule that it breaks, set that rule's tags aside, and repeat.

    A tag can break a second rule, which the published loop would never reach. Such rules come last.
    """
    faults_of: defaultdict[str, list[Fault]] = defaultdict(list)
    forms: Counter[str] = Counter()
    for fault in sorted(faults, key=lambda fault: (-fault.forms, fault.rule.id)):
        for tag, part in fault.by_tag().items():
            faults_of[tag].append(fault)
            forms[tag] = max(forms[tag], part.forms)
    tags = [tag for tag, count in forms.most_common() if count > threshold]
    chosen: dict[str, Fault] = {}
    set_aside: set[str] = set()
    for tag in tags:
        if tag not in set_aside:
            widest = faults_of[tag][0]
            chosen[widest.rule.id] = widest
            set_aside.update(breach.tag for breach in widest.breaches)
    return list((chosen | {fault.rule.id: fault for tag in tags for fault in faults_of[tag]}).values())


def _survey(dictionary: Dictionary, grammar: Grammar) -> tuple[Counter[str], list[Fault]]:
    forms: Counter[str] = Counter()
    broken: dict[str, list[Rule]] = {}
    breaches: dict[tuple[str, str, Kind], Breach] = {}
    faults: dict[str, Fault] = {}
    for entry in dictionary.entries():
        tag = entry.tag
        if tag not in broken:
            if len(broken) == MAX_TAGS:
                cause = f"over {MAX_TAGS:,} distinct tags. Check that the tags column holds only tags."
                raise InputError.at(dictionary.name, entry.line, cause)
            broken[tag] = grammar.broken_by(tag)
        forms[tag] += 1
        for rule in broken[tag]:
            if rule.excepts(entry.lemma):
                continue
            if (key := (rule.id, tag, entry.kind)) not in breaches:
                breaches[key] = Breach(tag, entry.kind)
                faults.setdefault(rule.id, Fault(rule)).breaches.append(breaches[key])
            breaches[key].add(entry)
    for fault in faults.values():
        fault.breaches.sort(key=lambda breach: -breach.lemmas.total())
    return forms, list(faults.values())


def _recommend(faults: Iterable[Fault], grammar: Grammar) -> None:
    """Give each breach a correction that is sound both alone and after the earlier rules' corrections."""
    mended: dict[tuple[str, Kind], str | None] = {}
    for fault in faults:
        for breach in fault.breaches:
            current = mended.get((breach.tag, breach.kind), breach.tag)
            if current is None or fault.rule not in grammar.broken_by(current):
                breach.correction = _first_sound(fault.rule, breach, {breach.tag}, grammar)
            else:
                breach.correction = _first_sound(fault.rule, breach, {breach.tag, current}, grammar)
                mended[breach.tag, breach.kind] = grammar.corrected(current, breach.correction)


def _first_sound(rule: Rule, breach: Breach, tags: set[str], grammar: Grammar) -> Correction:
    features = grammar.features(breach.tag)
    for remedy in rule.corrections:
        if not fits(features, remedy.when) or (remedy.only_lemmas and breach.kind != "lemmas"):
            continue
        try:
            if not any(grammar.objection(rule, tag, grammar.corrected(tag, remedy.do)) for tag in tags):
                return remedy.do
        except ValueError:  # This tag set can't write the value, but it may write the next remedy's.
            continue
    return DELETE


def _warnings(forms: Counter[str], grammar: Grammar) -> Iterator[str]:
    """Tell of what looks wrong although it breaks no rule."""
    oddities: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for tag, count in forms.items():
        if not grammar.has_part_of_speech(tag):
            oddities["not checked, for want of a part of speech"][tag] += count
        for grammeme in grammar.unknown_grammemes(tag):
            oddities["unknown grammemes, which no rule sees"][grammeme] += count
        if grammar.contradicts_itself(tag):
            oddities["two values of one category"][tag] += count
    for oddity, counts in oddities.items():
        listed = ", ".join(f'"{name}" ({count:,})' for name, count in counts.most_common(EXAMPLES))
        rest = f" and {len(counts) - EXAMPLES:,} more" if len(counts) > EXAMPLES else ""
        yield f"{oddity}: {listed}{rest}."
