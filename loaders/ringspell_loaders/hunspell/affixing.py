"""Applies affix rules forwards: from a stem to everything that its flags make of it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ringspell_loaders.hunspell.rules import Affix, Entry, Flags, Rules

Derivation = tuple[str, Affix | None, Affix | None, Affix | None]
"""A form with its prefix, its suffix and the second suffix after that."""


class _AffixClass:
    """The rules of one flag. Which of them fit depends only on a word's edge, so each edge is tried once."""

    def __init__(self, affixes: list[Affix], *, at_end: bool, full_strip: bool) -> None:
        self._affixes = affixes
        self._at_end = at_end
        self._kept_letters = 0 if full_strip else 1
        self._reach = max(max(len(affix.condition), len(affix.strip) + 1) for affix in affixes)
        self._conditions = {affix.condition: re.compile("".join(affix.condition)) for affix in affixes}
        self._fitting: dict[str, list[Affix]] = {}

    def apply(self, word: str) -> list[tuple[str, Affix]]:
        edge = word[-self._reach :] if self._at_end else word[: self._reach]
        fitting = self._fitting.get(edge)
        if fitting is None:
            fitting = self._fitting[edge] = self._fit(edge)
        if self._at_end:
            return [(word.removesuffix(affix.strip) + affix.add, affix) for affix in fitting]
        return [(affix.add + word.removeprefix(affix.strip), affix) for affix in fitting]

    def _fit(self, edge: str) -> list[Affix]:
        has = edge.endswith if self._at_end else edge.startswith
        return [
            affix
            for affix in self._affixes
            if has(affix.strip)
            and len(edge) - len(affix.strip) >= self._kept_letters
            and self._conditions[affix.condition].match(
                edge, len(edge) - len(affix.condition) if self._at_end else 0
            )
        ]


class Affixer:
    """Derives forms. Whether one may stand alone or in a compound is for the caller to judge."""

    def __init__(self, rules: Rules) -> None:
        prefixes, suffixes = rules.prefixes, rules.suffixes
        # COMPLEXPREFIXES allows two prefixes and one suffix: the usual rules, read from right to left.
        self._mirrored = "COMPLEXPREFIXES" in rules.switches
        if self._mirrored:
            prefixes, suffixes = _mirror(suffixes), _mirror(prefixes)
        full = "FULLSTRIP" in rules.switches
        self._prefixes = {f: _AffixClass(a, at_end=False, full_strip=full) for f, a in prefixes.items()}
        self._suffixes = {f: _AffixClass(a, at_end=True, full_strip=full) for f, a in suffixes.items()}
        self._passed_on = {
            flag: frozenset(suffixes).intersection(f for affix in affixes for f in affix.flags)
            for flag, affixes in prefixes.items()
        }
        self._classes: dict[Flags, tuple[list[str], list[str]]] = {}

    def derive(self, entry: Entry) -> Iterator[Derivation]:
        """Yield the bare stem, then its affixed forms: "do/US" gives do, undo, does, undoes."""
        if self._mirrored:
            derivations = self._derive(entry.stem[::-1], entry.flags)
            return ((form[::-1], prefix, suffix, second) for form, prefix, suffix, second in derivations)
        return self._derive(*entry)

    def _derive(self, stem: str, flags: Flags) -> Iterator[Derivation]:
        prefix_flags, suffix_flags = self._split(flags)
        yield stem, None, None, None
        for flag in prefix_flags:
            for form, prefix in self._prefixes[flag].apply(stem):
                yield form, prefix, None, None
        for form, suffix, second in self._suffixed(stem, suffix_flags):
            yield form, None, suffix, second
            if prefix_flags or suffix.flags:
                offered = flags | suffix.flags | second.flags if second else flags | suffix.flags
                yield from self._crossed(form, self._split(offered)[0], suffix, second)
        for flag in prefix_flags:
            # A prefix may bring suffixes that the stem doesn't take without it.
            for form, suffix, second in self._suffixed(stem, sorted(self._passed_on[flag] - flags)):
                for derivation in self._crossed(form, [flag], suffix, second):
                    if derivation[1] and suffix.flag in derivation[1].flags:
                        yield derivation

    def _suffixed(self, stem: str, flags: list[str]) -> Iterator[tuple[str, Affix, Affix | None]]:
        for flag in flags:
            for form, suffix in self._suffixes[flag].apply(stem):
                yield form, suffix, None
                for further in self._split(suffix.flags)[1] if suffix.flags else ():
                    for longer, second in self._suffixes[further].apply(form):
                        yield longer, suffix, second

    def _crossed(
        self, form: str, flags: list[str], suffix: Affix, second: Affix | None
    ) -> Iterator[Derivation]:
        if second and not second.crosses:
            return
        for flag in flags:
            if suffix.crosses or (second and flag in second.flags):
                for longer, prefix in self._prefixes[flag].apply(form):
                    if prefix.crosses:
                        yield longer, prefix, suffix, second

    def _split(self, flags: Flags) -> tuple[list[str], list[str]]:
        """Return the prefix flags and the suffix flags, sorted so that every build gives the same pack."""
        if flags not in self._classes:
            self._classes[flags] = (
                sorted(self._prefixes.keys() & flags),
                sorted(self._suffixes.keys() & flags),
            )
        return self._classes[flags]


def _mirror(classes: dict[str, list[Affix]]) -> dict[str, list[Affix]]:
    return {
        flag: [replace(a, strip=a.strip[::-1], add=a.add[::-1], condition=a.condition[::-1]) for a in affixes]
        for flag, affixes in classes.items()
    }


def is_complete(rules: Rules, flags: Flags, derivation: Derivation) -> bool:
    """Tell whether the form lacks no affix that NEEDAFFIX or CIRCUMFIX asks for."""
    _, prefix, suffix, second = derivation
    need, circumfix = rules.mark("NEEDAFFIX"), rules.mark("CIRCUMFIX")
    if suffix is None:
        return need not in (prefix.flags if prefix else flags)
    # The second suffix may call for the prefix by itself; the first one then stands as it would alone.
    if prefix and second and prefix.flag in second.flags:
        return circumfix not in suffix.flags
    if (circumfix in suffix.flags) != (prefix is not None and circumfix in prefix.flags):
        return False
    return second is not None or need not in suffix.flags or (prefix is not None and need not in prefix.flags)
