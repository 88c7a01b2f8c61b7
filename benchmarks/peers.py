"""ringspell beside Hunspell, Aspell, symspellpy and codespell: time and peak memory on the same text.

    python benchmarks/peers.py DATA [--only ROW ...] [--project FOLDER ...] [--neo4j URI] [--repeats N]

DATA holds errors/, clean/, corpus/ and projects/. It needs Linux, GNU time, codespell, and Hunspell and
Aspell with English and Ukrainian dictionaries. symspellpy has a dictionary for English only. --project times
a copy of a further folder. --neo4j puts the built-in ontologies into that server, whose own CPU time and
memory are not counted.

Each figure is the run of median wall time, but Hunspell's suggestions are so slow that it runs once.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from statistics import fmean

import peers_texts as texts
from peers_runs import (
    RINGSPELL,
    Measured,
    ispell_pipe,
    median_of,
    ringspell_check,
    ringspell_warm,
    whole_process,
)

from ringspell import Settings
from ringspell.evaluation.cases import Case, sentences_of
from ringspell.evaluation.scoring import count_words, judge
from ringspell_loaders.cases import parse_cases, read_text

FULL_SAMPLE = 1000
CLEAN_BYTES, MEMORY_BYTES = 6_000_000, 1_000_000
PROJECTS = ("javascript-ru", "peps")
SETTLED = 2.1
"""Seconds. ringspell keeps nothing of a younger file."""
LEXICON = 100_000
LEXEMES, LINKS = 10_000, 100_000
WARM_UP = 100
"""Sentences."""

NAMES = {"en": "English", "uk": "Ukrainian"}
PEERS = {
    "en": {
        "Hunspell": ("hunspell", "-i", "UTF-8", "-d", "en_US"),
        "Aspell": ("aspell", "--encoding=utf-8", "-d", "en_US"),
        "symspellpy": (sys.executable, str(Path(__file__).with_name("peers_symspell.py"))),
    },
    "uk": {
        "Hunspell": ("hunspell", "-i", "UTF-8", "-d", "uk_UA"),
        "Aspell": ("aspell", "--encoding=utf-8", "-d", "uk"),
    },
}
CHECK = (RINGSPELL, "check", "--lang", "en", "--format", "json", "-")
MODES = {"one document": False, "a sentence a call": True}
LIBRARIES = "import click, ladybug, numpy, pydantic.main, rapidfuzz"


class Benchmark:
    """Each public method is a row. A run that several rows need is made once."""

    def __init__(
        self, data: Path, sample: int, repeats: int, neo4j: str | None, folders: Sequence[Path] = ()
    ) -> None:
        self._folders = folders
        self._data, self._sample, self._repeats, self._neo4j = data, sample, repeats, neo4j
        self._cases = cache(lambda lang: texts.misspellings(data, lang, sample))
        self._peers, self._api = cache(self._run_peers), cache(self._run_api)
        self.summary: list[str] = []

    def accuracy(self) -> None:
        """The peers on each set of real errors. ringspell's fair figure is from fit_weights.py."""
        for name in ("en-web", "en-learner", "uk"):
            path = self._data / "errors" / f"{name}.tsv"
            cases = [case for case in parse_cases(read_text(path), name) if case.kind == "nonword"]
            runs = {peer: ispell_pipe(run, sentences_of(cases)) for peer, run in PEERS[name[:2]].items()}
            show(f"{name}, {len(cases)} real misspellings", runs, cases)

    def english(self) -> None:
        self._document("en", times_hunspell=10)

    def ukrainian(self) -> None:
        self._document("uk", times_hunspell=15)

    def warm(self) -> None:
        for lang, times_hunspell in (("en", 15), ("uk", 150)):
            lines = sentences_of(self._cases(lang))
            ours = {f"ringspell, {mode}": self._api(lang, singly, None) for mode, singly in MODES.items()}
            # The warm-up leaves most hops still to be asked for. A server that has run for long has them.
            again = self._median(partial(ringspell_warm, lines, lines, singly=True, lang=lang)).per(
                len(lines)
            )
            peers = {name: run.warm.per(len(lines)) for name, run in self._peers(lang).items()}
            title = f"Each sentence, warm, {NAMES[lang]}"
            show(title, ours | {"the same, with every hop cached": again} | peers, self._cases(lang))
            self._speed(f"{title}, a call", self._api(lang, True, None), peers, at_least=times_hunspell)

    def neo4j(self) -> None:
        if not self._neo4j:
            self.summary.append("| Neo4j | not run: give --neo4j URI | | | |")
            return
        for lang in NAMES:
            for mode, singly in MODES.items():
                runs = {
                    "embedded": self._api(lang, singly, None),
                    "Neo4j": self._api(lang, singly, self._neo4j),
                }
                title = f"Each sentence on Neo4j, {NAMES[lang]}, {mode}"
                show(title, runs, self._cases(lang))
                self._growth(title, *runs.values(), at_most=2)

    def clean(self) -> None:
        text = texts.clean_prose(self._data, self._scaled(CLEAN_BYTES))
        commands = {
            "ringspell check": CHECK,
            "ringspell check --no-learn": (*CHECK, "--no-learn"),
            "ringspell -l": (RINGSPELL, "-l", "-d", "en"),
            **{name: (*run, "list" if name == "Aspell" else "-l") for name, run in PEERS["en"].items()},
        }
        runs = {name: self._process(command, text) for name, command in commands.items()}
        words = count_words(text)
        rated = {f"{name}: {words / run.wall:,.0f} words a second": run for name, run in runs.items()}
        show(f"Clean English prose, {words:,} words, whole process; the peers suggest nothing", rated)
        ours = runs.pop("ringspell check")
        self._speed("Clean English prose", ours, runs, at_least=2)

    def memory(self) -> None:
        run = self._process(CHECK, texts.clean_prose(self._data, self._scaled(MEMORY_BYTES)))
        self._at_most("Peak memory, 1 MB of English", run.peak_mib * 1.024**2, "MB", 250)

    def project(self) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            for name in PROJECTS:
                shutil.unpack_archive(self._data / "projects" / f"{name}.tar.xz", scratch, filter="data")
            for folder in self._folders:
                shutil.copytree(folder, Path(scratch, folder.name))
            time.sleep(SETTLED)
            for folder in sorted(Path(scratch).iterdir()):
                self._project(folder)

    def text(self) -> None:
        runs = {}
        for size in (self._scaled(CLEAN_BYTES) // 10, self._scaled(CLEAN_BYTES)):
            document = [texts.clean_prose(self._data, size)]
            run = partial(ringspell_warm, document, self._warm_up("en"), singly=False, lang="en")
            runs[f"{size:,} characters"] = self._median(run)
        show("Ten times the text, warm", runs)
        self._growth("Ten times the text", *runs.values(), at_most=11)

    def lexicon(self) -> None:
        self._made_up("Ten times the lexicon", [(LEXICON, LEXEMES, LINKS), (10 * LEXICON, LEXEMES, LINKS)])

    def graph(self) -> None:
        self._made_up("Ten times the graph", [(LEXICON, LEXEMES, LINKS), (LEXICON, 10 * LEXEMES, 10 * LINKS)])

    def startup(self) -> None:
        sentence = ["The doctor prescribed a medcine."]
        runs = {
            "ringspell, one sentence": self._median(partial(ringspell_check, "en", sentence)),
            "importing its libraries": self._process((sys.executable, "-c", LIBRARIES)),
            "ringspell --help": self._process((RINGSPELL, "--help")),
            "Python, doing nothing": self._process((sys.executable, "-c", "")),
        }
        for name, command in PEERS["en"].items():
            runs[f"{name}, one sentence"] = self._median(partial(ispell_pipe, command, sentence))
        show("Start-up", runs)
        ratio = runs["ringspell, one sentence"].wall / runs["Hunspell, one sentence"].wall
        self._at_most("Start-up", ratio, "× Hunspell's time", 7)

    def _project(self, folder: Path) -> None:
        files, check = sorted(filter(Path.is_file, folder.rglob("*"))), (RINGSPELL, "check", str(folder))

        def first() -> Measured:
            shutil.rmtree(Settings.load().home / "projects", ignore_errors=True)
            return whole_process(check)[0]

        def changed() -> Measured:
            with files[len(files) // 2].open("a") as file:
                file.write("\nOne more line.\n")
            return whole_process(check)[0]

        runs = {"codespell": self._process(("codespell", str(folder)))}
        runs |= {"first run": self._median(first), "one file changed": self._median(changed)}
        words = sum(len(file.read_bytes().split()) for file in files)
        show(f"{folder.name}: {len(files)} files, {words:,} words with its code", runs)
        for name, limit in (("first run", 6), ("one file changed", 3)):
            ratio = runs[name].wall / runs["codespell"].wall
            self._at_most(f"{folder.name}, {name}", ratio, "× codespell's time", limit)

    def _document(self, lang: str, times_hunspell: int) -> None:
        cases = self._cases(lang)
        ours = self._median(partial(ringspell_check, lang, sentences_of(cases)))
        title = f"Whole process, {len(cases):,} {NAMES[lang]} misspellings"
        show(title, {"ringspell": ours} | self._peers(lang), cases)
        self._speed(title, ours, self._peers(lang), at_least=times_hunspell)

    def _made_up(self, title: str, sizes: Sequence[tuple[int, int, int]]) -> None:
        words = texts.made_up_words(self._scaled(max(size[0] for size in sizes)))
        common = words[: self._scaled(LEXEMES)]
        cases = texts.made_up_cases(common, self._sample, seed=1)
        warm_up = sentences_of(texts.made_up_cases(common, self._scaled(WARM_UP), seed=2))
        runs = {}
        for forms, lexemes, links in (map(self._scaled, size) for size in sizes):
            with tempfile.TemporaryDirectory() as folder:
                home = build_home(Path(folder), words[:forms], texts.link_table(words[:lexemes], links))
                run = partial(
                    ringspell_warm, sentences_of(cases), warm_up, singly=False, lang="xx", home=home
                )
                runs[f"{forms:,} words, {links:,} links"] = per_new_word(self._median(run))
        show(f"{title}, per misspelling, warm, in a made-up language", runs, cases)
        self._growth(title, *runs.values(), at_most=3)

    def _run_peers(self, lang: str) -> dict[str, Measured]:
        lines = sentences_of(self._cases(lang))
        return {
            name: median_of(1 if name == "Hunspell" else self._repeats, partial(ispell_pipe, command, lines))
            for name, command in PEERS[lang].items()
        }

    def _run_api(self, lang: str, singly: bool, neo4j: str | None) -> Measured:
        lines = sentences_of(self._cases(lang))
        run = partial(ringspell_warm, lines, self._warm_up(lang), singly=singly, lang=lang, neo4j=neo4j)
        return self._median(run).per(len(lines))

    def _warm_up(self, lang: str) -> list[str]:
        return texts.warm_up(self._data, lang, self._scaled(WARM_UP))

    def _process(self, command: Sequence[str], text: str = "") -> Measured:
        return self._median(lambda: whole_process(command, text)[0])

    def _median(self, run: Callable[[], Measured]) -> Measured:
        return median_of(self._repeats, run)

    def _scaled(self, size: int) -> int:
        return max(size * self._sample // FULL_SAMPLE, 1)

    def _speed(self, title: str, ours: Measured, peers: Mapping[str, Measured], at_least: float) -> None:
        speed, aspell = (peers[name].wall / ours.wall for name in ("Hunspell", "Aspell"))
        verdict = "met" if speed >= at_least else "MISSED"
        self.summary.append(
            f"| {title} | {speed:.2f} × Hunspell's speed | at least {at_least} | {verdict} | {aspell:.2f} |"
        )

    def _growth(self, title: str, before: Measured, after: Measured, at_most: float) -> None:
        self._at_most(title, after.wall / before.wall, "× the time", at_most)

    def _at_most(self, title: str, figure: float, unit: str, limit: float) -> None:
        verdict = "met" if figure <= limit else "MISSED"
        self.summary.append(f"| {title} | {figure:.2f} {unit} | at most {limit} | {verdict} | |")


ROWS = [name for name in vars(Benchmark) if not name.startswith("_")]


def per_new_word(run: Measured) -> Measured:
    return run.per(len({finding.word.lower() for findings in run.findings for finding in findings}))


def build_home(folder: Path, words: list[str], links: list[str]) -> Path:
    (folder / "words.txt").write_text("\n".join(texts.word_list(words)))
    (folder / "links.tsv").write_text("\n".join(links))
    environment = os.environ | {"RINGSPELL_HOME": str(folder / "home")}
    for arguments in ("pack build xx --words words.txt", "load links.tsv --lang xx"):
        subprocess.run(
            [RINGSPELL, *arguments.split()], cwd=folder, env=environment, stdout=sys.stderr, check=True
        )
    return folder / "home"


def show(title: str, runs: Mapping[str, Measured], cases: Sequence[Case] = ()) -> None:
    """Print a table whose ratios are to its first line."""
    print(f"\n### {title}\n\n| | top-1 | wall | CPU | peak memory | wall ratio | CPU ratio | memory ratio |")
    print("| --- " * 8 + "|")
    first = next(iter(runs.values()))
    for name, run in runs.items():
        ratios = (run.wall / first.wall, run.cpu / first.cpu, run.peak_mib / first.peak_mib)
        cells = [name, top1(run, cases), duration(run.wall), duration(run.cpu), f"{run.peak_mib:.0f} MiB"]
        print("|", " | ".join([*cells, *(f"{ratio:.2f}" for ratio in ratios)]), "|", flush=True)


def top1(run: Measured, cases: Sequence[Case]) -> str:
    if not cases:
        return ""
    findings = dict(zip(sentences_of(cases), run.findings, strict=True))
    return f"{fmean(judge(case, findings[case.text]).top1 for case in cases):.3f}"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument(
        "--only", nargs="+", action="extend", choices=ROWS, metavar="ROW", help=", ".join(ROWS)
    )
    parser.add_argument("--project", type=Path, nargs="+", default=[], metavar="FOLDER")
    parser.add_argument("--neo4j", metavar="URI")
    parser.add_argument(
        "--sample", type=int, default=FULL_SAMPLE, help="misspellings; all sizes scale with it"
    )
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    if missing := [
        program for program in ("time", "hunspell", "aspell", "codespell") if not shutil.which(program)
    ]:
        parser.error(f"install {', '.join(missing)}")
    os.environ.pop("NEO4J_URI", None)
    # Packs are built and code is compiled once in an installation's life, so that is not timed.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    for lang in NAMES:
        ringspell_check(lang, texts.warm_up(arguments.data, lang, WARM_UP))
    benchmark = Benchmark(
        arguments.data, arguments.sample, arguments.repeats, arguments.neo4j, arguments.project
    )
    for row in arguments.only or ROWS:
        getattr(benchmark, row)()
    print(
        "\n### Targets, by wall time\n\n| | measured | target | | × Aspell's speed |\n" + "| --- " * 5 + "|"
    )
    print(*benchmark.summary, sep="\n")


if __name__ == "__main__":
    main()
