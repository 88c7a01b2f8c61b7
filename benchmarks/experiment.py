"""Rerun the published experiment on the rings method, in English and Ukrainian.

    python benchmarks/experiment.py DATA [--neo4j URI] [--out FOLDER]

DATA holds errors/en-web.tsv, errors/en-learner.tsv and errors/uk.tsv. The grid is order × edits allowed ×
radius, on real misspellings that are one and two edits from the right word. FOLDER gets the plots and
experiment.csv; the summary is printed. Hunspell stands for the word processor's checker.

Times are CPU time for each flagged word, with the server's added if `ringspell neo4j start` runs it. Any
other server is timed by the wall clock.
"""

import argparse
import csv
import random
import resource
import subprocess
import time
from collections import Counter
from contextlib import ExitStack, contextmanager
from itertools import product
from pathlib import Path
from unittest.mock import patch

import psutil
from experiment_plots import EDITS, IN_MEMORY, ORDERS, RADII, draw
from rapidfuzz.distance import OSA

from ringspell import Corrector, Finding, Settings, Suggestion
from ringspell.evaluation.intervals import share
from ringspell.evaluation.scoring import judge, run_cases
from ringspell.graph.links import NeighbourCache
from ringspell.knowledge.library import Library
from ringspell.ranking import rings
from ringspell.ranking.published import FormalFilters
from ringspell.text.folding import fold, plain
from ringspell.text.progress import announce
from ringspell.text.tokens import WORD
from ringspell_cypher.server.local import LocalServer
from ringspell_loaders.cases import parse_cases, read_text
from ringspell_service.cli.output import print_rows

LANGUAGES = {"en": (["en-web.tsv", "en-learner.tsv"], "en_US"), "uk": (["uk.tsv"], "uk_UA")}
SEMANTIC_STEPS = ("contexts_in_graph", "inverse_order", "direct_order")


def errors_in(case):
    return OSA.distance(fold(case.wrong), fold(case.right))


