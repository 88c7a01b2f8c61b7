"""Reads an .aff file. Directives that only steer Hunspell's own suggestions are passed over."""

import re
from collections.abc import Iterator

from ringspell_loaders.hunspell.files import SourceFile, is_text
from ringspell_loaders.hunspell.flags import STYLES, FlagReader
from ringspell_loaders.hunspell.rules import Affix, Rules

_MARKS = {
    *(
        "CIRCUMFIX",
        "FORBIDDENWORD",
        "FORCEUCASE",
        "KEEPCASE",
        "NEEDAFFIX",
        "NOSUGGEST",
        "SUBSTANDARD",
        "WARN",
    ),
    *("COMPOUNDFLAG", "COMPOUNDBEGIN", "COMPOUNDMIDDLE", "COMPOUNDEND", "COMPOUNDROOT"),
    *("COMPOUNDPERMITFLAG", "COMPOUNDFORBIDFLAG", "ONLYINCOMPOUND"),
}
_SWITCHES = {
    *("CHECKCOMPOUNDCASE", "CHECKCOMPOUNDDUP", "CHECKCOMPOUNDREP", "CHECKCOMPOUNDTRIPLE", "CHECKSHARPS"),
    *("COMPLEXPREFIXES", "COMPOUNDMORESUFFIXES", "FORBIDWARN", "FULLSTRIP", "SIMPLIFIEDTRIPLE"),
}
_NUMBERS = {"COMPOUNDMIN", "COMPOUNDWORDMAX"}
_TEXTS = {"IGNORE", "KEY", "LANG"}
_TABLE_WIDTHS = {"ICONV": 2, "OCONV": 2, "REP": 2, "MAP": 1}
_OLD_NAMES = {"PSEUDOROOT": "NEEDAFFIX", "COMPOUNDFIRST": "COMPOUNDBEGIN", "COMPOUNDLAST": "COMPOUNDEND"}

_FIELD = re.compile("[^ \t]+")
_COUNT = re.compile("[0-9]{1,9}")
_CONDITION_LETTER = re.compile(r"\[(\^?)([^\]]*)\]?|(.)")

Line = tuple[int, list[str]]


def read_aff(source: SourceFile) -> tuple[Rules, FlagReader]:
    """Return the rules, and the flag style and aliases that the .dic file shares."""
    reader = _AffReader(source)
    return reader.read(), reader.flags


