"""Markdown's commonest inline markup in its plainest forms: code, links, images, emphasis and escapes.

One search finds both these and every other sign that may be markup. At such a sign the whole block is left
to markdown-it, so leaving a form out here only costs time.
"""

import re
from collections.abc import Container

from markdown_it.common.utils import normalizeReference

from ringspell.documents.prose.mapping import OBJECT, Guard, Passage, ProseBuilder

LABEL = Guard("the link's text is also its label", locked=True)

TARGET = r"(?!(?ai:javascript|vbscript|file|data):)[\w\#./][\w\#./:?=%~@+,-]*+"
"""A link's address that needs no unescaping, and that markdown-it accepts."""

_CODE = r"`[^`]++`(?!`)"
_STRESSED = rf"(?=\S)(?:[^*_`\\]++|{_CODE}|(?<=[^\W_])_(?=[^\W_]))++(?<=\S)"
_BEFORE_STRESS = r"""[^ \n("«\[]"""
_AFTER_STRESS = r"""(?![^ \n.,:;!?)"»])"""
# Each alternative starts with a literal, so that the search passes quickly over words.
_SIGN = re.compile(
    rf"""{_CODE}(?P<code>)
      | \[(?<![]!]\[)(?![\^!@]|-@|TOC\])(?P<text>(?:[^][`\\]++|{_CODE})++)\](?:
            \((?P<target>{TARGET})\)
          | \[(?P<label>[\w .()/-]*+|`[^][`\\]++`)\]
          | (?![(\[])
        )(?P<link>)
      | !\[(?![\^!@]|-@|TOC\])(?P<alt>[^][`\\]*+)\]\({TARGET}\)(?P<image>)
      | \*(?<!{_BEFORE_STRESS}\*)(?P<stars>\*?+){_STRESSED}\*(?P=stars){_AFTER_STRESS}(?P<stress>)
      | _(?<!{_BEFORE_STRESS}_){_STRESSED}_{_AFTER_STRESS}(?P<underscores>)
      | \\[][\\`*_{{}}<>\#+.!|~$-](?P<escape>)
      | \n(?<=\S\n)[ ]++(?P<indent>)
      # What may be any other markup, of CommonMark or of `markdown_extensions`:
      | ` | \[ | \][(\[] | \* | _(?!(?<=[^\W_]_)[^\W_]) | \\ | \n(?<=\s\n) | <(?![ ]) | &\#?\w++; | ~~
      | \$ | == | \+\+(?<!\w\+\+) | %% | \#(?<!\S\#)\w | \^(?<!\S\^) | :(?<!\w:)[a-z][a-z0-9_+-]++:
      | \{{(?:[{{%] | [ ]?(?:[\#.:]|[\w-]++=) | [\w:-]++\}}`)
    """,
    re.VERBOSE,
)

_Cut = tuple[int, int, str | Guard]
"""A stretch of markup, and the prose that stands for it or the guard that it turns on or off."""


def read_common_inline(
    builder: ProseBuilder,
    taker: ProseBuilder | Passage,
    text: str,
    start: int,
    end: int,
    references: Container[str],
) -> bool:
    """Give `taker` the prose of this stretch of its text, unless it has markup that is not common."""
    cuts: list[_Cut] = []
    if not _find_cuts(text, start, end, references, cuts):
        return False
    for begin, stop, prose in cuts:
        if start < begin:
            taker.copy(start, begin)
        if isinstance(prose, Guard):
            builder.guard = None if builder.guard else prose
        elif prose:
            taker.put(begin, stop, prose)
        start = stop
    if start < end:
        taker.copy(start, end)
    return True


def _find_cuts(text: str, start: int, end: int, references: Container[str], cuts: list[_Cut]) -> bool:
    """Add the cuts in order, and tell whether all the markup was common."""
    for sign in _SIGN.finditer(text, start, end):
        kind = sign.lastgroup
        start, end = sign.span()
        if kind == "code":
            cuts.append((start, end, OBJECT))
        elif kind == "indent":
            cuts += (start, start + 1, "\n"), (start + 1, end, "")
        elif kind == "escape":
            cuts.append((start, end, text[start + 1]))
        elif kind and (inner := _inner(sign, references)):
            begin, stop, prose = inner
            cuts.append((start, begin, prose))
            if not _find_cuts(text, begin, stop, references, cuts):
                return False
            cuts.append((stop, end, prose))
        else:
            return False
    return True


def _inner(sign: re.Match[str], references: Container[str]) -> _Cut | None:
    """Return the span of the text in a link or an emphasis, and what stands for the markup on either side."""
    if sign.lastgroup == "image":
        return *sign.span("alt"), " "
    if sign.lastgroup != "link":
        width = 2 if sign["stars"] else 1
        return sign.start() + width, sign.end() - width, ""
    if not sign["target"] and normalizeReference(sign["label"] or sign["text"]) not in references:
        return None
    return *sign.span("text"), "" if sign["target"] or sign["label"] else LABEL
