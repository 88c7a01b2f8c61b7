import json
import subprocess
import sys

TEXT = """\
0710 Сад & город

ГРУШІ 0710
    (Плоди <солодкі>)
    ІВ  "Дулі"
    РД  Дерева

Грушеві сади
    ІСП Груші
    І   Дерева

ДЕРЕВА
"""
XML = """\
<?xml version="1.0" encoding="UTF-8"?>
<thesaurus>
  <area id="0710" name="Сад &amp; город"/>
  <descript id="ГРУШІ" area="0710">
    <explan>(Плоди &lt;солодкі&gt;)</explan>
    <syn id="&quot;Дулі&quot;"/>
    <parent id="Дерева"/>
  </descript>
  <syn id="Грушеві сади">
    <forgroup>
      <for id="Груші"/>
      <for id="Дерева"/>
    </forgroup>
  </syn>
  <descript id="ДЕРЕВА"/>
</thesaurus>
"""


def run(command, text, *options, encoding="utf-8"):
    program = [sys.executable, "-c", "from ringspell_service.cli.main import main; main()"]
    arguments = [*program, "thesaurus", command, "-", *map(str, options)]
    done = subprocess.run(arguments, input=text.encode(encoding), capture_output=True, check=False)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_convert_goes_from_text_to_xml_and_back():
    assert run("convert", TEXT, "--encoding", "cp1251", encoding="cp1251") == (0, XML, "")
    assert run("convert", XML, "--to", "text") == (0, TEXT, "")


def test_convert_prints_xml_in_the_marks_asked_for():
    assert "    BT  Дерева\n" in run("convert", XML, "--to", "text", "--marks", "iso")[1]


def test_convert_writes_skos():
    assert '"ГРУШІ"@uk' in run("convert", TEXT, "--to", "skos", "--lang", "uk")[1]


def test_convert_warns_of_an_unplaced_line_and_converts_the_rest():
    status, output, errors = run("convert", "    РД  Сади\n\n" + TEXT)
    assert (status, output) == (0, XML)
    assert errors.startswith('warning: standard input, line 1: "РД Сади"')


def test_a_marks_file_gives_other_marks_and_tags(tmp_path):
    marks = tmp_path / "german.toml"
    marks.write_text('[marks]\nbroader = "OB"\nrelated = "siehe auch"\n[tags]\nbroader = "ober"\n')
    output = run("convert", "BIRNEN\n  OB Obst\n  Siehe auch Äpfel\n", "--marks", marks)[1]
    assert '    <ober id="Obst"/>\n    <assoc id="Äpfel"/>\n' in output


def test_check_exits_with_1_and_prints_a_row_a_fault():
    status, output, _ = run("check", "PEARS\n    BT  Trees\n", "--format", "json")
    message = '"PEARS" names "Trees" as a broader term, but it is defined nowhere.'
    assert (status, json.loads(output)) == (1, {"line": 2, "rule": "dangling-reference", "message": message})
    assert run("check", "PEARS\n") == (0, "", "")


def test_index_writes_four_files(tmp_path):
    assert run("index", TEXT, "--out", tmp_path / "new")[0] == 0
    assert len(list((tmp_path / "new").iterdir())) == 4
    assert (tmp_path / "new" / "hierarchical.txt").read_text(encoding="utf-8") == "ДЕРЕВА\n    ГРУШІ\n"


def test_unknown_marks_are_an_error_that_names_the_built_in_sets():
    status, _, errors = run("convert", TEXT, "--marks", "din")
    assert (status, "kasilov, gost, iso" in errors) == (2, True)
