"""A sorted word list as a minimal acyclic automaton that numbers its words.

Words share their endings as well as their beginnings, so the millions of forms of an inflected language take
a few megabytes. The automaton is one array with a row for each arc. A state is a run of rows, and row 0 is an
arc into the start state. Summing `SKIP` along a word's arcs gives its place in the list; the same sum, with
the arc, names a node of the prefix tree that the automaton folds up.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import END, Spellings, strings
from ringspell.arrays.table import mix
from ringspell.arrays.types import Ints

LETTER, SKIP, TARGET, FLAGS = range(4)
"""An arc's code point; its state's words that come before it; its target's first arc, or 0; its flags."""

FINAL, LAST = 1, 2
"""A word ends after this arc; this arc is the last of its state."""

MAX_LETTERS = 60
"""The longest word. The search keeps one bit for each letter in a machine word."""

ABSENT = -1
_MASKS = 2048


class Matches(NamedTuple):
    """Parallel arrays: which word was asked about, the index of a listed word, and the edits between them."""

    asked: Ints
    indexes: Ints
    edits: Ints


class Automaton(NamedTuple):
    arcs: Ints

    @classmethod
    def of(cls, words: Sequence[str]) -> "Automaton":
        """Build from sorted, distinct words of 1 to `MAX_LETTERS` letters."""
        letters, bounds = Spellings.of(words)
        # Zeroed memory costs nothing until it is touched, so there is room for a list that shares nothing.
        arcs = np.zeros((len(letters) + 1, 4), np.int32)
        register = np.zeros(len(letters) + 1, np.int32)
        open_arcs = np.zeros((len(letters) + 1, 4), np.int32)
        used = _build(letters, bounds, arcs, register, open_arcs, np.zeros((3, MAX_LETTERS + 2), np.int64))
        return cls(arcs[:used].copy())

    def indexes(self, words: Spellings) -> Ints:
        """Return each word's place in the list, or `ABSENT`."""
        found = np.empty(len(words.bounds) - 1, np.int64)
        _index_all(self.arcs, words.letters, words.bounds, found)
        return found

    def joined(self, words: Spellings, firsts: Ints, seconds: Ints) -> Ints:
        """Return the place of what each pair of `words` makes when written together, or `ABSENT`."""
        found = np.empty(len(firsts), np.int64)
        _index_joined(self.arcs, *words, firsts, seconds, found)
        return found

    def words(self, indexes: Ints) -> list[str]:
        """Return the words at these places."""
        letters = np.empty(len(indexes) * (MAX_LETTERS + 1), np.int32)
        return strings(letters[: _spell_all(self.arcs, np.ascontiguousarray(indexes, np.int64), letters)])

    def near(self, words: Spellings, budgets: Ints) -> Matches:
        """Find every listed word within each word's budget of edits. A swap of neighbours is one edit.

        Letters whose code points differ by a multiple of 2,048 are taken as equal, so a match may be
        farther than it says. None is missed.
        """
        room = 1024 * len(budgets)
        masks, path = (
            np.zeros(_MASKS, np.int64),
            np.zeros((MAX_LETTERS + 2, _REACHED + budgets.max(initial=0) + 1), np.int64),
        )
        while True:
            found = np.empty((room, 3), np.int64)
            count = _near_all(self.arcs, *words, budgets, masks, path, found)
            if count <= room:
                return Matches(*found[:count].T)
            room = count


@compiled
def index_of(arcs: Ints, letters: Ints, bounds: Ints, word: int) -> int:
    """`Automaton.indexes` for one word, for other loops to call."""
    arc, index = _follow(arcs, 0, letters[bounds[word] : bounds[word + 1] - 1])
    return index if arcs[arc, FLAGS] & FINAL else ABSENT


@compiled
def _follow(arcs: Ints, arc: int, letters: Ints) -> tuple[int, int]:
    """Return the arc that the letters lead to, or 0, and how many words they pass over."""
    passed = 0
    for letter in letters:
        arc = arcs[arc, TARGET]
        while arc and arcs[arc, LETTER] != letter:
            arc = 0 if arcs[arc, FLAGS] & LAST else arc + 1
        if not arc:
            break
        passed += arcs[arc, SKIP]
    return arc, passed


@compiled
def _index_all(arcs: Ints, letters: Ints, bounds: Ints, found: Ints) -> None:
    for word in range(len(found)):
        found[word] = index_of(arcs, letters, bounds, word)


@compiled
def _index_joined(arcs: Ints, letters: Ints, bounds: Ints, firsts: Ints, seconds: Ints, found: Ints) -> None:
    for pair in range(len(found)):
        first, second = firsts[pair], seconds[pair]
        middle, index = _follow(arcs, 0, letters[bounds[first] : bounds[first + 1] - 1])
        arc, rest = _follow(arcs, middle, letters[bounds[second] : bounds[second + 1] - 1])
        found[pair] = index + rest if middle and arcs[arc, FLAGS] & FINAL else ABSENT


@compiled
def _spell_all(arcs: Ints, indexes: Ints, letters: Ints) -> int:
    size = 0
    for left in indexes:
        arc = 0
        while (left or not arcs[arc, FLAGS] & FINAL) and arcs[arc, TARGET]:
            arc = arcs[arc, TARGET]
            while not arcs[arc, FLAGS] & LAST and arcs[arc + 1, SKIP] <= left:
                arc += 1
            left -= arcs[arc, SKIP]
            letters[size] = arcs[arc, LETTER]
            size += 1
        letters[size] = END
        size += 1
    return size


