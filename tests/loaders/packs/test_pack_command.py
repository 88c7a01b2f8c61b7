import gzip
import json
import os
import subprocess

import pytest

from tests.conftest import command, run_in


@pytest.fixture
def run(tmp_path):
    (tmp_path / "words.txt").write_text("the\nred\nboat 10\nbeat 1000\ncaptain\nsteered\n")
    return lambda *arguments, stdin="": run_in(tmp_path / "home", *arguments, stdin=stdin, cwd=tmp_path)


def rows(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def firsts(run, text):
    findings = rows(run("check", "-", "--lang", "xx", "--format", "json", stdin=text))
    return [finding["suggestions"][0]["text"] for finding in findings]


def test_a_pack_is_built_listed_and_removed(run):
    assert run("pack", "build", "xx", "--words", "words.txt").returncode == 0
    assert [
        (row["lang"], row["forms"], row["format"]) for row in rows(run("pack", "list", "--format", "json"))
    ] == [("xx", 6, 1)]
    assert firsts(run, "the bxat") == ["beat"]
    assert run("pack", "remove", "xx").returncode == 0
    result = run("check", "-", "--lang", "xx", stdin="the bxat")
    assert (result.returncode, 'unknown language "xx"' in result.stderr) == (2, True)


def test_a_rebuild_keeps_the_corpus_the_ontology_and_personal_words(run, tmp_path):
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts" / "a.txt.gz").write_bytes(
        gzip.compress(b"the red boat. the beat. captain steered.\n" * 900)
    )
    (tmp_path / "terms.tsv").write_text("word\trelation\trelated\nzorbat\trelated\tcaptain\n")
    run("pack", "build", "xx", "--words", "words.txt", "--corpus", "texts")
    run("load", "terms.tsv", "--lang", "xx")
    run("words", "add", "florbix", "--lang", "xx")
    assert run("pack", "build", "xx").returncode == 0
    assert firsts(run, "the red bxat. the zorbt. the florbx") == ["boat", "zorbat", "florbix"]
    assert "steered" in run("graph", "neighbours", "captain", "--lang", "xx").stdout

    (tmp_path / "texts").rename(tmp_path / "moved")
    result = run("pack", "build", "xx")
    assert (result.returncode, "texts, which is gone" in result.stderr) == (2, True)


def test_the_users_errors_train_the_error_model(run, tmp_path):
    (tmp_path / "words.txt").write_text("mat\nmit\n")
    for vowel in "ai":
        cases = "".join(f"{c}x{c}\t0\t{c}x{c}\t{c}{vowel}{c}\n" for c in "bdfg")
        (tmp_path / "cases.tsv").write_text("text\tstart\twrong\tright\n" + cases)
        run("pack", "build", "xx", "--words", "words.txt", "--errors", "cases.tsv")
        assert firsts(run, "mxt") == [f"m{vowel}t"]


def test_a_hunspell_pack_keeps_its_capitals_and_compounds(run, tmp_path):
    (tmp_path / "d.aff").write_text("SET UTF-8\nCOMPOUNDFLAG C\nSFX S Y 1\nSFX S 0 s .\n")
    (tmp_path / "d.dic").write_text("3\nboat/SC\nhouse/SC\nParis\n")
    run("pack", "build", "xx", "--hunspell", "d.dic")
    assert firsts(run, "boats Paris houseboats paris houseboatt") == ["Paris", "houseboat"]


@pytest.mark.parametrize("damage", ["cut", "changed", "gone", "manifest", "newer"])
def test_a_damaged_pack_says_how_to_mend_it(run, tmp_path, damage):
    run("pack", "build", "xx", "--words", "words.txt")
    manifest = tmp_path / "home" / "packs" / "xx" / "manifest.json"
    (arcs,) = manifest.parent.glob("*/pack.lexicon.forms.arcs.npy")
    {
        "cut": lambda: arcs.write_bytes(arcs.read_bytes()[:-9]),
        "changed": lambda: arcs.write_bytes(arcs.read_bytes()[:-9] + b"\x7f" * 9),
        "gone": arcs.unlink,
        "manifest": lambda: manifest.write_text("{"),
        "newer": lambda: manifest.write_text('{"format": 2}'),
    }[damage]()
    result = run("check", "-", "--lang", "xx", stdin="the bxat")
    assert (result.returncode, "ringspell pack build xx" in result.stderr) == (2, True)
    assert run("pack", "build", "xx", "--words", "words.txt").returncode == 0
    assert firsts(run, "the bxat") == ["beat"]


def test_a_killed_build_leaves_the_old_pack(run, tmp_path):
    run("pack", "build", "xx", "--words", "words.txt")
    os.mkfifo(tmp_path / "endless")
    (tmp_path / "other.txt").write_text("coat\n")
    arguments = command("pack", "build", "xx", "--words", "other.txt", "--corpus", "endless")
    environment = os.environ | {"RINGSPELL_HOME": str(tmp_path / "home")}
    with subprocess.Popen(
        arguments, cwd=tmp_path, env=environment, stderr=subprocess.PIPE, text=True
    ) as build:
        next(line for line in build.stderr if "learning" in line)
        build.kill()
    assert firsts(run, "the bxat") == ["beat"]
    assert run("pack", "build", "xx", "--words", "other.txt").returncode == 0
    assert not (tmp_path / "home" / "building" / "xx").exists()
