import os
import re
import subprocess
import sys

import pytest

from tests.conftest import command, run_in

BANNER = r"@\(#\) International Ispell Version 3\.1\.20 \(but really ringspell \d+\.\d+[^)]*\)"


def answers(result):
    """Return a list for each input line, with each bad word cut after its first suggestion and count."""
    assert (result.returncode, result.stderr) == (0, "")
    banner, *lines = result.stdout.splitlines()
    assert re.fullmatch(BANNER, banner)
    blocks = [[]]
    for line in lines:
        if miss := re.fullmatch(r"& (\S+) (\d+) (\d+): (.+)", line):
            suggestions = miss[4].split(", ")
            assert len(suggestions) == int(miss[2])
            line = f"& {miss[1]} {miss[3]}: {suggestions[0]}"
        blocks += [[*blocks.pop(), line]] if line else [[]]
    assert blocks.pop() == []
    return blocks


def run_bytes(home, *arguments, stdin, stderr=subprocess.PIPE):
    environment = os.environ | {"RINGSPELL_HOME": str(home)}
    return subprocess.run(
        command(*arguments), input=stdin, stdout=subprocess.PIPE, stderr=stderr, env=environment, check=False
    )


@pytest.mark.parametrize("flag", ["-v", "-vv"])
def test_version_needs_no_pack_and_no_slow_library(flag):
    script = (
        "import sys; from ringspell_service.ispell import run;"
        f"sys.exit(run([{flag!r}]) or bool({{'numpy', 'pydantic'}} & {{*sys.modules}}))"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert re.fullmatch(BANNER + "\n", result.stdout)


def test_a_line_a_word_then_an_empty_line(run):
    lines = ["a medcine here", "^a medcine", "", "^*😀 medcine\r", "^qzxqzxqzx", "well-known", "^@ 12"]
    assert answers(run("-a", "-m", "-B", "-d", "english", stdin="\n".join(lines))) == [
        ["*", "& medcine 2: medicine", "*"],
        ["*", "& medcine 3: medicine"],
        [],
        ["& medcine 4: medicine"],
        ["# qzxqzxqzx 1"],
        ["*"],
        [],
    ]


def test_modes_and_accepted_words(run):
    lines = [
        "!",
        "a medcine",
        "@medcine",
        "a medcine",
        "%",
        "Medcine",
        "+",
        "~tex",
        r"\emph{recieve}\medcine",
    ]
    lines += ["-", "!", "% recieve", "*", "@ ", "^% recieve"]
    assert answers(run("-a", stdin="\n".join(lines))) == [
        ["& medcine 2: medicine"],
        [],
        ["*"],
        ["& recieve 6: receive"],
        ["& recieve 3: receive"],
    ]


def test_a_finding_over_two_words_is_told_by_its_bad_half(run):
    ((split, half),) = answers(run("-a", stdin="!\n^please readthis at the hos pital\n"))
    assert split == "& readthis 8: read this"
    assert half.startswith("& pital 28: ")


def test_only_saved_words_outlast_the_run(run):
    lines = "*zorblat\n&QUUXIFY\n@medcine\n#\n*recieve\nzorblat quuxify medcine recieve\n"
    assert answers(run("-a", "-d", "en_US", stdin=lines)) == [["*"] * 4]
    assert run("words", "list", "--lang", "en").stdout.split() == ["quuxify", "zorblat"]


def test_personal_file_is_read_and_added_to(run, tmp_path):
    file = tmp_path / "words"
    file.write_bytes(b"personal_ws-1.1 en 1\r\nmedcine/S")
    lines = "medcine\n*recieve\n*medcine\n#\n#\n"
    assert answers(run("-a", "-p", file, stdin=lines)) == [["*"]]
    assert file.read_bytes() == b"personal_ws-1.1 en 1\r\nmedcine/S\r\nrecieve\r\n"
    assert run("-l", f"-p{file}", stdin="medcine recieve becuase").stdout == "becuase\n"


def test_personal_file_is_made_when_first_saved(run, tmp_path):
    run("-a", "-p", "new/words", stdin="*ґудзь\n#\n")
    assert (tmp_path / "new" / "words").read_text("utf-8") == "ґудзь\n"


@pytest.mark.parametrize(("name", "bad"), [("american", "colour\n"), ("en_GB", "color\n"), ("english", "")])
def test_list_follows_the_dictionary(run, name, bad):
    result = run("-l", "-d", name, stdin="the color and the colour\nof the medcine, the medcine")
    assert (result.returncode, result.stdout) == (0, f"{bad}medcine\nmedcine\n")


def test_offsets_count_characters_in_the_clients_encoding(english_home):
    line = "!\n^a café medcine\n"
    for encoding in ("latin-1", "utf-8"):
        output = run_bytes(english_home, "-a", "-d", "american", stdin=line.encode(encoding)).stdout
        assert re.search(rb"& medcine \d 8: medicine", output)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-z"], "option -z not recognized"),
        (["--lang", "en", "check"], "Other options follow their command"),
        (["-a", "-d"], "-d requires argument"),
        (["-m"], "give one of -a, -l and -vv"),
        (["-l", "a.txt"], "standard input"),
        (["-a", "-d", "klingon"], "klingon"),
        (["-a", "-i", "utf-16"], "encoding"),
    ],
)
def test_a_faulty_command_line_is_refused_before_the_banner(tmp_path, arguments, cause):
    result = run_in(tmp_path, *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


def test_an_error_in_a_shared_stream_ends_like_an_answer(english_home, tmp_path):
    result = run_bytes(english_home, "-a", "-p", tmp_path, stdin=b"word\n", stderr=subprocess.STDOUT)
    assert result.returncode == 2
    assert re.fullmatch(BANNER + r"\nerror: .*can't read the words.*\n\n", result.stdout.decode())


def test_the_answer_is_in_the_encoding_of_the_question(built_home):
    line = "^біля універистету\n".encode("koi8-u")
    output = run_bytes(built_home("uk"), "-a", "-d", "ukrainian", stdin=line).stdout.decode("koi8-u")
    assert re.search(r"\n\*\n& універистету \d 6: університету", output)
