"""Find the prose in a document, and the way back from it to the document."""

import re
from functools import lru_cache
from importlib import import_module
from os import PathLike
from pathlib import PurePath

from ringspell.documents.prose.deliberate import deliberate_spellings
from ringspell.documents.prose.mapping import OBJECT, MarkupError, Prose, ProseBuilder
from ringspell.documents.prose.switches import silence
from ringspell.documents.prose.templates import find_templates

__all__ = [
    "OBJECT",
    "MarkupError",
    "Prose",
    "extract",
    "is_document",
    "is_understood",
    "markup_name",
    "markup_of",
]

_SUFFIXES = {
    "text": ".txt .text .csv .tsv .log .srt .wiki",
    "markdown": ".md .markdown .mdown .mkd .mdoc .qmd .rmd",
    "mdx": ".mdx",
    "html": ".html .htm .xhtml .xml .svg .fb2",
    "latex": ".tex .ltx .latex .sty .cls",
    "rst": ".rst .rest",
    "asciidoc": ".adoc .asciidoc",
    "org": ".org",
    "typst": ".typ",
    "notebook": ".ipynb",
    "gettext": ".po .pot",
    "commit": "",
    "docx": ".docx",
}
"""Each markup but plain text and MDX is read by the module of its name, imported when first needed."""

_BY_SUFFIX = {suffix: markup for markup, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_COMMIT_MESSAGE = re.compile(
    r"(?:COMMIT|TAG|NOTES|PULLREQ)_EDITMSG|(?:MERGE|SQUASH)_MSG|\.gitmessage(?:\.txt)?"
)
_DATA_FILE = re.compile(
    r"(?:cmake\w+|.*requirements.*|constraints.*|robots|runtime|entry_points)\.txt|.*\.(?:xml|svg|sty|cls)",
    re.I,
)
_PLAIN_PROSE = re.compile(
    r"-|.*\.te?xt|(?:readme|change(?:s|log)|news|history|install|todo|contributing|hacking|faq|notes|notice|bugs"
    r"|thanks|authors|credits|copying|licen[cs]e)(?:\.[a-z]{2})?",
    re.I,
)
_ALIASES = {
    "plain": "text",
    "plaintext": "text",
    "restructuredtext": "rst",
    "myst": "markdown",
    "jupyter": "notebook",
    "git-commit": "commit",
    "gitcommit": "commit",
}


@lru_cache(maxsize=1)  # A file's prose is asked for in turn to check it, to fix it and to warn of it.
def extract(text: str, markup: str = "text") -> Prose:
    """Return the prose of a text in a markup, or in a programming language named as Pygments names it."""
    markup = markup_name(markup)
    if markup == "text":
        templates = find_templates(text)
        prose = Prose.of_plain(text).without(templates.code + templates.unsure)
        prose = silence(prose, text, [(0, len(text))])
    else:
        builder = ProseBuilder(text, markup)
        reader = "markdown" if markup == "mdx" else markup if is_document(markup) else "source"
        import_module(f"{__name__}.{reader}").read(builder)
        prose = silence(builder.finish(), builder.source, builder.comments)
    return prose.without(deliberate_spellings(prose.text))


def markup_name(markup: str) -> str:
    """Return the usual name of a markup ("md" gives "markdown"), or refuse an unknown one."""
    name = markup.lower()
    if known := name if name in _SUFFIXES else _ALIASES.get(name) or _BY_SUFFIX.get(f".{name}"):
        return known
    from ringspell.documents.prose.source import lexer_named

    lexer_named(name)
    return name


def markup_of(filename: str | PathLike[str]) -> str:
    """Tell a file's markup by its name. What is not known is plain text."""
    path = PurePath(filename)
    suffix = path.suffix.lower()
    if _COMMIT_MESSAGE.fullmatch(path.name):
        return "commit"
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    return (
        "text"
        if path.name == "-" or suffix[1:].isdigit()
        else _language_of(f"a{suffix}" if suffix else path.name)
    )


def is_document(markup: str) -> bool:
    """Tell a markup of documents from a programming language."""
    return markup in _SUFFIXES


def is_understood(filename: str | PathLike[str]) -> bool:
    """Tell whether the file's reader can tell its prose from its data and code, as a fix needs."""
    name = PurePath(filename).name
    return not _DATA_FILE.fullmatch(name) and (
        markup_of(name) != "text" or bool(_PLAIN_PROSE.fullmatch(name))
    )


@lru_cache(maxsize=1024)
def _language_of(filename: str) -> str:
    from ringspell.documents.prose.source import language_of

    return language_of(filename) or "text"
