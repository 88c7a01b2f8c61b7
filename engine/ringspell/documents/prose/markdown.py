"""The prose of Markdown, by markdown-it: CommonMark with tables, footnotes, maths and sites' extensions.

Its tokens carry lines but no columns, so each inline rule is wrapped to note the stretch that it took.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from html import unescape
from typing import Any, Literal, NamedTuple

from markdown_it import MarkdownIt, rules_inline
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

from ringspell.documents.prose.html import HtmlReader
from ringspell.documents.prose.jsx import end_of_jsx, mdx_plugin
from ringspell.documents.prose.mapping import (
    MAX_NESTING,
    OBJECT,
    MarkupError,
    Passage,
    ProseBuilder,
    Span,
    line_starts,
)
from ringspell.documents.prose.markdown_common_blocks import Block, common_blocks_plugin
from ringspell.documents.prose.markdown_common_inline import LABEL, read_common_inline
from ringspell.documents.prose.markdown_extensions import INLINE_EXTENSION, extensions_plugin
from ringspell.documents.prose.templates import skip_templates

_Rule = Callable[[StateInline, bool], bool]
_Role = Literal["markup", "html", "label", "comment"]

_FRONT_MATTER = re.compile(
    r"""  \n*(?: ---[ \t]*\n(?=\S|\s*[\w-]+:\s).*?^(?:---|\.\.\.)   # YAML
              | \+\+\+[ \t]*\n.*?^\+\+\+                           # TOML
              | \{\s*"[\w-]+"\s*:.*?^\}                            # JSON
        )[ \t]*$""",
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)
_IMAGE = re.compile(r"!\[[^][]*\]|<img\b[^<>]*>")
_IN_LINE = re.compile(".")
_STRIPPED = re.compile(r"\S(?:.*\S)?")


class _Mark(NamedTuple):
    """A stretch of inline markup, and the prose that stands for it."""

    start: int
    end: int
    text: str = ""
    role: _Role = "markup"
    delimiter: Token | None = None
    """An asterisk or the like, which is markup only if it finds its partner."""


def read(builder: ProseBuilder) -> None:
    """Collect the prose of a Markdown or MDX file."""
    _Reader(builder).read()


class _Reader:
    def __init__(self, builder: ProseBuilder) -> None:
        self._builder, self._source = builder, builder.source
        self._is_mdx = builder.markup == "mdx"
        self._parser = _parser(mdx=self._is_mdx)
        self._environment: dict[str, Any] = {}
        self._html = HtmlReader(builder)
        self._fences: list[Span] = []
        self._cells_end: int | None = None
        """In a table, where the last cell ended."""

    def read(self) -> None:
        body = self._source
        if matter := _FRONT_MATTER.match(body):
            body = _IN_LINE.sub(" ", matter[0]) + body[matter.end() :]
        for token in self._parser.parse(body, self._environment):
            if token.level >= MAX_NESTING - 1:
                raise MarkupError.too_deep()
            if token.type in {"table_open", "table_close"}:
                self._cells_end = 0 if token.type == "table_open" else None
            if token.type == "common":
                self._read_common(token.meta["blocks"])
            elif token.map is not None:
                self._read_token(token, *token.map)
        skip_templates(self._builder, self._fences)

    @cached_property
    def _starts(self) -> Sequence[int]:
        return line_starts(self._source)

    def _read_token(self, token: Token, first: int, end: int) -> None:
        builder, html, starts = self._builder, self._html, self._starts
        builder.end_block()
        span = starts[first], starts[max(first + 1, end)] - 1
        if token.type == "inline":
            if token.content and (
                lines := list(_lines(token.content, self._source, starts, first, self._cells_end))
            ):
                passage = Passage(builder, lines)
                if not self._read_plainly(passage, passage.text, 0, len(passage.text)):
                    self._read_inline(passage)
                self._cells_end = None if self._cells_end is None else lines[-1][1]
        elif token.type == "html_block":
            html.read(*span)
        elif token.type in {"heading_open", "dt_open"}:
            builder.headings += _without_images(self._source, *span)
        elif token.type == "comment":
            builder.comments.append(span)
        elif token.type == "fence":
            self._fences.append(span)
        elif token.type == "rst":
            from ringspell.documents.prose import rst

            builder.include(*span, rst.read)
        if html.hidden[:1] != ["pre"]:
            html.hidden.clear()

    def _read_common(self, blocks: list[Block]) -> None:
        builder, source = self._builder, self._source
        for kind, start, end in blocks:
            if kind == "reference":
                continue
            builder.end_block()
            if kind == "fence":
                self._fences.append((start, end))
            elif kind == "comment":
                builder.comments.append((start, end - len("-->")))
            elif kind != "rule":
                if kind == "heading":
                    builder.headings += _without_images(source, start, end)
                while source[end - 1].isspace():
                    end -= 1
                if not self._read_plainly(builder, source, start, end):
                    self._read_inline(
                        Passage(builder, [m.span() for m in _STRIPPED.finditer(source, start, end)])
                    )

    def _read_plainly(self, taker: ProseBuilder | Passage, text: str, start: int, end: int) -> bool:
        """Read a block's text without markdown-it, if all its markup is common."""
        if self._is_mdx or self._html.hidden:
            return False
        return read_common_inline(
            self._builder, taker, text, start, end, self._environment.get("references", ())
        )

    def _read_inline(self, passage: Passage) -> None:
        marks = self._environment["marks"] = []
        self._parser.inline.parse(passage.text, self._parser, self._environment, [])
        with self._html.paragraph():
            _take_prose(passage, sorted(filter(_is_markup, marks), key=lambda mark: mark.start), self._html)


