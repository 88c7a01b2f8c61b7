"""Cut prose into words, and the marks between them that matter to their context."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import code_points
from ringspell.arrays.table import mix
from ringspell.arrays.types import Ints
from ringspell.text.characters import Classes
from ringspell.text.folding import APOSTROPHES, INVISIBLE
from ringspell.text.masking import HIDDEN, masked

T = TypeVar("T")

PIECE = 200_000
"""Characters. A long text is worked through in pieces of about this size, so memory stays level."""

# To `re`, superscripts, fractions and one of the apostrophes are letters, and combining marks are not.
_LETTER = r"[^\W\d_\u02bc\u00b2\u00b3\u00b9\u00bc-\u00be\u2070-\u209f\u2150-\u218f]"
_MARK = (
    rf"[{INVISIBLE}\u200c\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u0610-\u061a\u064b-\u065f"
    r"\u0900-\u0963\u0971-\u0dff\u1ab0-\u1aff\u1dc0-\u1dff]"
)
WORD = re.compile(rf"{_LETTER}+(?:(?:{_MARK}+|[{APOSTROPHES}](?={_LETTER})){_LETTER}*)*(?<![{INVISIBLE}])")

STOP, PAUSE, OTHER = range(3)
"""The types of the tokens that are no words: a sentence's end, a comma or the like, and what is hidden."""
MARKS = 3

_CLASSES = Classes()
_IS_LETTER, _IS_MARK, _IS_APOSTROPHE, _IS_INVISIBLE = map(
    _CLASSES.add, (_LETTER, _MARK, f"[{APOSTROPHES}]", f"[{INVISIBLE}]")
)
_IS_STOP, _IS_PAUSE, _IS_HIDDEN = map(_CLASSES.add, ("[.!?…]", r"[][,;:()—–|\t]", HIDDEN))
_IS_SPACE, _IS_BLANK, _IS_LINE_END, _IS_OPENING = map(
    _CLASSES.add, (r"\s", r"[ \t]", r"\n", r"[\nA-ZÀ-ÞА-ЯЁІЇЄҐ•*#-]")
)
_IS_WORDLY = _CLASSES.add(r"[^\W\d_]")
_DEEPEST_INDENT = 80


class Tokens(NamedTuple):
    """Tokens with the same text have the same type. "The cat, the cat." has the types 3 4 1 5 4 0."""

    written: list[str]
    """The text of each type. The first `MARKS` have none."""
    types: Ints
    starts: Ints
    ends: Ints


def tokenise(text: str, margin: int = 0) -> Tokens:
    """Find the words, as `WORD` does, and the marks. Add `margin` stops at each end.

    Compiled, this is five times as fast as splitting by a regular expression.
    """
    text = masked(text)
    letters = code_points(f"{text}\0")
    rows = np.zeros((3, len(text) + 2 * margin), np.int64)
    count = _cut(_CLASSES.of(letters), *rows[:, margin:]) + 2 * margin
    rows[1:, count - margin : count] = len(text)
    return _typed(text, letters, *rows[:, :count].copy())


def letter_runs(text: str) -> Tokens:
    """Find the runs of two letters or more, in code as well as in prose."""
    letters = code_points(text)
    is_letter = _CLASSES.of(letters) & _IS_WORDLY != 0
    starts, ends = np.diff(is_letter, prepend=False, append=False).nonzero()[0].reshape(-1, 2).T
    long = ends - starts > 1
    return _typed(text, letters, np.full(long.sum(), MARKS), starts[long], ends[long])


def lines(text: str) -> Tokens:
    """Take each line as a word. The last one too must have its line end."""
    letters = code_points(text)
    ends = (letters == ord("\n")).nonzero()[0]
    return _typed(text, letters, np.full(len(ends), MARKS), np.append(0, ends + 1)[:-1], ends)


def _typed(text: str, letters: Ints, types: Ints, starts: Ints, ends: Ints) -> Tokens:
    firsts = np.empty(len(types), np.int64)
    firsts = firsts[: _number(letters, types, starts, ends, np.zeros(2 * len(types) + 1, np.int32), firsts)]
    words = [
        text[start:end] for start, end in zip(starts[firsts].tolist(), ends[firsts].tolist(), strict=True)
    ]
    return Tokens([""] * MARKS + words, types, starts, ends)


