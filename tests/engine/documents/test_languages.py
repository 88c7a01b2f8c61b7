import pytest

from ringspell.documents.prose import extract

BABEL = "\\usepackage[ngerman,english]{babel}\n\\begin{document}\n"


@pytest.mark.parametrize(
    ("markup", "text", "expected"),
    [
        ("html", '<html lang="en"><p>One <i lang="fr">deux <b>et</b></i> three', [("deux et", "fr")]),
        ("html", '<html lang="en-GB"><p lang="en">One<p lang="en-US">Two', [("Two", "en-US")]),
        (
            "html",
            '<body lang="en"><p lang="de">eins <i lang="en">two</i> drei',
            [("eins", "de"), ("drei", "de")],
        ),
        ("html", "<ul><li lang=fr>un<li>two<li lang=de>drei</ul>four", [("un", "fr"), ("drei", "de")]),
        ("html", "<div lang=fr><div>un</div><p lang=''>two</p></div>three", [("un", "fr")]),
        ("html", '<img lang="fr" alt="un hibou"> two <p lang="{{ x }}">three', [("un hibou", "fr")]),
        (
            "markdown",
            '<div lang="fr">\n\nun\n\n</div>\n\ntwo <i lang="de">drei\n\nfour',
            [("un", "fr"), ("drei", "de")],
        ),
        ("latex", r"one \foreignlanguage{french}{deux \emph{et}} three", [("deux et", "fr")]),
        ("latex", r"\begin{otherlanguage*}{german}eins\end{otherlanguage*} two", [("eins", "de")]),
        (
            "latex",
            BABEL + r"one \selectlanguage{ngerman}zwei \selectlanguage{english}three",
            [("zwei", "de")],
        ),
        (
            "latex",
            r"{\selectlanguage{british}one} two \textgerman[variant=swiss]{drei}",
            [("one", "en-GB"), ("drei", "de")],
        ),
        (
            "latex",
            r"\begin{russian}раз\end{russian} two \textlang{klingon}{wej}",
            [("раз", "ru"), ("wej", "mis")],
        ),
    ],
)
def test_text_marked_with_another_language_is_reported(markup, text, expected):
    prose = extract(text, markup)
    assert [(prose.text[start:end].strip(), tag) for start, end, tag in prose.languages] == expected
