"""The real projects, each with the typos that its contributors later corrected, and the fit to them."""

import tarfile
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fitting.logit import Problem, fit
from ringspell.documents.prose import extract, markup_of
from ringspell.ranking import context
from ringspell.ranking.features import suspect_features
from ringspell.ranking.usage import suspect_usage
from ringspell.ranking.weights import weights_of
from ringspell.suspects.passage import Passage
from ringspell.suspects.suspects import Trait, find_suspects
from ringspell.text.folding import fold
from ringspell_loaders.tables import read_table

PROJECTS = {"peps": "en", "javascript-uk": "uk", "javascript-ru": "ru"}
WORDS = {"peps": 499_996, "javascript-uk": 144_127, "javascript-ru": 227_015}
"""Of prose, as counted when the data was made, so that a change to a reader can't move a rate."""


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
    folder: Path
    texts: dict[str, str]
    prose: dict
    words: int
    places: dict[tuple[str, int], Typo]
    """The typo that has each character."""

    @classmethod
    def unpacked(cls, data, name, scratch):
        with tarfile.open(data / "projects" / f"{name}.tar.xz") as archive:
            archive.extractall(scratch, filter="data")
        files = sorted(path for path in (scratch / name).rglob("*") if path.suffix in {".md", ".rst"})
        texts = {
            file.relative_to(scratch / name).as_posix(): file.read_bytes().decode("utf-8-sig")
            for file in files
        }
        prose = {path: extract(text, markup_of(path)) for path, text in texts.items()}
        table = read_table(data / "projects" / f"{name}.tsv", Typo._fields, quoting=False)
        typos = [
            Typo(*(int(row[key]) if key == "start" else row[key] for key in Typo._fields)) for _, row in table
        ]
        places = {(typo.path, typo.start + at): typo for typo in typos for at in range(len(typo.wrong))}
        return cls(name, PROJECTS[name], scratch / name, texts, prose, WORDS[name], places)

    def typos_in(self, path, start, end, *_):
        return {self.places[path, at] for at in range(start, end) if (path, at) in self.places}

    def placed(self, flags):
        return sum(bool(self.typos_in(*flag)) for flag in flags)

    def judged(self, flags):
        """Score flags given as (path, start, end, first suggestion or None)."""
        found = [(typo, flag[3]) for flag in flags for typo in self.typos_in(*flag) if typo.kind == "nonword"]
        right = {typo for typo, offered in found if offered and fold(offered) == fold(typo.right)}
        count = len({typo for typo in self.places.values() if typo.kind == "nonword"})
        others = len(flags) - self.placed(flags)
        return Figures(len(dict(found)) / count, len(right) / count, 1000 * others / self.words)

    def others(self, flags):
        """List the flags at no listed place, for reading."""
        return "".join(
            f"{text[start:end]}\t{offered}\t{' '.join(text[max(start - 30, 0) : end + 30].split())}\n"
            for path, start, end, offered in flags
            if not self.typos_in(path, start, end) and (text := self.texts[path])
        )


class Figures(NamedTuple):
    found: float
    top1: float
    others: float

    def __str__(self):
        return f"finds {self.found:.3f}, right word first {self.top1:.3f}, other flags {self.others:.2f}"


class Observed:
    """A project's suspects and their candidates, as problems for the two tables of weights."""

    def __init__(self, suspects, typos, knowledge):
        self._suspects, self._knowledge, self._base = suspects, knowledge, weights_of(knowledge.pack.lang)
        self._evidence = context.gather_evidence(suspects, knowledge, self._base["candidate"])
        suspect_of, features = self._evidence.candidates.suspect_of, self._evidence.features
        rights = [typo and fold(typo.right) for typo in typos]
        right = np.array(
            [
                rights[each] == text
                for each, text in zip(suspect_of, self._evidence.candidates.texts, strict=True)
            ]
        )
        self.listed = np.array([bool(typo) for typo in typos])
        self.found = np.bincount(suspect_of, right, len(typos)) > 0
        free = {name: values for name, values in features.items() if name.startswith("project")}
        fixed = sum(features[name] * self._base["candidate"][name] for name in features.keys() - free.keys())
        self.which = Problem(suspect_of, free, right, self.found * 1.0, context.HOPELESS, fixed)

    def whether(self, weights):
        suspects, evidence, knowledge = self._suspects, self._evidence, self._knowledge
        among, rivalry = context.rivalry(
            self.which.suspect_of, self.which.scores(weights), evidence.features, len(suspects)
        )
        usual = suspect_features(suspects, knowledge) | rivalry
        fixed = sum(values * self._base["suspect"][name] for name, values in usual.items())
        free = suspect_usage(suspects, evidence.candidates, evidence.features, among, knowledge.usage)
        counts = (self.found | ~self.listed) & ~suspects.have(Trait.WRONG)
        return Problem(np.arange(len(suspects)), free, self.found * 1.0, counts * 1.0, 0.0, fixed)


def observe(sample, knowledge):
    paths, texts = list(sample.prose), [f"{each.text} \n\n" for each in sample.prose.values()]
    starts = list(accumulate(map(len, texts), initial=0))
    suspects = find_suspects(Passage.of("".join(texts), knowledge.vocabulary, starts), knowledge)
    typos = []
    for start in suspects.passage.starts[suspects.positions].tolist():
        path, at = paths[number := bisect_right(starts, start) - 1], start - starts[number]
        typos.append(sample.places.get((path, sample.prose[path].locate(at, at + 1)[0])))
    return Observed(suspects, typos, knowledge)


def fit_projects(observed):
    """Many typos were never corrected, so an unlisted suspect counts as a typo by its own chance of that.

    That chance follows from the share of the surest suspects that are listed.
    """
    which = fit([each.which for each in observed])
    problems = [each.whether(which) for each in observed]
    whether = fit(problems)
    for _ in range(6):
        for each, problem in zip(observed, problems, strict=True):
            chance = np.exp(-np.logaddexp(0, -problem.scores(whether)))
            listed = min(each.listed[np.argsort(-chance)[: each.found.sum() // 2]].mean(), 0.99)
            problem.right = np.where(each.listed, each.found, chance * (1 - listed) / (1 - chance * listed))
        whether = fit(problems, whether)
    return {"candidate": which, "suspect": whether}
