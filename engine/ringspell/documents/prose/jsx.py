"""The JavaScript in MDX: imports, exports, expressions and tags. Only where each ends is worked out."""

import re

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from ringspell.documents.prose.mapping import MAX_NESTING, MarkupError
from ringspell.documents.prose.markdown_extensions import INTERRUPTS, push_prose

_SCRIPT = re.compile(
    r"""(?P<opens>\{) | (?P<closes>\}) | (?P<blank>\n[ \t]*(?=\n))
      | (?<!:)//[^\n]* | /\*.*?(?:\*/|\Z) | `(?:[^`\\]|\\.)*+`?
      | "(?:[^"\\\n]|\\.)*+"? | (?<!\w)'(?:[^'\\\n]|\\.)*+'?      # The one in "<b>don't</b>" opens no string.
      | (?P<enters>[(\[]) | (?P<leaves>[)\]])""",
    re.VERBOSE | re.DOTALL,
)
_TAG_NAME = re.compile(r"</?(?:[A-Za-z][\w.:-]*+(?=[\s/>{])|(?=>))")
_ATTRIBUTES = re.compile(r"""(?:[\w\s:.@#$/-]++|=\s*+(?:"[^"]*+"|'[^']*+')?)*+""")
_MODULE = re.compile(r"(?:import|export)[ {*]")
_HOLDS_CODE = re.compile(r"<!--|<(pre|code|style|script|Code|CodeBlock|Math|Mermaid)(?:\s[^<>{]*+)?(?<!/)>")
_DEEP_INDENT = 10**6


def mdx_plugin(parser: MarkdownIt) -> None:
    """Make the blocks MDX's: an indent is no code, and what a tag holds is Markdown."""
    parser.disable(["code", "html_block"])
    parser.block.ruler.before("extension", "script", _block, {"alt": INTERRUPTS})
    parser.block.ruler.at("paragraph", _paragraph)


def end_of_jsx(text: str, start: int, limit: int) -> int | None:
    """Return where the expression or tag at `start` ends, if it is one. One left open runs to the limit."""
    if text[start] == "{":
        return _end_of_script(text, start, limit, is_module=False)
    if not (name := _TAG_NAME.match(text, start, limit)):
        return None
    at = name.end()
    while attributes := _ATTRIBUTES.match(text, at, limit):
        at = attributes.end()
        if not text.startswith("{", at, limit):
            break
        if (at := _end_of_script(text, at, limit, is_module=False)) == limit:
            return limit
    return at + 1 if text.startswith(">", at, limit) else None


def _end_of_script(text: str, start: int, limit: int, *, is_module: bool) -> int:
    """An expression ends with its brace. Imports and exports end at a blank line outside all brackets."""
    braces = brackets = 0
    for token in _SCRIPT.finditer(text, start, limit):
        kind = token.lastgroup
        braces += (kind == "opens") - (kind == "closes")
        brackets = max(0, brackets + (kind == "enters") - (kind == "leaves"))
        if braces > MAX_NESTING:
            raise MarkupError.too_deep()
        if is_module and kind == "blank" and braces <= 0 and not brackets:
            return token.start()
        if not is_module and not braces:
            return token.end()
    return limit


def _block(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """Take the JavaScript that starts a line, if it ends that line or runs on to another."""
    text, start, limit = state.src, state.bMarks[first] + state.tShift[first], state.eMarks[end - 1]
    stop: int | None = None
    kind = "comment"
    if _MODULE.match(text, start) and not (silent or state.sCount[first]):
        stop = _end_of_script(text, start, limit, is_module=True)
    elif holder := _HOLDS_CODE.match(text, start, limit):
        closer = f"</{holder[1]}>" if holder[1] else "-->"
        stop = at + len(closer) if (at := text.find(closer, start, limit)) >= 0 else limit
    elif text.startswith(("{", "<"), start):
        stop = end_of_jsx(text, start, limit)
        kind = "comment" if "{" in text[start : stop or start] else "html_block"
    if stop is None:
        return False
    last = first + text.count("\n", start, stop)
    rest = text[stop : state.eMarks[last]].strip()
    if rest and last == first:
        return False
    if not silent:
        state.push("comment" if rest else kind, "", 0).map = [first, last + 1]
        push_prose(state, rest, last)
        state.line = last + 1
    return True


def _paragraph(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """In Markdown a line indented by four can't end a paragraph. In MDX a fence at any depth does."""
    indent, state.blkIndent = state.blkIndent, _DEEP_INDENT
    rules_block.paragraph(state, first, end, silent)
    state.blkIndent = indent
    return True
