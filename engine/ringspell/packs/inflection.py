"""The regular forms of a word that no dictionary lists, from the tables in `paradigms/`.

A paradigm has a `stem`, which is a regular expression, and its `endings`, where "-" is the empty one and
"ющ{hard}" stands for "ющ" before each ending of the set `hard`. A glossary would list the word with the first
ending, or, for a plural, with one of the first `headwords`: two, unless the paradigm says otherwise.
"""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

SHORTEST_STEM = 3
_LONGEST_ENDING = 10


class Paradigm(NamedTuple):
    stem: re.Pattern[str]
    endings: tuple[str, ...]
    headwords: int


class Parse(NamedTuple):
    """One way to take a word as a stem and an ending: "блазара" may be "блазар" with "а"."""

    stem: str
    ending: str
    paradigm: Paradigm

    @property
    def forms(self) -> list[str]:
        """The headword first."""
        return [self.stem + ending for ending in self.paradigm.endings]


def parses(word: str, lang: str) -> list[Parse]:
    """List the paradigms that a folded word may be a form of."""
    by_ending = _paradigms(lang)
    return [
        Parse(word[:cut], word[cut:], paradigm)
        for cut in range(max(SHORTEST_STEM, len(word) - _LONGEST_ENDING), len(word) + 1)
        for paradigm in by_ending.get(word[cut:], ())
        if paradigm.stem.fullmatch(word, 0, cut)
    ]


def regular_forms(word: str, lang: str, *, may_be_plural: bool) -> set[str]:
    """Inflect a word as a glossary gives it: "спинтроника" brings "спинтроники", "magnetars" "magnetar".

    The longest ending decides, so "токенизировать" is a verb and not a noun in -ь.
    """
    fitting = [
        parse
        for parse in parses(word, lang)
        if parse.ending in parse.paradigm.endings[: parse.paradigm.headwords if may_be_plural else 1]
    ]
    shortest = min((len(parse.stem) for parse in fitting), default=0)
    return {form for parse in fitting if len(parse.stem) == shortest for form in parse.forms} - {word}


@cache
def _paradigms(lang: str) -> Mapping[str, list[Paradigm]]:
    table = files("ringspell.packs") / "paradigms" / f"{lang}.toml"
    given = tomllib.loads(table.read_text("utf-8")) if table.is_file() else {}
    by_ending = defaultdict(list)
    for row in given.get("paradigms", ()):
        endings = tuple(dict.fromkeys(_expanded(row["endings"], given.get("sets", {}))))
        paradigm = Paradigm(re.compile(row["stem"]), endings, row.get("headwords", 2))
        for ending in endings:
            by_ending[ending].append(paradigm)
    return dict(by_ending)


def _expanded(endings: str, sets: Mapping[str, str]) -> Iterator[str]:
    for ending in endings.split():
        head, _, name = ending.removesuffix("}").partition("{")
        yield from (head + tail for tail in _expanded(sets[name], sets)) if name else [head.strip("-")]
