"""Find the prose in a document, and the way back from it to the document."""

import re
from functools import lru_cache
from importlib import import_module
from os import PathLike
from pathlib import PurePath

from ringspell.documents.prose.mapping import OBJECT, MarkupError, Prose, ProseBuilder
from ringspell.documents.prose.switches import silence

__all__ = ["OBJECT", "MarkupError", "Prose", "extract", "is_understood", "markup_name", "markup_of"]

_SUFFIXES = {
    "text": ".txt .text .csv .tsv .log .srt .adoc .org .wiki",
    "markdown": ".md .markdown .mdown .mkd .mdx .qmd .rmd",
    "html": ".html .htm .xhtml .xml .svg .fb2",
    "latex": ".tex .ltx .latex .sty .cls",
    "rst": ".rst .rest",
    "docx": ".docx",
}
"""Each markup but plain text is read by the module of its name, which is imported when first needed."""

_BY_SUFFIX = {suffix: markup for markup, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_DATA_FILE = re.compile(
    r"(?:cmakelists|requirements.*|constraints.*|robots)\.txt|.*\.(?:xml|svg|mdx|j2|(?:ba|z)?sh|ipynb)", re.I
)
_ALIASES = {"plain": "text", "plaintext": "text", "restructuredtext": "rst"}


def extract(text: str, markup: str = "text") -> Prose:
    """Return the prose of a text in a markup, or in a programming language named as Pygments names it."""
    markup = markup_name(markup)
    if markup == "text":
        return silence(Prose.of_plain(text), text, [(0, len(text))])
    builder = ProseBuilder(text, markup)
    import_module(f"{__name__}.{markup if markup in _SUFFIXES else 'source'}").read(builder)
    return silence(builder.finish(), builder.source, builder.comments)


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
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    return (
        "text"
        if path.name == "-" or suffix[1:].isdigit()
        else _language_of(f"a{suffix}" if suffix else path.name)
    )


def is_understood(filename: str | PathLike[str]) -> bool:
    """Tell whether the file's reader can tell its prose from its data and code, as a fix needs."""
    path = PurePath(filename)
    if _DATA_FILE.fullmatch(path.name):
        return False
    return markup_of(path) != "text" or path.suffix.lower() in {".txt", ".text"} or path.name.isupper()


@lru_cache(maxsize=1024)
def _language_of(filename: str) -> str:
    from ringspell.documents.prose.source import language_of

    return language_of(filename) or "text"
