import random
import re

import pytest

from ringspell.documents.prose import MarkupError, extract, markup_of
from ringspell.errors import InputError

READINGS = {
    "markdown": [
        ("Run `pip instll` and **wa**it.", "Run ￼ and wait."),
        ("---\nslug: abc\n---\nText\n\n```sh\necho\n```\n\n    indented\n", "Text"),
        ('+++\nslug = "abc"\n+++\nText', "Text"),
        ("See [the *guide*](http://a.b/c 'tip') or <http://a.b#c>.", "See the guide or ￼."),
        ("![An owl](owl.png) caf&eacute; a\\_b snake_case_name", "An owl café a_b snake_case_name"),
        ("The $n$th costs $5 or $10.\n\n$$\nxyz\n$$", "The ￼ costs $5 or $10."),
        ("> one\n> two\n\n1. three", "one two / three"),
        ("| a | b \\| c |\n|---|---|\n| a | a |", "a / b | c / a / a"),
        ("Press <kbd>Ctrl</kbd> <b>n</b>ow.\n\n<div>\nInside\n</div>", "Press ￼ now. / Inside"),
        ("Text[^note] [here][ref].\n\n[^note]: note\n\n[ref]: http://a.b", "Text￼ here. / note"),
    ],
    "html": [
        ("<script>if (a < 3) {}</script><style>.b {}</style><p>One<p>Two", "One / Two"),
        ("<p>B<b>ol</b>d caf&eacute; AT&T a < b<br>c &amp", "Bold café AT&T a < b c &"),
        ("<p>Call <code>a<code>b</code>c</code> now<pre>code</pre>", "Call ￼ now"),
        ('<img src="a.png" alt="An owl"><!-- note --><![bad]><p spellcheck="false">zzz</p>', "An owl"),
        ("<p>Hello {{ usr }}{% if x %}again", "Hello ￼ again"),
    ],
    "latex": [
        (r"The tem\-per\-a\-ture of \emph{caf\'e} Stra\ss e", "The temperature of café Straße"),
        (r"If $x$ and \(y\) hold~\cite[p. 2]{key}, \verb|%z| is 5\%.", "If ￼ and ￼ hold ￼, ￼ is 5%."),
        ("\\section*{Aims}Text% note\nual\\begin{align*}xyz\\end{align*}", "Aims / Textual"),
        (r"\href{http://a.b/%20}{A link} \mine{key}{two words}", "A link ￼ two words"),
        (r"\begin{tabular}{lcr}one & two\end{tabular}", "one / two"),
        ("A stray $ sign\n\nNext", "A stray ￼ / Next"),
        (r"Use \lstinline[style=a]|zz| or $a \text{ if $b$} cc$ here", "Use ￼ or ￼ here"),
    ],
    "rst": [
        (".. _labl:\n.. _site: http://a.b\n.. |sub| image:: a.png\n\n.. [1] A note.", "A note."),
        ("Title\n=====\n\nRead :ref:`instguide`, ``code`` and *this*.", "Title / Read ￼, ￼ and this."),
        ("See `the site <http://a.b>`_ or name_ or |sub|::\n\n   literal\n", "See the site or ￼ or ￼:"),
        (".. only:: latexpdf\n\n   Printed.\n\n.. note:: One\n   two.\n", "Printed. / One two."),
        (".. code-block:: py\n\n   code\n\n.. comment\n\n>>> doctest\n\nText", "Text"),
        (".. figure:: a.png\n   :align: centr\n\n   Caption\n\n:param usr: the user", "Caption / the user"),
        ("+----+----+\n| aa | bb |\n| cc | a  |\n+----+----+\n", "aa / bb / cc / a"),
    ],
    "python": [
        ("# See https://a.b/dir and a.json or json.", "See https://a.b/dir and a.json or ￼."),
        ("# .. versionadded:: 2 takes kwargs, a bool and a boolen", "￼ 2 takes ￼, a ￼ and a boolen"),
        ("#!/bin/prog\n# One line\n# and more.\nnme = 1  # noqa: E1\n# old = nme\n", "One line and more."),
        ('d = {"kee": "two\\nwords %s {nme} it\\\'s", 1: b"by tes"}', "two words ￼ ￼ it's"),
        ('def f():\n    """Sum.\n\n    >>> f()\n    zzz\n\n    cfg: the rest\n    """', "Sum. / ￼ the rest"),
    ],
    "javascript": [
        ("/**\n * Greets.\n * @param {string} nme the name\n */\nlet a = /b c/;", "Greets. ￼ the name")
    ],
    "c": [('#include <stdio.h>\n/* Say it. */ puts("Good day");', "Say it. / Good day")],
    "docx": [("One\nTwo\n", "One / Two")],
}
CASES = [(markup, *case) for markup, cases in READINGS.items() for case in cases]


