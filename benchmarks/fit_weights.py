"""Fit the weights of the `context` method, and report what they reach by five-fold cross-validation.

    python benchmarks/fit_weights.py DATA [--write]

DATA holds errors/*.tsv, clean/*.txt, corpus/en-oanc.txt.xz and formats/UAT.rdf. Marked errors say which
candidate is right. Every suspect in clean text says that none is.
"""

import argparse
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import tomli_w
from fitting.logit import AT_LEAST, Problem, fit
from fitting.samples import FOLDS, Sample, edited_prose, marked_errors, planted_spacing

import ringspell
from ringspell.arrays.ragged import best_of_each, shares
from ringspell.checking import real_words
from ringspell.knowledge.library import Library
from ringspell.ranking import context
from ringspell.ranking.features import suspect_features
from ringspell.ranking.rivals import find_rivals
from ringspell.suspects.passage import Passage
from ringspell.suspects.suspects import Trait, find_suspects
from ringspell_loaders.ontology.loading import load_ontology
from ringspell_loaders.packs.error_rules import learn_error_model

CLEAN_WEIGHT = 0.3
"""Clean text has unmarked typos, and at full weight they would teach that typos are words."""

WIDENING = {"second_ring_reach": 0.5, "far_ring": 0.2}
"""Set by hand: these say how far to widen, and the fit is at radius 2."""


@dataclass
class Observed:
    """A sample's suspects, each with its case or None, and their candidates."""

    sample: Sample
    cases: list
    suspect_of: np.ndarray
    words: list
    features: dict
    thresholds: np.ndarray
    of_suspects: dict = field(default_factory=dict)
    ignored: np.ndarray | bool = False

    def __post_init__(self):
        rights = [case and case.right for case in self.cases]
        self.right = np.array(
            [rights[suspect] == word for suspect, word in zip(self.suspect_of, self.words, strict=True)]
        )
        self.found = np.bincount(self.suspect_of, self.right, len(rights)) > 0
        self.folds = np.array([case.fold if case else at % FOLDS for at, case in enumerate(self.cases)])
        known = np.array([bool(case) or not self.sample.cases for case in self.cases])
        self.counts = self.sample.weight * (known & np.logical_not(self.ignored))

    def which(self, held_out=None):
        counts = self.counts * self.found * (self.folds != held_out)
        return Problem(self.suspect_of, self.features, self.right, counts, context.HOPELESS)

    def whether(self, weights, held_out=None):
        """Return the candidates' chances among themselves, and the problem of whether one is right."""
        size = len(self.cases)
        among, rivalry = context.rivalry(self.suspect_of, self.which().scores(weights), self.features, size)
        counts = self.counts * (self.folds != held_out)
        return among, Problem(np.arange(size), self.of_suspects | rivalry, self.found, counts)

    def or_written(self, held_out=None):
        return Problem(self.suspect_of, self.features, self.right, self.counts * (self.folds != held_out))


def cases_at(sample, passage, positions):
    starting, ending = ({getattr(case, edge): case for case in sample.cases} for edge in ("start", "end"))
    return [starting.get(passage.starts[at]) or ending.get(passage.ends[at]) for at in positions]


def observe_nonwords(sample, knowledge):
    passage = Passage.of(sample.text, knowledge.vocabulary)
    suspects = find_suspects(passage, knowledge)
    rough = defaultdict(
        float,
        error_model=0.6,
        frequency=0.5,
        edits=-1,
        split=-3,
        join=-5,
        moved_space=-5,
        second_ring_reach=4,
    )
    evidence = context.gather_evidence(suspects, knowledge, rough)
    return Observed(
        sample,
        cases_at(sample, passage, suspects.positions),
        evidence.candidates.suspect_of,
        evidence.candidates.texts,
        evidence.features,
        context.thresholds(suspects, knowledge.pack.language),
        suspect_features(suspects, knowledge),
        ignored=not sample.cases and suspects.have(Trait.OFTEN_WRONG) & ~suspects.have(Trait.NAME),
    )


def observe_real_words(sample, knowledge):
    passage = Passage.of(sample.text, knowledge.vocabulary)
    rivals = find_rivals(passage, knowledge)
    positions, suspect_of = np.unique(rivals.firsts, return_inverse=True)
    words = knowledge.pack.lexicon.forms.words(rivals.forms)
    thresholds = np.full(len(positions), real_words.LIKELY)
    return Observed(
        sample, cases_at(sample, passage, positions), suspect_of, words, rivals.features, thresholds
    )


def fit_nonwords(observed, held_out=None, start=None):
    which = fit([each.which(held_out) for each in observed], start and start["candidate"])
    whether = fit([each.whether(which, held_out)[1] for each in observed], start and start["suspect"])
    return {"candidate": which, "suspect": whether}


def nonword_chances(each, weights):
    among, whether = each.whether(weights["candidate"])
    return among / (1 + np.exp(-whether.scores(weights["suspect"])))[each.suspect_of]


def fit_real_words(observed, held_out=None, start=None):
    return {"real_word": fit([each.or_written(held_out) for each in observed], start and start["real_word"])}


