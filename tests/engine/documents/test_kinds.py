"""What is prose in notebooks, catalogues, commit messages, lighter markups and Markdown's dialects."""

import json
import random
import re

import pytest

from ringspell.documents.prose import OBJECT, MarkupError, extract, markup_of


def notebook(*cells, **layout):
    listed = [{"cell_type": kind, "metadata": {"source": "zzz"}, "source": text} for kind, text in cells]
    return json.dumps({"cells": listed, "nbformat": 4}, **layout)


# Every "zzz" is code, and every other word is prose.
READINGS = {
    "text": [
        ("One {{ zzz }} {% highlight %}zzz{% endhighlight %} [[zzz zzz]] two", "One two"),
        ('One zzz [sic] two "zzz zzz" (sic) three', "One two three"),
        ("One *Z*zzz zz**zz zzz?zz[sz]e two? three", "One two three"),
        ("One zzzin' zzz(ies) (un)zzz zzz(u)r two (three) зззз(-ка)", "One two three"),
    ],
    "markdown": [
        ('=== "One"\n\n    two\n\n        zzz\n\n???+ zzz "three"\n    four\n', "One two three four"),
        ("::: zzz.zzz\n    options:\n      zzz: zzz\n\n/// zzz | One\n    zzz: zzz\ntwo\n///", "One two"),
        ('--8<-- "zzz"\n\nOne ++zzz+zzz++ ![two](a){ zzz=zzz }\n\n*[ZZZ]: three', "One two three"),
        ("One\n:   two\n\n    three\n", "One two three"),
        ("````{note} One\n:zzz: zzz\n\ntwo\n```py\nzzz\n```\n````\nthree", "One two three"),
        ("(zzz)=\n% zzz\n:::{code-block} zzz\nzzz\n:::\n```{python}\nzzz\n```\n{zzz}`zzz` One", "One"),
        ("```{figure} zzz\n---\nzzz: zzz\n---\nOne\n```\n```{eval-rst}\n.. note:: two\n```", "One two"),
        ('{\n"zzz": "zzz"\n}\n\nOne {{< zzz a="{zzz}" >}} [two]({{< ref "zzz" >}}/zzz)', "One two"),
        ("{{< highlight go >}}\nzzz\n\nzzz\n{{< /highlight >}}\n{{% note %}} One{{% /note %}}", "One"),
        ("One\n{: .zzz}\n\n{% liquid\n\nzzz %}\n\n[zzz]: {{ zzz }}/zzz", "One"),
        ("`{% highlight %}` One `{% endhighlight %}`", "One"),
        (
            "[[zzz#zzz|One]] ![[zzz|zzz]] #zzz/zzz %%zzz%% ^zzz\n\n> [!zzz] two\n\n%%\nzzz\n\nzzz\n%%",
            "One two",
        ),
        ("import zzz from 'zzz'\n\n:::zzz[One]\n<Zzz @zzz=\"a > b\" zzz>two</Zzz>\n:::", "One two"),
        ("<div markdown>\nOne `zzz` [two](zzz)\n</div>", "One two"),
    ],
    "mdx": [
        ("export function zzz() {\n  zzz\n\n  zzz\n}\n\nOne {zzz({a: '}'})} two", "One two"),
        ("<Zzz zzz={[\n\n  'zzz',\n]}>\n    One\n    ```\n    zzz\n\n    zzz\n    ```\n</Zzz>", "One"),
        ("One <Zzz zzz={a > b} zzz>two</Zzz>\n\n{/* zzz\n\nzzz */}\n\n<pre>\n\nzzz\n\n</pre>", "One two"),
        ('<Zzz title="zzz zzz">One</Zzz> <img alt="two" />', "One two"),
        ("{zzz && <b>zzz't</b>} One's", "One s"),
    ],
    "html": [
        ("<p {% if a > b %}zzz{% endif %}>One <?php zzz($a->zzz) ?> <%= zzz %> {{ {zzz: 1} }}", "One"),
    ],
    "asciidoc": [
        ("= One\n:zzz: zzz \\\n  zzz\n\n[[zzz]]\n.two\n[zzz]\n====\nNOTE: three\n====", "One two three"),
        ("[source,zzz]\nzzz\n\nOne\n\n  zzz\n\n....\nzzz\n....\n////\nzzz\n////\n// zzz", "One"),
        ("One\n---\n\ntwo\n-----\nzzz\n-----\n\nthree\n-----\nfour", "One two three four"),
        ("One:\n----\nzzz\n----\n--\n  zzz\n--", "One"),
        ("include::zzz[zzz]\nimage::zzz[One,zzz=1]\nxref:zzz[two] <<zzz>> <<zzz,three>>", "One two three"),
        ("`zzz` +zzz+ pass:[zzz] {zzz} kbd:[zzz] [.zzz]#One# t**w**o https://zzz[three]", "One two three"),
        ("|===\n|One 2+a|two m|zzz\n|===\n\nthree::\n\n  four", "One two three four"),
    ],
    "org": [
        ("#+TITLE: One\n#+ZZZ: zzz\n* TODO [#A] two :zzz:\n:PROPERTIES:\n:ZZZ: zzz\n:END:", "One two"),
        ("#+BEGIN_SRC zzz\nzzz\n#+END_SRC\n: zzz\n# zzz\n#+begin_quote\nOne\n#+end_quote", "One"),
        ("=zzz= ~zzz = zzz~ /One/ [[zzz][two]] [[zzz]] src_zzz{zzz} \\zzz $zzz$ [fn:zzz]", "One two"),
        ("\\begin{zzz}\nzzz\n\\end{zzz}\n| One | two |\n#+begin_src\nzzz\n* three", "One two three"),
    ],
    "typst": [
        ('#import "zzz": zzz\n#let zzz(\n  zzz,\n) = [One #zzz]\n= two <zzz>\n@zzz // zzz', "One two"),
        (
            '#zzz.zzz("zzz)", zzz: [One])[two]. t#emph[hr]ee `zzz` $zzz "$"$ /* /* zzz */ zzz */',
            "One two three",
        ),
        ("#if zzz [One] else { zzz } two (three\n\n```zzz\nzzz\n```\ncaf\\u{e9}", "One two three café"),
    ],
    "commit": [
        ("zzz(zzz): One `zzz`\n\n    zzz\ntwo\n\nSigned-off-by: Zzz\n# zzz\n", "One two"),
        ("fixup! zzz\n\nOne\n; ------------ >8 ------------\nzzz", "One"),
    ],
    "gettext": [
        (
            'msgid ""\nmsgstr "Zzz: zzz\\n"\n\n# zzz\nmsgctxt "zzz"\nmsgid "zzz"\nmsgstr "O&ne t"\n"wo"',
            "One two",
        ),
        ('msgid "zzz"\nmsgstr[0] "_One %(zzz)s {zzz}\\ntwo <a zzz=\\"zzz\\">"\n#~ msgstr "zzz"', "One two"),
        ('msgid "One"\nmsgid_plural "two"\nmsgstr[0] ""', "One two"),
    ],
    "notebook": [
        (
            notebook(("markdown", ["# One\n", "```\n", "zzz"]), ("code", "zzz"), ("markdown", "two")),
            "One two",
        ),
        (notebook(("markdown", '"café" 🎉\r\n\r\n\tzzz'), ("raw", "zzz"), indent=1), "café"),
        ('{"worksheets": [{"cells": [{"source": ["One"], "cell_type": "heading"}]}]}', "One"),
    ],
    "c": [("/* One [zzz] */\n#if 0\nzzz zzz\n#endif", "One")],
    "swift": [('"One caf\\u{e9} \\(zzz) two"', "One café two")],
    "python": [(r'"caf\351 caf\N{LATIN SMALL LETTER E WITH ACUTE} \033[1mOne"', "café café One")],
}
CASES = [(markup, *case) for markup, cases in READINGS.items() for case in cases]