class _AffReader:
    def __init__(self, source: SourceFile) -> None:
        self._source = source
        self._rules = Rules()
        # "#" starts a comment only at the start of a line: elsewhere it may be a flag.
        self._lines = [
            (number, fields)
            for number, line in enumerate(source.lines, 1)
            if (fields := _FIELD.findall(line)) and not fields[0].startswith("#")
        ]
        self.flags = FlagReader(source, self._flag_style(), [])

    def read(self) -> Rules:
        rules = self._rules
        self.flags.aliases += [frozenset(self.flags.split(row[0])) for _, row in self._table("AF", 1)]
        for number, (name, *values) in self._lines:
            self._read_setting(number, _OLD_NAMES.get(name, name), values)
        for name, width in _TABLE_WIDTHS.items():
            rules.tables[name] = [row for _, row in self._table(name, width) if is_text("".join(row[:width]))]
        rules.compound_rules = [self._compound_rule(n, row[0]) for n, row in self._table("COMPOUNDRULE", 1)]
        rules.compound_patterns = [self._pattern(*line) for line in self._table("CHECKCOMPOUNDPATTERN", 2)]
        rules.prefixes, rules.suffixes = self._affixes("PFX"), self._affixes("SFX")
        return rules

    def _named(self, name: str) -> Iterator[Line]:
        return ((number, fields[1:]) for number, fields in self._lines if fields[0] == name)

    def _flag_style(self) -> str:
        number, values = next(self._named("FLAG"), (0, ["char"]))
        style = values[0].lower() if values else ""
        if style not in STYLES:
            raise self._source.error(number, f'unknown FLAG style "{style}". Use long, num or UTF-8.')
        return style

    def _read_setting(self, number: int, name: str, values: list[str]) -> None:
        if name in _SWITCHES:
            self._rules.switches.add(name)
        elif name in _NUMBERS:
            if not (values and _COUNT.fullmatch(values[0])):
                raise self._source.error(number, f"{name} needs a number. Write it as: {name} 3")
            self._rules.numbers[name] = int(values[0])
        elif name in _MARKS:
            if not values:
                raise self._source.error(number, f"{name} needs a flag. Write it as: {name} X")
            self._rules.marks[name] = self.flags.one(number, values[0])
        elif name in _TEXTS and values and is_text(values[0]):
            self._rules.texts[name] = values[0]

    def _table(self, name: str, width: int) -> Iterator[Line]:
        """Yield a table's rows. Its count is often stale in edited files, and nothing depends on it."""
        for index, (number, row) in enumerate(self._named(name)):
            if index == 0 and row and _COUNT.fullmatch(row[0]):
                continue
            if len(row) >= width:
                yield number, row
            elif name != "REP":  # Only a hint, so not worth refusing the dictionary for.
                raise self._source.error(number, f"this {name} row is incomplete. Give it {width} values.")

    def _compound_rule(self, number: int, text: str) -> list[tuple[str, str]]:
        if "(" in text:
            return [(self.flags.one(number, f), times) for f, times in re.findall(r"\((.+?)\)([*?]?)", text)]
        return [(self.flags.one(number, f), times) for f, times in re.findall("([^*?])([*?]?)", text)]

    def _pattern(self, number: int, row: list[str]) -> tuple[str, str, str, str, str]:
        (end, _, left), (start, _, right) = row[0].partition("/"), row[1].partition("/")
        replacement = row[2] if len(row) > 2 and not row[2].startswith("#") else ""
        self._source.require_text(number, end + start + replacement)
        left, right = (flag and self.flags.one(number, flag) for flag in (left, right))
        return end, left, start, right, replacement

    def _affixes(self, kind: str) -> dict[str, list[Affix]]:
        affixes: dict[str, list[Affix]] = {}
        crosses: dict[str, bool] = {}
        for number, values in self._named(kind):
            if len(values) < 3:
                raise self._source.error(
                    number, f"this {kind} line is incomplete. Write it as: {kind} flag strip add condition"
                )
            flag = self.flags.one(number, values[0])
            if _is_header(values):
                crosses[flag] = values[1] == "Y"
            elif flag in crosses:
                affixes.setdefault(flag, []).append(self._affix(number, flag, crosses[flag], values[1:]))
            else:
                raise self._source.error(
                    number, f"this rule has no header. Put one above it, such as: {kind} {values[0]} Y 1"
                )
        return affixes

    def _affix(self, number: int, flag: str, crosses: bool, values: list[str]) -> Affix:
        strip, (add, _, flags) = values[0], values[1].partition("/")
        condition = values[2] if len(values) > 2 else "."
        self._source.require_text(number, strip + add + condition)
        return Affix(
            flag=flag,
            crosses=crosses,
            strip="" if strip == "0" else strip,
            add="" if add == "0" else self._rules.without_ignored(add),
            condition=_condition(condition),
            flags=self.flags.many(number, flags),
        )


def _is_header(values: list[str]) -> bool:
    commented = len(values) == 3 or values[3].startswith("#")
    return values[1] in ("Y", "N") and bool(_COUNT.fullmatch(values[2])) and (commented or values[2] != "0")


def _condition(text: str) -> tuple[str, ...]:
    """Translate a condition, in which "-" is a plain letter and a stray "^" means nothing."""
    letters = []
    for negation, group, letter in _CONDITION_LETTER.findall(text):
        if group:
            letters.append(f"[{negation}{re.escape(group)}]")
        elif letter not in ("", "^", "]"):
            letters.append("." if letter == "." else re.escape(letter))
    return tuple(letters)
