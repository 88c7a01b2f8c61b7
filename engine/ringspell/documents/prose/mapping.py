"""Prose, with the map from its offsets to those of its document."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from ringspell.errors import InputError

OBJECT = "\ufffc"
"""Stands in a sentence for code, maths or anything else that is not prose."""

MAX_NESTING = 100

Span = tuple[int, int]

# The "th" of "$n$th" and the "'s" of "`Pack`'s" belong to the object and are no words.
_ENDING = re.compile(f"{OBJECT}['’]?[^\\W\\d_]{{1,4}}\\b")
_BLANK_LINES = re.compile(r"\s*\n")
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
    locked: bool = False
    """Whether no fix at all may be made."""
    is_string: bool = False
    """Whether this is a string of a program, which is fixed only on request."""
    heading: str = ""
    """The prose of the heading that this is, which is fixed only if nothing links to it."""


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
    guards: dict[int, tuple[Guard, ...]] = field(default_factory=dict)
    crlfs: Sequence[int] = ()
    """The source offset of each LF that is a CRLF in the document."""
    languages: Sequence[Marked] = ()
    """In order, and apart. A mark on the whole document is often a template's, and is not among them."""
    outer: "Prose | None" = None
    """If the markup is wrapped, as Markdown is in a notebook's JSON: the unwrapped text, and its own map."""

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
        begin, stop = begin + bisect_left(self.crlfs, begin), stop + bisect_left(self.crlfs, stop)
        return self.outer.locate(begin, stop) if self.outer else (begin, stop)

    def within(self, start: int, end: int) -> Span:
        """Return the stretch of prose that comes from the document's `[start:end]`: `locate` reversed."""
        if self.outer:
            start, end = self.outer.within(start, end)
        crlfs = range(len(self.crlfs))
        begin, stop = (at - bisect_left(crlfs, at, key=lambda n: self.crlfs[n] + n) for at in (start, end))
        return self.from_source(begin, stop)

    def from_source(self, start: int, end: int) -> Span:
        """Like `within`, for source offsets."""
        if not (pieces := self.pieces_of(start, end)):
            return 0, 0
        first, last = pieces[0], pieces[-1]
        begin = self.starts[first]
        if self.verbatim[first]:
            begin += max(0, start - self.source_starts[first])
        stop = self.starts[last + 1] if last + 1 < len(self.starts) else len(self.text)
        if self.verbatim[last]:
            stop -= max(0, self.source_ends[last] - end)
        return begin, stop

    def pieces_of(self, start: int, end: int) -> range:
        """Number the pieces that come from this stretch of the source."""
        return range(bisect_right(self.source_ends, start), bisect_left(self.source_starts, end))

    def is_verbatim(self, offset: int) -> bool:
        """Tell whether this character of the prose stands in the document as itself."""
        piece = self._piece(offset)
        if self.outer and self.verbatim[piece]:
            return self.outer.is_verbatim(self.source_starts[piece] + offset - self.starts[piece])
        return bool(self.verbatim[piece])

    def guards_of(self, start: int, end: int) -> list[Guard]:
        """List the limits on fixing this stretch of the prose."""
        pieces = range(self._piece(start), self._piece(end - 1) + 1)
        return list(dict.fromkeys(guard for piece in pieces for guard in self.guards.get(piece, ())))

    def without(self, spans: Iterable[Span]) -> "Prose":
        """Let `OBJECT` stand for each of these stretches that has a word. Offsets stay as they are."""
        parts, done = [], 0
        for start, end in merged(spans):
            if _LETTER.search(self.text, start, end):
                parts += [self.text[done:start], OBJECT.ljust(end - start)]
                done = end
        return replace(self, text="".join([*parts, self.text[done:]])) if parts else self

    def has_words(self) -> bool:
        """Tell whether there is anything to check."""
        return bool(_LETTER.search(self.text))

    def _piece(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1


class ProseBuilder:
    """Collects the prose that a reader finds in `source`, from left to right. Every line end there is LF."""

    def __init__(self, document: str, markup: str) -> None:
        self.markup = markup
        self._start(document)

    def _start(self, document: str) -> None:
        self.source = document.replace("\0", "\ufffd")
        self._crlfs = array("q")
        if "\r" in document:
            self.source = self.source.replace("\r\n", "\n").replace("\r", "\n")
            self._crlfs.extend(m.start() - n for n, m in enumerate(re.finditer("\r\n", document)))
        self.comments: list[Span] = []
        """Where the reader saw comments, which may switch checking off."""
        self.hidden: list[Span] = []
        """Stretches that turned out to be code, whatever was taken from them."""
        self.headings: list[Span] = []
        """Where the headings are that a link can name by their words."""
        self.guarded: list[tuple[Span, Guard]] = []
        self.outer: Prose | None = None
        self.guard: Guard | None = None
        """Applies to all that is added while it is set."""
        self.language: str | None = None
        """The language that is marked for all that is added while it is set."""
        self.own_language: str | None = None
        """The language that the document states for itself. Text marked with it counts as not marked."""
        self._languages: list[tuple[int, str | None]] = [(0, None)]
        self._texts = [""]
        self._source_starts, self._source_ends = array("q", [0]), array("q", [0])
        self._verbatim = bytearray([False])
        self._guards: dict[int, tuple[Guard, ...]] = {}
        self.in_block = False
        """Whether the present block has any prose yet."""
        self._end = 0
        """Where the source of the last piece ends."""

    def copy(self, start: int, end: int) -> None:
        """Take this stretch of the source as it is."""
        if start < self._end:
            start = self._end
        text = self.source[start:end]
        if text and (self.in_block or not text.isspace()):
            self._add(start, end, text, True)

    def put(self, start: int, end: int, text: str = OBJECT) -> None:
        """Let `text` stand for this stretch of the source."""
        if start < self._end:
            start = self._end
        if text and (self.in_block or not text.isspace()):
            self._add(start, end if end > start else start, text, False)

    def end_block(self) -> None:
        """Keep what follows out of the sentence so far."""
        if self.in_block:
            self._add(self._end, self._end, "\n\n", False)
            self.in_block = False

    def unwrap(self, texts: Iterable[Iterable[tuple[int, int, str | None]]]) -> list[Span]:
        """Start again with the texts that the source wraps as the source, and return where each is in it.

        A text is made of stretches, each with what it stands for, or None if it stands for itself.
        """
        stretches, size = [], 0
        for pieces in texts:
            start = size
            for begin, stop, text in pieces:
                if text or begin < stop:
                    self._add(begin, stop, text or self.source[begin:stop], text is None)
                size += len(text) if text else stop - begin
            stretches.append((start, size))
            self._add(self._end, self._end, "\n\n", False)
            size += len("\n\n")
        outer = self.finish()
        self._start(outer.text)
        self.outer = outer
        return stretches

    def include(self, start: int, end: int, read: Callable[["ProseBuilder"], None]) -> None:
        """Have this stretch of the source read as a document of its own."""
        part = ProseBuilder(self.source[start:end], self.markup)
        read(part)
        self.end_block()
        part.end_block()
        first = len(self._texts) - 1
        self._texts += part._texts[1:]
        self._verbatim += part._verbatim[1:]
        self._source_starts.extend(at + start for at in part._source_starts[1:])
        self._source_ends.extend(at + start for at in part._source_ends[1:])
        self._end = self._source_ends[-1]
        self._guards.update((first + piece, guards) for piece, guards in part._guards.items())
        self._languages += [(first + piece, tag) for piece, tag in part._languages[1:]]
        self.comments += _shifted(part.comments, start)
        self.hidden += _shifted(part.hidden, start)
        self.headings += _shifted(part.headings, start)
        self.guarded += [((begin + start, stop + start), guard) for (begin, stop), guard in part.guarded]

    def finish(self) -> Prose:
        """Return all that was collected."""
        text = _ENDING.sub(lambda ending: OBJECT.ljust(len(ending[0])), "".join(self._texts))
        starts = array("q", accumulate(map(len, self._texts[:-1]), initial=0))
        sources = self._source_starts, self._source_ends
        changes = [*((starts[piece], tag) for piece, tag in self._languages), (len(text), None)]
        languages = [
            Marked(start, end, tag)
            for (start, tag), (end, _) in pairwise(changes)
            if tag and not self._is_own(tag) and _LETTER.search(text, start, end)
        ]
        guards = self._guards
        prose = Prose(
            text, self.markup, starts, *sources, self._verbatim, guards, self._crlfs, languages, self.outer
        )
        headings = [
            (span, Guard("a link points to these words", heading=text[slice(*prose.from_source(*span))]))
            for span in self.headings
        ]
        for span, guard in self.guarded + headings:
            for piece in prose.pieces_of(*span):
                guards[piece] = (*guards.get(piece, ()), guard)
        return prose.without(prose.from_source(*span) for span in self.hidden)

    def _is_own(self, tag: str) -> bool:
        """In a document that is "en-GB", "en" says nothing new."""
        return f"{self.own_language}-".lower().startswith(f"{tag}-".lower())

    def _add(self, start: int, end: int, text: str, verbatim: bool) -> None:
        if self.guard:
            self._guards[len(self._texts)] = (self.guard,)
        if self.language != self._languages[-1][1]:
            self._languages.append((len(self._texts), self.language))
        self._texts.append(text)
        self._source_starts.append(start)
        self._source_ends.append(end)
        self._verbatim.append(verbatim)
        self.in_block, self._end = True, end


class Passage:
    """A block's lines without the indents and markers between them, as a parser's inline stage sees it."""

    def __init__(self, builder: ProseBuilder, lines: Sequence[Span]) -> None:
        self.builder = builder
        self._runs: list[Span] = []
        """Lines with only a line end between them make one run, and so one piece of prose.

        A guard covers whole pieces, so lines stay apart if there is one.
        """
        for start, end in lines:
            if self._runs and not builder.guarded and builder.source[self._runs[-1][1] : start] == "\n":
                self._runs[-1] = self._runs[-1][0], end
            else:
                self._runs.append((start, end))
        self.text = "\n".join([builder.source[start:end] for start, end in self._runs])
        self._starts = list(accumulate([end - start + 1 for start, end in self._runs], initial=0))

    def source_offset(self, offset: int) -> int:
        """Return where this character stands in the source."""
        run = bisect_right(self._starts, offset) - 1
        return self._runs[run][0] + offset - self._starts[run]

    def source_span(self, start: int, end: int) -> Span:
        """Return where this stretch stands in the source."""
        return self.source_offset(start), self.source_offset(end - 1) + 1

    def copy(self, start: int, end: int) -> None:
        """Take this stretch of the passage as it is."""
        if not self.builder.in_block and (blank := _BLANK_LINES.match(self.text, start, end)):
            start = blank.end()
        while start < end:
            run = bisect_right(self._starts, start) - 1
            stop = min(end, self._starts[run + 1] - 1)
            at = self._runs[run][0] + start - self._starts[run]
            self.builder.copy(at, at + stop - start)
            if stop < end:
                self.put(stop, stop + 1, "\n")
            start = stop + 1

    def put(self, start: int, end: int, text: str = OBJECT) -> None:
        """Let `text` stand for this stretch of the passage."""
        self.builder.put(*self.source_span(start, end), text)


def merged(spans: Iterable[Span]) -> list[Span]:
    """Put spans in order, and join those that overlap."""
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start < joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined


def _shifted(spans: Iterable[Span], by: int) -> Iterator[Span]:
    return ((start + by, end + by) for start, end in spans)


def line_starts(text: str) -> Sequence[int]:
    """List where each line of a text with LF line ends starts, and where one more would."""
    return array("q", accumulate([len(line) + 1 for line in text.split("\n")], initial=0))
