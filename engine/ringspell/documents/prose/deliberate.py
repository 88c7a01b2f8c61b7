"""Spellings that a writer means, in any kind of document."""

import re
from collections.abc import Iterator

from ringspell.documents.prose.mapping import Span

_REACH = 300
"""Characters. How far back from its sign a spelling is looked for."""

_SIC = r"(?i:sic(?:\ erat\ scriptum)?[!.]?|так!|так\ [ув]\ (?:ориг[иі]нал[еі]|текст[еі]))"
_OPTIONAL = r"-?[^\W\d_]{1,6}(?:[/|,]\ ?-?[^\W\d_]{1,6}){0,2}-?"
# Each alternative starts at a sign, so that the search passes quickly over words.
_SIGN = rf"""(?x)[(\[/'’ʼ*?](?:
    (?<=[(\[])(?:
        (?P<sic>{_SIC}[)\]])
      | (?<=\[)\[[^][\n]{{1,300}}\]\]                                       # a wiki's link
      | (?P<attached>(?<=\w.){_OPTIONAL}[)\]]\w* | {_OPTIONAL}[)\]]\w+)     # party(ies), colo(u)r, (un)tie
      | (?<=\()(?:-[^\W\d_]{{1,4}}|i?es|ren|ая|ые|ой|к[аи]|[лн]а)\)         # party (ies)
    )
  | (?<=['’ʼ])(?!\w)(?P<dropped>(?<=\w\w[iI][nN].) | (?<=\b[oO]l.))         # talkin', ol'
  | (?<=\w/)(?:i?es|ren)\b                                                  # party/ies
  | (?<=[^\W\d_]\*)(?P<starred>\*{{0,8}}[^\W\d_]+)                          # *B*inary, d**ned
  | (?<=\w\?)(?P<pattern>\w+(?=[\[?*]\w))                                   # colou?ri[sz]e
)"""
_ANY_SIGN = re.compile(r"[(\[/'’ʼ*?](?<!\w'(?=\w))(?<!\?(?!\w))")
"""A sentence with none of these saves the 2 ms that compiling the rest takes."""
# These two are matched on the text before the sign, reversed.
_STEM = r"\w*"
_MARKED_SIC = r"""(?x)[\s,.!?]*(?: "[^"]*" | ”[^“„]*[“„] | »[^«]*« | ['’][^'‘]*['‘](?!\w) | \S* )"""


def deliberate_spellings(prose: str) -> Iterator[Span]:
    """Find dropped, starred and optional letters, wikis' links, and what stands before a "[sic]"."""
    if not (first := _ANY_SIGN.search(prose)):
        return
    for sign in re.compile(_SIGN).finditer(prose, first.start()):
        start = sign.start()
        if sign.lastgroup:
            before = prose[max(0, start - _REACH) : start][::-1]
            marked = re.match(_MARKED_SIC if sign["sic"] else _STEM, before)
            start -= marked.end() if marked else 0
        yield start, sign.end()
