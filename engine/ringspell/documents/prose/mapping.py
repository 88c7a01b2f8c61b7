"""Prose, with the map from its offsets to those of its document."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import NamedTuple

from ringspell.errors import InputError

OBJECT = "\ufffc"
"""Stands in a sentence for code, maths or anything else that is not prose."""

MAX_NESTING = 100

Span = tuple[int, int]

# The "th" of "$n$th" and the "'s" of "`Pack`'s" belong to the object and are no words.
_ENDING = re.compile(f"(?<={OBJECT})['’]?[^\\W\\d_]{{1,4}}\\b")
_LETTER = re.compile(r"[^\W\d_]")


class MarkupError(InputError):
    """A text whose markup is past a limit. Whoever knows the file's name adds it."""

    @classmethod
    def too_deep(cls) -> "MarkupError":
        return cls(
            f"the markup is nested more than {MAX_NESTING} deep. Flatten it, or check it as plain text "
            "with --markup text."
        )


@dataclass(frozen=True, slots=True, eq=False)
class Guard:
    """What the syntax around a stretch of prose forbids a fix to do there."""

    reason: str
    forbidden: str = ""
    """Characters that may not be put in."""
    growth: range | None = None
    """By how many characters the whole stretch may grow, if that is limited."""


class Marked(NamedTuple):
    """A stretch of prose that its markup says is in some language, named by a BCP 47 tag."""

    start: int
    end: int
    tag: str


