"""Find the faulty tags, and turn them into recommendations by the published triage."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from ringspell.errors import InputError
from ringspell_loaders.morphology.categories import DELETE, Correction, fits
from ringspell_loaders.morphology.entries import Dictionary, Entry
from ringspell_loaders.morphology.grammar import Grammar
from ringspell_loaders.morphology.rules import Rule

EXAMPLES = 5
MAX_TAGS = 100_000
"""Distinct tags. The largest real tag sets have under 10,000, so more means a wrong column."""


@dataclass
class Breach:
    """The forms of one tag that break one rule."""

    tag: str
    lemmas: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)
    """A form for each of the first few lemmas."""
    only_lemmas: bool = True
    """Whether every form is its own lemma."""
    correction: Correction = DELETE

    @property
    def forms(self) -> int:
        return self.lemmas.total()

    def add(self, entry: Entry) -> None:
        self.lemmas[entry.lemma] += 1
        self.only_lemmas &= entry.form.lower() == entry.lemma.lower()
        if len(self.examples) < EXAMPLES:
            self.examples.setdefault(entry.lemma, entry.form)


@dataclass(frozen=True)
class Fault:
    """A broken rule, with its tags from the commonest down."""

    rule: Rule
    breaches: list[Breach]

    @property
    def description(self) -> str:
        return f"{self.rule.part_of_speech.replace('_', ' ')}, {self.rule.fault}"

    @property
    def forms(self) -> int:
        return sum(breach.forms for breach in self.breaches)

    @property
    def examples(self) -> list[str]:
        """A few forms, from as many of the tags as can be."""
        rounds = zip_longest(*(breach.examples.values() for breach in self.breaches))
        return list(dict.fromkeys(form for forms in rounds for form in forms if form))[:EXAMPLES]

    @property
    def recommendation(self) -> str:
        parts = self.by_correction()
        if len(parts) == 1:
            return str(self.breaches[0].correction)
        return "; ".join(f"{correction} ({part.forms:,})" for correction, part in parts.items())

    def by_correction(self) -> dict[Correction, "Fault"]:
        """Part the tags that call for different corrections."""
        parts: dict[Correction, Fault] = {}
        for breach in self.breaches:
            parts.setdefault(breach.correction, Fault(self.rule, [])).breaches.append(breach)
        return parts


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
        for breach in fault.breaches:
            faults_of[breach.tag].append(fault)
            forms[breach.tag] = max(forms[breach.tag], breach.forms)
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
    suspects: dict[str, list[tuple[Rule, Breach]]] = {}
    for entry in dictionary.entries():
        tag = entry.tag
        if tag not in suspects:
            if len(suspects) == MAX_TAGS:
                fault = f"over {MAX_TAGS:,} distinct tags. Check that the tags column holds only tags."
                raise InputError.at(dictionary.name, entry.line, fault)
            suspects[tag] = [(rule, Breach(tag)) for rule in grammar.broken_by(tag)]
        forms[tag] += 1
        for rule, breach in suspects[tag]:
            if not rule.excepts(entry.lemma):
                breach.add(entry)
    faults: dict[str, Fault] = {}
    found = [pair for pairs in suspects.values() for pair in pairs if pair[1].lemmas]
    for rule, breach in sorted(found, key=lambda pair: (-pair[1].forms, pair[1].tag)):
        faults.setdefault(rule.id, Fault(rule, [])).breaches.append(breach)
    return forms, list(faults.values())


def _recommend(faults: Iterable[Fault], grammar: Grammar) -> None:
    """Give each breach a correction that is sound both alone and after the earlier rules' corrections."""
    mended: dict[str, str | None] = {}
    for fault in faults:
        for breach in fault.breaches:
            current = mended.get(breach.tag, breach.tag)
            if current is None or fault.rule not in grammar.broken_by(current):
                breach.correction = _first_sound(fault.rule, breach, {breach.tag}, grammar)
            else:
                breach.correction = _first_sound(fault.rule, breach, {breach.tag, current}, grammar)
                mended[breach.tag] = grammar.corrected(current, breach.correction)


def _first_sound(rule: Rule, breach: Breach, tags: set[str], grammar: Grammar) -> Correction:
    for remedy in rule.corrections:
        if (remedy.only_lemmas and not breach.only_lemmas) or not fits(
            grammar.features(breach.tag), remedy.when
        ):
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
