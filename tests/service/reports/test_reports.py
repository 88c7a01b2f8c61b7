import shutil
import subprocess
from typing import get_args

import click
import pytest

from ringspell.findings import Finding, Kind, Suggestion
from ringspell_service.reports.diff import unified_diff
from ringspell_service.reports.sarif import sarif_log
from ringspell_service.reports.text import excerpt


def finding(text, word="teh"):
    start = text.index(word)
    return Finding(1, start + 1, start, start + len(word), word, "nonword", (Suggestion("the", 0.9, None),))


def shown(text):
    return click.unstyle(excerpt(text, finding(text))).split("\n")


def test_the_mark_stands_under_the_word_past_tabs_and_wide_and_combining_characters():
    assert shown("\t🎉e\u0301 teh\x1b\r\nnext") == ["    1 |     🎉e\u0301 teh ", "      |         ^^^"]


def test_a_long_line_is_clipped():
    line, marks = shown(f"{'a' * 500} teh {'b' * 500}")
    assert line == f"    1 | …{'a' * 59} teh {'b' * 59}…"
    assert marks.index("^") == line.index("teh")


def test_sarif_places_a_finding_and_records_a_failure():
    run = sarif_log([("my docs/é.md", finding("in teh end"))], ["b.md: can't be read"])["runs"][0]
    location = run["results"][0]["locations"][0]["physicalLocation"]
    assert location["artifactLocation"] == {"uri": "my%20docs/%C3%A9.md"}
    assert (location["region"]["startColumn"], location["region"]["endColumn"]) == (4, 7)
    assert run["invocations"][0]["executionSuccessful"] is False


def test_every_kind_has_a_sarif_rule_with_the_texts_that_github_requires():
    rules = sarif_log([], [])["runs"][0]["tool"]["driver"]["rules"]
    assert {rule["id"] for rule in rules} == set(get_args(Kind))
    for part in ("shortDescription", "fullDescription", "help"):
        assert all(0 < len(rule[part]["text"]) <= 1024 for rule in rules)


@pytest.mark.skipif(not shutil.which("patch"), reason="needs the patch program")
@pytest.mark.parametrize("name", ["a.txt", "my notes.txt", "odd\tname.txt"])
@pytest.mark.parametrize("line_end", [b"\n", b"\r\n", b"\r"])
def test_patch_applies_the_diff(tmp_path, name, line_end):
    old = line_end.join([b"teh \xe9", b"teh", *[b"same"] * 6, b"teh", *[b"same"] * 7, b"teh"])
    new = old.replace(b"teh", b"the")
    (tmp_path / name).write_bytes(old)
    subprocess.run(["patch", "-p0"], input=unified_diff(name, old, new), cwd=tmp_path, check=True)
    assert (tmp_path / name).read_bytes() == new
