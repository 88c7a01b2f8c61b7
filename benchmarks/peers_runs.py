"""Run one checker on one text in a fresh process, and measure it."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field, replace
from multiprocessing import get_context
from pathlib import Path

import psutil

from ringspell.findings import Finding, Suggestion

RINGSPELL = str(Path(sys.executable).with_name("ringspell"))
FOUND = {RINGSPELL: 1, "codespell": 65}
"""The exit status that only says that there were findings."""
PART = re.compile(r".{1,2000}(?:\s|$)")
"""Hunspell answers a line of over 8 kB as two."""
ANSWER = re.compile(r"(?:.+\n)*\n")
MISS = re.compile(r"^[&#?] (\S+)(?: \d+)? (\d+)(?:: (.*))?$", re.MULTILINE)


@dataclass(frozen=True)
class Measured:
    wall: float
    cpu: float
    peak_mib: float
    findings: list[list[Finding]] = field(default_factory=list)
    """For each line, with offsets in that line."""
    warm: "Measured | None" = None
    """The part of the run after the program's first answer."""

    def per(self, count: int) -> "Measured":
        return replace(self, wall=self.wall / count, cpu=self.cpu / count)


def median_of(repeats: int, run: Callable[[], Measured]) -> Measured:
    return sorted((run() for _ in range(repeats)), key=lambda each: each.wall)[repeats // 2]


def whole_process(command: Sequence[str], text: str = "", *, primer: str = "") -> tuple[Measured, str]:
    """Return the cost and the output. After an ispell `primer` has been answered, the program is warm."""
    # On Linux a child's peak memory starts at its parent's. GNU time is a parent that weighs nothing.
    with tempfile.NamedTemporaryFile("r") as report:
        cpu, wall = _children_cpu(), time.perf_counter()
        process = subprocess.Popen(
            ["time", "--quiet", "-f", "%M", "-o", report.name, *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            env=os.environ | {"LC_ALL": "C.UTF-8"},
        )
        primed = _prime(process, primer) if primer else None
        output, _ = process.communicate(text)
        cpu, end = _children_cpu() - cpu, time.perf_counter()
        if process.returncode not in {0, FOUND.get(command[0])}:
            sys.exit(f"{' '.join(command)} failed with status {process.returncode}.")
        peak = int(report.read()) / 1024
    warm = Measured(end - primed[0], max(cpu - primed[1], 0), peak) if primed else None
    return Measured(end - wall, cpu, peak, warm=warm), output


def ispell_pipe(command: Sequence[str], lines: Sequence[str]) -> Measured:
    parts = [(number, part) for number, line in enumerate(lines) for part in PART.finditer(line)]
    text = "".join(f"^{part[0]}\n" for _, part in parts)
    measured, output = whole_process([*command, "-a"], text, primer="!\n^1\n")
    findings: list[list[Finding]] = [[] for _ in lines]
    for (number, part), answer in zip(parts, ANSWER.findall(output), strict=True):
        for word, offset, offered in MISS.findall(answer):
            start = part.start() + int(offset) - 1
            findings[number].append(_finding(start, word, offered.split(", ") if offered else []))
    return replace(measured, findings=findings, warm=replace(measured.warm, findings=findings))


def ringspell_check(lang: str, lines: Sequence[str]) -> Measured:
    """Check the lines as the paragraphs of one document."""
    command = [RINGSPELL, "check", "--lang", lang, "--format", "json", "-"]
    measured, output = whole_process(command, "\n\n".join(lines))
    findings: list[list[Finding]] = [[] for _ in lines]
    for row in map(json.loads, output.splitlines()):
        offered = [each["text"] for each in row["suggestions"]]
        findings[row["line"] // 2].append(_finding(row["column"] - 1, row["word"], offered))
    return replace(measured, findings=findings)


def ringspell_warm(lines: Sequence[str], warm_up: Sequence[str], *, singly: bool, **settings) -> Measured:
    """Time the Python API in a process that has checked other text, but never this."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_time_api, lines, warm_up, singly, settings).result()


def _time_api(lines: Sequence[str], warm_up: Sequence[str], singly: bool, settings: dict) -> Measured:
    from ringspell import Corrector

    with Corrector.open(**settings) as corrector:
        check = (lambda texts: [*map(corrector.check, texts)]) if singly else corrector.check_all
        check(warm_up)
        wall, cpu = time.perf_counter(), time.process_time()
        findings = check(lines)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return Measured(wall, cpu, int(peak[1]) / 1024, findings)


def _prime(process: subprocess.Popen, primer: str) -> tuple[float, float]:
    """Return the clock and the program's CPU time when it has answered."""
    process.stdin.write(primer)
    process.stdin.flush()
    while process.stdout.readline().strip():
        pass
    spent = sum(sum(child.cpu_times()[:2]) for child in psutil.Process(process.pid).children())
    return time.perf_counter(), spent


def _children_cpu() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def _finding(start: int, word: str, offered: Sequence[str]) -> Finding:
    suggestions = tuple(Suggestion(text, 0, None) for text in offered)
    return Finding(1, start + 1, start, start + len(word), word, "nonword", suggestions)