def real_word_chances(each, weights):
    return shares(each.suspect_of, each.or_written().scores(weights["real_word"]), np.zeros(len(each.cases)))


def cross_validated(title, observed, fitter, chances_of, kind):
    """Print what weights fitted without each fold do on that fold. Return those fitted on all."""
    print(title)
    weights = fitter(observed)
    by_fold = [fitter(observed, held_out, weights) for held_out in range(FOLDS)]
    for each in observed:
        counted = np.array([bool(case) and case.kind == kind for case in each.cases])
        first = flags = 0
        for held_out, fold_weights in enumerate(by_fold):
            chances = chances_of(each, fold_weights)
            flagged = (each.folds == held_out) & (
                np.bincount(each.suspect_of, chances, len(counted)) >= each.thresholds
            )
            best = best_of_each(each.suspect_of, chances, 1)
            first += (each.right[best] & (flagged & counted)[each.suspect_of[best]]).sum()
            flags += flagged.sum()
        if total := sum(case.kind == kind for case in each.sample.cases):
            found = (each.found & counted).sum() / total
            print(f"  {each.sample.name}: top-1 {first / total:.3f}, among the candidates {found:.3f}")
        elif not each.sample.cases:
            rate = 1000 * flags / len(each.sample.text.split())
            print(f"  {each.sample.name}: {rate:.1f} flags per 1,000 words")
    return weights


def samples_of(data, lang, names):
    clean = (data / "clean" / f"{lang}.txt").read_text("utf-8")
    errors = [marked_errors(data, name) for name in names]
    return [*errors, Sample("clean", CLEAN_WEIGHT, clean), planted_spacing(clean, 0.15)]


def with_thesaurus(data, everyday, library, settings):
    """The astronomy set misspells only the thesaurus's words. Users misspell the others too."""
    samples = [marked_errors(data, "en-astronomy", 0.25)]
    samples += [each._replace(name=f"{each.name}, thesaurus loaded", weight=0.5) for each in everyday]
    load_ontology(library.store, "en", data / "formats" / "UAT.rdf", "fitting")
    try:
        return [observe_nonwords(each, library.knowledge(settings, "en")) for each in samples]
    finally:
        library.store.unload("en", "fitting")


def like_russian(samples, knowledge):
    """No Russian errors are open. Nearest to them are Ukrainian ones, under an error model of rules."""
    by_rules = replace(knowledge.pack, error_model=learn_error_model(knowledge.pack.language, [], []))
    return [observe_nonwords(each, replace(knowledge, pack=by_rules)) for each in samples]


def fit_all(data):
    settings = ringspell.Settings.load()
    library = Library(settings)
    samples = [*samples_of(data, "en", ["en-web", "en-learner"]), edited_prose(data, CLEAN_WEIGHT)]
    knowledge = library.knowledge(settings, "en")
    rivals = [
        observe_real_words(each if each.cases else each._replace(weight=0.5), knowledge) for each in samples
    ]
    english = [observe_nonwords(each, knowledge) for each in samples]
    english += with_thesaurus(data, samples[:2], library, settings)
    ukrainian = [
        observe_nonwords(each, library.knowledge(settings, "uk")) for each in samples_of(data, "uk", ["uk"])
    ]
    by_rules = like_russian(samples_of(data, "uk", ["uk"]), library.knowledge(settings, "uk"))
    plain = [
        replace(each, features=each.features | {"pretrained_ngrams": 0 * each.right}) for each in english[:4]
    ]

    sets = {"en": english, "uk": ukrainian, "ru": by_rules, "other": plain + by_rules}
    tables = {
        lang: cross_validated(lang, each, fit_nonwords, nonword_chances, "nonword")
        for lang, each in sets.items()
    }
    tables["en"] |= cross_validated("en, real words", rivals, fit_real_words, real_word_chances, "realword")
    # Only English has a set with a loaded thesaurus, so the others borrow what it says of the user's words.
    own = {name: weight for name, weight in tables["en"]["candidate"].items() if name.startswith("own_")}
    for table in tables.values():
        table["candidate"] = tables["other"]["candidate"] | table["candidate"] | own | WIDENING
    return tables


def marked(toml):
    """Say which weights the fit did not choose: those that it never sees, or that stand at their floor."""
    by_hand = {f"{name} = {weight}" for name, weight in (WIDENING | AT_LEAST).items()}
    lines = [f"{line}  # set by hand" if line in by_hand else line for line in toml.splitlines()]
    return "\n".join(["# Written by benchmarks/fit_weights.py. Fitted, except where marked.", "", *lines, ""])


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--write", action="store_true", help="Replace the weights in the source tree.")
    arguments = parser.parse_args()
    for lang, table in fit_all(arguments.data).items():
        if arguments.write:
            path = Path(ringspell.__file__).parent / "ranking" / "weights" / f"{lang}.toml"
            path.write_text(marked(tomli_w.dumps(table)), "utf-8")


if __name__ == "__main__":
    main()