def words(text, markup):
    return " ".join(re.findall(r"[^\W\d_]+", extract(text, markup).text))


@pytest.mark.parametrize(("markup", "text", "expected"), CASES)
def test_only_the_prose_is_read(markup, text, expected):
    assert words(text, markup) == expected
    assert words(text.replace("\n", "\r\n"), markup) == expected


@pytest.mark.parametrize("markup", sorted(READINGS.keys() - {"notebook"}))
def test_every_verbatim_letter_of_shuffled_markup_is_located(markup):
    scraps = re.findall(r"\w+|\W", "\r\n\n".join(text for text, _ in READINGS[markup]))
    chance = random.Random(5)
    for _ in range(200):
        starts = chance.choices(range(len(scraps)), k=8)
        text = "".join("".join(scraps[start : start + chance.randint(1, 12)]) for start in starts)
        document, kind = (notebook(("markdown", text)), "notebook") if markup == "text" else (text, markup)
        prose = extract(document, kind)
        for letter in re.finditer(r"\w", prose.text):
            if prose.is_verbatim(letter.start()):
                assert document[slice(*prose.locate(*letter.span()))] == letter[0], text


@pytest.mark.parametrize(
    ("markup", "comment", "line"),
    [
        ("mdx", "{{/* {} */}}", "{}"),
        ("markdown", "% {}", "{}"),
        ("markdown", "%% {} %%", "{}"),
        ("markdown", "[//]: # ({})", "{}"),
        ("markdown", "{{% comment %}} {} {{% endcomment %}}", "{}"),
        ("markdown", "{{{{/* {} */}}}}", "{}"),
        ("html", "{{# {} #}}", "<p>{}"),
        ("asciidoc", "// {}", "{}"),
        ("org", "# {}", "{}"),
        ("typst", "// {}", "{}"),
        ("typst", "/* {} */", "{}"),
        ("commit", "# {}", "{}"),
        ("gettext", "# {}", '#: a.c:1\nmsgid "key"\nmsgstr ""\n"{}"'),
        ("notebook", "<!-- {} -->", "{}"),
    ],
)
def test_comments_switch_checking_off(markup, comment, line):
    items = ["one", "ringspell: off", "two", "ringspell: on", "three", "ringspell: ignore", "four", "five"]
    parts = [(comment if ":" in item else line).format(item) for item in items]
    text = notebook(*(("markdown", part) for part in parts)) if markup == "notebook" else "\n\n".join(parts)
    assert words(text, markup) == "one three five"