@dataclass(frozen=True, slots=True)
class Prose:
    """A document's prose: blocks parted by a blank line, with `OBJECT` for what is skipped in a sentence.

    It is made of pieces in the document's order. A piece is a verbatim copy, or else stands as a whole for
    its source, as "é" does for `&eacute;`. Sources are offsets in the document with LF for each CRLF.
    """

    text: str
    markup: str
    starts: Sequence[int]
    source_starts: Sequence[int]
    source_ends: Sequence[int]
    verbatim: Sequence[int]
    guards: dict[int, Guard] = field(default_factory=dict)
    crlfs: Sequence[int] = ()
    """The source offset of each LF that is a CRLF in the document."""
    languages: Sequence[Marked] = ()
    """In order, and apart. A mark on the whole document is often a template's, and is not among them."""

    @classmethod
    def of_plain(cls, text: str) -> "Prose":
        """Take a whole text as prose."""
        return cls(text, "text", (0,), (0,), (len(text),), (True,))

    def locate(self, start: int, end: int) -> Span:
        """Return where `text[start:end]` stands in the document."""
        first, last = self._piece(start), self._piece(max(start, end - 1))
        begin = self.source_starts[first] + (start - self.starts[first] if self.verbatim[first] else 0)
        if end <= start:
            stop = begin
        elif self.verbatim[last]:
            stop = self.source_starts[last] + end - self.starts[last]
        else:
            stop = self.source_ends[last]
        return begin + bisect_left(self.crlfs, begin), stop + bisect_left(self.crlfs, stop)

    def within(self, start: int, end: int) -> Span:
        """Return the stretch of prose that comes from the document's `[start:end]`: `locate` reversed."""
        crlfs = range(len(self.crlfs))
        begin, stop = (at - bisect_left(crlfs, at, key=lambda n: self.crlfs[n] + n) for at in (start, end))
        return self.from_source(begin, stop)

    def from_source(self, start: int, end: int) -> Span:
        """Like `within`, for source offsets."""
        first, last = bisect_right(self.source_ends, start), bisect_left(self.source_starts, end) - 1
        if first > last:
            return 0, 0
        begin = self.starts[first]
        if self.verbatim[first]:
            begin += max(0, start - self.source_starts[first])
        stop = self.starts[last + 1] if last + 1 < len(self.starts) else len(self.text)
        if self.verbatim[last]:
            stop -= max(0, self.source_ends[last] - end)
        return begin, stop

    def is_verbatim(self, offset: int) -> bool:
        """Tell whether this character of the prose stands in the document as itself."""
        return bool(self.verbatim[self._piece(offset)])

    def guard(self, offset: int) -> Guard | None:
        """Return the limit on fixing this character of the prose, if there is one."""
        return self.guards.get(self._piece(offset))

    def _piece(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1


class ProseBuilder:
    """Collects the prose that a reader finds in `source`, from left to right. Every line end there is LF."""

    def __init__(self, document: str, markup: str) -> None:
        self.markup = markup
        self.source = document.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "\ufffd")
        self.comments: list[Span] = []
        """Where the reader saw comments, which may switch checking off."""
        self.guard: Guard | None = None
        """Applies to all that is added while it is set."""
        self.language: str | None = None
        """The language that is marked for all that is added while it is set."""
        self.own_language: str | None = None
        """The language that the document states for itself. Text marked with it counts as not marked."""
        self._languages: list[tuple[int, str | None]] = [(0, None)]
        self._crlfs = array("q", (m.start() - n for n, m in enumerate(re.finditer("\r\n", document))))
        self._texts = [""]
        self._source_starts, self._source_ends = array("q", [0]), array("q", [0])
        self._verbatim = bytearray([False])
        self._guards: dict[int, Guard] = {}
        self._in_block = False

    def copy(self, start: int, end: int) -> None:
        """Take this stretch of the source as it is."""
        start = max(start, self._source_ends[-1])
        text = self.source[start:end]
        if self._in_block or text.strip():
            self._add(start, end, text, verbatim=True)

    def put(self, start: int, end: int, text: str = OBJECT) -> None:
        """Let `text` stand for this stretch of the source."""
        if self._in_block or text.strip():
            start = max(start, self._source_ends[-1])
            self._add(start, max(start, end), text, verbatim=False)

    def end_block(self) -> None:
        """Keep what follows out of the sentence so far."""
        self.put(0, 0, "\n\n")
        self._in_block = False

    def finish(self) -> Prose:
        """Return all that was collected."""
        text = _ENDING.sub(lambda ending: " " * len(ending[0]), "".join(self._texts))
        starts = array("q", accumulate(map(len, self._texts[:-1]), initial=0))
        sources = self._source_starts, self._source_ends
        changes = [*((starts[piece], tag) for piece, tag in self._languages), (len(text), None)]
        languages = [
            Marked(start, end, tag)
            for (start, tag), (end, _) in pairwise(changes)
            if tag and not self._is_own(tag) and _LETTER.search(text, start, end)
        ]
        return Prose(
            text, self.markup, starts, *sources, self._verbatim, self._guards, self._crlfs, languages
        )

    def _is_own(self, tag: str) -> bool:
        """In a document that is "en-GB", "en" says nothing new."""
        return f"{self.own_language}-".lower().startswith(f"{tag}-".lower())

    def _add(self, start: int, end: int, text: str, *, verbatim: bool) -> None:
        if not text:
            return
        if self.guard:
            self._guards[len(self._texts)] = self.guard
        if self.language != self._languages[-1][1]:
            self._languages.append((len(self._texts), self.language))
        self._texts.append(text)
        self._source_starts.append(start)
        self._source_ends.append(end)
        self._verbatim.append(verbatim)
        self._in_block = True


class Passage:
    """A block's lines without the indents and markers between them, as a parser's inline stage sees it."""

    def __init__(self, builder: ProseBuilder, lines: Sequence[Span]) -> None:
        self.builder = builder
        self.text = "\n".join(builder.source[start:end] for start, end in lines)
        self._lines = lines
        self._starts = list(accumulate((end - start + 1 for start, end in lines[:-1]), initial=0))

    def source_offset(self, offset: int) -> int:
        """Return where this character stands in the source."""
        line = bisect_right(self._starts, offset) - 1
        return self._lines[line][0] + offset - self._starts[line]

    def copy(self, start: int, end: int) -> None:
        """Take this stretch of the passage as it is."""
        while start < end:
            line_end = self.text.find("\n", start, end)
            stop = end if line_end < 0 else line_end
            at = self.source_offset(start)
            self.builder.copy(at, at + stop - start)
            if line_end >= 0:
                self.put(stop, stop + 1, "\n")
            start = stop + 1

    def put(self, start: int, end: int, text: str = OBJECT) -> None:
        """Let `text` stand for this stretch of the passage."""
        self.builder.put(self.source_offset(start), self.source_offset(end - 1) + 1, text)


def line_starts(text: str) -> Sequence[int]:
    """List where each line of a text with LF line ends starts, and where one more would."""
    return array("q", accumulate((len(line) + 1 for line in text.split("\n")), initial=0))
