"""The way of a batch of documents: prose, tokens, drafts, and back to positions in the originals."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from ringspell.checking.drafts import DraftFinding
from ringspell.checking.layouts import find_layouts
from ringspell.checking.nonwords import find_nonwords
from ringspell.checking.real_words import find_real_words
from ringspell.documents.prose import Prose
from ringspell.findings import Finding, Suggestion
from ringspell.knowledge.knowledge import Knowledge
from ringspell.suspects.passage import Passage
from ringspell.text.capitals import in_style_of
from ringspell.text.folding import APOSTROPHES
from ringspell.text.tokens import pieces

_BETWEEN = " \n\n"
_LINE_END = re.compile(r"\r\n?|\n")
_INNER_APOSTROPHE = re.compile(rf"(?<=\w)[{APOSTROPHES}](?=\w)")


def find_all(
    texts: Sequence[str], knowledge: Knowledge, explaining: bool = False
) -> list[list[DraftFinding]]:
    """Check texts as one batch, so that they share each query. No text is context to another."""
    offsets = list(accumulate((len(text) + len(_BETWEEN) for text in texts), initial=0))
    found: list[list[DraftFinding]] = [[] for _ in texts]
    for start, piece in pieces(_BETWEEN.join(texts)):
        passage = Passage.of(piece, knowledge.vocabulary, [offset - start for offset in offsets])
        for draft in _drafts(passage, knowledge, explaining):
            number = bisect_right(offsets, start + draft.start) - 1
            shift = start - offsets[number]
            found[number].append(draft._replace(start=draft.start + shift, end=draft.end + shift))
    return found


def _drafts(passage: Passage, knowledge: Knowledge, explaining: bool) -> Iterator[DraftFinding]:
    """Yield drafts that don't overlap, in the order of the text. Of two that do, the longer stays."""
    settings = knowledge.settings
    drafts = find_nonwords(passage, knowledge, explaining=explaining)
    if settings.method == "context":
        drafts += find_layouts(passage, knowledge)
        drafts += find_real_words(passage, knowledge) if settings.real_words and settings.max_edits else []
    drafts.sort(
        key=lambda draft: (draft.start, -draft.end, -draft.candidates[0].chance if draft.candidates else 0)
    )
    end = 0
    for draft in drafts:
        if draft.start >= end:
            end = draft.end
            yield draft


def as_findings(drafts: Sequence[DraftFinding], text: str, prose: Prose) -> list[Finding]:
    """Place drafts in the original text, and write their candidates as its writer would."""
    if not drafts:
        return []
    line_starts = [0, *(match.end() for match in _LINE_END.finditer(text))]
    usual = _INNER_APOSTROPHE.search(prose.text)
    apostrophe = usual[0] if usual else "'"
    findings = []
    for draft in drafts:
        start, end = prose.locate(draft.start, draft.end)
        line = bisect_right(line_starts, start)
        written = prose.text[draft.start : draft.end]
        suggestions = tuple(
            Suggestion(
                in_style_of(written, candidate.spelling, apostrophe, candidate.casing),
                round(candidate.chance, 4),
                candidate.ring,
            )
            for candidate in draft.candidates
        )
        column = start - line_starts[line - 1] + 1
        findings.append(Finding(line, column, start, end, text[start:end], draft.kind, suggestions))
    return findings
