"""Flag text typed with the wrong keyboard layout switched on: "ghbdsn" for "привіт"."""

import math
import re
from functools import cache
from itertools import groupby
from typing import NamedTuple

from ringspell.arrays.spellings import Spellings
from ringspell.checking.drafts import Candidate, DraftFinding
from ringspell.knowledge.knowledge import Knowledge
from ringspell.suspects.passage import Passage
from ringspell.text.folding import fold

# The log odds of a slip, set by hand. Short foreign words fall on native ones by chance; long ones don't.
ODDS = -3.5
ODDS_PER_LETTER = 1.0
ODDS_PER_NAT_OF_FREQUENCY = 0.25
ODDS_PER_NAT_OF_FOREIGN_USE = -0.6
_TYPICAL_LOG_FREQUENCY = -11.0
_LAST_KEY_NATS = 1.0
"""How much commoner a word must be for the sign after it to count as punctuation."""

_SHIFTED = str.maketrans("[];',.", '{}:"<>')
_SIGNS = "[];',.{}:\"<>"


class _Layout(NamedTuple):
    chunks: re.Pattern[str]
    to_native: dict[int, str]


class _Reading(NamedTuple):
    start: int
    end: int
    word: str
    evidence: float


def find_layouts(passage: Passage, knowledge: Knowledge) -> list[DraftFinding]:
    language = knowledge.pack.language
    unlisted = "".join(passage.folded[each] for each in (~passage.words.listed).nonzero()[0].tolist())
    drafts = []
    for other in language.other_keyboards:
        if any(key in unlisted for key in "".join(other) if key.isalpha()):
            readings = _readings(passage.text, _layout(other, language.keyboard), knowledge)
            drafts += [draft for phrase in _phrases(readings, passage.text) for draft in _draft(phrase)]
    return drafts


@cache
def _layout(other: tuple[str, ...], native: tuple[str, ...]) -> _Layout:
    typed, meant = ("".join(rows) + "".join(rows).upper().translate(_SHIFTED) for rows in (other, native))
    keys = re.escape(typed)
    chunks = re.compile(rf"[{keys}](?<![^\s(«“].)[{keys}]{{0,39}}(?=[?!/&)»”]*(?:\s|$))")
    return _Layout(chunks, dict(zip(map(ord, typed), meant, strict=True)))


def _readings(text: str, layout: _Layout, knowledge: Knowledge) -> list[_Reading]:
    """Retype each foreign run. A last full stop or comma may be meant as itself or as a letter."""
    tries = [
        (match.start(), typed, typed.translate(layout.to_native))
        for match in layout.chunks.finditer(text)
        for typed in dict.fromkeys([match[0], match[0].rstrip(_SIGNS)])
        if any(map(str.isalpha, typed))
    ]
    tries = [(start, typed, meant.rstrip(",.")) for start, typed, meant in tries if meant.rstrip(",.")]
    foreign = Spellings.of([fold(typed).strip(_SIGNS) for _, typed, _ in tries])
    words = knowledge.vocabulary.look_up([fold(meant) for _, _, meant in tries])
    possible = words.listed & ~knowledge.vocabulary.look_up(foreign).listed
    evidence = ODDS_PER_NAT_OF_FREQUENCY * (words.log_frequency - _TYPICAL_LOG_FREQUENCY)
    evidence += ODDS_PER_NAT_OF_FOREIGN_USE * knowledge.pack.unlisted.use(foreign) * (foreign.lengths > 2)
    best: dict[int, _Reading] = {}
    frequencies: dict[int, float] = {}
    for place in possible.nonzero()[0].tolist():
        start, typed, meant = tries[place]
        letters = 0 if typed.isupper() and len(typed) <= 4 else len(meant)
        if start not in frequencies or words.log_frequency[place] > frequencies[start] + _LAST_KEY_NATS:
            frequencies[start] = words.log_frequency[place]
            best[start] = _Reading(
                start, start + len(meant), meant, evidence[place] + ODDS_PER_LETTER * (letters - 1)
            )
    return list(best.values())


def _phrases(readings: list[_Reading], text: str) -> list[list[_Reading]]:
    """Group the readings that have no other word between them."""
    numbers, end, number = [], 0, 0
    for reading in readings:
        number += reading.start - end > 3 or any(map(str.isalnum, text[end : reading.start]))
        numbers.append(number)
        end = reading.end
    return [
        [each for _, each in group]
        for _, group in groupby(zip(numbers, readings, strict=True), lambda n: n[0])
    ]


def _draft(phrase: list[_Reading]) -> list[DraftFinding]:
    odds = ODDS + sum(reading.evidence for reading in phrase)
    if odds <= 0 or max(len(reading.word) for reading in phrase) < 3:
        return []
    chance = min(1 / (1 + math.exp(-odds)), 0.99)
    return [DraftFinding(each.start, each.end, "nonword", [Candidate(each.word, chance)]) for each in phrase]
