"""Corrected Ukrainian text and its spelling edits, from UA-GEC (Syvokon and others, Grammarly)."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import reduce
from operator import or_

from ringspell_loaders.sources.archive import Archive

HELD_OUT_EVERY = 5
"""Accuracy is measured on the training documents whose id divides by this, so no pack may learn from them."""

_TRAINING_FILE = re.compile(r"ua_gec/data/gec-only/train/annotated/(\d+)\.a\d+\.ann")
_EDIT = re.compile(r"\{([^{]*?)=>(.*?)(?::::error_type=([^}]*))?\}", re.DOTALL)


@dataclass(frozen=True, slots=True)
class UaGec:
    """The part of the corpus that a pack may learn from."""

    texts: list[str]
    """Each document once, as its first annotator corrected it."""
    edits: list[tuple[str, str]]
    """(wrong, right) for each time that a misspelling was made. Either side can be several words."""


def read_ua_gec(archive: Archive) -> UaGec:
    """Read the training partition, less the held-out documents."""
    annotations: dict[int, list[str]] = {}
    for name, content in sorted(archive.read_matching(_learnable_id).items()):
        annotations.setdefault(_learnable_id(name), []).append(content.decode())
    texts: list[str] = []
    edits: list[tuple[str, str]] = []
    for versions in annotations.values():
        texts.append(_EDIT.sub(lambda edit: _unescaped(edit[2]), versions[0]))
        # A union, because a mistake that both annotators marked was still made only once.
        edits += reduce(or_, map(_spelling_edits, versions)).elements()
    return UaGec(texts, edits)


def _learnable_id(name: str) -> int:
    """Return the id of the document in a file, or 0 if the file is not to be read."""
    match = _TRAINING_FILE.fullmatch(name)
    return int(match[1]) if match and int(match[1]) % HELD_OUT_EVERY else 0


def _spelling_edits(annotated: str) -> Counter[tuple[str, str]]:
    """Count edits such as `{тунгузи=>тунгуси:::error_type=Spelling}`."""
    pairs = (
        (_unescaped(wrong).strip(), _unescaped(right).strip())
        for wrong, right, kind in _EDIT.findall(annotated)
        if kind == "Spelling"
    )
    return Counter((wrong, right) for wrong, right in pairs if wrong and right and wrong != right)


def _unescaped(side: str) -> str:
    return side.replace("\\n", "\n")
