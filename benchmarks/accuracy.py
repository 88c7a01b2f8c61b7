"""Measure top-1 with and without the graph, false alarms, what `fix` changes, and calibration.

    python benchmarks/accuracy.py DATA [--russian TEXT]

DATA holds errors/*.tsv, clean/*.txt and formats/UAT.rdf. Typos are planted in the Russian TEXT. With
NEO4J_URI set, the findings on en-web are also compared between the two stores.
"""

import argparse
from contextlib import closing
from pathlib import Path

import numpy as np

from ringspell import Corrector
from ringspell.evaluation.cases import knowledge_of
from ringspell.evaluation.planting import plant_typos
from ringspell.evaluation.scoring import Alarms, run_cases
from ringspell.graph.stores import open_store
from ringspell_loaders.cases import parse_cases, read_text
from ringspell_loaders.ontology.loading import load_ontology

SCORE_BANDS = (0, 0.3, 0.5, 0.7, 0.85, 0.95, 1.01)


def report(name, corrector, cases):
    run, bare = (run_cases(each, cases) for each in (corrector, corrector.using(max_distance=0)))
    top1, without, top5 = (
        np.mean(each.scores(measure, "nonword"))
        for each, measure in ((run, "top1"), (bare, "top1"), (run, "top5"))
    )
    fixes = [right for score, right in first_suggestions(run) if score >= corrector.settings.confidence]
    real = f", real words {np.mean(run.scores('top1', 'realword')):.3f}" if "realword" in run.kinds else ""
    print(f"{name}: top-1 {top1:.3f}, without the graph {without:.3f}, top-5 {top5:.3f}{real}", end="")
    print(f"; fix changes {len(fixes)}, {np.mean(fixes):.3f} rightly")
    return run


def first_suggestions(run):
    offered = (each for each in run.outcomes if each.finding and each.finding.suggestions)
    return [(each.finding.suggestions[0].score, each.top1) for each in offered]


def report_calibration(runs, false_alarms):
    """A score allows for the word being right as it is, so false alarms belong in the count too."""
    scores, right = np.array([pair for run in runs for pair in first_suggestions(run)]).T
    false = [finding.suggestions[0].score for finding in false_alarms if finding.suggestions]
    bands, false_bands = np.digitize(scores, SCORE_BANDS), np.digitize(false, SCORE_BANDS)
    for band in np.unique(bands):
        inside = bands == band
        of_all = right[inside].sum() / (inside.sum() + (false_bands == band).sum())
        print(
            f"  scored about {scores[inside].mean():.2f}: {right[inside].mean():.2f} of {inside.sum()} right",
            end="",
        )
        print(f", {of_all:.2f} with the flags in clean text counted as wrong")


def report_alarms(corrector, path):
    alarms = Alarms.raised_by(corrector, path.read_text("utf-8"))
    real = sum(finding.kind in {"realword", "merge"} for finding in alarms.findings)
    rates = 1000 * np.array([len(alarms.findings), real]) / alarms.words
    print(f"clean {path.name}: {rates[0]:.1f} flags per 1,000 words, {rates[1]:.1f} of them on listed words")
    return alarms.findings


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--russian", type=Path)
    arguments = parser.parse_args()
    data = arguments.data
    cases = {path.stem: parse_cases(read_text(path), path.name) for path in (data / "errors").glob("*.tsv")}

    with Corrector.open("en") as english, closing(open_store(english.settings)) as store:
        runs = [report(name, english, cases[name]) for name in ("en-web", "en-learner")]
        runs.append(report("uk", english.using(lang="uk"), cases["uk"]))
        alarms = [
            report_alarms(english.using(lang=lang), data / "clean" / f"{lang}.txt") for lang in ("en", "uk")
        ]
        report_calibration(runs, alarms[0] + alarms[1])
        if english.settings.neo4j:
            with Corrector.open("en", english.settings.model_copy(update={"neo4j": None})) as embedded:
                print(
                    "the stores agree on en-web:",
                    run_cases(embedded, cases["en-web"]).findings == runs[0].findings,
                )
        report("en-astronomy", english, cases["en-astronomy"])
        load_ontology(store, "en", data / "formats" / "UAT.rdf", "measuring")
        try:
            report("en-astronomy, thesaurus loaded", english, cases["en-astronomy"])
        finally:
            store.unload("en", "measuring")
        if arguments.russian:
            russian = english.using(lang="ru")
            report(
                "ru, planted", russian, plant_typos(read_text(arguments.russian), knowledge_of(russian), 0)
            )


if __name__ == "__main__":
    main()