def sample(paths, size):
    """Draw single words that are one edit from the right word, and half as many that are two."""
    cases = [
        case
        for path in paths
        for case in parse_cases(read_text(path), str(path))
        if case.kind == "nonword" and WORD.fullmatch(case.wrong) and WORD.fullmatch(case.right)
    ]
    chance = random.Random(0)
    chance.shuffle(cases)
    cases = list({case.text: case for case in cases}.values())
    one, two = ([case for case in cases if errors_in(case) == errors] for errors in (1, 2))
    return one[: 2 * size // 3] + two[: size // 3]


def clock_for(settings):
    server = LocalServer(settings.home)
    if not settings.neo4j:
        return time.process_time
    if server.status().running and server.status().uri == settings.neo4j:
        process = psutil.Process(server.files.state()["pid"])
        return lambda: time.process_time() + sum(process.cpu_times()[:2])
    return time.perf_counter


@contextmanager
def stopwatches(clock):
    """Time the filters inside the product's own code. The formal ones run within the others."""
    spent = Counter()

    def timed(function, name, now):
        def wrapper(*arguments):
            start = now()
            result = function(*arguments)
            spent[name] += now() - start
            return result

        return wrapper

    with ExitStack() as stack:
        for step in SEMANTIC_STEPS:
            stack.enter_context(patch.object(rings, step, timed(getattr(rings, step), "filters", clock)))
        formal = timed(FormalFilters.__call__, "formal", time.process_time)
        stack.enter_context(patch.object(FormalFilters, "__call__", formal))
        yield spent


def scores(outcomes):
    row = {}
    for errors in (1, 2):
        row[f"precision_{errors}"] = share(
            [each.precision for each in outcomes if errors_in(each.case) == errors]
        ).value
    precision = share([each.precision for each in outcomes])
    row |= {"precision": precision.value, "precision_low": precision.low, "precision_high": precision.high}
    return row | {"top1": share([each.top1 for each in outcomes]).value}


def timed_run(corrector, cases, clock):
    with stopwatches(clock) as spent:
        start = clock()
        run = run_cases(corrector, cases)
        whole = clock() - start
    words = sum(map(len, run.findings.values()))
    semantic = spent["filters"] - spent["formal"]
    times = {"semantic_ms": 1000 * semantic / words, "whole_ms": 1000 * whole / words}
    return run.findings, scores(run.outcomes) | times


def grid(settings, lang, cases, clock):
    """Yield each cell's name, findings and figures: first with no answer of the store kept, then with all."""
    store = "neo4j" if settings.neo4j else "embedded"
    library = Library(settings)
    with Corrector(settings.changed(lang=lang, method="rings"), library) as corrector:
        for order in ORDERS:
            run_cases(corrector.using(order=order, max_distance=3), cases[:10])
        for order, edits, radius in product(ORDERS, EDITS, RADII):
            announce(f"{lang}, {store}: {order} order, {edits} edits, radius {radius}")
            using = corrector.using(order=order, max_edits=edits, max_distance=radius)
            with patch.object(library, "_cache", NeighbourCache(limit=10**9)):
                for name in [store] if settings.neo4j else [store, IN_MEMORY]:
                    cell = {"lang": lang, "store": name, "order": order, "edits": edits, "radius": radius}
                    yield cell, *timed_run(using, cases, clock)


def hunspell(dictionary, cases):
    """Give Hunspell the misspellings alone, and leave out the time that it takes to start."""

    def ask(words):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        answer = subprocess.run(
            ["hunspell", "-a", "-i", "utf-8", "-d", dictionary],
            input="".join(f"^{word}\n" for word in words),
            capture_output=True,
            encoding="utf-8",
            check=True,
        ).stdout
        return answer.partition("\n")[2], sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    answer, seconds = ask([plain(case.wrong) for case in cases])
    outcomes = []
    for case, reply in zip(cases, answer.split("\n\n")[:-1], strict=True):
        words = reply.splitlines()[0].partition(": ")[2].split(", ") if reply.startswith("&") else []
        suggestions = tuple(Suggestion(word, 0, None) for word in words)
        outcomes.append(
            judge(case, [Finding(1, 1, case.start, case.end, case.wrong, "nonword", suggestions)])
        )
    return scores(outcomes) | {"whole_ms": 1000 * (seconds - ask([])[1]) / len(cases)}


def measure(lang, arguments, stores):
    names, dictionary = LANGUAGES[lang]
    cases = sample([arguments.data / "errors" / name for name in names], arguments.phrases)
    rows, answers = [], {}
    for settings in stores:
        for cell, findings, figures in grid(settings, lang, cases, clock_for(settings)):
            same = answers.setdefault((cell["edits"], cell["radius"]), findings) == findings
            rows.append(cell | figures | {"same_answers": same})
    # As published, times are also given relative to direct order with one edit, which the grid runs first.
    for row in rows:
        first = next(
            each for each in rows if (each["store"], each["radius"]) == (row["store"], row["radius"])
        )
        row |= {f"{part}_relative": row[f"{part}_ms"] / first[f"{part}_ms"] for part in ("semantic", "whole")}
    counts = Counter(map(errors_in, cases))
    agreed = all(row["same_answers"] for row in rows)
    print(f"{lang}: {counts[1]} + {counts[2]} phrases; orders and stores {'agree' if agreed else 'DISAGREE'}")
    return [*rows, {"lang": lang, "store": "hunspell"} | hunspell(dictionary, cases)]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--neo4j", metavar="URI", help="measure this server too")
    parser.add_argument("--out", type=Path, default=Path("experiment"), metavar="FOLDER")
    parser.add_argument(
        "--phrases", type=int, default=150, metavar="N", help="for each language; default 150"
    )
    arguments = parser.parse_args()
    settings = Settings.load(neo4j=arguments.neo4j)
    stores = [settings.model_copy(update={"neo4j": None}), *([settings] if settings.neo4j else [])]
    rows = [row for lang in LANGUAGES for row in measure(lang, arguments, stores)]

    arguments.out.mkdir(parents=True, exist_ok=True)
    with (arguments.out / "experiment.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(
            {key: round(v, 4) if isinstance(v, float) else v for key, v in row.items()} for row in rows
        )
    draw(rows, arguments.out)
    shown = ("lang", "store", "order", "edits", "radius", "precision", "top1", "semantic_ms", "whole_ms")
    print_rows(({key: row.get(key) for key in shown} for row in rows), "text")


if __name__ == "__main__":
    main()
