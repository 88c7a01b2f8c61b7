"""Drop repeated records from a stream, at eight bytes for each distinct one."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import compress, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ringspell_cypher.model import Count, Entry, Link, Record, Relation, Sense

BATCH = 2000
"""Records. Larger batches live long enough to keep the garbage collector busy."""

_DIRECTED = {Relation.BROADER, Relation.PART_OF, Relation.IN_TERM}


class Batch(NamedTuple):
    entries: list[Entry]
    links: list[Link]
    senses: list[Sense]
    counts: list[Count]


def distinct(records: Iterable[Record], skipped: Counter[str]) -> Iterator[Batch]:
    """Yield, in batches, the first entry of each lemma and the first statement of each relation or sense.

    "car SYNONYM auto" repeats "auto SYNONYM car". The store would drop only exact repeats, and uncounted.
    """
    lemmas, relations, meanings = _Seen(), _Seen(), _Seen()
    records = iter(records)
    while batch := list(islice(records, BATCH)):
        entries = [record for record in batch if isinstance(record, Entry)]
        stated = [record for record in batch if isinstance(record, Link)]
        links = [link for link in stated if link.word != link.related]
        senses = [record for record in batch if isinstance(record, Sense)]
        new_entries = list(compress(entries, lemmas.add([hash(entry.lemma) for entry in entries])))
        new_links = list(compress(links, relations.add([_fingerprint(link) for link in links])))
        skipped["relations of a term to itself"] += len(stated) - len(links)
        skipped["relations stated before, from either end"] += len(links) - len(new_links)
        new_senses = list(compress(senses, meanings.add([hash(sense[:3]) for sense in senses])))
        yield Batch(new_entries, new_links, new_senses, [each for each in batch if isinstance(each, Count)])


def _fingerprint(link: Link) -> int:
    word, relation, related, _ = link
    if word > related and relation not in _DIRECTED:
        word, related = related, word
    return hash((word, relation, related))


class _Seen:
    """A set of 64-bit hashes. Among a million, two collide once in 37 million loads."""

    def __init__(self) -> None:
        # Sorted runs, each under half the one before: few to search, and a hash is seldom merged again.
        self._runs: list[NDArray[np.int64]] = []

    def add(self, hashes: list[int]) -> list[bool]:
        """Add the hashes, and say of each whether this is its first time."""
        values, firsts = np.unique(np.array(hashes, np.int64), return_index=True)
        for run in self._runs:
            new = run.take(run.searchsorted(values), mode="clip") != values
            values, firsts = values[new], firsts[new]
        while self._runs and len(self._runs[-1]) <= 2 * len(values):
            values = np.concatenate([self._runs.pop(), values])
            values.sort(kind="stable")
        if len(values):
            self._runs.append(values)
        is_first = np.zeros(len(hashes), np.bool_)
        is_first[firsts] = True
        flags: list[bool] = is_first.tolist()
        return flags
