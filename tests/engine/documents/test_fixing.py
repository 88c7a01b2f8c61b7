import re
import unicodedata

import pytest

from ringspell.documents.fixing import fix_text
from ringspell.documents.prose import extract
from ringspell.findings import Finding, Suggestion


def fixed(text, markup, corrections, score=0.9, encoding="utf-8"):
    """Fix with a table of corrections in the place of a language."""

    def check(text):
        prose = extract(text, markup)
        findings = []
        for match in re.finditer("|".join(rf"(?<!\w){wrong}(?!\w)" for wrong in corrections), prose.text):
            start, end = prose.locate(*match.span())
            suggestion = Suggestion(corrections[match[0]], score, None)
            findings.append(Finding(1, 1, start, end, text[start:end], "nonword", (suggestion,)))
        return findings

    return fix_text(text, markup, check, 0.8, encoding, strings=True)


@pytest.mark.parametrize(
    ("markup", "text", "wrong", "right", "expected"),
    [
        ("text", "🎉 teh,\r\nteh", "teh", "the", "🎉 the,\r\nthe"),
        ("text", "govern ment", "govern ment", "government", "government"),
        ("text", "med\xadcine", "med\xadcine", "medicine", "medi\xadcine"),
        ("text", "за́мокк", "за́мокк", "замок", "за́мок"),
        ("latex", r"tem\-per\-ture", "temperture", "temperature", r"tem\-pera\-ture"),
        ("html", "<b>M</b>edcine", "Medcine", "Medicine", "<b>M</b>edicine"),
        ("html", "caff&eacute;", "caffé", "café", "caf&eacute;"),
        ("html", '<img alt="we didnt">', "didnt", "didn't", '<img alt="we didn\'t">'),
        ("markdown", "a\r\n**gardn** `gardn`", "gardn", "garden", "a\r\n**garden** `gardn`"),
        ("python", 'x = "we didnt"  # didnt', "didnt", "didn't", "x = \"we didn't\"  # didn't"),
        ("markdown", "[gardn](https://a.org/garden)", "gardn", "garden", "[garden](https://a.org/garden)"),
        ("python", "# %-gardn 5%gardn ardn", "ardn", "arden", "# %-gardn 5%gardn arden"),
        ("rst", "Gardn\n======\n", "Gardn", "Garden", "Garden\n======\n"),
    ],
)
def test_only_the_wrong_letters_change(markup, text, wrong, right, expected):
    result = fixed(text, markup, {wrong: right})
    assert (result.text, result.left) == (expected, ())


@pytest.mark.parametrize(
    ("markup", "text", "wrong", "right", "reason"),
    [
        ("python", "x = 'we didnt'", "didnt", "didn't", "end the string"),
        ("python", "x = f'{a} didnt go'", "didnt", "didn't", "end the string"),
        ("bash", "echo 'we didnt'", "didnt", "didn't", "end the string"),
        ("html", "<img alt='we didnt'>", "didnt", "didn't", "end the attribute"),
        ("html", "h&eacute;llo", "héllo", "hello", "written as markup"),
        ("latex", "our RnD", "RnD", "R&D", "read as markup"),
        ("markdown", "**read**this", "readthis", "read this", "change the markup"),
        ("markdown", "[gardn]\n\n[gardn]: /a", "gardn", "garden", "label"),
        ("markdown", "{{< mine >}}\ngardn\n{{< /mine >}}", "gardn", "garden", "may be code"),
        ("markdown", "[gardn-dev](https://a.org/Gardn-dev)", "gardn", "garden", "address"),
        ("rst", "`gardn <https://a.org/gardn>`__", "gardn", "garden", "address"),
        ("html", "<option>A gardn<option>", "gardn", "garden", "form sends"),
        ("gettext", 'msgid "A gardn"\nmsgstr ""', "gardn", "garden", "key"),
        ("asciidoc", "A gardn\n------\n", "gardn", "garden", "underline"),
        ("text", "govern\nment", "govern\nment", "government", "line end"),
        ("rst", "Gardn\n=====\n", "Gardn", "Garden", "underline"),
        ("rst", "=====  =\ngardn  b\n=====  =\n", "gardn", "garden", "columns"),
    ],
)
def test_a_fix_that_would_do_damage_is_left(markup, text, wrong, right, reason):
    result = fixed(text, markup, {wrong: right})
    assert (result.text, result.applied) == (text, ())
    assert reason in result.obstacles[result.left[0]]


@pytest.mark.parametrize(
    ("markup", "heading", "link"),
    [
        ("markdown", "## 2. The gardn & café", "[x](#2-the-gardn--caf%C3%A9-1)"),
        ("markdown", "The gardn of `my_eden`\n---", '<a href="a.html#the-gardn-of-my_eden">x</a>'),
        ("markdown", "# ![Logo](a.png) The gardn", "[[Page#The gardn|x]]"),
        ("markdown", "<h2>The gardn</h2>", "[x]: #the-gardn"),
        ("markdown", '=== "The gardn"', "[x](#the-gardn)"),
        ("rst", "The gardn\n==========", "`The\ngardn`_"),
        ("rst", "gardn\n~~~~~~", "See gardn_."),
        ("rst", "The gardn\n==========", ":ref:`x <page:The gardn>`"),
        ("rst", ".. glossary::\n\n   gardn\n      A plot.", ":term:`gardn`"),
        ("rst", "`The gardn <https://a.b>`_", "`x <The gardn_>`_"),
        ("asciidoc", "== The gardn", "<<_the_gardn,x>>"),
        ("asciidoc", "== The gardn", "xref:a.adoc#_the_gardn[x]"),
        ("org", "* TODO The gardn :home:", "[[file:a.org::*The gardn][x]]"),
    ],
)
def test_a_heading_is_fixed_only_if_nothing_links_to_it(markup, heading, link):
    assert fixed(heading, markup, {"gardn": "garden"}).text == heading.replace("gardn", "garden")
    linked = fixed(f"{heading}\n\n{link}", markup, {"gardn": "garden"})
    assert (linked.applied, list(linked.obstacles.values())) == (
        (),
        ["a link points to these words from this file; change both together"],
    )


def test_one_harmful_fix_does_not_hold_back_the_others():
    result = fixed("teh **read**this teh", "markdown", {"teh": "the", "readthis": "read this"})
    assert result.text == "the **read**this the"


def test_a_decomposed_text_stays_decomposed():
    result = fixed(unicodedata.normalize("NFD", "її краіна"), "text", {"краіна": "країна"})
    assert result.text == unicodedata.normalize("NFD", "її країна")


def test_a_suggestion_under_the_confidence_is_left():
    result = fixed("teh", "text", {"teh": "the"}, score=0.79)
    assert (result.text, [finding.word for finding in result.left]) == ("teh", ["teh"])


def test_a_suggestion_that_the_encoding_cannot_hold_is_left():
    result = fixed("teh cafe", "text", {"teh": "the", "cafe": "café"}, encoding="cp1251")
    assert (result.text, list(result.obstacles.values())) == ("the cafe", ["cp1251 can't hold it"])


def test_fixing_goes_on_until_nothing_changes():
    assert fixed("aa", "text", {"aa": "bb", "bb": "cc"}).text == "cc"


def test_suggestions_that_undo_each_other_settle():
    corrections = {"then": "than", "than": "then"}
    once = fixed("then", "text", corrections).text
    assert fixed(once, "text", corrections).text == once
