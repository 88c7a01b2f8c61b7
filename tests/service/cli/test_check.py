import json
from zipfile import ZipFile

import pytest

SENTENCE = "The doctor prescribed a medcine."


def rows(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_the_word_is_marked_in_its_line(run):
    result = run("check", "-", stdin=SENTENCE)
    headline, line, marks = result.stdout.splitlines()
    assert result.returncode == 1
    assert headline.startswith('-:1:25: unknown word "medcine": medicine')
    assert (line, marks) == (f"    1 | {SENTENCE}", f"      | {' ' * 24}^^^^^^^")


def test_positions_are_the_same_in_every_encoding(run, tmp_path):
    codecs = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]
    for codec in codecs:
        (tmp_path / f"{codec}.md").write_bytes(f"“Hello” `zzqx`\r\n\r\n{SENTENCE}".encode(codec))
    found = rows(run("check", "--format", "json", *(f"{codec}.md" for codec in codecs)))
    assert [(row["line"], row["column"], row["start"], row["end"]) for row in found] == [(3, 25, 42, 49)] * 5


def test_an_unusable_file_is_reported_and_the_rest_are_checked(run, tmp_path):
    (docs := tmp_path / "docs").mkdir()
    (docs / "a.txt").write_bytes("It’s".encode() + b"\xff")
    (docs / "b.bin").write_bytes(bytes(range(256)))
    (docs / "c.md").write_text(">" * 10_000)
    (docs / "d.txt").write_text(SENTENCE)
    result = run("check", "--lang", "en", "--format", "json", "missing.txt", "docs")
    assert (result.returncode, [row["path"] for row in rows(result)]) == (2, ["docs/d.txt"])
    blamed = [line.split()[1].rstrip(":,") for line in result.stderr.splitlines()]
    assert blamed == ["missing.txt", "docs/a.txt", "docs/c.md"]
    assert "binary" in run("check", "docs/b.bin").stderr


def test_several_jobs_give_the_same_output(run, tmp_path):
    (docs := tmp_path / "docs").mkdir()
    for number in range(9):
        (docs / f"{number}.txt").write_text("\n" * number + SENTENCE)
    alone, together = (run("check", "--format", "sarif", "--jobs", jobs, "docs") for jobs in (1, 2))
    assert alone.stdout == together.stdout
    assert len(json.loads(alone.stdout)["runs"][0]["results"]) == 9


def test_a_word_document_is_checked_but_not_fixed(run, tmp_path):
    with ZipFile(tmp_path / "a.docx", "w") as archive:
        archive.writestr("word/document.xml", f"<document><p/><p><r><t>{SENTENCE}</t></r></p></document>")
    assert run("check", "a.docx").stdout.startswith("a.docx:2:25:")
    assert run("fix", "--write", "a.docx").returncode == 2


def test_a_huge_token_is_skipped_with_a_warning(run):
    result = run("check", "--lang", "en", "-", stdin="a" * 100_000)
    assert result.returncode == 0
    assert "skipped a token of 100,000 letters" in result.stderr


@pytest.mark.parametrize("option", ["--encoding", "--markup"])
def test_an_unknown_name_is_refused(run, option):
    result = run("check", option, "papyrus", "-")
    assert (result.returncode, "papyrus" in result.stderr) == (2, True)


@pytest.mark.parametrize("command", ["check", "fix"])
def test_a_folder_gets_one_warning_for_each_reason(run, tmp_path, command):
    (docs := tmp_path / "docs").mkdir()
    english = "It is the longer part of the page that you are reading now, and it is in English.\n\n" * 3
    for number in range(7):
        german = "Der Arzt hat dem Patienten gestern eine neue Arznei verschrieben."
        (docs / f"{number}.md").write_text(
            english + [german, "医生昨天给病人开了一种新药。"][number == 6] * 9
        )
    (docs / "code.md").write_text("    all = code\n")
    (docs / "test.py").write_text('check("qwopz zxuvk", "vbnqa plkjy", "mnbvo lkjhz")')
    (docs / "nul.md").write_text(english + "\0")
    (docs / "photo.png").write_bytes(bytes(range(256)))
    (docs / "AUTHORS").write_text("qwopz\nzxuvk\nvbnqa\nplkjy\nmnbvo\n")
    (docs / "thanked.md").write_text(english + "qwopz-zxuvk, vbnqa-plkjy, mnbvo-qwopz, Ana Vrexkul")
    (docs / "zh.md").write_text("医生昨天给病人开了一种新药。")
    lines = [line for line in run(command, "docs").stderr.splitlines() if line.startswith("warning")]
    foreign, empty, binary = lines
    assert binary.startswith("warning: docs/nul.md: skipped as binary")
    assert foreign.startswith("warning: docs/0.md, line 7; docs/1.md, line 7; ")
    assert "docs/4.md, line 7 and 3 more: not checked" in foreign
    assert empty.startswith("warning: docs/code.md: nothing was checked")
    assert "line 1: not checked" in run("check", "docs/AUTHORS").stderr


@pytest.mark.parametrize(
    ("inside", "warned"),
    [
        ("Это совсем другое предложение.", True),
        ("Ми пішли до лікаря.", True),
        ("Αυτή είναι μια άλλη πρόταση.", True),
        ("It is by Фёдор Михайлович Достоевский.", False),
        ("The angles are α, β, γ and δ.", False),
    ],
)
def test_a_phrase_in_other_letters_amid_english_is_not_skipped_in_silence(run, tmp_path, inside, warned):
    english = "It is the longer part of the page that you are reading now, and it is in English.\n"
    (tmp_path / "page.md").write_text(f"{english}{inside}\n{english}", encoding="utf-8")
    assert ("page.md, line 2: not checked" in run("check", "page.md").stderr) == warned
