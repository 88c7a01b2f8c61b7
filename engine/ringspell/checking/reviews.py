"""Check documents: each stretch in its language, and each with what its project teaches."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import partial

from ringspell.checking.checker import as_findings, find_all
from ringspell.checking.drafts import DraftFinding
from ringspell.checking.explaining import explain
from ringspell.checking.languages import stretches, texts_by_language, unchecked
from ringspell.documents.prose import Prose
from ringspell.findings import Review
from ringspell.knowledge.census import Census
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.library import Library
from ringspell.knowledge.project import Project
from ringspell.knowledge.terms import LEAST_SUPPORT
from ringspell.settings import Settings

LONG_TEXT = 5000
"""Characters. A lone text this long always learns from itself. A shorter one seldom has anything to teach."""

_TELLING_LETTERS = 5


_Drafts = list[tuple[DraftFinding, Knowledge]]


def review_all(
    documents: Sequence[tuple[str, Prose]],
    settings: Settings,
    library: Library,
    project: Project | None,
    *,
    explaining: bool = False,
    threads: int = 1,
) -> list[Review]:
    """Check the documents of each language as one batch."""
    parted = stretches([prose for _, prose in documents], settings, partial(library.knowledge, settings))
    by_language: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for number, ((_, prose), parts) in enumerate(zip(documents, parted, strict=True)):
        for lang, text in texts_by_language(prose.text, parts).items():
            by_language[lang][number] = text
    found: list[_Drafts] = [[] for _ in documents]
    for lang, texts in by_language.items():
        knowledge = library.knowledge(settings, lang)
        if project and settings.learn:
            knowledge = knowledge.within(project)
        alone = settings.learn and not project
        batch = ["" if alone and len(text) >= LONG_TEXT else text for text in texts.values()]
        find = partial(find_all, explaining=explaining, threads=threads)
        for (number, text), drafts in zip(texts.items(), find(batch, knowledge), strict=True):
            if alone and (len(text) >= LONG_TEXT or _may_teach(text, drafts)):
                whole, prose = documents[number]
                taught = knowledge.within(Project(Census.of(whole, prose.text)))
                found[number] += [(draft, taught) for draft in find([text], taught)[0]]
            else:
                found[number] += [(draft, knowledge) for draft in drafts]
    return [
        _review(text, prose, unchecked(prose, parts, settings), drafts, explaining)
        for (text, prose), parts, drafts in zip(documents, parted, found, strict=True)
    ]


def _review(text: str, prose: Prose, left_out: list[int], drafts: _Drafts, explaining: bool) -> Review:
    drafts.sort(key=lambda each: each[0].start)
    findings = as_findings([draft for draft, _ in drafts], text, prose)
    skipped = [prose.locate(start, start)[0] for start in left_out]
    pairs = zip(drafts, findings, strict=True) if explaining else ()
    return Review(text, findings, skipped, [explain(draft, each, known) for (draft, known), each in pairs])


def _may_teach(text: str, drafts: Sequence[DraftFinding]) -> bool:
    """Whether a short text repeats a word in doubt, or one of its corrections."""
    flagged = Counter(text[draft.start : draft.end].lower() for draft in drafts)
    offered = {candidate.spelling.lower() for draft in drafts for candidate in draft.candidates}
    lowered = text.lower() if drafts else ""
    repeated = (lowered.count(word) > 1 for word in offered if len(word) >= _TELLING_LETTERS)
    return max(flagged.values(), default=0) >= LEAST_SUPPORT or any(repeated)
