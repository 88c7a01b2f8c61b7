"""The real client."""

import os
import shutil
import subprocess

import pytest

from tests.conftest import command

pytestmark = pytest.mark.skipif(not shutil.which("emacs"), reason="needs Emacs")

# Takes the place of the user, who would press 0 for the first suggestion.
TAKE_FIRST = "(advice-add 'ispell-command-loop :override (lambda (misses &rest _) (car misses)))"
UNDERLINED = """(dolist (mark (sort (overlays-in (point-min) (point-max))
                                    (lambda (a b) (< (overlay-start a) (overlay-start b)))))
                  (princ (concat (buffer-substring (overlay-start mark) (overlay-end mark)) " ")))"""
UKRAINIAN = """(setq ispell-dictionary "uk" ispell-local-dictionary-alist
                     '(("uk" "[[:alpha:]]" "[^[:alpha:]]" "['’ʼ-]" t nil nil utf-8)))"""


def emacs(home, folder, text, *forms, setup="nil"):
    (folder / "text.txt").write_text(text, "utf-8")
    (folder / "test.el").write_text(
        f"""(require 'flyspell) (setq ispell-program-name "{command()[0]}") {setup} {TAKE_FIRST}
        (find-file "text.txt") {" ".join(forms)}""",
        "utf-8",
    )
    result = subprocess.run(
        ["emacs", "-Q", "--batch", "-l", "test.el"],
        cwd=folder,
        env=os.environ | {"RINGSPELL_HOME": str(home), "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        check=False,
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


def test_ispell_buffer_mends_each_word(english_home, tmp_path):
    text = "The doctor prescribed a medcine.\n* We recieve it becuase we must.\n"
    mended = emacs(english_home, tmp_path, text, "(ispell-buffer) (princ (buffer-string))")
    assert mended == "The doctor prescribed a medicine.\n* We receive it because we must.\n"


def test_ispell_word_in_a_named_dictionary(english_home, tmp_path):
    forms = '(ispell-change-dictionary "british") (ispell-word) (princ (buffer-string))'
    assert emacs(english_home, tmp_path, "color", forms) == "colour"


@pytest.mark.parametrize("largest_by_word", [1000, 1], ids=["by -a", "by -l"])
def test_flyspell_underlines_the_bad_words(english_home, tmp_path, largest_by_word):
    text = "The doctor didn't prescribe a medcine, becuase he was away.\n"
    setup = f"(setq flyspell-large-region {largest_by_word})"
    assert emacs(english_home, tmp_path, text, "(flyspell-buffer)", UNDERLINED, setup=setup).split() == [
        "medcine",
        "becuase",
    ]


def test_ukrainian(built_home, tmp_path):
    text = "Будь-який пам’ятник стоїть біля універистету.\n"
    forms = "(flyspell-buffer)", UNDERLINED, "(ispell-buffer) (princ (buffer-string))"
    assert emacs(built_home("uk"), tmp_path, text, *forms, setup=UKRAINIAN) == (
        "універистету Будь-який пам’ятник стоїть біля університету.\n"
    )
