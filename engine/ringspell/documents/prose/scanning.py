"""Read a markup from a table of its syntax, in one pass. It serves each markup that has no fit parser."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ringspell.documents.prose.mapping import MAX_NESTING, OBJECT, Guard, MarkupError, ProseBuilder

BREAK = "\n\n"
"""What a piece of markup reads as if it ends a block."""

_FLAGS = re.MULTILINE | re.VERBOSE


@dataclass(frozen=True)
class Rule:
    """A piece of markup, as a verbose pattern, and the prose that stands for it.

    Three groups have a meaning. `text` is prose within the markup, such as a link's: it is read in the mode
    "inline", with `reads_as` on either side. `fence` is put for `{fence}` in `until`. `language` is the tag
    of the mode that is entered.
    """

    pattern: str
    reads_as: str | Callable[[re.Match[str]], str] = OBJECT
    until: str | None = None
    """The markup goes on to the end of the next match of this, or else of the file."""
    leave: bool = False
    enter: str = ""
    """Modes to go into, the innermost last. A rule that also leaves does that first."""
    role: Literal["comment", "heading"] | None = None
    guard: Callable[[re.Match[str]], Guard] | None = None

    @cached_property
    def regex(self) -> re.Pattern[str]:
        return re.compile(self.pattern, _FLAGS)


@dataclass(frozen=True)
class Mode:
    """The rules that hold in one part of a document. The first that matches wins."""

    rules: Sequence[Rule]
    is_prose: bool = True
    """Whether what no rule matches is prose."""
    guard: Guard | None = None

    @cached_property
    def regex(self) -> re.Pattern[str]:
        """Match any rule, and name it by `lastgroup`."""
        # The name comes last, as `re` passes fastest over alternatives that start with a literal.
        patterns = (
            re.sub(r"(\(\?P[<=]\w+)", rf"\g<1>_{number}", f"(?:{rule.pattern}\n)") + f"(?P<_{number}>)"
            for number, rule in enumerate(self.rules)
        )
        return re.compile("|".join(patterns), _FLAGS)


Grammar = Mapping[str, Mode]
"""Modes by name. Reading starts in "document"."""


class _Frame(NamedTuple):
    mode: Mode
    language: str | None


def scan(builder: ProseBuilder, grammar: Grammar) -> None:
    """Collect the prose of the source."""
    _Scanner(builder, grammar).read("document", 0, len(builder.source))


def second_character(match: re.Match[str]) -> str:
    """Return what a backslash escapes."""
    return match[0][1]


class _Scanner:
    def __init__(self, builder: ProseBuilder, grammar: Grammar) -> None:
        self._builder, self._grammar = builder, grammar
        self._frames = [_Frame(Mode(()), builder.language)]

    def read(self, mode: str, at: int, end: int) -> None:
        depth = len(self._frames)
        self._enter(mode)
        while True:
            current = self._frames[-1].mode
            found = current.regex.search(self._builder.source, at, end)
            if current.is_prose:
                self._builder.copy(at, found.start() if found else end)
            if not (found and found.lastgroup):
                break
            at = self._apply(current.rules[int(found.lastgroup[1:])], found.start(), end)
        self._keep(depth)

    def _apply(self, rule: Rule, start: int, limit: int) -> int:
        """Read the markup at `start`, and return where it ends."""
        builder = self._builder
        match = rule.regex.match(builder.source, start, limit)
        assert match
        groups, end = match.groupdict(), match.end()
        if rule.until:
            closer = re.compile(rule.until.replace("{fence}", re.escape(groups.get("fence") or "")), _FLAGS)
            end = closing.end() if (closing := closer.search(builder.source, end, limit)) else limit
        reads_as = rule.reads_as if isinstance(rule.reads_as, str) else rule.reads_as(match)
        if groups.get("text"):
            self._put(start, match.start("text"), reads_as)
            self.read("inline", *match.span("text"))
            self._put(match.end("text"), end, reads_as)
        else:
            self._put(start, end, reads_as)
        if rule.role:
            (builder.comments if rule.role == "comment" else builder.headings).append((start, end))
        if rule.guard:
            builder.guarded.append(((start, end), rule.guard(match)))
        if rule.leave:
            self._keep(len(self._frames) - 1)
        for mode in rule.enter.split():
            self._enter(mode, groups.get("language"))
        return end

    def _put(self, start: int, end: int, text: str) -> None:
        if text == BREAK:
            self._builder.end_block()
        else:
            self._builder.put(start, end, text)

    def _enter(self, mode: str, language: str | None = None) -> None:
        if len(self._frames) > MAX_NESTING:
            raise MarkupError.too_deep()
        self._frames.append(_Frame(self._grammar[mode], language or self._frames[-1].language))
        self._keep(len(self._frames))

    def _keep(self, depth: int) -> None:
        """Leave all modes but so many."""
        del self._frames[depth:]
        mode, self._builder.language = self._frames[-1]
        self._builder.guard = mode.guard
