import csv
import gzip
import json
import random
import sys
import tomllib
import zipfile
from collections import Counter
from pathlib import Path
from types import SimpleNamespace

import pytest
import tomli_w

from ringspell_loaders.sources.packages import PYMORPHY_RU
from ringspell_service.cli.main import main
from tests.loaders.sources.tiny_pymorphy import PARADIGMS, compile_dictionary

TWINS_FILE = Path(__file__).parents[1] / "loaders" / "morphology" / "twins.tsv"
TWINS = list(csv.DictReader(TWINS_FILE.read_text("utf-8").splitlines(), delimiter="\t"))
HEADER = "form\tlemma\ttags\n"
TABLE = HEADER + (
    "новые\tновый\tADJF masc,plur,nomn\n"
    "нов\tновый\tADJS masc,sing,nomn\n"
    "стол\tстол\tNOUN,inan,masc sing,nomn\n"
    "бела\tбелый\tADJS masc,sing,gent\n"
    "бел\tбелый\tADJS masc,sing,nomn\n"
)
FAULTY_PARADIGMS = [
    *PARADIGMS,
    ("бел", [("", "ый", "ADJF masc,sing,nomn"), ("", "а", "ADJS masc,sing,gent")]),
]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run `ringspell morphology ...` in a folder that holds TABLE as d.tsv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("RINGSPELL_HOME", str(tmp_path / "home"))
    write("d.tsv", TABLE)

    def run(command):
        monkeypatch.setattr(sys, "argv", ["ringspell", "morphology", *command.split()])
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        rows = [json.loads(line) for line in out.splitlines()] if "json" in command else []
        rules = [row.get("rule") for row in rows]
        return SimpleNamespace(status=stop.value.code, out=out, err=err, rows=rows, rules=rules)

    return run


def write(name, text):
    Path(name).write_bytes(text.encode())


def read(name):
    return Path(name).read_bytes().decode()


def decide(rule=None, **fields):
    plan = tomllib.loads(read("p.toml"))
    for step in plan["step"]:
        if rule in {None, step["rule"]}:
            step.update({"decision": "approve"} | fields)
    write("p.toml", tomli_w.dumps(plan))


def approve_all_and_apply(run, source, options=""):
    assert run(f"audit {source} --plan p.toml {options}").status == 1
    decide()
    result = run(f"apply {source} p.toml --out out --format json")
    assert result.status == 0, result.err
    return result


def test_a_row_for_each_rule_from_the_commonest_tag_down(run):
    result = run("audit d.tsv --format json")
    assert (result.status, result.rules) == (1, ["P9", "P1"])
    assert result.rows[0] == {
        "rule": "P9",
        "forms": 3,
        "tags": ["ADJS masc,sing,nomn", "ADJS masc,sing,gent"],
        "recommendation": "clear case",
        "examples": ["нов", "бела", "бел"],
        "description": "adjective, short form with case",
    }


def test_the_text_report_has_tags_examples_and_skipped_rules(run):
    write("d.tsv", HEADER + "нові\tновий\tADJF plur,masc,nomn\n")
    lines = run("audit d.tsv").out.splitlines()
    assert lines[:3] == [
        "P1  adjective, plural with gender: 1 form",
        "          1  ADJF plur,masc,nomn  нові",
        "  recommendation: clear gender",
    ]
    assert "Skipped P3.9: the tag set doesn't mark transitivity there." in lines


def test_the_threshold_ends_the_triage_but_a_chosen_rule_keeps_its_rare_tags(run):
    result = run("audit d.tsv --threshold 1 --format json")
    assert [(row["rule"], row["forms"]) for row in result.rows] == [("P9", 3)]
    assert "Under the threshold: P1." in result.err
    assert run("audit d.tsv --threshold 9").status == 1


def test_a_second_rule_of_a_tag_that_was_set_aside_comes_last(run):
    write(
        "d.tsv",
        HEADER
        + "новы\tновый\tADJS masc,plur,nomn\n" * 5
        + "нов\tновый\tADJS masc,sing,nomn\n"
        + "стола\tстол\tNOUN,inan,masc sing\n",
    )
    assert run("audit d.tsv --format json").rules == ["P9", "P7.1", "P1"]


