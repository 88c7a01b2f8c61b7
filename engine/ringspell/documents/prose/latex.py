"""The prose of LaTeX.

TeX has no grammar short of running it, so this reads its tokens in one pass and knows the usual commands.
pylatexenc resolves accents. Its tree parser is not used: it recurses, and its time is not linear.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from ringspell.documents.prose import latex_commands as commands
from ringspell.documents.prose.latex_languages import TAGS, main_language, tag_of
from ringspell.documents.prose.mapping import MAX_NESTING, OBJECT, MarkupError, ProseBuilder

_TOKEN = re.compile(
    r"""\\(?P<edge>begin|end)\s*\{(?P<environment>[^{}]{1,60})\}
      | \\(?P<command>[a-zA-Z]+(?:@[a-zA-Z@]*)?|.)
      | (?P<comment>%[^\n]*(?:\n[ \t]*(?=\S))?)
      | \$\$? | ``|'' | -{2,3} | [{}~&`] | \#+\d""",
    re.VERBOSE | re.DOTALL,
)
_PUNCTUATION = {"~": " ", "``": "“", "''": "”", "`": "‘", "--": "–", "---": "—"}
_MATHS_CLOSER = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_IN_MATHS = re.compile(r"\\.|\$\$?|%[^\n]*|\n[ \t]*\n|[{}]", re.DOTALL)
_IN_GROUP = re.compile(r"\\.|[{}]|(?<!\S)%[^\n]*", re.DOTALL)
_OPTION = re.compile(r"\*|[ \t]*\[(?:[^][{}]|\{[^{}]{0,300}\}){0,600}+\]|<[-+\d,.| ]{1,20}>")
_GROUP_START = re.compile(r"[ \t]*(?:%?\n[ \t]*)?\{")
_ONE_WORD_GROUP = re.compile(r"\{[^\s{}]{0,200}\}")
_ACCENTED = re.compile(r" ?(?:\{(?:[^\W\d_]|\\[ij])\}|\\[ij]\b ?|[^\W\d_])")
_AFTER_LETTER = re.compile(r"\{\}| ?")
_DELIMITED = re.compile(r"\*?([^\s{\[])[^\n]{0,500}?\1")
_DEFINED_NAME = re.compile(r"\s*\\[a-zA-Z@]+[^{}\n]{0,40}")
_BUILT_NAME = re.compile(r".{0,200}?\\endcsname")
_DIMENSION = re.compile(r"[ =]{0,3}-?\d*\.?\d+ ?(?:pt|em|ex|cm|mm|in|bp|sp)\b")
_LANGUAGE = re.compile(r"\*?\s*(?:\[[^][]{0,200}\]\s*)?\{\s*([\w-]{1,40})\s*\}")
_DOCUMENT = re.compile(r"^[ \t]*\\begin\{document\}", re.MULTILINE)


def read(builder: ProseBuilder) -> None:
    """Collect the prose of a LaTeX file. Included files are not read."""
    _Reader(builder).read()


class _Group(NamedTuple):
    is_block: bool
    outer_language: str | None


class _Reader:
    def __init__(self, builder: ProseBuilder) -> None:
        self._builder = builder
        self._source = builder.source
        self._at = 0
        self._groups: list[_Group] = []
        self._outer_languages: list[str | None] = []
        """For each open environment, the language that comes back at its end."""
        self._language_opens: tuple[int, str] | None = None
        """Where a group in another language is about to open, and that language."""
        self._block_opens_at = -1
        document = _DOCUMENT.search(self._source)
        self._preamble_end = document.start() if document else 0
        builder.own_language = main_language(self._source[: self._preamble_end])

    def read(self) -> None:
        while token := _TOKEN.search(self._source, self._at):
            self._copy_to(token.start())
            self._at = token.end()
            if token[0] in _MATHS_CLOSER:
                self._skip_maths(token)
            elif token["environment"]:
                self._environment(token["environment"], opens=token["edge"] == "begin")
            elif token["command"]:
                self._command(token["command"], token.start())
            elif token["comment"]:
                self._builder.comments.append(token.span())
            else:
                self._sign(token)
        self._copy_to(len(self._source))

    def _copy_to(self, end: int) -> None:
        # Of the preamble only the title and its like are printed.
        if self._at >= self._preamble_end or any(group.is_block for group in self._groups):
            self._builder.copy(self._at, end)

    def _sign(self, token: re.Match[str]) -> None:
        if token[0] == "{":
            if len(self._groups) >= MAX_NESTING:
                raise MarkupError.too_deep()
            self._groups.append(_Group(token.end() == self._block_opens_at, self._builder.language))
            if self._language_opens and self._language_opens[0] == token.end():
                self._builder.language = self._language_opens[1]
        elif token[0] == "&" or (token[0] == "}" and self._close_group()):
            self._builder.end_block()
        elif token[0] != "}":
            self._builder.put(*token.span(), _PUNCTUATION.get(token[0], OBJECT))
        elif self._source.startswith("{", self._at):
            self._builder.put(self._at, self._at, " ")

    def _close_group(self) -> bool:
        """Tell whether the group was a block of its own."""
        if not self._groups:
            return False
        is_block, self._builder.language = self._groups.pop()
        return is_block

    def _environment(self, name: str, *, opens: bool) -> None:
        self._builder.end_block()
        if not opens:
            if self._outer_languages:
                self._builder.language = self._outer_languages.pop()
            return
        self._outer_languages.append(self._builder.language)
        if language := TAGS.get(name) or (
            name.rstrip("*") in commands.LANGUAGE_ARGUMENT and self._language()
        ):
            self._builder.language = language
            self._skip(_OPTION)
        elif name.rstrip("*") in commands.NO_PROSE_ENVIRONMENTS:
            end = self._source.find(f"\\end{{{name}}}", self._at)
            self._at = end if end >= 0 else len(self._source)
        elif name in commands.TITLED_ENVIRONMENTS:
            self._skip(_OPTION)
        else:
            self._skip_arguments()

    def _command(self, name: str, start: int) -> None:
        if name in commands.BLOCKS:
            self._builder.end_block()
            self._at += self._source.startswith("*", self._at)
            if group := _GROUP_START.match(self._source, self._at):
                self._block_opens_at = group.end()
        elif name == "selectlanguage":
            self._builder.language = self._language()
        elif name in commands.LANGUAGE_ARGUMENT:
            self._open_language(self._language())
        elif name.startswith("text") and name[4:] in TAGS:
            self._open_language(TAGS[name[4:]])
        elif name in commands.CODE_ARGUMENTS:
            self._skip_arguments(commands.CODE_ARGUMENTS[name])
        elif name not in commands.STYLES and (text := self._inline(name, start)):
            self._builder.put(start, self._at, text)

    def _language(self) -> str | None:
        """Move past an argument that names a language, and return its tag."""
        if not (argument := _LANGUAGE.match(self._source, self._at)):
            return None
        self._at = argument.end()
        return tag_of(argument[1])

    def _open_language(self, language: str | None) -> None:
        self._skip_arguments(0)
        if language and (group := _GROUP_START.match(self._source, self._at)):
            self._language_opens = group.end(), language

    def _inline(self, name: str, start: int) -> str:
        """Move past a command that stands in a sentence, and return what it reads as."""
        if (name in commands.ACCENTS and self._skip(_ACCENTED)) or (
            name in commands.LETTERS and self._skip(_AFTER_LETTER)
        ):
            return _letter(self._source[start : self._at])
        if not name[0].isalpha():
            if name == "\\":
                self._skip(_OPTION)
            return commands.SIGNS.get(name, " ")
        if name == "csname":
            self._skip(_BUILT_NAME)
            return OBJECT
        if name == "sic":
            return " [sic] "
        if name in {"verb", "Verb", "lstinline", "mintinline"}:
            self._skip_arguments(int(name == "mintinline"))
            if not self._skip(_DELIMITED):
                self._skip_arguments(1)
        elif name in {"def", "gdef", "edef", "newcommand", "renewcommand"} or commands.NO_PROSE.fullmatch(
            name
        ):
            if name.endswith(("def", "command")):
                self._skip(_DEFINED_NAME)
            self._skip_arguments()
        else:
            return self._unknown()
        return OBJECT

    def _unknown(self) -> str:
        """An unknown command's argument is taken as prose if it has several words, and else as a key."""
        while self._skip(_OPTION) or self._skip(_ONE_WORD_GROUP) or self._skip(_DIMENSION):
            pass
        return f"{OBJECT} " if self._source.startswith("{", self._at) else OBJECT

    def _skip(self, pattern: re.Pattern[str]) -> bool:
        if match := pattern.match(self._source, self._at):
            self._at = match.end()
        return match is not None

    def _skip_arguments(self, count: int | None = None) -> None:
        """Move past options and `count` groups, or without a count all the groups that touch."""
        skipped = 0
        while True:
            while self._skip(_OPTION):
                pass
            if skipped == count or (count is None and skipped and not self._source.startswith("{", self._at)):
                return
            if not self._skip(_GROUP_START):
                return
            self._skip_group()
            skipped += 1

    def _skip_group(self) -> None:
        depth = 1
        for token in _IN_GROUP.finditer(self._source, self._at):
            depth += (token[0] == "{") - (token[0] == "}")
            if depth > MAX_NESTING:
                raise MarkupError.too_deep()
            if not depth:
                self._at = token.end()
                return
        self._at = len(self._source)

    def _skip_maths(self, opener: re.Match[str]) -> None:
        """As in TeX, a blank line ends maths that was left open, so one stray dollar hides little."""
        closer, depth = _MATHS_CLOSER[opener[0]], 0
        end = len(self._source)
        for token in _IN_MATHS.finditer(self._source, self._at):
            depth += (token[0] == "{") - (token[0] == "}")
            if depth < 0 or token[0][0] == "\n":
                end = token.start()
                break
            if not depth and token[0].startswith(closer):
                end = token.start() + len(closer)
                break
        self._at = end
        self._builder.put(opener.start(), end)


@lru_cache(maxsize=512)
def _letter(written: str) -> str:
    from pylatexenc.latex2text import LatexNodes2Text

    return str(LatexNodes2Text().latex_to_text(written)).strip() or OBJECT
