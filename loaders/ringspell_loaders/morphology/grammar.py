"""The rules as they hold for one language and tag set: which a tag breaks, and what mends it."""

from collections import defaultdict
from typing import Literal

from pydantic import Field

from ringspell_loaders.morphology.categories import Correction, Features, Language, Pattern, check_term, fits
from ringspell_loaders.morphology.notations import NOTATIONS
from ringspell_loaders.morphology.rules import Grammemes, Rule, RuleBook
from ringspell_loaders.morphology.toml_files import Table, read_built_in

TagSet = Literal["opencorpora", "ud"]


class _Usage(Table):
    language: Language | None = None
    """None where both languages agree."""


class _PartOfSpeech(_Usage):
    name: str = Field(alias="is")
    grammemes: set[str]
    without: list[str] = Field(default_factory=list)


class _Implied(Table):
    category: str
    value: str
    when: list[Pattern]


class _Unmarked(_Usage):
    parts_of_speech: list[str]
    categories: list[str]


class _Waived(_Usage):
    rules: list[str]
    because: str


class TagMap(Table):
    """How a tag set marks the categories. `data/opencorpora.toml` explains the fields."""

    name: str
    notation: Literal["grammemes", "features"]
    parts_of_speech: list[_PartOfSpeech]
    unchecked: set[str]
    uninflected: set[str] = Field(default_factory=set)
    other: set[str]
    single_valued: bool
    ambivalent: set[str] = Field(default_factory=set)
    grammemes: Grammemes
    implied: list[_Implied] = Field(default_factory=list)
    unmarked: list[_Unmarked] = Field(default_factory=list)
    waived: list[_Waived] = Field(default_factory=list)


class Grammar:
    """Judges and corrects tags. `rules` are in force; `skipped` lists the others' ids under their reasons."""

    def __init__(self, book: RuleBook, tag_set: TagSet, lang: Language) -> None:
        self.lang = lang
        self.tag_map = read_built_in(f"{tag_set}.toml", TagMap)
        self._notation = NOTATIONS[self.tag_map.notation]
        self._categories = book.categories
        self._marks: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
        self._meanings: dict[str, list[tuple[str, str]]] = {}
        for grammemes in (self.tag_map.grammemes, book.grammemes):
            self._learn(grammemes)
        self._parts = [part for part in self.tag_map.parts_of_speech if part.language in {None, lang}]
        self._known = self.tag_map.other.union(
            self._meanings, self.tag_map.unchecked, *(part.grammemes for part in self._parts)
        )
        self.rules: list[Rule] = []
        self.skipped: dict[str, list[str]] = {}
        for rule in book.rules:
            if reason := self._reason_to_skip(rule):
                self.skipped.setdefault(reason, []).append(rule.id)
            else:
                self.rules.append(rule)

    def features(self, tag: str) -> Features:
        """Turn a tag into categories. Its part of speech is empty if no rule can be about it."""
        grammemes = set(self._notation.split(tag))
        features: Features = {"language": {self.lang}}
        for grammeme in grammemes:
            for category, value in self._meanings.get(grammeme, ()):
                features.setdefault(category, set()).add(value)
        features["part_of_speech"] = self._part_of_speech(grammemes, features)
        for implied in self.tag_map.implied:
            if any(fits(features, pattern) for pattern in implied.when):
                features.setdefault(implied.category, {implied.value})
        return features

    def broken_by(self, tag: str) -> list[Rule]:
        """List the rules that a tag breaks."""
        features = self.features(tag)
        return [rule for rule in self.rules if rule.is_broken_by(features)]

    def corrected(self, tag: str, correction: Correction) -> str | None:
        """Return the tag as a correction leaves it, or None if its forms are deleted.

        Raises ValueError for a correction that this tag set can't write.
        """
        if correction.category is None:
            return None
        check_term(self._categories, correction.category, correction.value)
        marks = self._marks[correction.category]
        if correction.value and not marks.get(correction.value):
            raise ValueError(f"{self.tag_map.name} has no grammeme for {correction.value}")
        old = {grammeme for grammemes in marks.values() for grammeme in grammemes}
        return self._notation.replace(tag, old, marks[correction.value][0] if correction.value else None)

    def objection(self, rule: Rule, before: str, after: str | None) -> str | None:
        """Say why a change of tag doesn't mend a rule, or return None if it does."""
        if after is None:
            return None
        if self.features(after)["part_of_speech"] != self.features(before)["part_of_speech"]:
            return "would change the part of speech"
        broken, known = self.broken_by(after), self.broken_by(before)
        if new := [other for other in broken if other not in known]:
            return f"would bring a new fault, {new[0].id} ({new[0].fault})"
        return "would not remove the fault" if rule in broken else None

    def has_part_of_speech(self, tag: str) -> bool:
        """Tell whether a tag names a part of speech, be it one that no rule is about."""
        grammemes = set(self._notation.split(tag))
        return bool(grammemes & self.tag_map.unchecked) or any(
            part.grammemes <= grammemes for part in self._parts
        )

    def contradicts_itself(self, tag: str) -> bool:
        """Tell whether a tag gives a category two values where its tag set allows one."""
        return (
            self.tag_map.single_valued
            and self.tag_map.ambivalent.isdisjoint(self._notation.split(tag))
            and any(len(values) > 1 for values in self.features(tag).values())
        )

    def unknown_grammemes(self, tag: str) -> list[str]:
        """List the grammemes of a tag that may be misspelt."""
        return [
            grammeme
            for grammeme in self._notation.split(tag)
            if grammeme not in self._known and not self._notation.is_open(grammeme, self._meanings)
        ]

    def _learn(self, grammemes: Grammemes) -> None:
        for category, marks in grammemes.items():
            for value, names in marks.items():
                self._marks[category].setdefault(value, []).extend(names)
                for name in names:
                    self._meanings.setdefault(name, []).append((category, value))

    def _part_of_speech(self, grammemes: set[str], features: Features) -> set[str]:
        if not grammemes & self.tag_map.uninflected:
            for part in self._parts:
                if part.grammemes <= grammemes and features.keys().isdisjoint(part.without):
                    return {part.name}
        return set()

    def _reason_to_skip(self, rule: Rule) -> str | None:
        """Go by the tag set and language alone: a small file may happen to lack any category."""
        if not rule.enabled:
            return "turned off in the rules file"
        if self.lang not in rule.languages:
            return "not true of this language"
        for waived in self.tag_map.waived:
            if waived.language in {None, self.lang} and rule.id in waived.rules:
                return waived.because
        for pattern in rule.when:
            for category, conditions in pattern.items():
                if not self._can_judge(rule.part_of_speech, category, conditions):
                    return f"the tag set doesn't mark {category.replace('_', ' ')} there"
        return None

    def _can_judge(self, part_of_speech: str, category: str, conditions: list[str]) -> bool:
        if category in {"language", "part_of_speech"}:
            return True
        # A file may mark more than its tag set does, so only a rule about a category's absence has to go.
        return bool(self._marks[category]) and not any(
            "none" in conditions
            and unmarked.language in {None, self.lang}
            and part_of_speech in unmarked.parts_of_speech
            and category in unmarked.categories
            for unmarked in self.tag_map.unmarked
        )
