"""Part a document's prose by language: as its markup says, as the settings say, or as detected."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ringspell.documents.prose import OBJECT, Prose
from ringspell.packs.detection import Detector
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import is_installed
from ringspell.settings import Settings
from ringspell.text.tokens import WORD

_PARAGRAPH_BREAK = re.compile(r"\n[ \t\r]*\n\s*")
_DIALECTS = ("en-us", "en-gb")


class Stretch(NamedTuple):
    start: int
    end: int
    lang: str | None
    """None where no pack fits."""


def stretches(
    proses: Sequence[Prose], settings: Settings, provide: Callable[[str], object]
) -> list[list[Stretch]]:
    """Cover each prose with stretches of one language each. `provide` builds a pack that is missing."""
    if settings.lang or not proses:
        found = [[Stretch(0, len(prose.text), settings.lang)] for prose in proses]
    else:
        found = _detected([prose.text for prose in proses], settings, provide)
    marked = (
        [Stretch(start, end, _served(tag, settings)) for start, end, tag in each.languages] for each in proses
    )
    return [
        list(_overlaid(parts, marks)) if marks else parts for parts, marks in zip(found, marked, strict=True)
    ]


def texts_by_language(text: str, parts: list[Stretch]) -> dict[str, str]:
    """Give each language the whole text with the others blanked out, so that positions stay as they are."""
    pieces: defaultdict[str, list[str]] = defaultdict(list)
    for lang in dict.fromkeys(part.lang for part in parts if part.lang):
        for start, end, its in parts:
            pieces[lang].append(text[start:end] if its == lang else OBJECT * (end - start))
    return {lang: "".join(each) for lang, each in pieces.items()}


def unchecked(text: str, parts: list[Stretch]) -> list[int]:
    """Return where the first word starts in each stretch that has no pack."""
    return [
        word.start() for start, end, lang in parts if not lang and (word := WORD.search(text, start, end))
    ]


def _detected(
    texts: Sequence[str], settings: Settings, provide: Callable[[str], object]
) -> list[list[Stretch]]:
    edges = [[0, *(gap.end() for gap in _PARAGRAPH_BREAK.finditer(text)), len(text)] for text in texts]
    documents = [
        [text[start:end] for start, end in pairwise(its)] for text, its in zip(texts, edges, strict=True)
    ]
    found = Detector(settings.home).of_documents(documents)
    if missing := sorted({usual for usual, _ in found if usual and not is_installed(settings.home, usual)}):
        # Only with its pack can a language be told from one that shares its letters.
        for lang in missing:
            provide(lang)
        found = Detector(settings.home).of_documents(documents)
    return [list(_runs(its, langs)) for its, (_, langs) in zip(edges, found, strict=True)]


def _runs(edges: Sequence[int], langs: Sequence[str | None]) -> Iterator[Stretch]:
    first = 0
    for lang, run in groupby(langs):
        last = first + len(list(run))
        yield Stretch(edges[first], edges[last], lang)
        first = last


def _served(tag: str, settings: Settings) -> str | None:
    """Name the pack for a language tag: "en-AU" is checked as "en", and "de-CH" as "de-ch" or else "de"."""
    whole = tag.lower()
    primary = whole.partition("-")[0]
    if whole == (settings.lang or "").lower().partition("-")[0]:
        return settings.lang
    if whole in _DIALECTS:
        return whole
    names = (name for name in (whole, primary) if name.replace("-", "").isalnum() and len(name) < 40)
    return next((name for name in names if name in BUILT_IN or is_installed(settings.home, name)), None)


def _overlaid(under: list[Stretch], over: list[Stretch]) -> Iterator[Stretch]:
    edges = sorted({edge for part in (*under, *over) for edge in part[:2]})
    below, above = iter(under), iter(over)
    part, mark = next(below), next(above, None)
    for start, end in pairwise(edges):
        while part.end <= start:
            part = next(below)
        while mark and mark.end <= start:
            mark = next(above, None)
        yield Stretch(start, end, mark.lang if mark and mark.start <= start else part.lang)