_NEXT, _INDEX, _MASK, _REACHED = range(4)


@compiled
def _near_all(
    arcs: Ints, letters: Ints, bounds: Ints, budgets: Ints, masks: Ints, path: Ints, found: Ints
) -> int:
    """Walk the automaton depth first, leaving a branch as soon as no prefix of the typed word is in reach.

    Bit `i` of `path[depth, _REACHED + e]` says that the first `i` typed letters are within `e` edits of the
    branch so far, as in Wu and Manber's matcher. Returns the number of matches, even if `found` is too small.
    """
    count = 0
    for word in range(len(budgets)):
        start, size, budget = bounds[word], bounds[word + 1] - 1 - bounds[word], budgets[word]
        if size > MAX_LETTERS or budget < 0:
            continue
        for i in range(size):
            masks[letters[start + i] & (_MASKS - 1)] |= 2 << i
        prefixes = (2 << size) - 1
        for edits in range(budget + 1):
            path[0, _REACHED + edits] = ((2 << edits) - 1) & prefixes
        path[0, _NEXT] = arcs[0, TARGET]
        depth = 0
        while depth >= 0:
            arc = path[depth, _NEXT]
            if not arc:
                depth -= 1
                continue
            # With no edit to spare, only a typed letter can go on, so most arcs are passed at a glance.
            if not budget or not path[depth, _REACHED + budget - 1]:
                wanted = path[depth, _REACHED + budget] << 1
                if budget and depth:
                    wanted |= ((path[depth - 1, _REACHED + budget - 1] << 2) & path[depth, _MASK]) >> 1
                while not masks[arcs[arc, LETTER] & (_MASKS - 1)] & wanted and not arcs[arc, FLAGS] & LAST:
                    arc += 1
            path[depth, _NEXT] = 0 if arcs[arc, FLAGS] & LAST else arc + 1
            mask = masks[arcs[arc, LETTER] & (_MASKS - 1)]
            swapped = (mask << 1) & path[depth, _MASK]
            reached = path[depth + 1, _REACHED] = (path[depth, _REACHED] << 1) & mask
            for column in range(_REACHED + 1, _REACHED + budget + 1):
                fewer = path[depth, column - 1]
                reached = ((path[depth, column] << 1) & mask) | fewer | ((fewer | reached) << 1)
                if swapped:
                    reached |= (path[depth - 1, column - 1] << 2) & swapped
                reached &= prefixes
                path[depth + 1, column] = reached
            if not reached:
                continue
            index = path[depth, _INDEX] + arcs[arc, SKIP]
            if arcs[arc, FLAGS] & FINAL and reached >> size:
                edits = 0
                while not path[depth + 1, _REACHED + edits] >> size:
                    edits += 1
                if count < len(found):
                    found[count, 0], found[count, 1], found[count, 2] = word, index, edits
                count += 1
            depth += 1
            path[depth, _NEXT], path[depth, _INDEX], path[depth, _MASK] = arcs[arc, TARGET], index, mask
        for i in range(size):
            masks[letters[start + i] & (_MASKS - 1)] = 0
    return count


@compiled
def _build(letters: Ints, bounds: Ints, arcs: Ints, register: Ints, open_arcs: Ints, path: Ints) -> int:
    """Add the words in order, closing each state once no later word can pass through it (Daciuk's method).

    `open_arcs` stacks the arcs of the states along the last word. For each of those states, `path` holds
    its first open arc and the index of its first word.
    """
    words = len(bounds) - 1
    used, top, depth = 1, 0, 0
    for word in range(words + 1):
        start = bounds[word]
        size = bounds[word + 1] - 1 - start if word < words else 0
        shared = 0
        while shared < min(size, depth) and letters[start + shared] == letters[bounds[word - 1] + shared]:
            shared += 1
        while depth > shared:
            state, used = _close(open_arcs, path[0, depth], top, arcs, used, register)
            top = path[0, depth]
            open_arcs[top - 1, TARGET] = state
            depth -= 1
        while depth < size:
            open_arcs[top, LETTER] = letters[start + depth]
            open_arcs[top, SKIP] = word - path[1, depth]
            open_arcs[top, FLAGS] = FINAL if depth == size - 1 else 0
            top += 1
            depth += 1
            path[0, depth], path[1, depth] = top, word
    arcs[0, TARGET], used = _close(open_arcs, path[0, 0], top, arcs, used, register)
    return used


@compiled
def _close(open_arcs: Ints, first: int, end: int, arcs: Ints, used: int, register: Ints) -> tuple[int, int]:
    """Return the state that has these arcs, made now unless an equal one exists, and the rows in use."""
    if first == end:
        return 0, used
    open_arcs[end - 1, FLAGS] |= LAST
    key = 0
    for arc in range(first, end):
        key = mix(mix(key, open_arcs[arc, LETTER]), 4 * open_arcs[arc, TARGET] + open_arcs[arc, FLAGS])
        for column in range(4):
            arcs[used + arc - first, column] = open_arcs[arc, column]
    slot = key % len(register)
    while register[slot]:
        state, cell = register[slot], 0
        while (
            cell < 4 * (end - first) and arcs[state + cell // 4, cell % 4] == arcs[used + cell // 4, cell % 4]
        ):
            cell += 1
        if cell == 4 * (end - first):
            return state, used
        slot = (slot + 1) % len(register)
    register[slot] = used
    return used, used + end - first
