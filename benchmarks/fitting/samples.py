"""The texts that weights are fitted on."""

import lzma
import random
import zlib
from collections import defaultdict
from typing import NamedTuple

from ringspell.text.folding import fold
from ringspell_loaders.tables import read_table

FOLDS = 5


class Case(NamedTuple):
    start: int
    end: int
    right: str
    kind: str
    fold: int
    """The same for all cases of a sentence."""


class Sample(NamedTuple):
    """A text with no cases is clean. In any other, an unmarked word may be wrong too, and teaches nothing."""

    name: str
    weight: float
    text: str
    cases: tuple = ()


def marked_errors(data, name, weight=1.0):
    sentences = defaultdict(list)
    path = data / "errors" / f"{name}.tsv"
    for _, row in read_table(path, ["text", "start", "wrong", "right", "kind"], quoting=False):
        sentences[row["text"]].append((int(row["start"]), row["wrong"], row["right"], row["kind"]))
    return _joined(name, weight, [(text, _with_moved_spaces(errors)) for text, errors in sentences.items()])


def _with_moved_spaces(errors):
    """Make one error of two that only a space's place explains: a corpus marks "lik eneedle" word by word."""
    united = []
    for start, wrong, right, kind in sorted(errors):
        if united:
            last_start, last_wrong, last_right, _ = united[-1]
            adjacent = last_start + len(last_wrong) + 1 == start
            if adjacent and fold(last_wrong + wrong) == fold(last_right + right):
                united[-1] = last_start, f"{last_wrong} {wrong}", f"{last_right} {right}", "nonword"
                continue
        united.append((start, wrong, right, kind))
    return united


def edited_prose(data, weight):
    """Sample published text, which has the specialists' words that the clean file lacks."""
    text = lzma.decompress((data / "corpus" / "en-oanc.txt.xz").read_bytes()).decode()
    starts = [text.index(" ", start) for start in range(0, len(text) - 50_000, len(text) // 200)]
    return Sample("edited prose", weight, "\n\n".join(text[at : text.index(" ", at + 4000)] for at in starts))


def planted_spacing(clean, weight, count=360):
    """Run two words together, break one or move a space, since the corpora hardly have such errors."""
    rng, sentences = random.Random(1), []
    for line in rng.sample(clean.splitlines(), len(clean.splitlines())):
        words = line.split(" ")
        at = rng.randrange(len(words))
        pair = words[at : at + 2]
        if len(pair) < 2 or not all(word.isalpha() and word.islower() for word in pair):
            continue
        joined, cut = "".join(pair), len(pair[0]) + rng.choice((-1, 1))
        if rng.random() < 1 / 6 and 0 < cut < len(joined):
            wrong, right, rest = f"{joined[:cut]} {joined[cut:]}", " ".join(pair), words[at + 2 :]
        elif rng.random() < 0.6 or len(pair[0]) < 6:
            wrong, right, rest = joined, " ".join(pair), words[at + 2 :]
        else:
            cut = rng.randrange(2, len(pair[0]) - 1)
            wrong, right, rest = f"{pair[0][:cut]} {pair[0][cut:]}", pair[0], words[at + 1 :]
        start = sum(len(word) + 1 for word in words[:at])
        sentences.append((" ".join([*words[:at], wrong, *rest]), [(start, wrong, right, "planted")]))
    return _joined("planted spacing", weight, sentences[:count])


def _joined(name, weight, sentences):
    cases, offset, texts = [], 0, []
    for text, errors in sentences:
        part = zlib.crc32(text.encode()) % FOLDS
        for start, wrong, right, kind in errors:
            cases.append(Case(offset + start, offset + start + len(wrong), fold(right), kind, part))
        texts.append(text)
        offset += len(text) + 2
    return Sample(name, weight, "\n\n".join(texts), tuple(cases))