@pytest.mark.parametrize("lang", ["ru", "uk"])
def test_planted_faults_are_found_under_their_own_rules_and_the_plan_mends_them(run, lang):
    twins = [twin for twin in TWINS if twin["lang"] == lang]
    sound, planted = (
        "".join(f"{t['form']}\t{t['lemma']}\t{t[k]}\n" for t in twins) for k in ("sound", "broken")
    )
    write("d.tsv", HEADER + sound)
    clean = run("audit d.tsv --format json")
    assert (clean.status, clean.out) == (0, "")
    write("d.tsv", HEADER + sound + planted)
    rows = run("audit d.tsv --format json").rows
    assert {row["rule"]: row["forms"] for row in rows} == Counter(twin["rule"] for twin in twins)
    assert len(approve_all_and_apply(run, "d.tsv").rows) == len(twins)
    assert read("out").startswith(HEADER + sound)
    assert run("audit out").status == 0


@pytest.mark.parametrize("lang", ["ru", "uk"])
def test_a_wholly_approved_plan_leaves_no_fault_however_the_faults_overlap(run, lang):
    rng = random.Random(1)
    grammemes = sorted({g for twin in TWINS for g in twin["broken"].replace(" ", ",").split(",")[1:]})
    tags = [",".join([rng.choice(TWINS)["broken"], *rng.sample(grammemes, 2)]) for _ in range(150)]
    write("d.tsv", HEADER + "".join(f"{rng.choice('ая')}\tя\t{tag}\n" for tag in tags * 2))
    approve_all_and_apply(run, "d.tsv", f"--lang {lang}")
    assert run(f"audit out --lang {lang}").status == 0


@pytest.mark.parametrize(
    ("entry", "options", "rules"),
    [
        ("читатиму\tчитати", "", []),
        ("читатиму\tчитати", "--lang ru", ["P16"]),
        ("читаю\tчитать", "", ["P16"]),
        ("буду\tбыть", "", []),
    ],
)
def test_the_imperfective_future_depends_on_language_and_lemma(run, entry, options, rules):
    write("d.tsv", f"{HEADER}{entry}\tVERB,impf,tran sing,1per,futr,indc\n")
    assert run(f"audit d.tsv --format json {options}").rules == rules


def test_only_a_lemma_is_taken_for_a_nominative(run):
    write("d.tsv", HEADER + "стіл\tстіл\tNOUN,inan masc\nстолу\tстіл\tNOUN,inan masc\n")
    approve_all_and_apply(run, "d.tsv")
    assert read("out") == HEADER + "стіл\tстіл\tNOUN,inan masc,nomn\n"


def test_what_no_rule_can_see_is_a_warning(run):
    write("d.tsv", HEADER + "а\tа\tSlng\nдом\tдом\tNOUN,Nmae sing,nomn,gent\n")
    result = run("audit d.tsv")
    assert result.status == 0
    for warning in ["language is unclear", 'speech: "Slng" (1)', 'sees: "Nmae" (1)', "two values"]:
        assert warning in result.err


def test_a_fresh_plan_changes_nothing(run):
    run("audit d.tsv --plan p.toml")
    result = run("apply d.tsv p.toml --out out")
    assert (result.status, read("out")) == (0, TABLE)
    assert "no step is approved" in result.err


def test_only_approved_steps_are_carried_out_and_logged_sparing_exempt_lemmas(run):
    run("audit d.tsv --plan p.toml")
    decide("P9", exempt=["Белый", "бедый"])
    decide("P1", decision="reject")
    result = run("apply d.tsv p.toml --out out --format json")
    before, after = "ADJS masc,sing,nomn", "ADJS masc,sing"
    assert result.rows == [
        {"line": 3, "form": "нов", "lemma": "новый", "rules": ["P9"], "before": before, "after": after}
    ]
    assert read("out") == TABLE.replace(before, after, 1)
    assert read("d.tsv") == TABLE
    assert "no form of бедый has" in result.err


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"correction": "set number to singular", "rule": "P99"}, "no such rule"),
        ({"correction": "clear case"}, "would not remove the fault"),
        ({"correction": "set animacy to animate"}, "would bring a new fault, P4"),
        ({"correction": "set pronoun_type to any_type"}, "would change the part of speech"),
        ({"correction": "clear gendre"}, 'unknown category "gendre"'),
        ({"correction": "set voice to middle"}, "has no grammeme for middle"),
        ({"correction": "mend it"}, 'step 2 correction: write "clear CATEGORY"'),
        ({"tags": ["NOUN,inan,masc sing,nomn"]}, "doesn't break this rule"),
        ({"decision": "yes"}, "step 2 decision"),
        ({"exmept": []}, "step 2 exmept: unknown key"),
    ],
)
def test_an_unsound_plan_is_refused_and_nothing_is_written(run, fields, message):
    run("audit d.tsv --plan p.toml")
    plan = tomllib.loads(read("p.toml"))
    plan["step"][1] |= {"decision": "approve"} | fields
    write("p.toml", tomli_w.dumps(plan))
    write("out", "kept")
    result = run("apply d.tsv p.toml --out out")
    assert (result.status, result.out, read("out")) == (2, "", "kept")
    assert message in result.err


