"""Read a thesaurus from a file, whether it is printed text or XML."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager

from ringspell.errors import InputError
from ringspell_loaders.streams import FilePath, name_of, open_text
from ringspell_loaders.thesaurus.automaton import parse
from ringspell_loaders.thesaurus.lines import sample, split_lines
from ringspell_loaders.thesaurus.marks import MarkSet, Tags, built_in, detect_marks
from ringspell_loaders.thesaurus.model import Thesaurus
from ringspell_loaders.thesaurus.xml_reading import parse_xml

MAX_CHARACTERS = 200_000_000
"""About ten million lines."""
MAX_LINE = 100_000
"""Characters in a printed line."""

_XML_START = re.compile(r"\s*<(?:[?!]|[^\W\d][\w.:-]*(?:\s+[\w:]+\s*=|\s*/>|\s*>\s*<))")
_CYRILLIC = re.compile("[а-яА-Я]")


def is_xml(text: str) -> bool:
    """Tell XML from printed text, in which a term may also begin with "<"."""
    return bool(_XML_START.match(text))


def read_thesaurus(
    path: FilePath, marks: MarkSet | None = None, *, encoding: str | None = None, lang: str | None = None
) -> tuple[Thesaurus, MarkSet]:
    """Return the thesaurus in a file, and its marks: those given, or else those detected."""
    name = name_of(path)
    with open_text(path, encoding=encoding, lang=lang) as stream:
        text = stream.read(MAX_CHARACTERS + 1)
    if len(text) > MAX_CHARACTERS:
        raise InputError.at(name, None, f"it has over {MAX_CHARACTERS:,} characters. Split it into parts.")
    with _collector_paused():
        if is_xml(text):
            thesaurus = parse_xml(text, marks.tags if marks else Tags(), name)
            return thesaurus, marks or built_in("kasilov" if _CYRILLIC.search(text) else "iso")
        lines = split_lines(text)
        _refuse_long_lines(lines, name)
        marks = marks or detect_marks(sample(lines))
        return parse(lines, marks), marks


def _refuse_long_lines(lines: list[str], name: str) -> None:
    longest = max(lines, key=len)
    if len(longest) > MAX_LINE:
        message = f"the line has over {MAX_LINE:,} characters. Is this a printed thesaurus?"
        raise InputError.at(name, lines.index(longest) + 1, message)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes no cycles, and the collector would search its many objects for them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
