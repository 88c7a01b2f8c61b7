import json
import os
import subprocess
import sys

import pytest

TABLE = "Терміни;;\nWord;Relation;Related\nнейтронна зоря;broader;зоря\nмагнетар;broader;нейтронна зоря\n"


@pytest.fixture
def run(tmp_path):
    def run(*arguments, stdin=b""):
        environment = {name: value for name, value in os.environ.items() if not name.startswith("NEO4J")}
        command = [sys.executable, "-c", "from ringspell_service.cli.main import main; main()", *arguments]
        environment["RINGSPELL_HOME"] = str(tmp_path)
        done = subprocess.run(command, input=stdin, capture_output=True, cwd=tmp_path, env=environment)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return run


def test_load_export_and_unload(run):
    status, out, err = run("load", "-", "--lang", "uk", "--source", "sky", stdin=TABLE.encode("cp1251"))
    assert (status, err) == (0, "")
    assert out.splitlines()[:2] == [
        'Loaded "sky" (table, uk): 4 lexemes, 4 relations',
        "  from the file: 3 terms, 2 relations",
    ]
    exported = run("export", "--lang", "uk", "--to", "tsv")[1]
    assert "магнетар\tBROADER\tнейтронна зоря\t1.0\n" in exported
    report = json.loads(run("load", "-", "--lang", "uk", "--format", "json", stdin=exported.encode())[1])
    assert (report["source"], report["lexemes"], report["relations"]) == ("stdin", 4, 4)
    removed = json.loads(run("unload", "sky", "--lang", "uk", "--format", "json")[1])
    assert removed == {"source": "sky", "lang": "uk", "lexemes": 4, "relations": 4}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["load", "absent.tsv", "--lang", "en"], "absent.tsv: no such file"),
        (["load", "-", "--lang", "xx"], "pack build xx"),
        (["export", "--lang", "en", "--source", "absent", "--to", "skos"], 'no source "absent"'),
    ],
)
def test_bad_input_exits_2_with_a_message(run, arguments, message):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_a_flag_chooses_the_column_that_the_message_asks_for(run):
    table = b"Ours,Theirs\nlift,elevator\n"
    status, _, err = run("load", "-", "--lang", "en", stdin=table)
    assert (status, '"Ours", "Theirs"' in err, "--term-column" in err) == (2, True, True)
    assert "1 terms" in run("load", "-", "--lang", "en", "--term-column", "Theirs", stdin=table)[1]


def test_personal_words_may_have_commas_between_them(run):
    run("words", "add", stdin=b"kubectl, GraphQL\n1,3-butadiene\n")
    assert run("words", "list")[1].split() == ["1,3-butadiene", "GraphQL", "kubectl"]
