import json
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ringspell import Corrector, Settings
from tests.conftest import run_in

ROOT = Path(__file__).parents[2]
SENTENCE = "The doctor prescribed a medcine."
TEXT = f"""{SENTENCE} The captain steered the bot into the harbr, and the crw cheered.
She playd the violn in an orchesta. Its a long way to the libary. We recieved a leter about the wether."""


def first_suggestions(result):
    return [json.loads(line)["suggestions"][0]["text"] for line in result.stdout.splitlines()]


def test_two_first_runs_at_once_both_succeed(english_home, tmp_path):
    (tmp_path / "downloads").symlink_to(english_home / "downloads")
    with ThreadPoolExecutor() as pool:
        results = list(
            pool.map(lambda _: run_in(tmp_path, "check", "-", "--format", "json", stdin=SENTENCE), "ab")
        )
    assert [first_suggestions(result) for result in results] == [["medicine"], ["medicine"]]
    assert sum("Building" in result.stderr for result in results) == 1


def test_loaded_words_are_known_at_once_and_gone_after_unload(run, home, tmp_path):
    (tmp_path / "sky.tsv").write_text("word\trelation\trelated\nZorbatars\tbroader\tNeutron stars\n")
    with Corrector.open("en", Settings(home=home)) as corrector:
        assert len(corrector.check("two zorbatars")) == 1
        assert run("load", "sky.tsv", "--lang", "en").returncode == 0
        assert corrector.check("two zorbatars") == []
        # "star" reaches the term "neutron stars" although the table has only the plural.
        suggestion = corrector.check("this star has zorbatrs")[0].suggestions[0]
        assert (suggestion.text, suggestion.ring) == ("zorbatars", 2)
        assert run("unload", "sky", "--lang", "en").returncode == 0
        assert len(corrector.check("two zorbatars")) == 1


def test_checks_share_a_home_while_a_load_runs(run, tmp_path):
    table = "".join(f"zz{'abcdefghij'[n % 10]}{n}\trelated\tzz{n // 7}\n" for n in range(30_000))
    (tmp_path / "big.tsv").write_text("word\trelation\trelated\n" + table)
    with ThreadPoolExecutor() as pool:
        load = pool.submit(run, "load", "big.tsv", "--lang", "en")
        checks = [pool.submit(run, "check", "-", "--format", "json", stdin=SENTENCE) for _ in range(3)]
    assert load.result().returncode == 0
    assert [first_suggestions(check.result()) for check in checks] == [["medicine"]] * 3


def test_both_stores_give_the_same_findings(english, neo4j_settings):
    with Corrector.open("en", neo4j_settings.changed(home=english.settings.home)) as on_server:
        for method in ("context", "rings", "combined"):
            assert on_server.using(method=method).explain(TEXT) == english.using(method=method).explain(TEXT)


def test_explain_shows_the_context_the_path_and_the_score(run):
    result = run("explain", SENTENCE)
    assert result.returncode == 1
    assert "context: doctor, prescribe" in result.stdout
    assert "1. medicine  score 0.9" in result.stdout or "1. medicine  score 1.0" in result.stdout
    row = json.loads(run("explain", SENTENCE, "--format", "json").stdout)
    assert (row["word"], row["suggestions"][0]["path"][-1]) == ("medcine", "medicine")


def test_help_imports_no_slow_library():
    code = "import sys; from ringspell_service.cli.main import ringspell as r; "
    code += "r(['-h'], standalone_mode=False); "
    code += "sys.exit(' '.join({'numpy', 'numba', 'pydantic', 'neo4j', 'ladybug'} & sys.modules.keys()) or 0)"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert (result.returncode, result.stderr) == (0, "")


def test_the_wheel_holds_every_file_of_the_packages(tmp_path):
    roots = ("cypher", "engine", "loaders", "service")
    for name in roots:
        shutil.copytree(ROOT / name, tmp_path / "source" / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path / "source")
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "./source"], cwd=tmp_path, check=True
    )
    sources = [
        path.relative_to(tmp_path / "source") for path in tmp_path.glob("source/*/**/*") if path.is_file()
    ]
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {"/".join(path.parts[1:]) for path in sources} <= set(wheel.namelist())
        assert any(name.endswith(".cypher") for name in wheel.namelist())


def test_a_loaded_term_beats_an_everyday_word_that_is_as_near(run, tmp_path):
    (tmp_path / "sky.tsv").write_text("word\trelation\trelated\nBlozars\tbroader\tActive galaxies\n")
    text = "We observed two blozrs last year.\n"
    assert "blozars" not in run("check", "-", stdin=text).stdout
    run("load", "sky.tsv", "--lang", "en")
    assert run("fix", "-", stdin=text).stdout == "We observed two blozars last year.\n"