@compiled
def _cut(classes: Ints, types: Ints, starts: Ints, ends: Ints) -> int:
    """Note each token, with `MARKS` for the type of any word. The last character is in no class."""
    count = start = 0
    while start < len(classes) - 1:
        own = classes[start]
        if own & _IS_LETTER:
            kind, end = MARKS, _end_of_word(classes, start)
        elif own & _IS_STOP or (own & _IS_LINE_END and _ends_sentence(classes, start)):
            kind, end = STOP, _past(classes, _past(classes, start, _IS_STOP), _IS_SPACE)
        elif own & _IS_PAUSE:
            kind, end = PAUSE, _past(classes, start, _IS_PAUSE)
        elif own & _IS_HIDDEN:
            kind, end = OTHER, _past(classes, start, _IS_HIDDEN)
        else:
            start += 1
            continue
        types[count], starts[count], ends[count] = kind, start, end
        count, start = count + 1, end
    return count


@compiled
def _past(classes: Ints, at: int, wanted: int) -> int:
    while classes[at] & wanted:
        at += 1
    return at


@compiled
def _end_of_word(classes: Ints, start: int) -> int:
    end = _past(classes, start, _IS_LETTER | _IS_MARK)
    while classes[end] & _IS_APOSTROPHE and classes[end + 1] & _IS_LETTER:
        end = _past(classes, end + 1, _IS_LETTER | _IS_MARK)
    while classes[end - 1] & _IS_INVISIBLE:
        end -= 1
    return end


@compiled
def _ends_sentence(classes: Ints, line_end: int) -> bool:
    """A line end does so before an empty line, a capital or a bullet. Elsewhere it only wraps."""
    first = _past(classes, line_end + 1, _IS_BLANK)
    return bool(first - line_end - 1 <= _DEEPEST_INDENT and classes[first] & _IS_OPENING)


@compiled
def _number(letters: Ints, types: Ints, starts: Ints, ends: Ints, seen: Ints, firsts: Ints) -> int:
    """Give the words their types, and note the first token of each. `seen` is a hash table of those."""
    count = 0
    for token in range(len(types)):
        if types[token] < MARKS:
            continue
        word, key = letters[starts[token] : ends[token]], 0
        for letter in word:
            key = mix(key, letter)
        slot = ((key & 0xFFFFFFFF) * len(seen)) >> 32
        while seen[slot] and not _is_same(word, letters[starts[seen[slot] - 1] : ends[seen[slot] - 1]]):
            slot = (slot + 1) % len(seen)
        if not seen[slot]:
            seen[slot], firsts[count], types[token] = token + 1, token, MARKS + count
            count += 1
        types[token] = types[seen[slot] - 1]
    return count


@compiled
def _is_same(word: Ints, other: Ints) -> bool:
    at = 0
    while at < min(len(word), len(other)) and word[at] == other[at]:
        at += 1
    return at == len(word) == len(other)


def pieces(text: str) -> Iterator[tuple[int, str]]:
    """Yield the start and text of each piece, cut at the best kind of gap that it has in its second half."""
    start = 0
    while len(text) - start > PIECE:
        gaps = (text.rfind(gap, start + PIECE // 2, start + PIECE) for gap in ("\n\n", ". ", "\n", " ", ","))
        end = next((at + 1 for at in gaps if at >= 0), start + PIECE)
        # Never inside a word, whose halves would look misspelt.
        if text[end - 1].isalpha() and (rest := WORD.match(text, end)):
            end = rest.end()
        yield start, text[start:end]
        start = end
    yield start, text[start:]


def batched(items: Iterable[T], size_of: Callable[[T], int]) -> Iterator[list[T]]:
    """Group short texts, or what holds them, into batches of about `PIECE` characters."""
    batch: list[T] = []
    size = 0
    for item in items:
        if batch and size + size_of(item) > PIECE:
            yield batch
            batch, size = [], 0
        batch.append(item)
        size += size_of(item)
    yield from [batch] if batch else []
