"""The languages and markups that a server offers, and what a language may lack."""

from pathlib import Path

from ringspell.errors import PackError
from ringspell.packs.language import BUILT_IN, built_in
from ringspell.packs.pack import installed, read_manifest
from ringspell_service.http.graph_schemas import Notice
from ringspell_service.http.schemas import LanguageRow, MarkupRow

_MYTHES_UK = "/usr/share/mythes/th_uk_UA_v2.dat"

MARKUPS = [
    MarkupRow(markup="text", name="Plain text"),
    MarkupRow(markup="markdown", name="Markdown"),
    MarkupRow(markup="html", name="HTML"),
    MarkupRow(markup="latex", name="LaTeX"),
    MarkupRow(markup="rst", name="reStructuredText"),
    MarkupRow(markup="mdx", name="MDX"),
    MarkupRow(markup="asciidoc", name="AsciiDoc"),
    MarkupRow(markup="org", name="Org"),
    MarkupRow(markup="typst", name="Typst"),
    MarkupRow(markup="notebook", name="Jupyter notebook"),
    MarkupRow(markup="gettext", name="Gettext catalogue"),
    MarkupRow(markup="commit", name="Commit message"),
]


def language_rows(home: Path) -> list[LanguageRow]:
    """List the built-in languages, and then the packs that the user built."""
    built = installed(home)
    rows = [
        LanguageRow(lang=lang, name=name_of(home, lang), built=lang in built)
        for lang in dict.fromkeys([*BUILT_IN, *built])
    ]
    rows[1:1] = [
        LanguageRow(lang=f"en-{region}", name=f"English ({region})", built="en" in built)
        for region in ("US", "GB")
    ]
    return rows


def name_of(home: Path, lang: str) -> str:
    """Return the name of a pack's language, or for a damaged pack, its code."""
    try:
        return (built_in(lang) if lang in BUILT_IN else read_manifest(home, lang).language).name
    except PackError:
        return lang


def outdated_notice(lang: str) -> Notice:
    message = "This language's pack was built by an earlier ringspell. A new one has more words and links."
    return Notice(kind="outdated", message=message, command=f"ringspell pack build {lang}")


def no_thesaurus_notice(lang: str) -> Notice:
    if lang == "uk":
        advice, file = "Install LibreOffice's (on Debian: apt install mythes-uk) and load it.", _MYTHES_UK
    else:
        advice, file = "Load one, or a wordnet.", "FILE"
    message = f"This language has no synonyms yet, for want of a thesaurus. {advice}"
    return Notice(kind="no_relations", message=message, command=f"ringspell load {file} --lang {lang}")
