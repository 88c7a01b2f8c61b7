import csv
import json
import re
import tomllib

import pytest

from tests.conftest import run_in
from tests.made_up import made_up

WORDS = ["captain", "drummer", "sailor", "boat", "beat", "coat", "ship"]
LINKS = ["captain related boat", "drummer related beat", "sailor related boat", "sailor related beat"]
CASES = """\
text\tstart\twrong\tright
captain bxat\t8\tbxat\tboat
sailor bxat\t7\tbxat\tboat
drummer bxat\t8\tbxat\tboat
captain bxat ship\t8\tbxat\tboat
captain coat\t8\tcoat\tboat
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("measuring")
    made_up(folder, WORDS, LINKS).close()
    (folder / "cases.tsv").write_text(CASES)
    (folder / "clean.txt").write_text("captain ship. " * 49 + "sailor dinghy.")
    return folder


def ringspell(folder, line):
    return run_in(folder / "home", *line.split(), "--lang", "xx", cwd=folder)


def rows(result):
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_evaluate_gives_a_row_a_kind_and_lists_the_misses(folder):
    line = "evaluate cases.tsv --method rings --max-edits 1 --clean clean.txt --misses --format json"
    nonword, realword, *misses = rows(ringspell(folder, line))
    keys = ("kind", "cases", "detection", "top5", "precision", "false_alarms")
    assert [nonword[key] for key in keys] == ["nonword", 4, 1, 3 / 4, (1 + 1 / 2 + 0 + 1) / 4, 10]
    assert [realword[key] for key in keys] == ["realword", 1, 0, 0, 0, 10]
    assert nonword["top1_low"] < nonword["top1"] == 0.5 < nonword["top1_high"]
    assert [(miss["line"], miss["miss"]) for miss in misses] == [
        (3, "rank 2"),
        (4, "not offered"),
        (6, "not flagged"),
    ]


def test_evaluate_plants_typos_in_plain_text(folder):
    result = ringspell(folder, "evaluate clean.txt --seed 3")
    assert "planted 50 typos" in result.stderr
    assert re.search(r"^nonword +50 ", result.stdout, re.MULTILINE)


def test_a_wrong_start_stops_both_commands(folder):
    (folder / "bad.tsv").write_text(CASES.replace("\t7\t", "\t6\t"))
    for line in ("evaluate bad.tsv", "tune bad.tsv --out never"):
        result = ringspell(folder, line)
        assert (result.returncode, result.stdout) == (2, "")
        assert result.stderr.startswith("error: bad.tsv, line 3: start 6")
    assert not (folder / "never").exists()


@pytest.fixture(scope="module")
def tuned(folder):
    header, *cases = CASES.splitlines()
    (folder / "kinds.tsv").write_text("\n".join([f"{header}\tkind", *(f"{case}\t=<i>" for case in cases)]))
    (folder / "out").mkdir()
    (folder / "out" / "ringspell.toml").write_text('words = ["dinghy"]\n')
    result = ringspell(folder, "tune kinds.tsv --out out --config out/ringspell.toml --window 5")
    assert result.returncode == 0, result.stderr
    assert "max_distance" in result.stderr
    return folder / "out"


def test_tune_writes_settings_that_config_accepts_and_keeps_the_users_own(folder, tuned):
    settings = tomllib.loads((tuned / "ringspell.toml").read_text())
    assert (settings["window"], settings["words"]) == (5, ["dinghy"])
    assert (tuned / "ringspell.toml.bak").read_text() == 'words = ["dinghy"]\n'
    assert ringspell(folder, "check clean.txt --config out/ringspell.toml").returncode == 0


def test_tune_lists_every_trial(tuned):
    trials = list(csv.DictReader((tuned / "results.csv").read_text().splitlines()))
    windows = [row["window"] for row in trials if (row["sweep"], row["method"]) == ("window", "context")]
    assert windows == ["1", "2", "3", "4", "5", "6", "10"]
    assert {row["part"]: row["cases"] for row in trials} == {"tuning": "3", "held-out": "2"}
    assert {row["kind"] for row in trials} == {"'=<i>"}


def test_the_report_stands_alone_and_shows_users_text_as_text(tuned):
    page = (tuned / "report.html").read_text("utf-8")
    assert page.count("<svg") == 5
    assert not re.search(r'<script|src=|href="[^#]|<i>', page)
    assert "=&lt;i&gt;" in page
