"""The prose of AsciiDoc, as Asciidoctor reads it."""

import re
from html import unescape

from ringspell.documents.prose.mapping import OBJECT, Guard, ProseBuilder
from ringspell.documents.prose.scanning import BREAK, Mode, Rule, scan

_CLOSING_FENCE = r"^{fence}[ \t]*$"
_BLANK_LINE = r"\n(?=[ \t]*$|\+$)"
_VERBATIM_STYLE = r"""^\[(?: , | (?:source|listing|literal|pass|stem|latexmath|asciimath|comment|plantuml
    |ditaa|mermaid|graphviz|synopsis|verse(?=\]))\b ).*\][ \t]*\n (?:(?:\[.*\][ \t]*|\.[^\s.].*)\n){0,5}+"""
_AFTER_BLOCK = r"(?:\A|(?<=\n\n)|(?<=\n\+\n)|(?<=[-=*]{2}\n)|[ \t]++\n)"
_LIST_MARKER = r"(?:[*.]{1,5}|-|\d{1,3}\.|[a-zA-Z]\.|<(?:\d+|\.)>)[ \t]+(?:\[[ x*]\][ ])?"
_CELL_FORMAT = r"(?:[\d.]{1,5}[*+])?[<^>]?(?:\.[<^>])?"
# An underline as long as its title, give or take one, is no fence. A pattern counts only by listing.
_AS_LONG = "|".join(rf".{{{length}}}\n.{{{length - 1},{length + 1}}}$" for length in range(3, 100))
_TEXT = r"(?P<text>[^][]{1,1000}+)"
_TARGET = r"[^\s\[\]]{0,500}+"


def _fitting_underline(title: re.Match[str]) -> Guard:
    text, underline = title[0].split("\n")
    room = len(underline) - len(text)
    return Guard("the title would no longer fit its underline", growth=range(room - 1, room + 2))


_BLOCKS = [
    Rule(r"^(?P<fence>/{4,})[ \t]*$", BREAK, until=_CLOSING_FENCE, role="comment"),
    Rule(r"^//.*\n?", "", role="comment"),
    Rule(r"^(?P<fence>-{4,}|\.{4,}|\+{4,})[ \t]*$", BREAK, until=_CLOSING_FENCE),
    Rule(r"^(?P<fence>```).*", BREAK, until=_CLOSING_FENCE),
    Rule(
        _VERBATIM_STYLE + r"(?P<fence>--|-{4,}|\.{4,}|\+{4,}|_{4,}|={4,})[ \t]*$", BREAK, until=_CLOSING_FENCE
    ),
    Rule(_VERBATIM_STYLE + r"(?=[^`\n])", BREAK, until=_BLANK_LINE),
    Rule(r"^:!?\w[\w-]*!?:(?:[ \t](?:.*\\\n)*+.*)?$", BREAK),  # an attribute
    Rule(r"^\[(?:[\w.\#%\"'{,:\[].*)?\][ \t]*$", BREAK),  # a block's attributes
    Rule(r"^(?:image|video|audio)::\S[^\[\n]*+\[(?P<text>[^]=,\n]+(?=[],]))?.*\][ \t]*$", BREAK),
    Rule(r"^\\?\w[\w-]*+::(?:\S[^\[\n]*+)?\[.*\][ \t]*$", BREAK),  # include::, ifdef:: and other macros
    Rule(r"^(?:={1,6}|\#{1,6})[ \t]+(?P<text>\S.*)", BREAK, role="heading"),
    Rule(
        r"^(?:\A|(?<=[]\n]\n))(?=[\w\"`'].*[^:.\n]\n(?P<line>[-=~^+])(?P=line)+$)"
        rf"(?={_AS_LONG})(?P<text>.*)\n.*",
        BREAK,
        role="heading",
        guard=_fitting_underline,
    ),
    Rule(r"^\.(?P<text>[^\s.].*)", BREAK, role="heading"),  # a block's title
    Rule(r"^(?:[=*_]{4,}|--|[|,:!]={3,}|\+|'{3,}|<{3,})[ \t]*$", BREAK),
    Rule(rf"^[ \t]*+{_LIST_MARKER} | ^(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ]", BREAK),
    # An indented paragraph is literal, unless it is a list's item or describes a term.
    Rule(r":(?<=\S:):{1,3}(?:\s+|$) | ;;(?:\s+|$)", BREAK),
    Rule(rf"^{_AFTER_BLOCK}[ \t]++(?!{_LIST_MARKER}|\||.*::(?:\s|$))(?=\S)", BREAK, until=_BLANK_LINE),
    Rule(r"(?<!\S)" + _CELL_FORMAT + r"[lm]\|[^|]*", BREAK),  # a cell of code
    Rule(r"\| | (?<!\S)(?=[\d.<^>adehs])" + _CELL_FORMAT + r"[adehs]?\|", BREAK),
]

_INLINE = [
    Rule(r"\\[*_`\#+^~{<\[|]", lambda escape: escape[0][1]),
    Rule(r'"`(?=\S)', "“"),
    Rule(r'`"(?!\w)', "”"),
    Rule(r"'`(?=\w)", "‘"),
    Rule(r"`'(?=s\b|\W)", "’"),
    Rule(r"``(?=[^`']{1,500}+'')", "“"),  # as the first AsciiDoc quoted
    Rule(r"``[^`]{1,500}+`` | `(?:[^`\n]|\n(?!\n)){1,500}+`"),
    Rule(r"\+\+\+[\s\S]{1,500}?\+\+\+ | \+\+(?<!\w\+\+).{1,300}?\+\+ | \$\$[^$]{1,500}+\$\$"),
    Rule(r"\+(?<![\w+]\+)[^\s+][^+\n]{0,300}+(?<=\S)\+(?!\w)"),
    Rule(r"\{[\w:-]{1,80}\}(?:" + _TARGET + r"\[(?=[^]=]*\]))?", f"{OBJECT} "),  # an attribute's value
    Rule(r"<<[^<>,]{1,300}+,(?P<text>[^<>]{1,300}+)>>", " "),
    Rule(r"<<[^<>]{1,300}+>> | \[\[\[?[^][\n]{1,300}+\]\]\]? | \(\(\([^()]{1,300}+\)\)\)"),
    Rule(r"\[[.\#]?[\w. \#-]{1,80}\](?=[\#*_`+])", ""),  # a role
    Rule(r"footnote:[\w-]*\[" + _TEXT + r"\]", BREAK),
    Rule(
        rf"(?:link:|xref:|mailto:|image:|https?://){_TARGET}\[(?P<text>[^][=]{{1,500}}?)(?:,\s*[\w-]+=[^][]*)?\]",
        " ",
    ),
    Rule(r"\b[a-z][a-z0-9]{1,20}+:" + _TARGET + r"\[(?:[^]\\]|\\.){0,1000}+\]"),  # any other macro
    Rule(r"https?://[^\s\[\]<>]+"),
    Rule(r"&\#?\w{1,32};", lambda entity: OBJECT if (text := unescape(entity[0])) == entity[0] else text),
    Rule(r"\*\* | __ | \#\# | \* | _(?!\w) | _(?<!\w_)", ""),
]

_GRAMMAR = {"document": Mode(_BLOCKS + _INLINE), "inline": Mode(_INLINE)}


def read(builder: ProseBuilder) -> None:
    """Collect the prose of an AsciiDoc file. Included files are not read."""
    scan(builder, _GRAMMAR)
