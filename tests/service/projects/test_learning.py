"""A small project, whose words are made up so that no pack can come to list them."""

import json
import subprocess
from contextlib import closing

import pytest

from ringspell import Settings
from ringspell.graph.stores import open_store
from ringspell_service.documents import workers
from ringspell_service.documents.checking import Checker
from ringspell_service.documents.reading import Reader
from ringspell_service.projects import survey
from tests.conftest import run_in

FILES = {
    "docs/guide.md": "The zorblet is ready. Each zorblet has a constructor. Call the constructor first.\n"
    * 6,
    "docs/more.md": "Two zorblets share a flimcount. Ask Vrexkul about the quaxify tool.\n",
    "docs/typos.md": "The zorblit needs a contructor. We recieve it. You recieve it. They recieve it.\n",
    "src/quaxify.py": "def get_flimcount(item):\n    return item.flimcount\n",
    "AUTHORS": "Ana Vrexkul\n",
}
TYPOS = [("zorblit", "zorblet"), ("contructor", "constructor"), *[("recieve", "receive")] * 3]


@pytest.fixture
def project(tmp_path):
    root = tmp_path / "project"
    for name, text in (FILES | {"ringspell.toml": ""}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


@pytest.fixture
def check(home):
    def flagged(*paths, jobs=1, **settings):
        with Checker(Settings(home=home, **settings), Reader(None, None, None), jobs) as checker:
            results = filter(None, checker.check_all(checker.walk(list(map(str, paths)))))
            return [finding for result in results for finding in result.findings]

    return flagged


def firsts(findings):
    return [(each.word, each.suggestions[0].text if each.suggestions else None) for each in findings]


def test_own_words_pass_and_are_offered_and_repeated_typos_are_not_excused(check, project):
    assert firsts(check(project)) == TYPOS
    assert {"zorblet", "flimcount", "quaxify"} <= {each.word for each in check(project, learn=False)}


def test_a_typo_that_the_project_far_more_often_writes_right_is_no_term(check, project):
    (project / "docs" / "many.md").write_text("The zorblet works.\n" * 30)
    for name in "abc":
        (project / "docs" / f"{name}.md").write_text("The zorblat works.\n")
    assert firsts(check(project)).count(("zorblat", "zorblet")) == 3


def test_one_file_gets_the_findings_of_a_whole_run_from_any_folder(check, project, monkeypatch):
    whole = check(project)
    monkeypatch.chdir(project / "docs")
    monkeypatch.setattr(workers, "WORTH_SHARING", 0)
    assert check("typos.md") == whole == check(project, jobs=2)
    assert check(project, learn=False) == check(project, jobs=2, learn=False)
    assert check("more.md") == []


def test_outside_any_project_the_paths_given_are_one(check, project):
    (project / "ringspell.toml").unlink()
    assert firsts(check(project / "docs", project / "src", project / "AUTHORS")) == TYPOS
    assert "zorblets" in dict(firsts(check(project / "docs" / "more.md")))


def test_the_cache_spares_unchanged_files_and_never_changes_a_finding(check, project, home, monkeypatch):
    monkeypatch.setattr(survey, "_WORTH_KEEPING", 0)
    monkeypatch.setattr(survey, "_SETTLING_NANOSECONDS", 0)
    read, study = [], survey.study
    monkeypatch.setattr(survey, "study", lambda reader, file: read.append(file.name) or study(reader, file))
    before = check(project)
    (cache,) = (home / "projects").iterdir()
    read.clear()
    (project / "AUTHORS").write_text("Ana Vrexkul\nBo Li\n")
    assert (check(project), read) == (before, ["AUTHORS"])
    for damage in (b"", cache.read_bytes()[:-9], cache.read_bytes().replace(b"zorblet", b"zorblit")):
        cache.write_bytes(damage)
        assert check(project) == before


def test_past_the_limit_what_was_left_out_is_named(check, project, monkeypatch, capsys):
    monkeypatch.setattr(survey, "MAX_FILES", 3)
    assert firsts(check(project / "docs" / "typos.md")) == TYPOS
    warning = f"learned nothing from 3 files, such as {project / 'AUTHORS'}"
    assert warning in capsys.readouterr().err


def test_the_history_gives_names_and_git_is_never_run(check, project, tmp_path):
    (project / "docs" / "thanks.md").write_text("Thanks to govermint for this.\n")
    assert firsts(check(project / "docs" / "thanks.md")) == [("govermint", "government")]
    for arguments in (
        ["init", "-q"],
        [
            "-c",
            "user.name=Govermint",
            "-c",
            "user.email=a@example.org",
            "commit",
            "-q",
            "--allow-empty",
            "-m",
            "a",
        ],
        ["config", "core.fsmonitor", f"touch {tmp_path / 'ran'}"],
    ):
        subprocess.run(["git", *arguments], cwd=project, check=True)
    assert (check(project / "docs" / "thanks.md"), (tmp_path / "ran").exists()) == ([], False)


def test_learn_stores_terms_phrases_counts_and_links_but_no_typo(project, home, tmp_path):
    (project / "docs" / "phrases.md").write_text("The zorblet valve opens. Close the zorblet valve.\n" * 3)
    result = run_in(home, "learn", project, "--lang", "en", "--format", "json")
    assert json.loads(result.stdout)["source"] == "project"
    with closing(open_store(Settings(home=home))) as store:
        lemmas = {entry.lemma for entry in store.entries("en", "project")}
        assert dict(store.counts("en", "project"))["zorblet valve"] == 6
        links = {(link.word, link.related) for link in store.links("en", "project")}
    assert {"zorblet", "flimcount", "constructor"} <= lemmas
    assert lemmas.isdisjoint(wrong for wrong, _ in TYPOS)
    assert {("constructor", "zorblet"), ("valve", "zorblet valve")} <= links
    assert (
        run_in(home, "fix", "-", stdin="Open the zorblit valve.", cwd=tmp_path).stdout
        == "Open the zorblet valve."
    )


def test_text_in_a_language_with_no_pack_is_reported_and_left(home):
    german = "Der Arzt hat dem Patienten gestern eine neue Arznei verschrieben.\n"
    text = f"It is definately the longer part of the page that you are reading now.\n\n{german}"
    for command in ("check", "fix"):
        result = run_in(home, command, "-", stdin=text)
        assert ("definitely" in result.stdout, "-, line 3: not checked" in result.stderr) == (True, True)
    assert result.stdout.endswith(german)
