"""What every reader works with: a file's text, the wanted language, and a tally of what is left out."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, TextIO

from ringspell.errors import InputError
from ringspell.text.folding import INVISIBLE, fold_term
from ringspell_cypher.model import Entry
from ringspell_loaders.ontology.languages import language_code
from ringspell_loaders.streams import FilePath, as_lines, name_of

MAX_TERM = 300
"""Characters. Anything longer is a definition or a slip."""
MAX_DEFINITION = 5000
"""Characters. A longer one is cut there."""
MAX_HELD = 2 << 30
"""The size of a file of RDF or TBX, whose labels and references stay in memory until it ends."""
MAX_WEIGHT = 1e9
MAX_WARNINGS = 20
MAX_NAMED = 30
"""Columns, sheets or relations in one message."""
MAX_NESTING = 100
"""Levels of XML elements, of JSON objects and arrays, or of OWL class expressions."""

NOTES = "notes, examples and other annotations"
"""The reason under which every reader counts the text that it has no use for."""

_UNUSUAL = re.compile(f"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff{INVISIBLE}]")
_VISIBLE = str.maketrans("", "", INVISIBLE)


class Layout(NamedTuple):
    """What the user says of a table, where it doesn't say so itself."""

    term_column: str | None = None
    """A column's title or, in a table without a header, its number from 1."""
    definition_column: str | None = None
    sheet: str | None = None
    decimal_mark: str | None = None


@dataclass
class Reading:
    """One pass over one file."""

    path: FilePath
    lang: str
    encoding: str | None
    head: str
    """The start of the text, by which its format is told."""
    pieces: Iterator[str]
    """All of the text, the head included."""
    layout: Layout = field(default_factory=Layout)
    format: str = ""
    """Set by a reader that can name the format more exactly once it has read the file."""
    part: str = ""
    """Where in the file the reader is, such as a sheet."""
    skipped: Counter[str] = field(default_factory=Counter)
    """How many of each kind of thing were left out. A key is a plural noun phrase."""
    other_languages: set[str] = field(default_factory=set)
    warnings: list[str] = field(default_factory=list)
    warning_count: int = 0

    @property
    def name(self) -> str:
        return f"{name_of(self.path)}, {self.part}" if self.part else name_of(self.path)

    def lines(self) -> TextIO:
        """Give the text as lines, in place of `pieces`."""
        return as_lines(self.pieces, self.name)

    def hold_to(self, limit: int) -> None:
        """Refuse a file past this many bytes at once, and a pipe or an archive at this many characters."""
        refusal = self.fault(None, f"it is larger than the limit of {limit >> 30} GiB. Split it.")
        if str(self.path) != "-" and Path(self.path).stat().st_size > limit:
            raise refusal

        def held(pieces: Iterator[str]) -> Iterator[str]:
            size = 0
            for piece in pieces:
                size += len(piece)
                if size > limit:
                    raise refusal
                yield piece

        self.pieces = held(self.pieces)

    def entry(self, label: str) -> Entry | None:
        """Make the entry for a label, or count why there is none."""
        entry = _entry(label)
        if isinstance(entry, Entry):
            return entry
        self.skipped[entry] += 1
        return None

    def definition(self, text: str) -> str:
        """Make one line of a definition."""
        text = " ".join(text.split())
        if not text.isprintable():
            text = " ".join(_UNUSUAL.sub(" ", text.translate(_VISIBLE)).split())
        if len(text) <= MAX_DEFINITION:
            return text
        self.skipped[f"ends of definitions, past {MAX_DEFINITION:,} characters"] += 1
        return text[: MAX_DEFINITION - 1] + "…"

    def wants(self, tag: str | None) -> bool:
        """Say whether text with this language tag is to be loaded. Untagged text is."""
        if not tag or language_code(tag) == language_code(self.lang):
            return True
        self.other_languages.add(language_code(tag))
        return False

    def warn(self, line: int | None, message: str) -> None:
        """Note a fault that the reader can get past."""
        self.warning_count += 1
        if self.warning_count <= MAX_WARNINGS:
            self.warnings.append(str(self.fault(line, message)))

    def fault(self, line: int | None, message: str) -> InputError:
        """Make the error that stops the load."""
        return InputError.at(self.name, line, message)


def quoted(text: str) -> str:
    """Cite a piece of the file in a message, cut short and with no control characters."""
    return '"' + _UNUSUAL.sub(" ", text[:60]) + ('…"' if len(text) > 60 else '"')


def listed(texts: Sequence[str]) -> str:
    """Cite the first few of some names."""
    return ", ".join(map(quoted, texts[:MAX_NAMED])) + (" and more" if len(texts) > MAX_NAMED else "")


@lru_cache(maxsize=1 << 10)
def _entry(label: str) -> Entry | str:
    spelling = " ".join(label.split())
    if len(spelling) > MAX_TERM:
        return f"labels of over {MAX_TERM} characters"
    if not spelling.isprintable():
        spelling = " ".join(spelling.translate(_VISIBLE).split())
        if _UNUSUAL.search(spelling):
            return "labels with control characters"
    lemma = fold_term(spelling)
    return Entry(lemma, spelling) if lemma else "empty labels"
