"""What MkDocs, MyST, Hugo, Jekyll, Obsidian and Docusaurus add to Markdown.

Their syntaxes hardly overlap, so every file is read with all of them. Only their prose matters here, so a
marker's line is passed over, and the block that it opens is left to Markdown's own rules.
"""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from ringspell.documents.prose.directives import CODE_BODY, PROSE_ARGUMENT, PROSE_BODY
from ringspell.documents.prose.templates import TEMPLATE_FIELD, TEMPLATE_STATEMENT

INLINE_EXTENSION = re.compile(
    rf"""\$\$[^$]+\$\$ | \$(?=\S)[^$]+(?<=\S)\$(?!\d) | \\\([^\n]{{1,300}}?\\\)      # maths, but not prices
       | {TEMPLATE_FIELD} | (?P<unseen>{TEMPLATE_STATEMENT} | ==(?<!\s==)|==(?=\w))  # templates, highlights
       | \{{[ ]?(?:[#.:]|[\w-]{{1,40}}=)[^{{}}\n]{{1,300}}\}}                        # attributes
       | \{{[\w:-]{{1,40}}\}}(?=`) | ^\[TOC\]                                        # MyST's roles
       | !\[\[[^][\n]{{1,300}}\]\]                                                   # wikis' links
       | \[\[[^][|\n]{{1,300}}(?:\|(?P<shown>[^][\n]{{1,300}}))?\]\](?![(\[])
       | \[(?:[\^!]|-?@)[^][\n]{{1,100}}\](?![(\[])                                  # notes, alerts, sources
       | (?<!\w):[a-z][a-z0-9_+-]{{1,60}}: | \+\+(?<!\w\+\+)[\w"].{{0,60}}?\+\+      # emoji, keys
       | (?<!\S)\#[^\W\d][\w/-]* | (?<!\S)\^[\w-]+$ | (?P<comment>%%[^%]+%%)         # Obsidian's tags and ids
       | (?<=\])\[[^][\n]{{1,100}}\]                                                 # labels from elsewhere
       | \]\((?:[^()\n]|\([^()\n]{{0,100}}\)){{1,300}}+\)                            # targets with spaces
    """,
    re.VERBOSE | re.MULTILINE,
)

INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]

_INDENTING = re.compile(
    r"""(?:!!!|\?\?\?\+?)[ ]?\w[\w-]*+(?:[\w -]*+"(?P<title>.*)"|[a-z -]*+|(?P<words>.*))
      | ===[!+]{0,2}[ ]+"(?P<tab>.*)" """,
    re.VERBOSE,
)
_DIRECTIVE = re.compile(r"(?P<fence>`{3,}|~{3,}|:{3,})[ ]?\{(?P<name>[\w:-]+)\}[ ]*(?P<argument>.*)")
_OPTION = re.compile(r":[\w-]+:(?: .*)?")
_WITH_SETTINGS = re.compile(r":::[ ][\w.]+|/{3,} *+(?:html *\|.*|[\w-]+(?: *\| *(?P<title>.*))?)")
_MARKER = re.compile(
    r""":{3,}+[ ]*+(?:[\w.-]++(?:\[(?P<label>.*)\])?[ ]*+)?(?:\{.*\}|(?P<title>.*))    # containers
      | \*\[[^]]+\]:(?P<meaning>.*)                                                  # abbreviations
      | /{3,} | \([^()]+\)= | \+\+\+(?:[ ]?\{.*\})? | ;*-+8<-+[ ].*                  # labels, cells, snippets
      | \[[^]]+\]:[ ]*\{[{%].* | [\w-]+::[ ].*                                       # references, fields
      | (?P<comment>%[ ]*ringspell:.* | \[(?://|comment)\]:[ ]*(?:\#|<>).*)
    """,
    re.VERBOSE,
)
_UNTIL = [
    (re.compile(opening), re.compile(closing))
    for opening, closing in [
        (r"%%(?!.*%%).*", r".*%%.*"),
        (r"-+8<-+", r"-+8<-+"),
        (r"\\\[", r".*\\\]|"),
        (r"\{::comment\}", r"\{:/(?:comment)?\}"),
        (r"""import (?:["']|.*\bfrom ["']|.*\{$).*""", ""),
        (
            r"export (?:const \w+ =|default \w+[;(]|function \w+\().*",
            "",
        ),
    ]
]
"""The first line of a block that is not prose, and its last."""


