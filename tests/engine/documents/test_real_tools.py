"""Change every word that a fix may touch, and ask the file's own tools whether anything else changed."""

import ast
import gettext
import io
import json
import re
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ringspell.documents.fixing import replace_words
from ringspell.documents.prose import extract
from ringspell.findings import Finding

quick = settings(max_examples=60, deadline=None, derandomize=True)
replacements = st.sampled_from(["garden", "didn't", "two words", "сад"])

STATEMENTS = [
    '"""A gardn."""',
    "'''A gardn'''.split()",
    'b"""A gardn"""',
    'x = (\n    """A gardn"""\n)',
    'x = {1:\n    """A gardn"""}',
    'x = lambda: \\\n    """A gardn"""',
    'if x:\n    """A gardn"""',
    "gardn = 'A gardn'  # A gardn",
    'x = f"A gardn {gardn!r:>9} # A gardn"',
    'x = """\n# A gardn\n"""',
    "from gardn import gardn",
    'assert x.gardn, "A\\tgardn"',
]
HEADERS = ["def gardn(a: int = {1: 2}) -> 'A gardn':", "class Gardn:", "async def f(\n    a,\n):  # A gardn"]
PHRASES = ["A gardn", '"gardn" é 🎉', "`gardn`", "%s gardn %d", "ga&rdn", "\\ gardn\tgardn", "**gardn**\n"]

statements = st.lists(st.sampled_from(STATEMENTS), min_size=1, max_size=3).map("\n".join)
definitions = st.builds(
    lambda header, body: "\n    ".join([header, *body.split("\n")]), st.sampled_from(HEADERS), statements
)
phrases = st.lists(st.sampled_from(PHRASES), min_size=1, max_size=4).map(" ".join)


def with_every_word_fixed(text, markup, replacement):
    prose = extract(text, markup)
    places = [prose.locate(*word.span()) for word in re.finditer("gardn", prose.text)]
    choices = {
        Finding(1, 1, start, end, text[start:end], "nonword", ()): replacement for start, end in places
    }
    return replace_words(text, prose, choices).text


def tree_and_docstrings(source):
    tree, docstrings = ast.parse(source), []
    for node in ast.walk(tree):
        holders = ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef
        if isinstance(node, holders) and ast.get_docstring(node):
            docstrings.append(node.body.pop(0).value.value)
    return ast.dump(tree), docstrings


@quick
@given(st.lists(statements | definitions, min_size=1, max_size=4).map("\n".join), replacements)
def test_python_keeps_its_syntax_tree_but_for_docstrings(source, replacement):
    tree, docstrings = tree_and_docstrings(source)
    assert tree_and_docstrings(with_every_word_fixed(source, "python", replacement)) == (
        tree,
        [docstring.replace("gardn", replacement) for docstring in docstrings],
    )


@quick
@given(
    st.lists(st.tuples(st.sampled_from(["markdown", "code", "raw"]), phrases)), st.booleans(), replacements
)
def test_a_notebook_differs_only_in_its_prose(cells, is_ascii, replacement):
    def notebook(word):
        def cell(kind, text):
            source = re.sub(r"(?<!`)gardn", word, text) if kind == "markdown" else text
            output = {"cell_type": "markdown", "source": text}
            return {"source": source.splitlines(keepends=True), "outputs": [output], "cell_type": kind}

        return {"metadata": {"title": "A gardn"}, "cells": [cell(*each) for each in cells]}

    fixed = with_every_word_fixed(
        json.dumps(notebook("gardn"), indent=1, ensure_ascii=is_ascii), "ipynb", replacement
    )
    assert json.loads(fixed) == notebook(replacement)


def compiled(catalogue):
    result = subprocess.run(
        ["msgfmt", "-o", "-", "-"], input=catalogue.encode(), capture_output=True, check=True
    )
    return gettext.GNUTranslations(io.BytesIO(result.stdout))._catalog


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext's msgfmt")
@settings(quick, max_examples=25)
@given(st.lists(st.tuples(phrases, phrases), min_size=1, max_size=5), st.integers(3, 40), replacements)
def test_a_catalogue_compiles_to_the_same_keys(messages, width, replacement):
    def quoted(text):
        text = f"{text}. A gardn."
        return "\n".join(
            json.dumps(text[at : at + width], ensure_ascii=False) for at in range(0, len(text), width)
        )

    catalogue = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n' + "".join(
        f'\nmsgctxt "A gardn {number}"\nmsgid {quoted(key)}\nmsgstr {quoted(translation)}\n'
        for number, (key, translation) in enumerate(messages)
    )
    before, after = compiled(catalogue), compiled(with_every_word_fixed(catalogue, "po", replacement))
    assert after.keys() == before.keys()
    assert all(after[key].endswith(f"A {replacement}.") for key in after if key)
