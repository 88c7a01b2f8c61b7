"""ringspell beside typos and codespell on real projects, with no settings and an empty cache.

    python benchmarks/projects.py DATA [--write] [--links] [--diffs FOLDER]

DATA holds projects/NAME.tar.xz and projects/NAME.tsv. Each project is checked with the project weights that
the other two give. --write puts the weights that all three give into the source tree. --links also checks
each with the links that `ringspell learn` finds in it. --diffs lists the other flags and fixes.
"""

import argparse
import json
import re
import shutil
import subprocess
import tempfile
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import tomli_w
from fitting.projects import PROJECTS, Sample, fit_projects, observe

import ringspell
from ringspell import Corrector
from ringspell.documents.fixing import fix_text
from ringspell.documents.prose import extract, markup_of
from ringspell.ranking import weights
from ringspell_loaders.learning import learn_source
from ringspell_service.projects.finding import Projects

BY_HAND = {
    # Only one project has real-word typos that ringspell can find, so none could be left out of a fit.
    "real_word": {"project": -1.5, "project_phrase": 0.7, "project_uses_it": -0.5, "project_writes_it": -2.0},
    "slip": {
        "project": -8.9,
        "project_use": 0.5,
        "project_phrase": 1.0,
        "frequency": 0.5,
        "in_use": -0.5,
        "tags_ngrams": 0.3,
        "error_model": 0.5,
    },
    # The least chance that is reported. The Ukrainian model gives its typos lower chances than the others do.
    "reported": {"uk": 0.06, "other": 0.15},
}


@contextmanager
def weighing(table):
    read = weights._read
    with patch.object(weights, "_read", lambda name: table | BY_HAND if name == "project" else read(name)):
        weights.weights_of.cache_clear()
        yield
    weights.weights_of.cache_clear()


def checked(corrector, sample):
    by_markup = defaultdict(list)
    for path in sample.texts:
        by_markup[markup_of(path)].append(path)
    return {
        path: findings
        for markup, paths in by_markup.items()
        for path, findings in zip(
            paths, corrector.check_all(map(sample.texts.get, paths), markup), strict=True
        )
    }


def flags_of(found):
    return [
        (path, each.start, each.end, each.suggestions[0].text if each.suggestions else None)
        for path, findings in found.items()
        for each in findings
    ]


def fixed(corrector, sample, found):
    """Keep the findings that the first round of `fix` applies."""

    def applied(path):
        text, confidence = sample.texts[path], corrector.settings.confidence
        first_round = {text: found[path]}
        return fix_text(text, markup_of(path), lambda each: first_round.get(each, []), confidence).applied

    return {path: applied(path) for path in found if found[path]}


def peer_flags(sample, name):
    """Both peers name a line and a word."""
    command = ["typos", "--isolated", "--format", "json"] if name == "typos" else ["codespell"]
    output = subprocess.run(command, cwd=sample.folder, capture_output=True, text=True, check=False).stdout
    if name == "typos":
        rows = [row for row in map(json.loads, output.splitlines()) if "line_num" in row]
        rows = [(row["path"], row["line_num"], row["typo"], (row["corrections"] or [""])[0]) for row in rows]
    else:
        rows = re.findall(r"^(.+):(\d+): (\S+) ==> ([^,\n]+)", output, re.M)
    for path, line, word, offered in rows:
        path = path.removeprefix("./")
        lines = sample.texts[path].split("\n")
        if at := re.search(rf"(?<![a-z]){re.escape(word)}(?![a-z])", lines[int(line) - 1]) or re.search(
            re.escape(word), lines[int(line) - 1]
        ):
            start = sum(len(each) + 1 for each in lines[: int(line) - 1]) + at.start()
            yield path, start, start + len(word), offered.strip()


def measure(sample, corrector, arguments):
    def show(title, flags):
        print(f"  {title}: {sample.judged(flags)}", flush=True)

    found = checked(corrector, sample)
    show("ringspell", flags_of(found))
    on_listed = {path: [each for each in found[path] if each.kind == "realword"] for path in found}
    print(f"    real-word alarms: {sample.placed(flags_of(on_listed))} right of {len(flags_of(on_listed))}")
    changes = flags_of(fixed(corrector, sample, found))
    show("what fix changes", changes)
    if arguments.diffs:
        arguments.diffs.mkdir(parents=True, exist_ok=True)
        for kind, flags in (("fixes", changes), ("flags", flags_of(found))):
            (arguments.diffs / f"{sample.name}.{kind}.txt").write_text(sample.others(flags), "utf-8")
    if arguments.links:
        show("--no-learn", flags_of(checked(corrector.using(learn=False), sample)))
        show("without the graph", flags_of(checked(corrector.using(max_distance=0), sample)))
        documents = [(text, extract(text, markup_of(path)).text) for path, text in sample.texts.items()]
        pack = corrector.library.knowledge(corrector.settings, sample.lang).pack
        learn_source(corrector.store, pack, "measuring", documents, private=True)
        show("with learned links", flags_of(checked(corrector.using(sources=["measuring"]), sample)))
        corrector.store.unload(sample.lang, "measuring")
    for peer in ("typos", "codespell") if sample.lang == "en" else ():
        if shutil.which(peer):
            show(peer, list(peer_flags(sample, peer)))


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--links", action="store_true")
    parser.add_argument("--diffs", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, Corrector.open() as corrector:
        samples = [Sample.unpacked(arguments.data, name, Path(scratch)) for name in PROJECTS]
        projects = Projects(corrector.settings.changed(home=Path(scratch, "home")), print)
        learned = [
            projects.of(str(each.folder / next(iter(each.texts))), [str(each.folder)]) for each in samples
        ]
        observed = [
            observe(sample, corrector.library.knowledge(corrector.settings, sample.lang).within(project))
            for sample, project in zip(samples, learned, strict=True)
        ]
        for sample, project, own in zip(samples, learned, observed, strict=True):
            print(f"{sample.name}: other flags are for each 1,000 of its {sample.words:,} words")
            with weighing(fit_projects([each for each in observed if each is not own])):
                measure(sample, corrector.within(project), arguments)
    if arguments.write:
        heading = "# Written by benchmarks/projects.py. Two tables are fitted; the last three are not.\n\n"
        path = Path(ringspell.__file__).parent / "ranking" / "weights" / "project.toml"
        path.write_text(heading + tomli_w.dumps(fit_projects(observed) | BY_HAND), "utf-8")


if __name__ == "__main__":
    main()
