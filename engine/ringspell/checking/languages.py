"""Part a document's prose by language: as its markup says, as the settings say, or as detected."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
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


def stretches(prose: Prose, settings: Settings, provide: Callable[[str], object]) -> list[Stretch]:
    """Cover the prose with stretches of one language each. `provide` builds a pack that is missing."""
    found = (
        [Stretch(0, len(prose.text), settings.lang)]
        if settings.lang
        else _detected(prose.text, settings, provide)
    )
    marks = [Stretch(start, end, _served(tag, settings)) for start, end, tag in prose.languages]
    return list(_overlaid(found, marks)) if marks else found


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


def _detected(text: str, settings: Settings, provide: Callable[[str], object]) -> list[Stretch]:
    detector = Detector(settings.home)
    usual = detector.of_text(text).lang
    if usual and not is_installed(settings.home, usual):
        # Only with its pack can a language be told from one that shares its letters.
        provide(usual)
        detector = Detector(settings.home)
        usual = detector.of_text(text).lang
    starts = [0, *(gap.end() for gap in _PARAGRAPH_BREAK.finditer(text))]
    if len(starts) == 1:
        return [Stretch(0, len(text), usual)]
    paragraphs = [
        Stretch(start, end, detector.of_paragraph(text[start:end], usual))
        for start, end in zip(starts, [*starts[1:], len(text)], strict=True)
    ]
    runs = (list(run) for _, run in groupby(paragraphs, lambda each: each.lang))
    return [run[0]._replace(end=run[-1].end) for run in runs]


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
