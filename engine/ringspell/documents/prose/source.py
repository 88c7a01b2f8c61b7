"""The prose of source files: their comments and strings, as Pygments finds them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from pygments.lexer import Lexer
from pygments.lexers import find_lexer_class_for_filename, get_lexer_by_name
from pygments.lexers.c_cpp import CFamilyLexer
from pygments.token import Comment, String, _TokenType, is_token_subtype
from pygments.util import ClassNotFound

from ringspell.documents.prose.code_words import CODE_WORD
from ringspell.documents.prose.docstrings import Docstrings
from ringspell.documents.prose.escapes import ESCAPE, unescaped
from ringspell.documents.prose.mapping import OBJECT, Guard, MarkupError, ProseBuilder
from ringspell.errors import InputError

MAX_TOKEN_LENGTH = 5000

_Kind = Literal["comment", "docstring", "string"]

_NOT_PROSE = (Comment.Hashbang, Comment.Preproc, Comment.PreprocFile, String.Regex, String.Symbol)
_OPENING = re.compile(r"""(?P<prefix>[A-Za-z@$]{0,3})#*(?P<quote>"{3}|'{3}|["'`])""")
_LINE = re.compile(r"[^\n]+")
_MARGIN = re.compile(r"[ \t]*(?:(?:<!--|[#/*;%!]+|--+|\(\*|\{-|(?i:rem)\b)[ \t]*)?")
_CODE_LINE = re.compile(
    r"""(?:noqa|nolint|nosec|eslint|prettier-|istanbul\b|shellcheck\b|SPDX-|-\*-|@ts-|go:\w|\+build)
      | (?:type|pylint|pyright|mypy|ruff|flake8|fmt|isort|pragma|vim|(?:en)?coding|rubocop|webpack\w+):
      | (?:globals?|export(?:ed)?)\ \w+(?:,\ ?\w+)*\ ?(?:\*/)?$ | @[A-Z][\w\\]*\( | "[^"\s]*",?$
      | (?:import\ [\w.]+(?:\ as\ \w+)?$|from\ [\w.]+\ import\ |(?:def|fn|func|function)\ \w+\()
      | (?:(?:const|let|var)\ )?[\w.\[\]]+\ [-+*:]?=\  | [\w.]+\(.*\);?$ | (?=.*[=(]).*[;{]$ | \$\ \w
      | :(?:rtype|type\ \w+):""",
    re.VERBOSE,
)
_NOT_VERBATIM = re.compile(
    rf"(?P<escape>{ESCAPE})"
    r"""
      | \\\([^()]{1,200}\) | \{\{[^{}]{0,200}\}\} | \{%[^{}]{0,200}%\}      # code in a string
      | (?::[\w:]{1,30}:)?`+[^`]{1,200}`+                                  # code in a sentence
      | \[(?!sic\])[\w.:*]{1,80}\]                                         # a link to a name
      | [$#]?\{[^{}\s]{0,80}\} | \{@[^{}]{1,200}\} | [{}] | \$\w+          # format fields
      | %(?:\(\w+\))?[-+#0-9.*$]{0,8}[a-zA-Z]+                           # all of "%-characters"
      | (?<!\S)(?:[:@\\](?:param|arg|raises?|throws|[ic]?var|prop(?:erty)?|typedef|callback|template
                           |name|alias|memberof|module|event|method|extends|implements)\b
                   (?:[ ]\{[^{}]{1,80}\})?(?:[ ][\w.*]+)?:?
                 | :\w{1,20}: | @\w+ | --?[a-zA-Z][\w-]*)                 # documentation tags, options
      | (?P<tag></?[a-zA-Z][^<>]{0,200}>|(?:\*/|-->|\*\))$)                 # tags, a comment's end
      | &\w{2,8}; | \\[a-zA-Z]+(?:\{[^{}]{0,80}\})?
      | (?<!\S)\.\.[ ][\w:-]{1,40}:: | """ + CODE_WORD,
    re.VERBOSE,
)
_PARAMETER = re.compile(r"\*{0,2}[a-z_]\w*(?: \([^()]{1,80}\):| : .*|:(?= ))")
_QUERY = re.compile(r"\s*(?:SELECT|INSERT INTO|UPDATE \w+ SET|DELETE FROM|CREATE TABLE|MATCH \()")
_INNER_QUOTE = re.compile(r"(?<![\w\\])'")
_OVERLONG = re.compile(rf"(?<![\w$])[\w$]{{{MAX_TOKEN_LENGTH}}}|(?<!\s)\s{{{MAX_TOKEN_LENGTH}}}")
_SINGLE_QUOTED = Guard("an apostrophe would end the string", forbidden="'")
_STRING = Guard("a program may depend on this string; --strings fixes it", is_string=True)


class _Run(NamedTuple):
    """Adjacent tokens that make one comment, or one string up to its next field."""

    kind: _Kind
    start: int
    end: int
    first: _TokenType
    is_data: bool
    """Whether the program reads it, as it does any string but a docstring."""


def language_of(filename: str) -> str | None:
    """Name the programming language of a file, if Pygments knows one."""
    lexer = find_lexer_class_for_filename(filename)
    return lexer.aliases[0] if lexer and lexer.aliases else None


@lru_cache(maxsize=64)
def lexer_named(language: str) -> Lexer:
    """Return the lexer of a language, or refuse the name."""
    try:
        return get_lexer_by_name(language)
    except ClassNotFound:
        raise InputError(
            f'unknown markup "{language[:50]}". Use text, markdown, mdx, html, latex, rst, asciidoc, org, '
            "typst, notebook, gettext, commit, or a programming language such as python."
        ) from None