def _without_images(source: str, start: int, end: int) -> Iterator[Span]:
    """A logo or a badge in a heading is no part of its anchor."""
    for image in _IMAGE.finditer(source, start, end):
        yield start, image.start()
        start = image.end()
    yield start, end


def _lines(
    content: str, source: str, starts: Sequence[int], first: int, cells_end: int | None
) -> Iterator[Span]:
    """Find a block's lines in the source: at the right, past any markers, or in a table after `cells_end`."""
    for number, line in enumerate(content.split("\n"), first):
        text = line.strip()
        if cells_end is None:
            at = source.rfind(text, starts[number], starts[number + 1])
        else:
            text = text.replace("|", "\\|")
            at = source.find(text, max(cells_end, starts[number]), starts[number + 1])
        if at >= 0:
            yield at, at + len(text)


def _take_prose(passage: Passage, marks: list[_Mark], html: HtmlReader) -> None:
    done = 0
    for mark in marks:
        if not html.hidden:
            passage.copy(done, mark.start)
        if mark.role == "comment":
            passage.builder.comments.append(passage.source_span(mark.start, mark.end))
        if mark.role == "html":
            html.read(*passage.source_span(mark.start, mark.end))
        elif mark.role == "label":
            passage.builder.guard = None if passage.builder.guard else LABEL
        elif mark.text and not html.hidden:
            passage.put(mark.start, mark.end, mark.text)
        done = mark.end
    if not html.hidden:
        passage.copy(done, len(passage.text))


def _is_markup(mark: _Mark) -> bool:
    return mark.delimiter is None or mark.delimiter.type != "text" or not mark.delimiter.content