@pytest.mark.parametrize(
    ("markup", "opener"), [("mdx", "{"), ("typst", "#f["), ("typst", "#(("), ("notebook", "[")]
)
def test_deep_nesting_is_refused(markup, opener):
    with pytest.raises(MarkupError, match="nested"):
        extract(opener * 200_000 + "word", markup)


@pytest.mark.parametrize(
    ("text", "fault"), [('{\n"cells": [', "JSON at line 2"), ("[1]", "no list of cells")]
)
def test_a_broken_notebook_is_refused(text, fault):
    with pytest.raises(MarkupError, match=fault):
        extract(text, "notebook")


def test_a_catalogue_marks_its_translations_with_its_language():
    prose = extract('msgid ""\nmsgstr "Language: pt_BR\\n"\n\nmsgid "%s files"\nmsgstr "%s arquivos"', "po")
    assert [(prose.text[start:end].strip(), tag) for start, end, tag in prose.languages] == [
        (f"{OBJECT} arquivos", "pt-BR")
    ]


def test_the_kind_follows_the_name():
    kinds = {"a.ipynb": "notebook", "a.pot": "gettext", "a.adoc": "asciidoc", ".git/COMMIT_EDITMSG": "commit"}
    assert {name: markup_of(name) for name in kinds} == kinds