def blocks(text, markup):
    parts = (" ".join(block.split()) for block in extract(text, markup).text.split("\n\n"))
    return " / ".join(filter(None, parts))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("markup", "text", "expected"), CASES)
def test_only_the_prose_is_read(markup, text, expected, line_end):
    assert blocks(text.replace("\n", line_end), markup) == expected


@pytest.mark.parametrize(
    ("markup", "text", "word", "written"),
    [
        ("text", "🎉 one two", "two", "two"),
        ("markdown", "# A\r\n\r\n> 🎉 &amp; x\r\n> t**w**o\r\n", "two", "t**w**o"),
        ("html", "<p>\r\n&#x1F389; caf&eacute;</p>", "café", "caf&eacute;"),
        ("latex", r"\emph{a} tem\-per", "temper", r"tem\-per"),
        ("rst", "-\tone\ttwo\n", "two", "two"),
        ("python", 'x = "one\\ncaf\\xe9 two"', "café", "caf\\xe9"),
    ],
)
def test_a_word_is_located_in_the_document_and_back(markup, text, word, written):
    prose = extract(text, markup)
    in_prose = prose.text.index(word), prose.text.index(word) + len(word)
    in_document = text.index(written), text.index(written) + len(written)
    assert prose.locate(*in_prose) == in_document
    assert prose.within(*in_document) == in_prose


@pytest.mark.parametrize("markup", READINGS)
def test_every_verbatim_letter_of_shuffled_markup_is_located(markup):
    scraps = re.findall(r"\w+|\W", "\r\n\n\t".join(text for text, _ in READINGS[markup]))
    chance = random.Random(5)
    for _ in range(150):
        starts = chance.choices(range(len(scraps)), k=8)
        text = "".join("".join(scraps[start : start + chance.randint(1, 12)]) for start in starts)
        prose = extract(text, markup)
        for letter in re.finditer(r"\w", prose.text):
            if prose.is_verbatim(letter.start()):
                assert text[slice(*prose.locate(*letter.span()))] == letter[0], text


@pytest.mark.parametrize(
    ("markup", "comment", "line"),
    [
        ("text", "{}", "{}"),
        ("markdown", "<!-- {} -->", "{}"),
        ("html", "<!-- {} -->", "<p>{}</p>"),
        ("latex", "% {}", "{}"),
        ("rst", ".. {}", "{}"),
        ("python", "# {}", "# {}"),
    ],
)
def test_comments_switch_checking_off(markup, comment, line):
    items = ["one", "ringspell: off", "two", "ringspell: on", "three", "ringspell: ignore", "four", "five"]
    text = "\n\n".join((comment if ":" in item else line).format(item) for item in items)
    assert re.findall(r"\w+", extract(text, markup).text) == ["one", "three", "five"]


def test_ignore_after_text_covers_only_its_own_line():
    text = "one\r\ntwo <!-- ringspell: ignore -->\r\nthree"
    assert re.findall(r"\w+", extract(text, "markdown").text) == ["one", "three"]


def test_a_switch_shown_as_code_does_nothing():
    assert blocks("Write `<!-- ringspell: off -->` there.", "markdown") == "Write ￼ there."


def test_rst_reads_no_other_file(tmp_path):
    (other := tmp_path / "other.rst").write_text("Included")
    assert blocks(f"Text\n\n.. include:: {other}\n", "rst") == "Text"


def test_a_long_rst_file_loses_nothing_between_chunks():
    assert blocks("Title\n-----\n\n- one\n\n  two\n\n" * 200, "rst") == " / ".join(
        ["Title / one / two"] * 200
    )


@pytest.mark.parametrize(
    ("markup", "opener"), [("markdown", ">"), ("markdown", "["), ("latex", "{"), ("rst", "- ")]
)
def test_deep_nesting_is_refused(markup, opener):
    with pytest.raises(MarkupError, match="nested"):
        extract(opener * 10_000 + "word", markup)


def test_html_of_any_depth_is_read():
    assert blocks("<div>" * 10_000 + "word", "html") == "word"


def test_the_markup_follows_the_name():
    names = ["a.MD", "a.htm", "a.tex", "a.rst", "a.py", "README", "notes.1", "-"]
    assert list(map(markup_of, names)) == [
        "markdown",
        "html",
        "latex",
        "rst",
        "python",
        "text",
        "text",
        "text",
    ]


def test_an_unknown_markup_is_refused():
    with pytest.raises(InputError, match="unknown markup"):
        extract("text", "papyrus")
