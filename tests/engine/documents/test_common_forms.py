"""The patterns for common markup read it as markdown-it and docutils do."""

import random
import re

import pytest

from ringspell.documents.prose import (
    extract,
    markdown,
    markdown_common_blocks,
    rst_common_blocks,
    rst_docutils,
)

INDENTS = [""] * 12 + ["  "] * 4 + ["   "] * 2 + [" ", "    ", "\t"]
MARKERS = {
    "markdown": ["- ", "* ", "1. ", "2. ", "# ", "> ", ": ", "[a]: ", "[^n]: ", "import ", "!!! note "],
    "rst": [
        "- ",
        "* ",
        "1. ",
        "2. ",
        "#. ",
        "a. ",
        ".. ",
        ".. note:: ",
        ".. _a: ",
        ".. [1] ",
        ":f: ",
        ">>> ",
    ],
}
LINES = {
    "markdown": ["```", "```js", "````", ":::{note}", "---", "===", "-|-", "<!-- a -->", "<pre>", "[a]: u"],
    "rst": ["=====", "-----", "==", "::", "..", "=== ===", ".. code:: py", "-", "-- me"],
}
SIGNS = {
    "markdown": [*"`*_[]()!\\<&$#:{}=.", "`c`", "[a]", "[a][]", "[x](u)", "[y][a]", "*e*", "**s**", "_u_"],
    "rst": [*"`*_|:\\.", "::", " ::", "``c``", "*e*", ":ref:`x`", "[1]_"],
}
WORDS = ["aa", "bb", "я", " ", " "] * 6
NOTHING = re.compile("(?!)")


def random_line(chance, markup):
    if chance.random() < 0.3:
        return ""
    if chance.random() < 0.2:
        return chance.choice(INDENTS) + chance.choice(LINES[markup])
    words = "".join(chance.choices(WORDS + SIGNS[markup], k=chance.randint(0, 6)))
    return f"{chance.choice(INDENTS)}{chance.choice([''] * 12 + MARKERS[markup])}Cc {words}"


def reading(text, markup):
    prose = extract.__wrapped__(text, markup)
    spans = [word.span() for word in re.finditer(r"\w+", prose.text)]
    guards = [[(guard.reason, guard.heading) for guard in prose.guards_of(*span)] for span in spans]
    return prose.text, [prose.locate(*span) for span in spans], guards


@pytest.mark.parametrize(("markup", "count"), [("markdown", 2000), ("rst", 300)])
def test_the_parser_alone_finds_the_same_prose(markup, count, monkeypatch):
    chance = random.Random(7)
    texts = [
        "\n".join(random_line(chance, markup) for _ in range(chance.randint(1, 8))) for _ in range(count)
    ]
    readings = [reading(text, markup) for text in texts]
    monkeypatch.setattr(markdown_common_blocks, "_BLOCK", NOTHING)
    monkeypatch.setattr(markdown, "read_common_inline", lambda *_: False)
    monkeypatch.setattr(rst_common_blocks, "_BLOCK", NOTHING)
    monkeypatch.setattr(rst_common_blocks, "_UNCOMMON", re.compile("(?s).+"))
    for text, expected in zip(texts, readings, strict=True):
        assert reading(text, markup) == expected, text


def test_common_markdown_needs_no_other_rule(monkeypatch):
    monkeypatch.delattr(markdown._Reader, "_read_token")
    monkeypatch.delattr(markdown._Reader, "_read_inline")
    text = "# A\n\n- **b** `x`\n  c\n  1. [d][]\n\n```\nx\n```\n\n[d]: e.md\n"
    assert extract(text, "markdown").text == "A\n\nb ￼\nc\n\nd\n\n"


def test_common_rst_needs_no_docutils(monkeypatch):
    monkeypatch.delattr(rst_docutils, "parse")
    text = "Aims\n====\n\n- b\n  c::\n\n    x\n\nTerm\n  d\n\n.. _e: f\n"
    assert extract(text, "rst").text == "Aims\n\nb\nc:\n\nTerm\n\nd\n\n"
