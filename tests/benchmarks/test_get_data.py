import lzma
import shutil
import subprocess
import tarfile
import zipfile
from importlib import import_module
from pathlib import Path

import pytest

from ringspell_loaders.cases import parse_cases
from tests.file_server import serving_files

pytestmark = pytest.mark.skipif(
    not (shutil.which("git") and shutil.which("hunspell")), reason="needs git and hunspell"
)


@pytest.fixture
def get_data(tmp_path, monkeypatch):
    """Run the command against a server of `tmp_path/hub`, with a Hunspell that knows a few words."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    (tmp_path / "en_US.aff").write_text("SET UTF-8\n")
    (tmp_path / "en_US.dic").write_text("5\nthe\nthen\nthan\nreceive\nscience\n")
    monkeypatch.setenv("DICPATH", str(tmp_path))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    main = import_module("get_data").main
    with serving_files(tmp_path / "hub") as url:
        yield lambda *files: main([str(tmp_path / "data"), *files, "--github", url])


def publish(tmp_path, repository, tag, *commits):
    work = tmp_path / "work"

    def git(*arguments, cwd=work):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        subprocess.run(["git", *identity, *arguments], cwd=cwd, check=True, capture_output=True)

    git("init", work, cwd=tmp_path)
    for files in commits:
        for name, text in files.items():
            (work / name).write_text(text, encoding="utf-8")
        git("add", ".")
        git("commit", "--message=Change")
    git("tag", tag)
    git("clone", "--bare", ".", tmp_path / "hub" / repository)
    git("update-server-info", cwd=tmp_path / "hub" / repository)


def sentence(text, *tokens):
    lines = [f"# text = {text}"]
    for number, form, right in tokens:
        features, notes = ("Typo=Yes", f"CorrectForm={right}") if right else ("_", "_")
        lines.append(f"{number}\t{form}\t_\t_\t_\t{features}\t0\troot\t_\t{notes}")
    return "\n".join(lines) + "\n\n"


def cases(path):
    found = parse_cases(path.read_text("utf-8"), path.name)
    return [(case.start, case.wrong, case.right, case.kind) for case in found]


def test_a_treebank_gives_its_typos_and_its_clean_sentences(get_data, tmp_path):
    parts = {
        "dev": sentence("then more then", (1, "then", ""), (2, "more", ""), (3, "then", "than")),
        "test": sentence("It's teh", ("1-2", "It's", ""), (1, "It", ""), (2, "'s", ""), (3, "teh", "the")),
        "train": sentence("Fine", (1, "Fine", "")),
    }
    files = {f"en_ewt-ud-{part}.conllu": text for part, text in parts.items()}
    publish(tmp_path, "UniversalDependencies/UD_English-EWT", "r2.16", files)
    assert get_data("errors/en-web.tsv", "clean/en.txt") == 0
    assert cases(tmp_path / "data/errors/en-web.tsv") == [
        (10, "then", "than", "realword"),
        (5, "teh", "the", "nonword"),
    ]
    assert (tmp_path / "data/clean/en.txt").read_text() == "Fine\n"


def test_the_typos_of_a_history_are_put_back_but_not_its_rewordings(get_data, tmp_path):
    first = "Sciense is\n\nbig and old\n\nwe recive it\n"
    publish(
        tmp_path,
        "python/peps",
        "ba4deeb",
        {"é a.rst": first},
        {"é a.rst": "Science is\n\nlarge and old\n\nwe receive it\n"},
    )
    assert get_data("projects/peps.tar.xz", "projects/peps.tsv") == 0
    with tarfile.open(tmp_path / "data/projects/peps.tar.xz") as archive:
        assert archive.extractfile("peps/é a.rst").read().decode() == first.replace("big", "large")
    assert (tmp_path / "data/projects/peps.tsv").read_text("utf-8").splitlines()[1:] == [
        "é a.rst\t0\tSciense\tScience\tnonword",
        "é a.rst\t30\trecive\treceive\tnonword",
    ]


def test_what_cannot_be_fetched_is_asked_for_and_then_used(get_data, tmp_path, capsys):
    wanted = "errors/en-learner.tsv", "corpus/en-oanc.txt.xz"
    sources = tmp_path / "data" / "sources"
    assert get_data(*wanted, "formats/UAT.rdf") == 1
    said = capsys.readouterr().out
    for name in ("jfleg-sources.txt", "OANC.zip", "astrothesaurus-UAT"):
        assert str(sources / name) in said

    (sources / "jfleg-sources.txt").write_text("I like sience.\n")
    (sources / "jfleg-corrections.txt").write_text("I like science.\n")
    with zipfile.ZipFile(sources / "OANC.zip", "w") as corpus:
        corpus.writestr("OANC/data/written_1/a.txt", "Edited prose.\n")
        corpus.writestr("OANC/data/spoken/b.txt", "um yeah\n")
    assert get_data(*wanted) == 0
    assert cases(tmp_path / "data" / wanted[0]) == [(7, "sience", "science", "nonword")]
    assert lzma.decompress((tmp_path / "data" / wanted[1]).read_bytes()) == b"Edited prose.\n"
