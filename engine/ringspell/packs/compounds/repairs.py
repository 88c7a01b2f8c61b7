"""Finds what a misspelt compound may have been: all its parts but one are still whole."""

from collections.abc import Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

from ringspell.packs.compounds.index import PartIndex
from ringspell.packs.compounds.model import FIRST, IN_RULE, LAST, LAST_IN_RULE, MIDDLE

MAX_GAPS = 24
"""How many stretches of a word are searched for the damaged part."""
_SHORTEST_REPAIR = 3
"""Letters. Shorter parts are one edit from nearly anything."""


def repairs(index: PartIndex, word: str) -> Iterator[tuple[int, str]]:
    """Yield words one edit away, each with its number of parts. The caller checks the grammar."""
    starts, ends = _whole_from_start(index, word), _whole_to_end(index, word)
    gaps = [
        (before + 1 + after, start, end)
        for start, before in starts.items()
        for end, after in ends.items()
        if before + after and _SHORTEST_REPAIR - 1 <= end - start <= index.grammar.longest_part + 1
    ]
    for count, start, end in sorted(gaps)[:MAX_GAPS]:
        for part in _one_edit_away(index, word[start:end], _places(word, start, end)):
            yield count, word[:start] + part + word[end:]
    yield from _swaps_across_joints(index, word, starts, ends)


def _places(word: str, start: int, end: int) -> int:
    if end == len(word):
        return LAST | LAST_IN_RULE
    return (MIDDLE if start else FIRST) | IN_RULE


def _is_part(index: PartIndex, word: str, start: int, end: int) -> bool:
    if not index.grammar.min_letters <= end - start <= index.grammar.longest_part:
        return False
    parts = index.parts(word[start:end])
    return bool(parts) and any(part.places & _places(word, start, end) for part in parts)


def _whole_from_start(index: PartIndex, word: str) -> dict[int, int]:
    """Return the offsets that whole parts reach from the start, with the fewest parts that it takes."""
    reached = {0: 0}
    for end in range(1, len(word)):
        if counts := [count for start, count in reached.items() if _is_part(index, word, start, end)]:
            reached[end] = min(counts) + 1
    return reached


def _whole_to_end(index: PartIndex, word: str) -> dict[int, int]:
    reached = {len(word): 0}
    for start in range(len(word) - 1, 0, -1):
        if counts := [count for end, count in reached.items() if _is_part(index, word, start, end)]:
            reached[start] = min(counts) + 1
    return reached


def _one_edit_away(index: PartIndex, text: str, places: int) -> list[str]:
    # One edit, even a swap, leaves whole either what precedes the middle letter or what follows it.
    middle = len(text) // 2
    rivals = index.with_edge(text[:middle], text[middle + 1 :] or text[-1], len(text), places)
    close = process.extract(text, list(rivals), scorer=OSA.distance, score_cutoff=1, limit=None)
    return [part for part, edits, _ in close if edits and len(part) >= _SHORTEST_REPAIR]


def _swaps_across_joints(
    index: PartIndex, word: str, starts: dict[int, int], ends: dict[int, int]
) -> Iterator[tuple[int, str]]:
    """Mend the one edit that damages two parts: "Hautsür"."""
    for joint in range(2, len(word) - 1):
        swapped = word[: joint - 1] + word[joint] + word[joint - 1] + word[joint + 1 :]
        before = [
            n for start, n in starts.items() if start < joint and _is_part(index, swapped, start, joint)
        ]
        if before and swapped != word:
            after = [n for end, n in ends.items() if end > joint and _is_part(index, swapped, joint, end)]
            if after:
                yield min(before) + 2 + min(after), swapped
