"""Read every analysis of a compiled pymorphy dictionary, without pymorphy.

`words.dawg` maps a form to a paradigm and a slot in it. The slot gives the form's tag, prefix and suffix;
putting the affixes of the paradigm's first slot in their place gives the lemma.
"""

import json
from base64 import b64decode
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress, count, islice
from operator import ne
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ringspell.errors import InputError
from ringspell_loaders.sources.dawg import joined_keys

FORMAT = "2"
# A key is the form, "\x01", two big-endian 16-bit numbers as six base64 digits, and "==\n".
_KEY_END = "==\n"
_FORM = slice(None, -7)
_DIGITS = slice(-6, None)


@dataclass(frozen=True)
class Analyses:
    """A full-form dictionary in columns. Row i says that forms[form[i]] is lemmas[lemma[i]] in tags[tag[i]].

    From `read_pymorphy`, `forms` is distinct and sorted by code point, and rows are in that order.
    """

    forms: list[str]
    lemmas: list[str]
    tags: list[str]
    form: NDArray[np.int32]
    lemma: NDArray[np.int32]
    tag: NDArray[np.int32]

    def __len__(self) -> int:
        return len(self.form)


@dataclass(frozen=True)
class _Paradigms:
    """The slots of all paradigms, end to end."""

    first_slot: NDArray[np.int64]
    tag: NDArray[np.int32]
    to_lemma: list[tuple[str, slice, str]]
    """For each slot: the lemma's prefix, where the stem is in the form, and the lemma's suffix."""


def read_pymorphy(folder: Path) -> Analyses:
    """Read the `data` folder of a package such as pymorphy3-dicts-uk."""
    meta = read_meta(folder)
    try:
        tags = _json(folder / "gramtab-opencorpora-int.json")
        paradigms = _paradigms(folder, meta["compile_options"]["paradigm_prefixes"])
        analyses = _analyses(folder / "words.dawg", paradigms, tags, meta["words_dawg_length"])
        if len(analyses) != meta["words_dawg_length"] or analyses.tag.max() >= len(tags):
            raise ValueError("its files disagree")
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise _damaged(folder, error) from None
    return analyses


def read_meta(folder: Path) -> dict[str, Any]:
    """Read what a dictionary says of itself, such as its `language_code`."""
    try:
        meta = dict(_json(folder / "meta.json"))
    except (OSError, ValueError, TypeError) as error:
        raise _damaged(folder, error) from None
    version = str(meta.get("format_version"))
    if version.partition(".")[0] != FORMAT:
        raise InputError.at(folder, None, f"pymorphy format {version} is unknown. Use format {FORMAT}.x.")
    return meta


def _damaged(folder: Path, error: Exception) -> InputError:
    return InputError.at(folder, None, f"not a whole pymorphy dictionary ({error}). Install it again.")


def _json(path: Path) -> Any:
    return json.loads(path.read_bytes())


def _paradigms(folder: Path, prefixes: list[str]) -> _Paradigms:
    suffixes = _json(folder / "suffixes.json")
    numbers = iter(np.fromfile(folder / "paradigms.array", "<u2").tolist())
    first_slot: list[int] = []
    tags: list[int] = []
    to_lemma = []
    for _ in range(next(numbers, 0)):
        size = next(numbers, 0) // 3
        suffix_ids, tag_ids, prefix_ids = (list(islice(numbers, size)) for _ in range(3))
        first_slot.append(len(tags))
        tags += tag_ids
        for prefix, suffix in zip(prefix_ids, suffix_ids, strict=True):
            stem = slice(len(prefixes[prefix]), -len(suffixes[suffix]) or None)
            to_lemma.append((prefixes[prefix_ids[0]], stem, suffixes[suffix_ids[0]]))
    return _Paradigms(np.array(first_slot, np.int64), np.array(tags, np.int32), to_lemma)


def _entries(path: Path, paradigms: _Paradigms, most: int) -> Iterator[tuple[list[str], NDArray[np.int64]]]:
    """Yield forms and their slots, in batches. A damaged file could go on for ever, hence `most`."""
    for keys in filter(None, joined_keys(path)):
        batch = keys.decode().removesuffix(_KEY_END).split(_KEY_END)
        if (most := most - len(batch)) < 0:
            raise ValueError("its files disagree")
        # Two more digits make each payload a whole six bytes, so that all decode in one call.
        payloads = b64decode("AA".join([key[_DIGITS] for key in batch]) + "AA")
        paradigm, position, _ = np.frombuffer(payloads, ">u2").reshape(-1, 3).T
        yield [key[_FORM] for key in batch], paradigms.first_slot[paradigm] + position


def _analyses(path: Path, paradigms: _Paradigms, tags: list[str], most: int) -> Analyses:
    forms: list[str] = []
    lemma_ids: defaultdict[str, int] = defaultdict(count().__next__)
    form, lemma, tag = [], [], []
    for words, slots in _entries(path, paradigms, most):
        is_new = list(map(ne, words, [forms[-1] if forms else None, *words]))
        form.append(np.cumsum(is_new, dtype=np.int32) + (len(forms) - 1))
        forms += compress(words, is_new)
        changes = map(paradigms.to_lemma.__getitem__, slots.tolist())
        ids = [
            lemma_ids[prefix + word[stem] + suffix]
            for word, (prefix, stem, suffix) in zip(words, changes, strict=True)
        ]
        lemma.append(np.array(ids, np.int32))
        tag.append(paradigms.tag[slots])
    return Analyses(forms, list(lemma_ids), tags, *map(np.concatenate, (form, lemma, tag)))
