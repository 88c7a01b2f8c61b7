"""The real projects, each with the typos that its contributors later corrected."""

import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ringspell.text.folding import fold
from ringspell_loaders.tables import read_table

PROJECTS = {"peps": ("en", 499_996), "javascript-uk": ("uk", 144_127), "javascript-ru": ("ru", 227_015)}
"""The language and the words of prose."""


class Typo(NamedTuple):
    path: str
    start: int
    wrong: str
    right: str
    kind: str


@dataclass
class Sample:
    name: str
    lang: str
    words: int
    folder: Path
    typos: list[Typo]

    @classmethod
    def unpacked(cls, data, name, scratch):
        with tarfile.open(data / "projects" / f"{name}.tar.xz") as archive:
            archive.extractall(scratch, filter="data")
        table = read_table(data / "projects" / f"{name}.tsv", Typo._fields, quoting=False)
        typos = [
            Typo(**{key: row[key] for key in Typo._fields} | {"start": int(row["start"])}) for _, row in table
        ]
        return cls(name, *PROJECTS[name], scratch / name, typos)

    def judged(self, flags):
        """Score flags given as (path, start, end, first suggestion or None)."""
        places = {
            (typo.path, at): typo
            for typo in self.typos
            for at in range(typo.start, typo.start + len(typo.wrong))
        }
        found, right, others = set(), set(), 0
        for path, start, end, offered in flags:
            hit = {places[path, at] for at in range(start, end) if (path, at) in places}
            found |= hit
            right |= {typo for typo in hit if offered and fold(offered) == fold(typo.right)}
            others += not hit
        nonwords = {typo for typo in self.typos if typo.kind == "nonword"}
        shares = (len(each & nonwords) / len(nonwords) for each in (found, right))
        return Figures(*shares, 1000 * others / self.words)


class Figures(NamedTuple):
    found: float
    top1: float
    others: float

    def __str__(self):
        return f"finds {self.found:.3f}, right word first {self.top1:.3f}, other flags {self.others:.2f}"
