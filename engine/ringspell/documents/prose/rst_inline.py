"""The inline markup of reStructuredText and Sphinx."""

import re
from collections.abc import Iterator

from ringspell.documents.prose.mapping import Passage

_MARKUP = re.compile(
    r"""\\(?P<escaped>.)
      | (?<![\w`*])(?:
            ``(?:[^`]|`(?!`))++``+
          | (?P<role>:[\w.:+-]{1,60}:)?`(?P<interpreted>[^`]+)`(?P<suffix>__?|:[\w.:+-]{1,60}:)?
          | (?P<stars>\*\*?)(?P<stressed>[^*\s][^*]*+)(?<=\S)(?P=stars)(?!\w)
          | \|[^|\s][^|]{0,100}\|_{0,2}                # substitutions
          | \[[\w#*.-]{1,60}\]_ | _(?=`)               # footnotes, citations, targets
          | [^\W_][\w.+-]{0,60}?(?<!_)__?(?![\w])      # references of one word
        )""",
    re.VERBOSE | re.DOTALL,
)
_SIGN = re.compile(r"[\\`*|_]")
"""All markup has one of these before any space."""
_STYLES = {":emphasis:", ":strong:", ":dfn:"}
_TARGET = re.compile(r"\s<[^<>]+>\Z")
_LINK_ROLES = {":ref:", ":doc:", ":term:", ":numref:", ":download:", ":any:"}


def read_inline(passage: Passage) -> None:
    """Collect a block's prose. Of a link or a role only a title given beside the target is prose."""
    done = 0
    for match in _markup(passage.text):
        passage.copy(done, match.start())
        done = match.end()
        if match["escaped"]:
            passage.put(*match.span(), match["escaped"].strip())
        elif match["stressed"]:
            passage.copy(*match.span("stressed"))
        elif length := _title_length(match):
            title = match.start("interpreted"), match.start("interpreted") + length
            passage.copy(*title)
            if match["suffix"] == "_":  # Other links can use this one's title in place of its address.
                passage.builder.headings.append(passage.source_span(*title))
        else:
            passage.put(*match.span())
    passage.copy(done, len(passage.text))


def _markup(text: str) -> Iterator[re.Match[str]]:
    """Search only from words that have a sign, which is four times as fast as trying every word."""
    done = 0
    while (sign := _SIGN.search(text, done)) and (
        match := _MARKUP.search(text, max(done, text.rfind(" ", done, sign.start())))
    ):
        yield match
        done = match.end()


def _title_length(match: re.Match[str]) -> int:
    role = match["role"] or match["suffix"]
    if role in _STYLES:
        return len(match["interpreted"])
    target = _TARGET.search(match["interpreted"]) if role in {*_LINK_ROLES, "_", "__"} else None
    return target.start() if target else 0