def test_a_plan_for_another_file_or_of_a_later_format_is_refused(run):
    run("audit d.tsv --plan p.toml")
    write("other.tsv", TABLE + "дом\tдом\tNOUN sing,nomn\n")
    assert "made for another file" in run("apply other.tsv p.toml --out out").err
    write("p.toml", read("p.toml").replace("format = 1", "format = 2"))
    assert "Upgrade ringspell" in run("apply d.tsv p.toml --out out").err
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "command",
    [
        "apply d.tsv p.toml --out d.tsv",
        "apply d.tsv p.toml --out link",
        "apply d.tsv p.toml --out p.toml",
        "audit d.tsv --plan d.tsv",
        "audit d.tsv --plan p.toml",
    ],
)
def test_neither_the_dictionary_nor_decisions_are_overwritten(run, command):
    run("audit d.tsv --plan p.toml")
    assert run("audit d.tsv --plan p.toml").status == 1
    decide()
    plan = read("p.toml")
    Path("link").symlink_to("d.tsv")
    assert run(command).status == 2
    assert (read("d.tsv"), read("p.toml")) == (TABLE, plan)


@pytest.mark.parametrize(("encoding", "separator"), [("utf-8-sig", ","), ("utf-16", "\t"), ("cp1251", ";")])
def test_a_spreadsheet_keeps_its_encoding_columns_and_line_ends(run, encoding, separator):
    lines = [
        "Словарь прилагательных и причастий",
        "Note|Tags|Form|Lemma",
        '"две\nстроки"|"PRTF,perf,tran,pres,actv plur,nomn"|прочитающие|прочитать',
        "",
        '"ADJS masc,sing,gent"|"ADJS masc,sing,gent"|бела|белый',
    ]
    Path("d.csv").write_bytes("\r\n".join(lines).replace("|", separator).encode(encoding))
    approve_all_and_apply(run, "d.csv")
    mended = [*lines[:2], "", '"ADJS masc,sing,gent"|"ADJS masc,sing"|бела|белый']
    assert Path("out").read_bytes() == "\r\n".join(mended).replace("|", separator).encode(encoding)


def test_compression_is_no_part_of_a_dictionary(run):
    approve_all_and_apply(run, "d.tsv")
    Path("d.gz").write_bytes(gzip.compress(TABLE.encode()))
    run("apply d.gz p.toml --out out.gz")
    assert gzip.decompress(Path("out.gz").read_bytes()).decode() == read("out")


def test_standard_input(run, monkeypatch):
    with Path("d.tsv").open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert run("audit - --format json").rules == ["P9", "P1"]


def test_conllu_keeps_its_sentences_whole(run):
    text = (
        "# text = Новые 2 дома\n"
        "1-2\tНовые2\t_\t_\t_\t_\t_\t_\t_\t_\n"
        "1\tНовые\tновый\tADJ\tJJ\tCase=Nom|Gender=Masc|Number=Plur\t3\tamod\t_\tSpaceAfter=No\n"
        "2\t2\t2\tNUM\t_\t_\t3\tnummod\t_\t_\n"
        "3\tдома\tдом\tNOUN\t_\tNumber=Sing\t0\troot\t_\t_\n\n# the end\n"
    )
    write("treebank", text)
    assert [row["rules"] for row in approve_all_and_apply(run, "treebank").rows] == [["P1"], ["P7.1"]]
    assert read("out") == text.replace("Gender=Masc|", "").replace("NOUN\t_\tNumber=Sing", "X\t_\t_")


