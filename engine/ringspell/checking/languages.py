"""Part a document's prose by language: as its markup says, as the settings say, or as detected."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ringspell.arrays.spellings import code_points
from ringspell.documents.prose import OBJECT, Prose
from ringspell.packs.detection import Detector
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import is_installed
from ringspell.settings import Settings
from ringspell.text.tokens import WORD

_PARAGRAPH_BREAK = re.compile(r"\n[ \t\r]*\n\s*")
_DIALECTS = ("en-us", "en-gb")
_BARE_WORD = re.compile(r"\W{0,2}[^\W\d_](?:[^\W\d_]|['’\u0300-\u036f])*\W{0,3}")
_SMALL = "[\u03ac-\u03ce\u0430-\u045f\u0491\u0561-\u0587]"
_CASED_PHRASE = re.compile(rf"\b{_SMALL}{{2,}}+,?\s{_SMALL}++,?\s{_SMALL}{{2}}")
"""Three words of Greek, Cyrillic or Armenian that are neither names nor a formula's letters."""
_PHRASE_LETTERS = 10
_LEAST_PLAIN = 0.25
"""A share of characters, set by hand. German, with its capitalised nouns, has about half."""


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


def unchecked(prose: Prose, parts: list[Stretch], settings: Settings) -> list[int]:
    """Return where the first word starts in each stretch that has no pack, and a phrase in other letters.

    Amid checked text, a row of names or identifiers is left out: it is in no language.
    """
    lacking = [part for part in parts if not part.lang]
    if len(lacking) < len(parts) and not prose.languages:
        lacking = [part for part in lacking if _has_running_text(prose.text[part.start : part.end])]
    found = [word.start() for start, end, _ in lacking if (word := WORD.search(prose.text, start, end))]
    if not settings.lang and not prose.text.isascii():
        for start, end, lang in parts:
            if lang in BUILT_IN:
                found += [start + at for at in _caseless_phrase(prose.text[start:end])]
            # Latin letters amid Cyrillic are mostly terms and code, so only English text is searched.
            if lang == "en" and (phrase := _CASED_PHRASE.search(prose.text, start, end)):
                found.append(phrase.start())
    return sorted(found)


def _caseless_phrase(text: str) -> list[int]:
    """Find the first phrase of Hebrew, Hindi, Chinese or the like. Detection counts only lower-case words."""
    points = code_points(text)
    places = ((points >= 0x590) & (points < 0xD7A4)).nonzero()[0]
    places = places[(points[places] < 0x1D00) | (points[places] >= 0x3040)]  # Between these are signs.
    if len(places) <= _PHRASE_LETTERS:
        return []
    is_dense = places[_PHRASE_LETTERS:] - places[:-_PHRASE_LETTERS] <= 2 * _PHRASE_LETTERS
    return [int(at) for at in places[:-_PHRASE_LETTERS][is_dense][:1]]


def _has_running_text(text: str) -> bool:
    """Whether a paragraph is largely of bare words that are no names, or in a script without capitals."""
    for paragraph in _PARAGRAPH_BREAK.split(text):
        chunks = [chunk for chunk in paragraph.split() if any(map(str.isalpha, chunk))]
        plain = [chunk for chunk in chunks if _is_plain_word(chunk)]
        if plain and sum(map(len, plain)) >= _LEAST_PLAIN * sum(map(len, chunks)):
            return True
    return False


def _is_plain_word(chunk: str) -> bool:
    return chunk.lower() == chunk.upper() or (not chunk.istitle() and bool(_BARE_WORD.fullmatch(chunk)))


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
