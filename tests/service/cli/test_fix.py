import json

WRONG = "The doctor prescribed a medcine."
RIGHT = "The doctor prescribed a medicine."


def test_the_corrected_text_is_printed(run):
    result = run("fix", "-", stdin=WRONG)
    assert (result.returncode, result.stdout) == (0, RIGHT)


def test_write_keeps_every_other_byte_and_a_second_run_changes_nothing(run, tmp_path):
    layout = "“Hello” `medcine`\r\n\n{}\r"
    files = {codec: tmp_path / f"{codec}.md" for codec in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")}
    for codec, file in files.items():
        file.write_bytes(layout.format(WRONG).encode(codec))
    assert run("fix", "--write", *files.values()).returncode == 0
    for codec, file in files.items():
        assert file.read_bytes() == layout.format(RIGHT).encode(codec)
    again = run("fix", "--diff", *files.values())
    assert (again.returncode, again.stdout) == (0, "")


def test_diff_leaves_the_file_alone(run, tmp_path):
    (file := tmp_path / "a.txt").write_text(f"{WRONG}\n")
    assert (
        run("fix", "--diff", "a.txt").stdout == f"--- a.txt\n+++ a.txt\n@@ -1,1 +1,1 @@\n-{WRONG}\n+{RIGHT}\n"
    )
    assert file.read_text() == f"{WRONG}\n"


def test_what_is_left_is_said(run):
    result = run("fix", "--confidence", "1", "--lang", "en", "-", stdin="The bxt.")
    assert (result.returncode, result.stdout) == (1, "The bxt.")
    assert '-:1:5: left "bxt"' in result.stderr


def test_json_says_which_findings_were_applied(run):
    row = json.loads(run("fix", "--format", "json", "-", stdin=WRONG).stdout)
    assert (row["word"], row["applied"]) == ("medcine", True)


def test_nothing_is_written_until_an_ambiguous_encoding_is_named(run, tmp_path):
    (file := tmp_path / "a.txt").write_bytes(WRONG.encode() + b" 1 \xe0 5")
    result = run("fix", "--write", "a.txt")
    assert (result.returncode, "ambiguous" in result.stderr, b"medcine" in file.read_bytes()) == (
        2,
        True,
        True,
    )
    run("fix", "--write", "--encoding", "cp1252", "a.txt")
    assert file.read_bytes() == RIGHT.encode() + b" 1 \xe0 5"


def test_interactive_follows_the_answers(run, tmp_path):
    (file := tmp_path / "a.txt").write_text(f"{WRONG}\n" * 5)
    result = run("fix", "--interactive", "--write", "a.txt", stdin="y\nn\nwhat\ne\ntonic\nq\n")
    assert (result.returncode, result.stderr.splitlines()[-1]) == (1, "a.txt: fixed 2 words, left 3")
    last_words = [line.split()[-1] for line in file.read_text().splitlines()]
    assert last_words == ["medicine.", "medcine.", "tonic.", "medcine.", "medcine."]


def test_data_files_are_left_until_the_user_insists(run, tmp_path):
    (tmp_path / "project").mkdir()
    names = ["notes.txt", "table.csv", "requirements.txt", "pom.xml", "thing.unknown"]
    for name in names:
        (tmp_path / "project" / name).write_text("we recieve it\n")
    run("fix", "--write", "project")
    assert [name for name in names if "receive" in (tmp_path / "project" / name).read_text()] == ["notes.txt"]
    table = tmp_path / "project" / "table.csv"
    named = run("fix", "--write", table)
    assert (named.returncode, table.read_text()) == (2, "we recieve it\n")
    assert "add --markup text" in named.stderr
    run("fix", "--write", "--markup", "text", table)
    assert table.read_text() == "we receive it\n"


def test_strings_are_fixed_only_on_request(run, tmp_path):
    (tmp_path / "a.py").write_text(f'x = "{WRONG}"  # {WRONG}\n')
    plain = run("fix", "a.py")
    assert (plain.returncode, plain.stdout) == (1, f'x = "{WRONG}"  # {RIGHT}\n')
    assert "--strings" in plain.stderr
    assert run("fix", "--strings", "a.py").stdout == f'x = "{RIGHT}"  # {RIGHT}\n'


def test_a_heading_is_left_if_another_file_of_the_project_links_to_it(run, tmp_path):
    for folder in ("docs", ".git", ".github"):
        (tmp_path / folder).mkdir()
    (tmp_path / ".github" / "help.md").write_text("See [this](../docs/a.md#the-availible-options).\n")
    (tmp_path / "docs" / "a.md").write_text("# The availible options\n\n# We recieve letters\n")
    result = run("fix", "--lang", "en", "docs/a.md")
    assert result.stdout == "# The availible options\n\n# We receive letters\n"
    assert "a link points to these words from .github" in result.stderr
