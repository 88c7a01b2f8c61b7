"""Join wrapped lines, telling a hyphen that broke a word from one that belongs to it."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise

HYPHENS = "-\u2010\u2011"
SOFT_HYPHENS = "\u00ad\u00ac"
"""The soft hyphen, and the "¬" that scanners write for it."""
_BREAKS = HYPHENS + SOFT_HYPHENS

MIN_BREAKS = 8
"""Fewer decided breaks than this don't show a typist's habit."""

_HALF = re.compile(r"[\w'’ʼ]{0,60}")
_COMPOUND = re.compile(rf"[\w'’ʼ{re.escape(HYPHENS)}]+")
_HYPHEN = re.compile(f"[{HYPHENS}]")
_CONJUNCTIONS = frozenset({"and", "or", "и", "или", "і", "й", "або"})


def is_broken(text: str) -> bool:
    """Tell whether a line stops in the middle of a word."""
    return text[-1:] in _BREAKS and len(text) > 1 and text[-2] not in " -"


class Hyphenation:
    """How one text spells its words where it doesn't break them."""

    def __init__(self, texts: list[str]) -> None:
        self._texts = texts

    def join(self, start: str, rest: str) -> str:
        """Undo a wrap: "Вітриль-" + "ники" loses its hyphen, and "X-" + "ray" keeps it."""
        if not is_broken(start):
            return f"{start} {rest}"
        if start[-1] in SOFT_HYPHENS:
            return start[:-1] + rest
        left, right = _halves(start, rest)
        keep = self._attested(left, right)
        if keep is None:
            if right in _CONJUNCTIONS and " " in rest:
                return f"{start} {rest}"
            keep = self._looks_compound(left, right)
        return start + rest if keep else start[:-1] + rest

    def _attested(self, left: str, right: str) -> bool | None:
        """Tell whether the word has its hyphen elsewhere in the text. None: it isn't found."""
        solid, hyphenated = self._words[(left + right).lower()], self._words[f"{left}-{right}".lower()]
        return None if solid == hyphenated else hyphenated > solid

    def _looks_compound(self, left: str, right: str) -> bool:
        if len(left) < 2 or not left[-1].isalpha() or not right[:1].isalpha():
            return True
        if left[-1].isupper() != right[0].isupper() or self._never_splits_words:
            return True
        return all(len(half) > 3 and half.lower() in self._words for half in (left, right))

    @cached_property
    def _never_splits_words(self) -> bool:
        """An editor that wraps only at spaces and hyphens leaves no hyphen of its own."""
        breaks = (_halves(*pair) for pair in pairwise(self._texts) if is_broken(pair[0]))
        kept = Counter(self._attested(left, right) for left, right in breaks)
        return kept[True] >= max(MIN_BREAKS, 3 * kept[False])

    @cached_property
    def _words(self) -> Counter[str]:
        """Count the words, and the pairs that a hyphen joins, apart from the halves of broken ones."""
        chunks: list[str] = []
        broken = False
        for text in self._texts:
            words = text.lower().split()
            continued, broken = broken, is_broken(text)
            chunks += words[continued : len(words) - broken]
        counts: Counter[str] = Counter()
        for chunk, count in Counter(chunks).items():
            for compound in _COMPOUND.findall(chunk):
                parts = _HYPHEN.split(compound)
                for word in (*parts, *map("-".join, pairwise(parts))):
                    counts[word] += count
        return counts


def _halves(start: str, rest: str) -> tuple[str, str]:
    left, right = _HALF.match(start[-2:-62:-1]), _HALF.match(rest)
    assert left
    assert right
    return left[0][::-1], right[0]
