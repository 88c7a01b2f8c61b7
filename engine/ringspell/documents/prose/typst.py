"""The prose of Typst: its markup, also in the content blocks of its code."""

from ringspell.documents.prose.escapes import unescaped
from ringspell.documents.prose.mapping import OBJECT, ProseBuilder
from ringspell.documents.prose.scanning import BREAK, Mode, Rule, scan, second_character

_NAME = r"[^\W\d][\w-]*+"
_STRING = r'"(?:[^"\\]|\\[\s\S])*+"?'
_HASH = r"\#(?:context[ ]+)?"

_BLOCK_COMMENT = Rule(r"/\*", "", enter="comment")
_COMMENTS = [Rule(r"//.*", "", role="comment"), _BLOCK_COMMENT]
_RAW = [Rule(r"(?P<fence>`{3,})", until="{fence}"), Rule(r"`[^`]*+`?")]
_EMBEDDED_CODE = [
    Rule(r"\#(?:let|set|show|import|include|return)\b(?!-)", BREAK, enter="statement"),
    Rule(_HASH + r"(?:if|for|while)\b(?!-)", enter="condition"),
    Rule(r'\#text\([^()]{0,200}?\blang:[ ]*"(?P<language>[a-z]{2,3})"[^()]{0,200}\)\[', "", enter="span"),
    Rule(r"\#(?:emph|strong|underline|smallcaps|highlight|strike)?\[", "", enter="span"),
    Rule(rf"{_HASH}(?:{_NAME}|{_STRING}|\d[\w.%]*|(?=[({{\[]))", enter="call"),
]
_MARKUP = [
    Rule(r"\\u\{[0-9a-fA-F]{1,8}\}", unescaped),
    Rule(r"\\\S", second_character),
    Rule(r"https?://(?:[^\s<>\[\]()\"]|\([^\s()]{0,200}\))+ | <[\w:.-]+> | @[\w-]+(?:[:.]+[\w-]+)*"),
    *_COMMENTS,
    *_RAW,
    *_EMBEDDED_CODE,
    Rule(r"\$", enter="maths"),
    Rule(r"^[ \t]*+(?:=+|[-+/]|\d+\.)[ ]", BREAK),
    Rule(r"[*_](?:(?!\w)|(?<!\w.)) | -\?", ""),
    Rule(r"[\\~]", " "),
    Rule(r"---?", "–"),
]
_CODE = [
    *_COMMENTS,
    *_RAW,
    Rule(_STRING, ""),
    Rule(r"\$", "", enter="maths"),
    Rule(r"[({]", "", enter="code"),
    Rule(r"\[", BREAK, enter="content"),
]


def _bracketed(closing: str) -> Mode:
    return Mode([*_MARKUP, Rule(r"\[", "[", enter="brackets"), Rule(r"\]", closing, leave=True)])


def _code(*rules: Rule) -> Mode:
    return Mode(rules, is_prose=False)


_GRAMMAR = {
    "document": Mode(_MARKUP),
    "content": _bracketed(BREAK),
    "span": _bracketed(""),
    "brackets": _bracketed("]"),
    "comment": _code(
        _BLOCK_COMMENT, Rule(r"\*/", "", leave=True), Rule(r"(?:[^*/]|\*(?!/)|/(?!\*))++", "", role="comment")
    ),
    "code": _code(*_CODE, Rule(r"[)}]", "", leave=True)),
    "statement": _code(*_CODE, Rule(r"[;\n] | (?=\])", BREAK, leave=True)),
    "call": _code(
        Rule(r"[({]", "", enter="code"),
        Rule(r"\[", " ", enter="span"),
        Rule(rf"\.{_NAME}", ""),
        Rule(";?", "", leave=True),
    ),
    "condition": _code(
        Rule(r"\[", " ", leave=True, enter="branch span"),
        Rule(r"\{", "", leave=True, enter="branch code"),
        *_CODE,
        Rule(r"\n", " ", leave=True),
    ),
    "branch": _code(Rule(r"[ ]*else\b", OBJECT, leave=True, enter="condition"), Rule("", "", leave=True)),
    "maths": _code(*_COMMENTS, *_EMBEDDED_CODE, Rule(rf"\\. | {_STRING}", ""), Rule(r"\$", "", leave=True)),
}


def read(builder: ProseBuilder) -> None:
    """Collect the prose of a Typst file. Its links name labels, so its headings need no guard."""
    scan(builder, _GRAMMAR)