@cache
def _parser(*, mdx: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_NESTING}).enable(["table", "strikethrough"])
    parser.use(deflist_plugin).use(amsmath_plugin).use(dollarmath_plugin, allow_blank_lines=False)
    parser.use(footnote_plugin, inline=False, move_to_end=False).use(extensions_plugin)
    parser.disable(["inline", "text_join", "fragments_join", "math_inline", "footnote_ref"])
    rules = parser.inline.ruler
    rules.before("escape", "extension", _extension)
    rules.at("escape", _noting(rules_inline.escape, lambda taken: taken[1:]))
    rules.at("entity", _noting(rules_inline.entity, unescape))
    rules.at("backticks", _noting(rules_inline.backtick, lambda taken: OBJECT if taken.strip("`") else taken))
    rules.at("autolink", _noting(rules_inline.autolink, lambda taken: OBJECT))
    rules.at("html_inline", _noting(rules_inline.html_inline, None))
    rules.at("emphasis", _noting_delimiters(rules_inline.emphasis.tokenize))
    rules.at("strikethrough", _noting_delimiters(rules_inline.strikethrough.tokenize))
    rules.at("link", _noting_label(rules_inline.link, "["))
    rules.at("image", _noting_label(rules_inline.image, "!["))
    rules.after("html_inline", "tag", _noting_jsx(re.compile("<")))
    if mdx:
        parser.use(mdx_plugin)
        rules.before("extension", "expression", _noting_jsx(re.compile(r"\{|<[^<>{]*\{")))
    else:
        parser.use(common_blocks_plugin)
    return parser


def _extension(state: StateInline, silent: bool) -> bool:
    if not (match := INLINE_EXTENSION.match(state.src, state.pos, state.posMax)):
        return False
    if not silent and match["shown"]:
        start, end = match.span("shown")
        state.env["marks"] += [_Mark(match.start(), start), _Mark(end, match.end())]
    elif not silent:
        role: _Role = "comment" if match["comment"] else "markup"
        state.env["marks"].append(_Mark(*match.span(), " " if match["unseen"] else OBJECT, role))
    state.pos = match.end()
    return True


def _noting_jsx(opener: re.Pattern[str]) -> _Rule:
    """Make a rule for the tags that HTML's rule refuses, or for MDX's expressions."""

    def noting(state: StateInline, silent: bool) -> bool:
        if not opener.match(state.src, state.pos) or not (
            end := end_of_jsx(state.src, state.pos, state.posMax)
        ):
            return False
        if not silent:
            state.env["marks"].append(_Mark(state.pos, end, f"{OBJECT} ", "comment"))
        state.pos = end
        return True

    return noting


def _noting(rule: _Rule, prose_of: Callable[[str], str] | None) -> _Rule:
    """Wrap a rule whose whole stretch gives way to `prose_of` it, or without that goes to the HTML reader."""

    def noting(state: StateInline, silent: bool) -> bool:
        start = state.pos
        if (matched := rule(state, silent)) and not silent:
            text = prose_of(state.src[start : state.pos]) if prose_of else ""
            state.env["marks"].append(_Mark(start, state.pos, text, "markup" if prose_of else "html"))
        return matched

    return noting


def _noting_delimiters(rule: _Rule) -> _Rule:
    def noting(state: StateInline, silent: bool) -> bool:
        start = state.pos
        if matched := rule(state, silent):
            end = state.pos
            for token in reversed(state.tokens):
                if end <= start:
                    break
                state.env["marks"].append(_Mark(end - len(token.content), end, delimiter=token))
                end -= len(token.content)
        return matched

    return noting


def _noting_label(rule: _Rule, opener: str) -> _Rule:
    """Wrap the rule for links or images, of which only the text between the brackets is prose."""

    def noting(state: StateInline, silent: bool) -> bool:
        if state.level >= MAX_NESTING:
            raise MarkupError.too_deep()
        start, limit = state.pos, state.posMax
        if not state.src.startswith(opener, start) or not rule(state, True):
            return False
        if silent:
            return True
        end, text_start = state.pos, start + len(opener)
        text_end = parseLinkLabel(state, text_start - 1)
        state.pos, state.posMax = text_start, text_end
        state.push("link_open", "a", 1)
        state.md.inline.tokenize(state)
        state.push("link_close", "a", -1)
        state.pos, state.posMax = end, limit
        role: _Role = "label" if end - text_end <= len("][]") else "markup"
        space = "" if opener == "[" else " "
        state.env["marks"] += [_Mark(start, text_start, space, role), _Mark(text_end, end, space, role)]
        return True

    return noting
