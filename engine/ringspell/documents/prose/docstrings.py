"""Tell docstrings from other strings. To Pygments, any triple quotes that start a line open a docstring."""

import re

from pygments.token import Comment, Keyword, Punctuation, String, _TokenType, is_token_subtype

_QUOTES = ('"', "'")
_END_OF_STATEMENT = re.compile(r"[ \t]*(?:[#;\n]|\Z)")
_ANNOUNCERS = {"@doc", "@moduledoc", "@typedoc"}
"""Elixir's."""


class Docstrings:
    """Follows a file's tokens. A docstring is the whole first statement of a module, class or function."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._depth = 0
        self._in_header = False
        self._may_start = True

    def include(self, start: int, value: str) -> bool:
        """Tell whether the next token, which Pygments calls documentation, is so. A comment always is."""
        if not value.startswith(_QUOTES):
            return True
        return self._may_start and bool(_END_OF_STATEMENT.match(self._source, start + len(value)))

    def follow(self, token: _TokenType, value: str) -> None:
        """Move past a token."""
        if (
            not value.strip()
            or is_token_subtype(token, Comment)
            or (token is String.Affix and "b" not in value.lower())
        ):
            return
        if token is Punctuation:
            self._depth += (value in "([{") - (value in ")]}")
        ends_header = self._in_header and not self._depth and value == ":"
        self._in_header = not ends_header and (
            self._in_header or (value in {"def", "class"} and token is Keyword)
        )
        self._may_start = ends_header or value in _ANNOUNCERS