def read(builder: ProseBuilder) -> None:
    """Collect the comments, and the strings that are more than one word."""
    source = builder.source
    # Some lexers take quadratic time over one name, or one run of blank lines.
    if _OVERLONG.search(source):
        raise MarkupError(
            f"a token is over {MAX_TOKEN_LENGTH:,} characters long. Exclude the file, or use --markup text."
        )
    previous: _Run | None = None
    for run in _runs(source, lexer_named(builder.markup)):
        if previous and _continues(source, previous, run):
            builder.put(previous.end, run.start, "\n")
        else:
            builder.end_block()
        if run.kind == "comment":
            builder.comments.append((run.start, run.end))
            _read_lines(builder, run.start, run.end, run.kind)
        else:
            _read_string(builder, run)
        if run.is_data:
            builder.guarded.append(((run.start, run.end), _STRING))
        previous = run


def _runs(source: str, lexer: Lexer) -> Iterator[_Run]:
    run: _Run | None = None
    docstrings = Docstrings(source)
    for start, token, value in lexer.get_tokens_unprocessed(source + "\n"):
        # In C, a bare comment is the code under `#if 0`.
        kind = None if token is Comment and isinstance(lexer, CFamilyLexer) else _kind(token)
        is_data = kind == "string" or (kind == "docstring" and not docstrings.include(start, value))
        docstrings.follow(token, value)
        value = value.removesuffix("\n") if start + len(value) > len(source) else value
        # Lexers that delegate can report offsets that are not the source's.
        if kind is None or not value or not source.startswith(value, start):
            continue
        if run and (run.kind, run.end) == (kind, start) and run.is_data >= is_data:
            run = run._replace(end=start + len(value))
            continue
        if run:
            yield run
        run = _Run(kind, start, start + len(value), token, is_data)
    if run:
        yield run


@lru_cache(maxsize=1024)
def _kind(token: _TokenType) -> _Kind | None:
    if any(is_token_subtype(token, skipped) for skipped in _NOT_PROSE):
        return None
    if is_token_subtype(token, String):
        return "docstring" if is_token_subtype(token, String.Doc) else "string"
    return "comment" if is_token_subtype(token, Comment) else None


def _continues(source: str, previous: _Run, run: _Run) -> bool:
    """Comments on lines that follow each other are one paragraph."""
    if not previous.kind == run.kind == "comment":
        return False
    between = source[previous.end - 1 : run.start]
    return not between[1:].strip() and between.count("\n") <= 1


def _read_string(builder: ProseBuilder, run: _Run) -> None:
    start, end = run.start, run.end
    prefix = quote = ""
    if opening := _OPENING.match(builder.source, start, end):
        prefix, quote, start = opening["prefix"].lower(), opening["quote"], opening.end()
        end -= len(quote) * builder.source.endswith(quote, start, end)
    content = builder.source[start:end]
    # One word is a key or a name, and bytes, raw strings and queries are read by programs.
    if run.kind == "string" and (" " not in content or set(prefix) & set("br") or _QUERY.match(content)):
        return
    takes_apostrophe = quote != "'" if quote else run.first is String.Double or run.kind == "docstring"
    if not takes_apostrophe or (run.kind == "string" and _INNER_QUOTE.search(content)):
        builder.guard = _SINGLE_QUOTED
    _read_lines(builder, start, end, run.kind)
    builder.guard = None


def _read_lines(builder: ProseBuilder, start: int, end: int, kind: _Kind) -> None:
    examples = _Examples()
    previous_end = start
    for line in _LINE.finditer(builder.source, start, end):
        margin = _MARGIN.match(line[0]) if kind != "string" else None
        first = line.start() + (margin.end() if margin else 0)
        text = builder.source[first : line.end()]
        after_blank = line.start() - previous_end > 1
        is_example = examples.include(text.strip(), first - line.start(), after_blank=after_blank)
        is_code = is_example or (kind != "string" and _CODE_LINE.match(text))
        if after_blank or is_code or not text.strip():
            builder.end_block()
        elif line.start() > start:
            builder.put(previous_end, first, "\n")
        if not is_code:
            _read_line(builder, first, line.end(), kind)
        previous_end = line.end()


def _read_line(builder: ProseBuilder, start: int, end: int, kind: _Kind) -> None:
    if kind == "docstring" and (parameter := _PARAMETER.match(builder.source, start, end)):
        builder.put(*parameter.span())
        start = parameter.end()
    for match in _NOT_VERBATIM.finditer(builder.source, start, end):
        builder.copy(start, match.start())
        builder.put(*match.span(), _meaning(match))
        start = match.end()
    builder.copy(start, end)


def _meaning(match: re.Match[str]) -> str:
    return unescaped(match) if match["escape"] else " " if match["tag"] else OBJECT


class _Examples:
    """Follows, line by line, the doctests, fenced blocks and blocks after "::" in a comment."""

    def __init__(self) -> None:
        self._in_doctest = self._in_fence = False
        self._block_under: int | None = None

    def include(self, line: str, indent: int, *, after_blank: bool) -> bool:
        if line.startswith("```"):
            self._in_fence = not self._in_fence
            return True
        self._in_doctest = line.startswith(">>>") or (self._in_doctest and bool(line) and not after_blank)
        if self._block_under is not None and (indent > self._block_under or not line):
            return True
        is_directive = line.startswith((".. code", ".. math"))
        self._block_under = indent if line.endswith("::") or is_directive else None
        return self._in_doctest or self._in_fence or is_directive
