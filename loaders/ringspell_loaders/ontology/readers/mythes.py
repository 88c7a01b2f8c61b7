"""MyThes, from LibreOffice: the encoding, then entries like `oak|1` over `(noun)|tree (generic term)`."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from ringspell_cypher.model import Entry, Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Role
from ringspell_loaders.ontology.reading import Reading

NAME = "MyThes"

_START = re.compile(r"\s*([A-Za-z][\w-]{2,30})[ \t]*[\r\n]\s*+[^|\r\n]*+\|[ \t]*\d+[ \t]*[\r\n]")
_HEADING = re.compile(r"([^|]*)\|\s*(\d{1,6})")
_PART_OF_SPEECH = re.compile(r"-?|\([^()]*\)")
_NOTE = re.compile(r"\(([^()]*)\)|\[[^\[\]]*\]")
_MARKS = {
    mark: role
    for role, marks in {
        concepts.BROADER: ["generic term", "oberbegriff"],
        concepts.NARROWER: ["specific term", "unterbegriff"],
        concepts.ANTONYM: ["antonym", "gegenteil", "антоним", "антонім", "ант."],
        concepts.RELATED: [
            *("similar term", "related term"),
            *("сходный термин", "связанный термин"),
            *("пор.", "див. ще"),
        ],
    }.items()
    for mark in marks
}


@dataclass
class _Article:
    line: int
    headword: str
    stated: int
    meanings: list[str] = field(default_factory=list)


def recognises(head: str) -> bool:
    return _START.match(head) is not None


def declared_encoding(head: bytes) -> str | None:
    """Give the code page that line 1 names, unless the file has since been saved as UTF-8."""
    if not (match := _START.match(head.decode("latin-1"))):
        return None
    try:
        codec = codecs.lookup(match[1].lower().removeprefix("microsoft-").removesuffix("-2533")).name
    except LookupError:
        return None
    is_utf8 = not head.isascii() and "\ufffd" not in head.decode(errors="replace")[:-1]
    return None if is_utf8 or codec.startswith("utf") else codec


def read(reading: Reading) -> Iterator[Record]:
    # Headwords are in lower case, so they come last: a meaning's "Berlin" is then the spelling that counts.
    headwords: list[Entry] = []
    for article in _articles(reading):
        if article.stated != len(article.meanings):
            counts = f"{article.stated} as its number of meanings, but has {len(article.meanings)}"
            reading.warn(article.line, f"the entry states {counts}. Those that are there were read.")
        if headword := reading.entry(_without_notes(article.headword)[0]):
            headwords.append(headword)
        for meaning in article.meanings:
            yield from _meaning(headword, meaning, reading)
    yield from headwords


def _articles(reading: Reading) -> Iterator[_Article]:
    article = None
    for number, line in enumerate(map(str.strip, reading.lines()), 1):
        heading = _HEADING.fullmatch(line)
        # "(noun)|12" is a meaning of "dozen" while one is due.
        if heading and not (article and _awaits(article, heading[1])):
            if article:
                yield article
            article = _Article(number, heading[1], int(heading[2]))
        elif article and "|" in line:
            article.meanings.append(line)
        elif article and line:
            reading.warn(number, "the line is neither an entry nor a meaning, and is left out.")
            reading.skipped["lines that are neither entry nor meaning"] += 1
    if article:
        yield article


def _awaits(article: _Article, first_field: str) -> bool:
    return len(article.meanings) < article.stated and _PART_OF_SPEECH.fullmatch(first_field) is not None


def _meaning(headword: Entry | None, line: str, reading: Reading) -> Iterator[Record]:
    first_field, *labels = line.split("|")
    role_of_line = _without_notes(first_field)[1] or concepts.SYNONYM
    for label in labels:
        text, role = _without_notes(label)
        reading.skipped["notes in brackets"] += text != label and role is None
        if entry := reading.entry(text):
            yield entry
            if headword:
                yield (role or role_of_line).link(headword.lemma, entry.lemma)


@lru_cache(maxsize=1 << 14)
def _without_notes(label: str) -> tuple[str, Role | None]:
    """Part "(розм.) гілляка" or "tree (generic term)" into the term and the relation that a note marks."""
    marked = [_MARKS[note] for note in _NOTE.findall(label.lower()) if note in _MARKS]
    # The second pass takes a note that had another inside it.
    return _NOTE.sub("", _NOTE.sub("", label)), marked[0] if marked else None
