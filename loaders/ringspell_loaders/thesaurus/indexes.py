"""The four indexes of a thesaurus: alphabetical, by group, hierarchical and permuted."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from ringspell_loaders.thesaurus.collation import sort_key
from ringspell_loaders.thesaurus.layout import FUNCTION_WORDS
from ringspell_loaders.thesaurus.marks import MarkSet
from ringspell_loaders.thesaurus.model import Thesaurus
from ringspell_loaders.thesaurus.network import Network

INDENT = "    "
MAX_INDENTS = 40
"""Deeper levels of the hierarchy show their number, so that a long chain can't fill the disk with spaces."""
MAX_KEYWORDS = 30
"""Words of one term that the permuted index lists it under."""

_WORD = re.compile(r"[^\W_]+(?:['’ʼ\u0301][^\W_]*)*")


def write_indexes(thesaurus: Thesaurus, marks: MarkSet, folder: Path) -> list[Path]:
    """Write the four files into `folder`, and return their paths."""
    indexes = Indexes(thesaurus, marks)
    contents = {
        folder / "alphabetical.txt": indexes.alphabetical(),
        folder / "groups.txt": indexes.by_group(),
        folder / "hierarchical.txt": indexes.hierarchical(),
        folder / "permuted.txt": indexes.permuted(),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for path, lines in contents.items():
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8", newline="\n")
    return list(contents)


class Indexes:
    """Each method yields the lines of one index."""

    def __init__(self, thesaurus: Thesaurus, marks: MarkSet) -> None:
        self._groups = thesaurus.groups
        self._network = Network(thesaurus)
        self._spellings = self._network.spellings
        self._use = marks.marks.get("use", ("→",))[0]
        self._key = cache(sort_key)

    def alphabetical(self) -> Iterator[str]:
        """Every term: a descriptor with its group, and a non-descriptor with what to use."""
        return map(self._entry, self._sorted(self._spellings))

    def by_group(self) -> Iterator[str]:
        """Each group with its descriptors. Those in no group come last."""
        names = {group.number: group.name for group in reversed(self._groups)}
        members: dict[str, list[str]] = {number: [] for number in names}
        for lemma, article in self._network.descriptors.items():
            members.setdefault(article.group or "", []).append(lemma)
        for number in sorted(members, key=_number_key):
            yield f"{number} {names.get(number, '')}".strip() or "—"
            yield from (INDENT + self._spellings[lemma] for lemma in self._sorted(members[number]))

    def hierarchical(self) -> Iterator[str]:
        """A tree under each top term. A term's branch is shown once, and "…" stands for it afterwards."""
        broader = self._network.broader
        narrower: dict[str, list[str]] = defaultdict(list)
        for lemma in self._sorted(broader):
            for parent in broader[lemma]:
                narrower[parent].append(lemma)
        tops = (self._network.descriptors.keys() | narrower.keys()) - broader.keys()
        shown: set[str] = set()
        # Terms in a cycle are under no top term, but must not go missing.
        for top in self._sorted(tops) + self._sorted(narrower):
            pending = [] if top in shown else [(top, 0)]
            while pending:
                lemma, depth = pending.pop()
                children = narrower.get(lemma, [])
                level = INDENT * min(depth, MAX_INDENTS) + (f"[{depth}] " if depth > MAX_INDENTS else "")
                yield level + self._spellings[lemma] + (" …" if children and lemma in shown else "")
                if lemma not in shown:
                    shown.add(lemma)
                    pending += ((child, depth + 1) for child in reversed(children))

    def permuted(self) -> Iterator[str]:
        """Each significant word, with the terms that hold it."""
        terms: dict[str, list[str]] = defaultdict(list)
        for lemma in self._sorted(self._spellings):
            words = dict.fromkeys(_WORD.findall(lemma))
            for word in ([word for word in words if word not in FUNCTION_WORDS] or [*words])[:MAX_KEYWORDS]:
                terms[word].append(lemma)
        for word in sorted(terms, key=self._key):
            yield word
            yield from (INDENT + self._entry(lemma) for lemma in terms[word])

    def _entry(self, lemma: str) -> str:
        term = self._spellings[lemma]
        if article := self._network.descriptors.get(lemma):
            return f"{term} {article.group}" if article.group else term
        choices = self._network.choices.get(lemma, [])
        instead = "; ".join(" + ".join(self._spellings[part] for part in choice) for choice in choices)
        return f"{term}  {self._use} {instead}" if instead else term

    def _sorted(self, lemmas: Iterable[str]) -> list[str]:
        return sorted(lemmas, key=self._key)


def _number_key(number: str) -> tuple[bool, list[tuple[int, str]]]:
    """Put 2.9 before 2.10, and the empty number last."""
    return not number, [(len(part.lstrip("0")), part.lstrip("0")) for part in number.split(".")]
