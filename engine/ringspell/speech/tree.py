"""The prefix tree of a whole lexicon's pronunciations, and the beam search that finds words in it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ringspell.arrays.compiled import compiled
from ringspell.arrays.ragged import Ragged
from ringspell.arrays.selection import greatest, select
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.automaton import FINAL, FLAGS, LAST, LETTER, SKIP, TARGET, Automaton
from ringspell.speech.observations import MAX_PIECE
from ringspell.speech.phonology import FIRST_CODE

_ARC, _FIRST, _END = range(3)
"""A node of the tree: the arc into it, and the range of the pronunciations that start with it."""


class Beam(NamedTuple):
    """How much of the tree a search keeps alive."""

    nodes: int
    """At each depth."""
    nats: float
    """Below the best node of the same depth."""
    found: int
    """Pronunciations returned for each place where they end."""


class Found(NamedTuple):
    """Parallel arrays: a pronunciation's index, how many observed phones it explains, and how well."""

    sounds: Ints
    lengths: Ints
    scores: Floats


class PronunciationTree(NamedTuple):
    sounds: Automaton
    words: Ragged
    """The words that sound like each pronunciation, the commonest first."""
    peaks: Floats
    """A segment tree over the pronunciations, of the log frequency of their commonest words."""

    @classmethod
    def of(cls, pronunciations: NDArray[np.bytes_], words: Ints, priors: Floats) -> "PronunciationTree":
        """Build from parallel arrays: a pronunciation, its word, and that word's log frequency."""
        order = np.lexsort((-priors, pronunciations))
        firsts = _run_starts(pronunciations[order])
        peaks = np.tile(priors[order[firsts]].astype(np.float32), 2)
        _raise_peaks(peaks)
        homophones = Ragged(np.append(firsts, len(order)).astype(np.int32), words[order].astype(np.int32))
        return cls(
            Automaton.of([sound.decode() for sound in pronunciations[order[firsts]]]), homophones, peaks
        )

    @property
    def commonest(self) -> float:
        """The log frequency of the commonest word of all."""
        return float(self.peaks[1])

    def search(self, scores: Floats, start: int, end: int, prior_weight: float, beam: Beam) -> Found:
        """Find the likeliest pronunciations that begin at observed phone `start` and reach at most `end`.

        The frequency of words steers the search, but is not part of the returned scores.
        """
        values = np.full((end - start + 1, beam.found), -np.inf, np.float32)
        sounds = np.zeros(values.shape, np.int64)
        window = np.ascontiguousarray(scores[:, start : end + 1])
        room = 2 * beam.nodes + len(window)
        nodes, columns = np.zeros((2, room, 3), np.int64), np.empty((2, room, window.shape[1]), np.float32)
        scratch = nodes, columns, np.empty((2, room), np.float32)
        _search(
            self.sounds.arcs,
            self.peaks,
            window,
            prior_weight,
            beam.nodes,
            beam.nats,
            *scratch,
            values,
            sounds,
        )
        lengths, ranks = np.nonzero(values[1:] > -np.inf)
        found = sounds[1:][lengths, ranks]
        priors = prior_weight * self.peaks[len(self.peaks) // 2 + found]
        return Found(found, lengths + 1, values[1:][lengths, ranks] - priors)


def _run_starts(ordered: NDArray[np.bytes_]) -> Ints:
    return np.flatnonzero(np.append(True, ordered[1:] != ordered[:-1]))


@compiled
def _raise_peaks(peaks: Floats) -> None:
    for node in range(len(peaks) // 2 - 1, 0, -1):
        peaks[node] = max(peaks[2 * node], peaks[2 * node + 1])


@compiled
def _peak(peaks: Floats, first: int, end: int) -> float:
    """Return the log frequency of the commonest word in a range of pronunciations."""
    first, end, peak = first + len(peaks) // 2, end + len(peaks) // 2, -np.inf
    while first < end:
        peak = max(peak, peaks[first], peaks[end - 1])
        first, end = (first + 1) // 2, end // 2
    return peak


@compiled
def _search(
    arcs: Ints,
    peaks: Floats,
    scores: Floats,
    prior_weight: float,
    width: int,
    nats: float,
    both_nodes: Ints,
    both_columns: Floats,
    both_promises: Floats,
    values: Floats,
    sounds: Ints,
) -> None:
    """Go down the tree one depth at a time, keeping the most promising nodes.

    A node's column holds, for each `j`, the best score with which its phones explain `j` observed ones. Its
    promise is the best of those, plus the frequency of the commonest word below it.
    """
    nodes, children, columns, child_columns = both_nodes[0], both_nodes[1], both_columns[0], both_columns[1]
    promises, spare = both_promises[0], both_promises[1]
    nodes[0, _END], columns[0], columns[0, 0], alive = len(peaks) // 2, -np.inf, 0, 1
    while alive:
        born, floor = 0, -np.inf
        for node in range(alive):
            low, high = _band(columns[node], nats)
            arc = arcs[nodes[node, _ARC], TARGET]
            while arc:
                last = arcs[arc, FLAGS] & LAST
                first = nodes[node, _FIRST] + arcs[arc, SKIP]
                end = nodes[node, _END] if last else nodes[node, _FIRST] + arcs[arc + 1, SKIP]
                phone = arcs[arc, LETTER] - FIRST_CODE
                best = _advance(columns, node, low, high, scores, phone, child_columns, born)
                promise = best + prior_weight * _peak(peaks, first, end) if best > floor else -np.inf
                if promise > floor:
                    children[born, _ARC], children[born, _FIRST], children[born, _END] = arc, first, end
                    promises[born], floor = promise, max(floor, promise - nats)
                    if arcs[arc, FLAGS] & FINAL:
                        prior = prior_weight * peaks[len(peaks) // 2 + first]
                        _offer(child_columns[born], prior, first, values, sounds)
                    born += 1
                arc = 0 if last else arc + 1
            if born > 2 * width:
                born, floor = _keep_best(children, child_columns, promises, spare, born, width, floor)
        alive, _ = _keep_best(children, child_columns, promises, spare, born, width, floor)
        nodes, children, columns, child_columns = children, nodes, child_columns, columns


@compiled
def _band(column: Floats, nats: float) -> tuple[int, int]:
    """Return the first and last cells of a column that are still in the beam."""
    floor, low, high = greatest(column) - nats, 0, len(column) - 1
    while column[low] < floor:
        low += 1
    while column[high] < floor:
        high -= 1
    return low, high


@compiled
def _advance(
    columns: Floats, node: int, low: int, high: int, scores: Floats, phone: int, out: Floats, child: int
) -> float:
    """Fill the column of a node's child, whose phone may take any piece. Return its best cell."""
    size, best = out.shape[1], -np.inf
    for cell in range(size):
        out[child, cell] = -np.inf
    for start in range(low, high + 1):
        for length in range(min(MAX_PIECE + 1, size - start)):
            score = columns[node, start] + scores[phone, start, length]
            out[child, start + length] = max(out[child, start + length], score)
            best = max(best, score)
    return best


@compiled
def _offer(column: Floats, prior: float, sound: int, values: Floats, sounds: Ints) -> None:
    """Enter a whole pronunciation in the sorted list of each place where it may end."""
    for length in range(1, len(column)):
        value, rank = column[length] + prior, values.shape[1] - 1
        if value > values[length, rank]:
            while rank and values[length, rank - 1] < value:
                values[length, rank], sounds[length, rank] = (
                    values[length, rank - 1],
                    sounds[length, rank - 1],
                )
                rank -= 1
            values[length, rank], sounds[length, rank] = value, sound


@compiled
def _keep_best(
    nodes: Ints, columns: Floats, promises: Floats, spare: Floats, count: int, width: int, floor: float
) -> tuple[int, float]:
    """Move at most `width` nodes above the floor to the front. Return their number and the new floor."""
    if count > width:
        for node in range(count):
            spare[node] = promises[node]
        select(spare[:count], count - width)
        floor = max(floor, spare[count - width])
    kept, ties = 0, width
    for node in range(count):
        ties -= promises[node] > floor
    for node in range(count):
        if promises[node] == floor:
            ties -= 1
        if promises[node] > floor or (promises[node] == floor and ties >= 0):
            for field in range(nodes.shape[1]):
                nodes[kept, field] = nodes[node, field]
            for cell in range(columns.shape[1]):
                columns[kept, cell] = columns[node, cell]
            promises[kept] = promises[node]
            kept += 1
    return kept, floor
