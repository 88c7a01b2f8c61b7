"""The way of a batch of documents: prose, tokens, flags, and back to positions in the originals."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from ringspell.checking.flags import Flag
from ringspell.checking.layouts import flag_layouts
from ringspell.checking.nonwords import flag_nonwords
from ringspell.checking.passage import Passage
from ringspell.checking.real_words import flag_real_words
from ringspell.findings import Finding, Suggestion
from ringspell.knowledge import Knowledge
from ringspell.prose import Prose
from ringspell.text.capitals import in_style_of
from ringspell.text.folding import APOSTROPHES
from ringspell.text.tokens import pieces

_BETWEEN = " \n\n"
_LINE_END = re.compile(r"\r\n?|\n")
_INNER_APOSTROPHE = re.compile(rf"(?<=\w)[{APOSTROPHES}](?=\w)")


def flag_all(texts: Sequence[str], knowledge: Knowledge, *, explaining: bool = False) -> list[list[Flag]]:
    """Check texts as one batch, so that they share each query. No text is context to another."""
    offsets = list(accumulate((len(text) + len(_BETWEEN) for text in texts), initial=0))
    found: list[list[Flag]] = [[] for _ in texts]
    for start, piece in pieces(_BETWEEN.join(texts)):
        for flag in _flags(Passage.of(piece, knowledge.vocabulary), knowledge, explaining):
            number = bisect_right(offsets, start + flag.start) - 1
            shift = start - offsets[number]
            found[number].append(flag._replace(start=flag.start + shift, end=flag.end + shift))
    return found


def _flags(passage: Passage, knowledge: Knowledge, explaining: bool) -> Iterator[Flag]:
    """Yield flags that don't overlap, in the order of the text. Of two that do, the longer stays."""
    settings = knowledge.settings
    flags = flag_nonwords(passage, knowledge, explaining=explaining)
    if settings.method == "context":
        flags += flag_layouts(passage, knowledge)
        flags += flag_real_words(passage, knowledge) if settings.real_words and settings.max_edits else []
    flags.sort(key=lambda flag: (flag.start, -flag.end, -flag.choices[0].chance if flag.choices else 0))
    end = 0
    for flag in flags:
        if flag.start >= end:
            end = flag.end
            yield flag


def as_findings(flags: Sequence[Flag], text: str, prose: Prose) -> list[Finding]:
    """Place flags in the original text, and write their choices as its writer would."""
    if not flags:
        return []
    line_starts = [0, *(match.end() for match in _LINE_END.finditer(text))]
    usual = _INNER_APOSTROPHE.search(prose.text)
    apostrophe = usual[0] if usual else "'"
    findings = []
    for flag in flags:
        start, end = prose.locate(flag.start, flag.end)
        line = bisect_right(line_starts, start)
        written = prose.text[flag.start : flag.end]
        suggestions = tuple(
            Suggestion(
                in_style_of(written, choice.spelling, apostrophe), round(choice.chance, 4), choice.ring
            )
            for choice in flag.choices
        )
        column = start - line_starts[line - 1] + 1
        findings.append(Finding(line, column, start, end, text[start:end], flag.kind, suggestions))
    return findings
