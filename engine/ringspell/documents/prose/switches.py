"""Comments that turn checking off: `ringspell: ignore` for a line, `off` and `on` around a region."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence

from ringspell.documents.prose.mapping import Prose, Span

_SWITCH = re.compile(r"ringspell:[ \t]*(ignore|off|on)\b")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")
_NEXT_LINE = re.compile(r"\s*[^\r\n]*")
_WORD = re.compile(r"\b(?!(?:end)?comment\b)\w")
"""Any word but those of `{% comment %}`."""


def silence(prose: Prose, source: str, comments: Sequence[Span]) -> Prose:
    """Blank out the prose that comments switch off. Offsets stay as they are."""
    if "ringspell:" not in source:
        return prose
    return prose.without(prose.from_source(*region) for region in _regions(source, sorted(comments)))


def _regions(source: str, comments: Sequence[Span]) -> Iterator[Span]:
    lines = [line.start() for line in _LINE.finditer(source)]
    off: int | None = None
    ignored = -1
    for switch in (match for comment in comments for match in _SWITCH.finditer(source, *comment)):
        yield switch.span()
        line = bisect_right(lines, switch.start()) - 1
        if switch[1] == "ignore" and line != ignored:
            ignored = line
            yield lines[line], _end_of_ignored(source, lines[line], lines[line + 1], switch)
        elif switch[1] == "off" and off is None:
            off = switch.start()
        elif switch[1] == "on" and off is not None:
            yield off, switch.end()
            off = None
    if off is not None:
        yield off, len(source)


def _end_of_ignored(source: str, start: int, end: int, switch: re.Match[str]) -> int:
    """A switch on a line of its own speaks of the next line that is not blank."""
    alone = not _WORD.search(source[start : switch.start()] + source[switch.end() : end])
    following = _NEXT_LINE.match(source, end)
    return following.end() if alone and following else end
