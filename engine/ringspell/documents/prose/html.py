"""The prose of HTML: text nodes, and the attributes that readers see."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import unescape
from html.parser import HTMLParser

from ringspell.documents.prose.html_elements import OpenElements
from ringspell.documents.prose.mapping import OBJECT, Guard, ProseBuilder, line_starts
from ringspell.documents.prose.templates import (
    TEMPLATE_FIELD,
    TEMPLATE_STATEMENT,
    TEMPLATE_TAG,
    skip_templates,
)

_CODE = {"code", "kbd", "math", "samp", "tt", "var"}
_NOT_PROSE = {*_CODE, "listing", "pre", "script", "style", "svg", "xmp"}
_INLINE = {
    *_CODE,
    *("a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins", "mark"),
    *("nobr", "q", "s", "small", "span", "strike", "strong", "time", "u", "wbr"),
}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_WORD_BREAKS = {"br", "img", "sub", "sup"}
_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_PROSE_ATTRIBUTES = {"alt", "aria-label", "placeholder", "title"}
_ATTRIBUTE = re.compile(r"""\s([^\s=<>"']+)\s*=\s*("[^"]*"|'[^']*')""")
_NOT_VERBATIM = re.compile(
    rf"(?P<entity>&#?\w{{1,32}};?)|(?P<statement>{TEMPLATE_STATEMENT})|{TEMPLATE_FIELD}"
    r"|\\\([^\n]{1,300}?\\\)|\$\$[^$]{1,2000}\$\$"
    r"|`++[^`]{1,2000}+`+|(?<=\])\([^()\n]{1,300}\)"  # Markdown's code and targets, which sites allow in HTML
)
_COMPONENT = re.compile(r"<[A-Z][a-z]")
"""Of JSX or Vue. What it does with a `title` is its own affair."""
_IN_LINE = re.compile(".")
_LANGUAGE_TAG = re.compile(r"[a-zA-Z]{2,3}(?:[-_][a-zA-Z0-9]{1,8})*")
_SINGLE_QUOTED = Guard("an apostrophe would end the attribute", forbidden="'")
_SUBMITTED = Guard("a form sends this text, as its option has no value", locked=True)


def read(builder: ProseBuilder) -> None:
    """Collect the prose of a page."""
    HtmlReader(builder).read(0, len(builder.source))
    skip_templates(builder)


class HtmlReader(HTMLParser):
    """Reads a page, or one after another the scraps of HTML in a Markdown file. It never recurses."""

    def __init__(self, builder: ProseBuilder) -> None:
        super().__init__()
        self.hidden: list[str] = []
        """The open element whose content is not prose, once for each time that it is open."""
        self._builder = builder
        self._open = OpenElements()
        self._in_bare_option = False
        self._heading_start: int | None = None
        """Of an open heading that has no id, and so may be given one made of its words."""
        self._start = 0
        self._lines: Sequence[int] = ()
        self._text_start: int | None = None

    def read(self, start: int, end: int) -> None:
        """Collect the prose of this stretch of the source."""
        # The "<" or the quotes in a template's tag are no HTML.
        scrap = re.sub(TEMPLATE_TAG, lambda tag: _IN_LINE.sub("_", tag[0]), self._builder.source[start:end])
        self.reset()
        self._start, self._lines = start, line_starts(scrap)
        # The last comment flushes the last text. `close` would too, but takes quadratic time over unclosed
        # tags. "<![" is read as a browser reads it, as a comment: the parser rejects most of its forms.
        self.feed(scrap.replace("<![", "<!_") + "<!>")
        self._end_text(end)

    @contextmanager
    def paragraph(self) -> Iterator[None]:
        """End with a paragraph of Markdown the elements that are opened in it."""
        depth = len(self._open)
        yield
        self._open.keep(depth)
        self._builder.language = self._open.language
        self.hidden.clear()

    def handle_data(self, data: str) -> None:
        if self._text_start is None and not self.hidden:
            self._text_start = self._here()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        start = self._end_text()
        if self.hidden:
            self.hidden += [tag] * (tag == self.hidden[0])
            return
        end = start + len(self.get_starttag_text() or "")
        self._part(tag, start)
        self._enter(tag, dict(attrs))
        if tag in _NOT_PROSE or ("spellcheck", "false") in attrs:
            self.hidden += [tag] * (tag not in _VOID)
            if tag in _INLINE:
                self._builder.put(start, end)
        elif attrs and not _COMPONENT.match(self._builder.source, start):
            self._read_attributes(start, end, described=tag == "meta" and ("name", "description") in attrs)
        if tag in _VOID:
            self._leave(tag)

    def handle_endtag(self, tag: str) -> None:
        start = self._end_text()
        if self.hidden[-1:] == [tag]:
            self.hidden.pop()
        if not self.hidden:
            self._leave(tag)
            self._part(tag, start)

    def handle_comment(self, data: str) -> None:
        start = self._end_text()
        self._builder.comments.append((start, start + len("<!--") + len(data)))

    def handle_decl(self, decl: str) -> None:
        self._end_text()

    def handle_pi(self, data: str) -> None:
        self._end_text()

    def _enter(self, tag: str, attributes: dict[str, str | None]) -> None:
        language = attributes.get("xml:lang") or attributes.get("lang")
        if language is not None:
            language = language.strip().replace("_", "-") if _LANGUAGE_TAG.fullmatch(language.strip()) else ""
        if language and tag in {"html", "body"}:
            self._builder.own_language, language = language, ""
        if tag in _HEADINGS:
            self._heading_start = None if "id" in attributes else self._here()
        self._in_bare_option = tag == "option" and "value" not in attributes
        self._open.open(tag, language)
        self._builder.language = self._open.language

    def _leave(self, tag: str) -> None:
        if tag in _HEADINGS and self._heading_start is not None:
            self._builder.headings.append((self._heading_start, self._here()))
            self._heading_start = None
        self._in_bare_option = False
        self._open.close(tag)
        self._builder.language = self._open.language

    def _here(self) -> int:
        line, column = self.getpos()
        return self._start + self._lines[line - 1] + column

    def _end_text(self, end: int | None = None) -> int:
        """Text is taken from the source when the next thing starts, as the parser hands it over unescaped."""
        end = self._here() if end is None else end
        if self._text_start is not None:
            self._read_text(self._text_start, end)
            if self._in_bare_option:
                self._builder.guarded.append(((self._text_start, end), _SUBMITTED))
            self._text_start = None
        return end

    def _part(self, tag: str, offset: int) -> None:
        if tag in _WORD_BREAKS:
            self._builder.put(offset, offset, " ")
        elif tag not in _INLINE:
            self._builder.end_block()

    def _read_attributes(self, start: int, end: int, *, described: bool) -> None:
        for attribute in _ATTRIBUTE.finditer(self._builder.source, start, end):
            name = attribute[1].lower()
            if name in _PROSE_ATTRIBUTES or (described and name == "content"):
                self._builder.end_block()
                outer = self._builder.guard
                self._builder.guard = _SINGLE_QUOTED if attribute[2][0] == "'" else outer
                self._read_text(attribute.start(2) + 1, attribute.end(2) - 1)
                self._builder.guard = outer
                self._builder.end_block()

    def _read_text(self, start: int, end: int) -> None:
        for match in _NOT_VERBATIM.finditer(self._builder.source, start, end):
            text = unescape(match[0]) if match["entity"] else " " if match["statement"] else OBJECT
            if text == match[0] and not text.endswith(";"):
                continue
            self._builder.copy(start, match.start())
            self._builder.put(*match.span(), OBJECT if text == match[0] else text)
            start = match.end()
        self._builder.copy(start, end)
