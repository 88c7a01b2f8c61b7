"""The `data` parameter: text interleaved with markup, and the way back from the one to both."""

import json
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ringspell_service.http.refusals import RefusedError


class _Part(NamedTuple):
    checked_start: int
    start: int
    end: int
    is_text: bool


@dataclass(frozen=True, slots=True)
class Document:
    """`checked` is the text, with what the markup stands for. Clients count in `original`."""

    original: str
    checked: str
    parts: list[_Part] = field(default_factory=list)

    def locate(self, start: int, end: int) -> tuple[int, int] | None:
        """Map a span of `checked` onto `original`, or return None if it holds only markup."""
        if not self.parts:
            return start, end
        low = bisect_right(self.parts, start, key=lambda part: part.checked_start) - 1
        high = bisect_left(self.parts, end, key=lambda part: part.checked_start)
        covered = self.parts[low:high]
        if not any(part.is_text for part in covered):
            return None
        first, last = covered[0], covered[-1]
        return (
            first.start + start - first.checked_start if first.is_text else first.start,
            last.start + end - last.checked_start if last.is_text else last.end,
        )


def read_data(data: str) -> Document:
    """Read `{"text": …}` or `{"annotation": [{"text": …}, {"markup": …, "interpretAs": …}]}`."""
    try:
        fields = json.loads(data, strict=False)
    except (ValueError, RecursionError):
        raise RefusedError(400, "Could not parse JSON from 'data' parameter") from None
    match fields:
        case {"text": _, "annotation": _}:
            raise RefusedError(400, "'data' key in JSON requires either 'text' or 'annotation' key, not both")
        case {"text": str(text)}:
            return _joined([{"text": text}])
        case {"annotation": list(items)}:
            return _joined(items)
    raise RefusedError(400, "'data' key in JSON requires 'text' or 'annotation' key")


def _joined(items: list[Any]) -> Document:
    original, checked, parts = [], [], []
    start = checked_start = 0
    for item in items:
        written, meant, is_text = _read_item(item)
        if meant:
            parts.append(_Part(checked_start, start, start + len(written), is_text))
        original.append(written)
        checked.append(meant)
        start += len(written)
        checked_start += len(meant)
    return Document(_whole("".join(original)), _whole("".join(checked)), parts)


def _read_item(item: Any) -> tuple[str, str, bool]:
    match item:
        case {"text": str(text)} if "markup" not in item and "interpretAs" not in item:
            return text, text, True
        case {"markup": str(markup)} if "text" not in item and isinstance(item.get("interpretAs", ""), str):
            return markup, item.get("interpretAs", ""), False
    raise RefusedError(
        400, "An object in the 'annotation' list needs either 'text', or 'markup' and perhaps 'interpretAs'"
    )


def _whole(text: str) -> str:
    """Browsers cut emoji in two. Each half becomes "?", which also is one UTF-16 unit."""
    return text.encode(errors="replace").decode()