def test_a_pymorphy_folder_is_corrected_into_a_table(run):
    compile_dictionary(Path("data"), FAULTY_PARADIGMS)
    assert [row["line"] for row in approve_all_and_apply(run, "data").rows] == [2]
    assert read("out").startswith(HEADER + "бела\tбелый\tADJS masc,sing\nбелый\t")
    assert "9 forms" in run("audit out").out


def test_an_installed_package_is_read_without_being_imported(run, monkeypatch):
    compile_dictionary(Path("site/pymorphy3_dicts_ru/data"), FAULTY_PARADIGMS)
    write("site/pymorphy3_dicts_ru/__init__.py", "raise SystemExit(9)")
    monkeypatch.syspath_prepend("site")
    assert run("audit pymorphy3-dicts-ru --format json").rows[0]["examples"] == ["бела"]


def test_a_package_that_is_not_installed_comes_from_the_downloads(run, monkeypatch):
    monkeypatch.setattr("ringspell_loaders.morphology.dictionaries.find_spec", lambda name: None)
    Path("home/downloads").mkdir(parents=True)
    wheel = Path("home/downloads", PYMORPHY_RU.file)
    with zipfile.ZipFile(wheel, "w") as archive:
        for path in compile_dictionary(Path("data"), FAULTY_PARADIGMS).iterdir():
            archive.write(path, f"pymorphy3_dicts_ru/data/{path.name}")
    monkeypatch.setattr("ringspell_loaders.sources.packages.is_whole", lambda path, sha256: path.exists())
    assert run("audit pymorphy3_dicts_ru --format json").rules == ["P9"]
    assert "not installed" in run("audit pymorphy3-dicts-xx").err


OWN_RULES = """
[categories]
style = ["bookish"]
[grammemes]
style.bookish = ["Book"]
[[rule]]
id = "U1"
part_of_speech = "noun"
fault = "bookish vocative"
when = [{ style = "bookish", case = "vocative" }]
corrections = ["clear style"]
[[rule]]
id = "P1"
enabled = false
[[rule]]
id = "P9"
exceptions = ["белый"]
"""


def test_own_rules_add_to_the_built_in_ones_and_change_them(run):
    write("own.toml", OWN_RULES)
    write("d.tsv", TABLE + "отче\tотец\tNOUN,Book sing,voct\n")
    changes = approve_all_and_apply(run, "d.tsv", "--rules own.toml").rows
    assert [(row["form"], row["after"]) for row in changes] == [
        ("нов", "ADJS masc,sing"),
        ("отче", "NOUN sing,voct"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('case = "vocative"', 'case = "vocativ"', 'rule U1: unknown case "vocativ"'),
        ('"noun"', '"nuon"', 'unknown part_of_speech "nuon"'),
        ("clear style", "clear stile", 'unknown category "stile"'),
        ("style.bookish", "style.boorish", 'grammemes: unknown style "boorish"'),
        ('id = "P9"', 'id = "P99"', "rule P99: part_of_speech: missing"),
        ("[[rule]]", "[[rule]", "not valid TOML"),
    ],
)
def test_a_slip_in_own_rules_is_named(run, old, new, message):
    write("own.toml", OWN_RULES.replace(old, new))
    result = run("audit d.tsv --rules own.toml")
    assert result.status == 2
    assert result.err.startswith("error: own.toml: ")
    assert message in result.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a morphological dictionary"),
        ("word\ttag\nдом\tNOUN\n", "not a morphological dictionary"),
        (HEADER, "no entries"),
        (HEADER + "дом\tдом\tS,муж,неод\n", "no tag has a part of speech"),
        (HEADER + "дом\tдом\t" + "NOUN," * 200, "line 2: the tag has over"),
        ("# text\n1\tдом\tдом\tNOUN\n", "line 2: not a CoNLL-U word line"),
        ("%PDF-1.7\n\0\1", "binary"),
    ],
)
def test_a_file_that_is_no_dictionary_is_an_error_not_a_clean_audit(run, text, message):
    write("d.tsv", text)
    result = run("audit d.tsv")
    assert result.status == 2
    assert message in result.err
