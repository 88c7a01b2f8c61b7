"""The way of a batch of documents: prose, tokens, drafts, and back to positions in the originals."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain
from typing import NamedTuple, TypeVar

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
from ringspell.text.tokens import batched, pieces

T = TypeVar("T")

_MOST_THREADS = 3
_BETWEEN = " \n\n\n"
_INNER_APOSTROPHE = re.compile(rf"[{APOSTROPHES}](?<=\w.)(?=\w)")


class _Piece(NamedTuple):
    """A text, or a stretch of a long one."""

    text_of: int
    start: int
    text: str


def find_all(
    texts: Sequence[str], knowledge: Knowledge, explaining: bool = False, threads: int = 1
) -> list[list[DraftFinding]]:
    """Check texts in batches, so that they share each query. No text is context to another."""
    # A text is cut where it would be alone, so its findings don't depend on the others.
    cut = (_Piece(text_of, *piece) for text_of, text in enumerate(texts) if text for piece in pieces(text))
    batches = list(batched(cut, lambda piece: len(piece.text)))
    check = partial(_in_batch, knowledge=knowledge, explaining=explaining)
    found: list[list[DraftFinding]] = [[] for _ in texts]
    for text_of, draft in chain.from_iterable(_mapped(check, batches, threads)):
        found[text_of].append(draft)
    return found


def _mapped(check: Callable[[list[_Piece]], T], batches: list[list[_Piece]], threads: int) -> list[T]:
    """Compiled loops and queries are half of the work, and let another thread run."""
    if min(threads, len(batches)) <= 1:
        return list(map(check, batches))
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(min(threads, _MOST_THREADS)) as pool:
        return list(pool.map(check, batches))


def _in_batch(batch: list[_Piece], knowledge: Knowledge, explaining: bool) -> list[tuple[int, DraftFinding]]:
    offsets = list(accumulate((len(piece.text) + len(_BETWEEN) for piece in batch), initial=0))
    passage = Passage.of(_BETWEEN.join(piece.text for piece in batch), knowledge.vocabulary, offsets)
    found = []
    for draft in _drafts(passage, knowledge, explaining):
        place = bisect_right(offsets, draft.start) - 1
        shift = batch[place].start - offsets[place]
        found.append((batch[place].text_of, draft._replace(start=draft.start + shift, end=draft.end + shift)))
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
    line_starts = _line_starts(text)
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


def _line_starts(text: str) -> list[int]:
    lines = text.replace("\r\n", " \n").replace("\r", "\n").split("\n")
    return list(accumulate((len(line) + 1 for line in lines), initial=0))
