"""Works out, once, which forms may stand at which place of a compound."""

from collections.abc import Iterable

from ringspell.packs.compounds.model import FIRST, IN_RULE, LAST, LAST_IN_RULE, MIDDLE, Grammar, Part
from ringspell_loaders.hunspell.affixing import Derivation, is_complete
from ringspell_loaders.hunspell.rules import Entry, Flags, Rules

_DEFAULT_MIN_LETTERS = 3
_PLACE_MARKS = {
    "COMPOUNDFLAG": FIRST | MIDDLE | LAST,
    "COMPOUNDBEGIN": FIRST,
    "COMPOUNDMIDDLE": MIDDLE,
    "COMPOUNDEND": LAST,
}
_ENDING = LAST | LAST_IN_RULE


class PartFinder:
    """Turns the forms of a dictionary into compound parts."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._rule_flags = {flag for rule in rules.compound_rules for flag, _ in rule}
        asked = self._rule_flags.union(*((left, right) for _, left, _, right, _ in rules.compound_patterns))
        self._letters = {flag: chr(ord("A") + n) for n, flag in enumerate(sorted(asked - {""}))}
        self._places: dict[tuple[object, ...], int] = {}

    def may_give_parts(self) -> bool:
        return bool(self._rule_flags or self._rules.marks.keys() & _PLACE_MARKS)

    def parts(self, derived: Iterable[tuple[Entry, list[Derivation]]]) -> list[Part]:
        """Return the parts in the order in which Hunspell finds them: bare, then prefixed, then suffixed."""
        by_affixes: list[list[Part]] = [[], [], []]
        kept_inside = set()
        for number, (entry, derivations) in enumerate(derived):
            if self._rules.mark("COMPOUNDFORBIDFLAG") in entry.flags:
                kept_inside.add(entry.stem)
            taken: dict[str, int] = {}
            for derivation in derivations:
                form, prefix, suffix, _ = derivation
                places = self._cached_places(entry.flags, derivation) & ~taken.get(form, 0)
                if places and form:
                    taken[form] = taken.get(form, 0) | places
                    part = self._part(form, places, number, entry, bare=not (prefix or suffix))
                    by_affixes[0 if part.bare else 1 if prefix else 2].append(part)
        return [
            part._replace(places=part.places & _ENDING) if part.text in kept_inside else part
            for parts in by_affixes
            for part in parts
        ]

    def grammar(self, parts: list[Part]) -> Grammar:
        rules, letters = self._rules, self._letters
        checks_mistakes = "CHECKCOMPOUNDREP" in rules.switches
        return Grammar(
            min_letters=max(1, rules.numbers.get("COMPOUNDMIN", _DEFAULT_MIN_LETTERS)),
            longest_part=max(len(part.text) for part in parts),
            max_words=rules.numbers.get("COMPOUNDWORDMAX"),
            switches=sorted(rules.switches),
            rules=[[(letters[flag], times) for flag, times in rule] for rule in rules.compound_rules],
            patterns=[
                (end, letters.get(left, ""), start, letters.get(right, ""), replacement)
                for end, left, start, right, replacement in rules.compound_patterns
            ],
            replacements=[
                (wrong.replace("_", " "), right.replace("_", " "))
                for wrong, right in rules.pairs("REP")
                if checks_mistakes and not wrong.startswith("^") and not wrong.endswith("$")
            ],
            input_conversion=rules.input_conversion,
            output_conversion=rules.pairs("OCONV"),
            ignored=rules.texts.get("IGNORE", ""),
            dotless_i=rules.has_dotless_i,
        )

    def _part(self, form: str, places: int, number: int, entry: Entry, *, bare: bool) -> Part:
        mark, flags = self._rules.mark, entry.flags
        return Part(
            text=form,
            places=places,
            stem=entry.stem,
            entry=number,
            flags="".join(letter for flag, letter in self._letters.items() if flag in flags),
            bare=bare,
            forbidden=mark("FORBIDDENWORD") in flags,
            suggest=mark("NOSUGGEST") not in flags,
            keeps_case=mark("KEEPCASE") in flags,
            needs_capital=mark("FORCEUCASE") in flags,
            words=2 if mark("COMPOUNDROOT") in flags else 1,
        )

    def _cached_places(self, flags: Flags, derivation: Derivation) -> int:
        key = (flags, derivation[1:])
        if key not in self._places:
            complete = is_complete(self._rules, flags, derivation)
            places = self._offered(flags, derivation) & self._allowed(derivation) if complete else 0
            self._places[key] = _mirrored(places) if "COMPLEXPREFIXES" in self._rules.switches else places
        return self._places[key]

    def _offered(self, flags: Flags, derivation: Derivation) -> int:
        """Return the places that the flags of the stem and of its nearest affix give."""
        _, prefix, suffix, _ = derivation
        affix = suffix or prefix
        places = 0
        for name, place in _PLACE_MARKS.items():
            if self._rules.mark(name) in flags or (affix and self._rules.mark(name) in affix.flags):
                places |= place
        if self._rule_flags & flags:
            places |= LAST_IN_RULE if affix else IN_RULE | LAST_IN_RULE
        return places

    def _allowed(self, derivation: Derivation) -> int:
        """Return the places that the affixes leave: one that would face a joint needs COMPOUNDPERMITFLAG."""
        _, prefix, suffix, second = derivation
        mark = self._rules.mark
        places = FIRST | MIDDLE | IN_RULE | _ENDING
        if any(affix and mark("COMPOUNDFORBIDFLAG") in affix.flags for affix in (prefix, suffix)):
            # Despite its manual, Hunspell lets a lone suffix with this flag end a compound.
            return 0 if prefix or second else _ENDING
        # Hunspell asks for no permit where a form has two suffixes.
        if second:
            return places if "COMPOUNDMORESUFFIXES" in self._rules.switches and not prefix else _ENDING
        if prefix and mark("COMPOUNDPERMITFLAG") not in prefix.flags:
            places &= ~_ENDING
        if suffix and mark("COMPOUNDPERMITFLAG") not in suffix.flags:
            places &= _ENDING
        # A linking suffix, such as the "s" of "Arbeits", can't end the word.
        if suffix and suffix.add and not prefix and mark("ONLYINCOMPOUND") in suffix.flags:
            places &= ~_ENDING
        return places


def _mirrored(places: int) -> int:
    """Swap first and last, for a dictionary that Hunspell reads from right to left."""
    return places & ~(FIRST | LAST) | (LAST if places & FIRST else 0) | (FIRST if places & LAST else 0)
