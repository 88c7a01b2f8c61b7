"""The two promises, held against what commit 9463314 offered and wrote. See write_samples.py."""

import json
import shutil

import pytest

from ringspell import Settings
from tests.conftest import run_in
from tests.release.conftest import SAMPLES
from tests.release.surface import surface

ANSWERS = json.loads((SAMPLES / "answers.json").read_text("utf-8"))


def test_every_released_name_flag_setting_and_route_is_there():
    assert set((SAMPLES / "surface.txt").read_text("utf-8").splitlines()) - set(surface()) == set()


def test_nothing_has_become_required():
    released = set((SAMPLES / "surface.txt").read_text("utf-8").splitlines())
    new = [line for line in set(surface()) - released if "required" in line and not line.startswith("python")]
    takers = {" ".join(line.split()[:3]) for line in released}
    assert [line for line in new if " ".join(line.split()[:3]) in takers] == []


def first_suggestions(output):
    rows = map(json.loads, output.splitlines())
    return [(row["start"], row["suggestions"][0]["text"], row["suggestions"][0]["ring"]) for row in rows]


@pytest.mark.parametrize("kind", ["embedded", "neo4j"])
def test_the_pack_the_graph_and_the_settings_open_whole(old_home, request, kind):
    environment = request.getfixturevalue("old_neo4j").environment if kind == "neo4j" else {}

    def answer(arguments):
        result = run_in(old_home, *arguments.split(), stdin=ANSWERS["text"], cwd=SAMPLES, env=environment)
        assert result.returncode < 2, result.stderr
        return result.stdout

    checking = "check - --format json"
    assert first_suggestions(answer(checking)) == first_suggestions(ANSWERS[checking])
    for arguments in ("export --to tsv", "graph stats --format json", "words list"):
        assert answer(arguments) == ANSWERS[arguments]
    answer("words add Lvivrada")
    answer("unload ships")
    assert answer("words list").split() == ["everyword", "Kyivrada", "Lvivrada"]
    assert "zorbat" not in answer("export --to tsv")


def test_the_settings_file_keeps_its_meaning():
    settings = Settings.load(SAMPLES / "ringspell.toml")
    assert (settings.lang, settings.window, settings.relation_weights.antonym) == ("xx", 2, 0)
    assert (settings.words, settings.exclude) == (("quimbulate",), ("vendor/",))


def test_the_audit_plan_is_carried_out(tmp_path):
    shutil.copy(SAMPLES / "forms.tsv", tmp_path)
    plan = (SAMPLES / "plan.toml").read_text("utf-8")
    (tmp_path / "plan.toml").write_text(plan.replace('decision = "pending"', 'decision = "approve"'), "utf-8")
    run_in(tmp_path, "morphology", "apply", "forms.tsv", "plan.toml", "--out", "mended.tsv", cwd=tmp_path)
    assert (tmp_path / "mended.tsv").read_text("utf-8").splitlines()[1] == "бела\tбелый\tADJS,Qual masc,sing"


def test_the_speech_model_keeps_what_it_learned(english_home):
    phones = [{"phone": phone} for phone in ("TH", "IH", "M", "B", "AH", "L")]
    arguments = (
        "speech",
        "decode",
        "-",
        "--lang",
        "en",
        "--isolated",
        "--model",
        SAMPLES / "speech-model.json",
    )
    result = run_in(
        english_home, *arguments, stdin=json.dumps({"id": "u", "hypotheses": [{"phones": phones}]})
    )
    assert json.loads(result.stdout)["results"][0]["text"] == "symbol"
