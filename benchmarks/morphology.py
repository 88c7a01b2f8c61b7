"""Time the audit of whole pymorphy dictionaries, and plant a fault for every rule in their real paradigms.

python benchmarks/morphology.py FOLDER...      # data folders of pymorphy3-dicts-ru and pymorphy3-dicts-uk
"""

import csv
import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import click
import numpy as np

from ringspell_loaders.sources.pymorphy import read_meta, read_pymorphy

TWINS = Path(__file__).parents[1] / "tests" / "loaders" / "morphology" / "twins.tsv"
REQUIRED_SECONDS = 60
PLANTS_PER_TWIN = 5
AUDIT = [sys.executable, "-c", "from ringspell_service.cli.main import main; main()", "morphology", "audit"]


def audit(source: Path, lang: str) -> Counter[str]:
    """Run the command, and count the forms under each rule."""
    result = subprocess.run(
        [*AUDIT, source, "--lang", lang, "--format", "json"], capture_output=True, check=False
    )
    if result.returncode > 1:
        raise click.ClickException(result.stderr.decode())
    return Counter({row["rule"]: row["forms"] for row in map(json.loads, result.stdout.splitlines())})


def time_audit(folder: Path, lang: str) -> bool:
    """Time the audit of a whole dictionary, as a process of its own."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    found = audit(folder, lang)
    wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    click.echo(
        f"{lang}: {read_meta(folder)['words_dawg_length']:,} forms in {wall:.1f} s wall, {cpu:.1f} s CPU"
    )
    click.echo(f"{lang}: peak so far {after.ru_maxrss >> 10} MiB; found {dict(found)}")
    return wall < REQUIRED_SECONDS


def sample_paradigms(folder: Path, twins: list[dict[str, str]]) -> tuple[list[str], list[str], Counter[str]]:
    """Return the rows of random paradigms, the same rows with faults planted, and the faults by rule."""
    read, rng = read_pymorphy(folder), random.Random(0)
    planted: dict[int, list[dict[str, str]]] = {}
    for twin in twins:
        rows = np.flatnonzero(read.tag == read.tags.index(twin["sound"])).tolist()
        for row in rng.sample(rows, min(PLANTS_PER_TWIN, len(rows))):
            planted.setdefault(row, []).append(twin)
    untouched, touched = [], []
    for row in np.flatnonzero(np.isin(read.lemma, read.lemma[list(planted)])).tolist():
        words, tag = f"{read.forms[read.form[row]]}\t{read.lemmas[read.lemma[row]]}", read.tags[read.tag[row]]
        untouched.append(f"{words}\t{tag}")
        touched += [f"{words}\t{twin['broken']}" for twin in planted.get(row, [])] or untouched[-1:]
    return untouched, touched, Counter(twin["rule"] for twins in planted.values() for twin in twins)


def plant_faults(folder: Path, lang: str) -> bool:
    with TWINS.open(encoding="utf-8") as file:
        twins = [twin for twin in csv.DictReader(file, delimiter="\t") if twin["lang"] == lang]
    *tables, expected = sample_paradigms(folder, twins)
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "sample.tsv")
        for rows in tables:
            path.write_text("\n".join(["form\tlemma\ttags", *rows]), "utf-8")
            results.append(audit(path, lang))
    own, found = results
    click.echo(
        f"{lang}: {expected.total()} faults, {len(expected)} rules, among {len(tables[0]):,} forms; "
        f"missed {dict(expected + own - found)}, extra {dict(found - expected - own)}, untouched {dict(own)}"
    )
    return found == expected + own


@click.command()
@click.argument("folders", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
def main(folders: tuple[Path, ...]) -> None:
    languages = {folder: read_meta(folder)["language_code"] for folder in folders}
    # Timing comes first, because a child's peak memory starts from its parent's.
    passed = [
        check(folder, lang) for check in (time_audit, plant_faults) for folder, lang in languages.items()
    ]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
