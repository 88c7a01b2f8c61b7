"""What an audit finds: broken rules, with their tags, forms and recommended corrections."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Literal

from ringspell_loaders.morphology.categories import DELETE, Correction
from ringspell_loaders.morphology.entries import Entry, Kind
from ringspell_loaders.morphology.rules import Rule

EXAMPLES = 5

Scope = Literal["all", Kind]


@dataclass
class Breach:
    """The forms of one tag and kind that break one rule.

    The kinds are kept apart because more is known of a lemma: without a case, it is a nominative.
    """

    tag: str
    kind: Kind
    lemmas: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)
    """A form for each of the first few lemmas."""
    correction: Correction = DELETE

    def add(self, entry: Entry) -> None:
        self.lemmas[entry.lemma] += 1
        if len(self.examples) < EXAMPLES:
            self.examples.setdefault(entry.lemma, entry.form)


@dataclass(frozen=True)
class Fault:
    """A broken rule, or the part of it that some tags account for."""

    rule: Rule
    breaches: list[Breach] = field(default_factory=list)

    @property
    def description(self) -> str:
        return f"{self.rule.part_of_speech.replace('_', ' ')}, {self.rule.fault}"

    @property
    def forms(self) -> int:
        return sum(breach.lemmas.total() for breach in self.breaches)

    @property
    def examples(self) -> list[str]:
        """A few forms, from as many of the tags as can be."""
        rounds = zip_longest(*(breach.examples.values() for breach in self.breaches))
        return list(dict.fromkeys(form for forms in rounds for form in forms if form))[:EXAMPLES]

    @property
    def recommendation(self) -> str:
        forms: Counter[Correction] = Counter()
        for breach in self.breaches:
            forms[breach.correction] += breach.lemmas.total()
        if len(forms) == 1:
            return str(self.breaches[0].correction)
        return "; ".join(f"{correction} ({count:,})" for correction, count in forms.most_common())

    def by_tag(self) -> dict[str, "Fault"]:
        """Part the fault by tag, from the commonest down."""
        parts: dict[str, Fault] = {}
        for breach in self.breaches:
            parts.setdefault(breach.tag, Fault(self.rule)).breaches.append(breach)
        return dict(sorted(parts.items(), key=lambda item: (-item[1].forms, item[0])))

    def by_correction(self) -> dict[tuple[Correction, Scope], "Fault"]:
        """Part the fault into the steps of a plan."""
        parts: dict[tuple[Correction, Scope], Fault] = {}
        for of_tag in self.by_tag().values():
            alike = len({breach.correction for breach in of_tag.breaches}) == 1
            for breach in of_tag.breaches:
                scope: Scope = "all" if alike else breach.kind
                parts.setdefault((breach.correction, scope), Fault(self.rule)).breaches.append(breach)
        return parts
