"""The languages and markups that a server offers."""

from pathlib import Path

from ringspell.errors import PackError
from ringspell.packs.language import BUILT_IN, built_in
from ringspell.packs.pack import installed, read_manifest
from ringspell_service.http.schemas import LanguageRow, MarkupRow

MARKUPS = [
    MarkupRow(markup="text", name="Plain text"),
    MarkupRow(markup="markdown", name="Markdown"),
    MarkupRow(markup="html", name="HTML"),
    MarkupRow(markup="latex", name="LaTeX"),
    MarkupRow(markup="rst", name="reStructuredText"),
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