def extensions_plugin(parser: MarkdownIt) -> None:
    """Add the blocks."""
    parser.block.ruler.before("table", "extension", _block, {"alt": INTERRUPTS})


def line_of(state: StateBlock, number: int) -> str:
    """Return a line without its indent, and without the markers of the blocks around it."""
    return state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]].rstrip()


def push_prose(state: StateBlock, text: str | None, number: int) -> None:
    """Have this part of a line read as prose."""
    if text:
        token = state.push("inline", "", 0)
        token.content, token.map = text, [number, number + 1]


def _block(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    line = line_of(state, first)
    if state.is_code_block(first):
        return False
    if match := _INDENTING.fullmatch(line):
        return silent or _indented(state, match, first, end)
    if (match := _DIRECTIVE.fullmatch(line)) and (
        match["fence"][0] == ":" or match["name"] == "eval-rst" or PROSE_BODY.fullmatch(match["name"])
    ):
        return silent or _directive(state, match, first, end)
    fences = state.env.setdefault("open_fences", [])
    if fences and line.startswith(fences[-1]) and not line.strip(line[0]):
        if not silent:
            fences.pop()
            state.line = first + 1
        return True
    if match := _WITH_SETTINGS.fullmatch(line) or _MARKER.fullmatch(line):
        return silent or _marker(state, match, first, end)
    return not silent and _not_prose(state, line, first, end)


def _indented(state: StateBlock, match: re.Match[str], first: int, end: int) -> bool:
    """An admonition or a tab of MkDocs, whose content is indented as code would be."""
    if match["tab"]:
        state.push("heading_open", "", 0).map = [first, first + 1]
    push_prose(state, match["title"] or match["words"] or match["tab"], first)
    state.push("indented_open", "", 1)
    outer, state.blkIndent, state.line = state.blkIndent, state.sCount[first] + 4, first + 1
    state.md.block.tokenize(state, first + 1, end)
    state.blkIndent = outer
    state.push("indented_close", "", -1)
    return True


def _directive(state: StateBlock, match: re.Match[str], first: int, end: int) -> bool:
    """A directive of MyST. If it holds prose, its closing fence is awaited, as that opens no code."""
    fence, name = match["fence"], match["name"]
    if name == "eval-rst" or CODE_BODY.fullmatch(name):
        last = _line_matching(state, re.compile(f"{fence}+"), first + 1, end)
        if name == "eval-rst" and not state.level and last > first + 1:
            state.push("rst", "", 0).map = [first + 1, last]
        state.line = min(last + 1, end)
        return True
    if PROSE_ARGUMENT.fullmatch(name):
        push_prose(state, match["argument"], first)
    state.env.setdefault("open_fences", []).append(fence)
    following = first + 1
    if following < end and line_of(state, following) == "---":
        following = _line_matching(state, re.compile("---"), following + 1, end) + 1
    while following < end and _OPTION.fullmatch(line_of(state, following)):
        following += 1
    state.line = min(following, end)
    return True


def _marker(state: StateBlock, match: re.Match[str], first: int, end: int) -> bool:
    """A line that is markup but for a title, with any settings that are indented under it."""
    if match.lastgroup == "comment":
        state.push("comment", "", 0).map = [first, first + 1]
    else:
        push_prose(state, next(filter(None, match.groups()), None), first)
    state.line = first + 1
    if match.re is _WITH_SETTINGS and state.line < end and re.match(r"\w+:", line_of(state, state.line)):
        while state.line < end and state.sCount[state.line] > state.sCount[first]:
            state.line += 1
    return True


def _not_prose(state: StateBlock, line: str, first: int, end: int) -> bool:
    closing = next((closing for opening, closing in _UNTIL if opening.fullmatch(line)), None)
    if not (closing or line.startswith("% ")):
        return False
    state.line = min(_line_matching(state, closing, first + 1, end) + 1, end) if closing else first + 1
    state.push("comment", "", 0).map = [first, state.line]
    return True


def _line_matching(state: StateBlock, pattern: re.Pattern[str], first: int, end: int) -> int:
    return next((number for number in range(first, end) if pattern.fullmatch(line_of(state, number))), end)
