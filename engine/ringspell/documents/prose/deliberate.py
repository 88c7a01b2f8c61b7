"""Spellings that a writer means, in any kind of document."""

import re
from collections.abc import Iterator

from ringspell.documents.prose.mapping import Span

_REACH = 300
"""Characters. How far back from its sign a spelling is looked for."""

_SIC = r"(?i:sic(?:\ erat\ scriptum)?[!.]?|так!|так\ [ув]\ (?:ориг[иі]нал[еі]|текст[еі]))"
_OPTIONAL = r"-?[^\W\d_]{1,6}(?:[/|,]\ ?-?[^\W\d_]{1,6}){0,2}-?"
# Each alternative starts at a sign, so that the search passes quickly over words.
_SIGN = re.compile(
    rf"""(?=[(\[/'’ʼ])(?:
        (?P<sic>[(\[]{_SIC}[)\]])
      | \[\[[^][\n]{{1,300}}\]\]                                            # a wiki's link
      | (?P<attached>
            (?<=\w)[(\[]{_OPTIONAL}[)\]]\w* | [(\[]{_OPTIONAL}[)\]]\w+      # party(ies), colo(u)r, (un)tie
          | (?<=\w\w[iI][nN])['’ʼ](?!\w) | (?<=\b[oO]l)['’ʼ](?!\w)          # talkin', ol'
        )
      | \((?:-[^\W\d_]{{1,4}}|i?es|ren|ая|ые|ой|к[аи]|[лн]а)\)              # party (ies)
      | /(?<=\w/)(?:i?es|ren)\b                                             # party/ies
    )""",
    re.VERBOSE,
)
# These two are matched on the text before the sign, reversed.
_STEM = re.compile(r"\w*")
_MARKED_SIC = re.compile(
    r"""[\s,.!?]*(?: "[^"]*" | ”[^“„]*[“„] | »[^«]*« | ['’][^'‘]*['‘](?!\w) | \S* )""", re.VERBOSE
)


def deliberate_spellings(prose: str) -> Iterator[Span]:
    """Find dropped letters, optional endings, wikis' links, and the word or quotation before a "[sic]"."""
    for sign in _SIGN.finditer(prose):
        start = sign.start()
        if sign.lastgroup:
            before = prose[max(0, start - _REACH) : start][::-1]
            marked = (_MARKED_SIC if sign["sic"] else _STEM).match(before)
            start -= marked.end() if marked else 0
        yield start, sign.end()
