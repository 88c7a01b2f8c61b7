"""Tell a dictionary's language and tag set from a sample of its entries."""

import re
from collections import Counter
from collections.abc import Sequence

from ringspell_loaders.morphology.categories import Language
from ringspell_loaders.morphology.entries import Entry
from ringspell_loaders.morphology.grammar import TagSet
from ringspell_loaders.morphology.toml_files import Table, read_built_in

SAMPLE_ENTRIES = 5000


class _Signs(Table):
    letters: str
    lemma_endings: tuple[str, ...]
    grammemes: set[str]


class _Languages(Table):
    language: dict[Language, _Signs]


def detect_language(sample: Sequence[Entry]) -> Language | None:
    """Go by letters; failing those, by the endings of lemmas, and then by grammemes. None is a draw."""
    languages = read_built_in("languages.toml", _Languages).language
    letters = Counter("".join(entry.form + entry.lemma for entry in sample).lower())
    grammemes = set(re.findall(r"\w+", " ".join({entry.tag for entry in sample})))
    evidence = {
        lang: (
            sum(letters[letter] for letter in signs.letters),
            sum(entry.lemma.lower().endswith(signs.lemma_endings) for entry in sample),
            len(grammemes & signs.grammemes),
        )
        for lang, signs in languages.items()
    }
    best, second, *_ = sorted(evidence, key=evidence.__getitem__, reverse=True)
    return best if evidence[best] > evidence[second] else None


def detect_tag_set(sample: Sequence[Entry]) -> TagSet:
    """Tell `NOUN Case=Nom` from `NOUN sing,nomn`."""
    features = sum("=" in entry.tag for entry in sample)
    return (
        "ud"
        if features > sum("," in entry.tag and "=" not in entry.tag for entry in sample)
        else "opencorpora"
    )
