"""What LaTeX's usual commands and environments do with their arguments."""

import re


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


STYLES = _names(
    """emph textbf textit textsc textsl textsf textrm textup textmd textnormal underline uline sout hl mbox
    fbox hbox text enquote alert MakeUppercase MakeLowercase em bf it sc sl sf rm bfseries itshape scshape
    protect relax"""
)
"""Change only the look of a sentence, which reads on through them."""

BLOCKS = _names(
    """part chapter section subsection subsubsection paragraph subparagraph title subtitle caption frametitle
    framesubtitle footnote footnotetext thanks marginpar item par"""
)
"""Start a block. Their arguments are prose, optional ones included."""

CODE_ARGUMENTS = (
    dict.fromkeys(_names("href textcolor colorbox bibitem captionof parbox raisebox"), 1)
    | dict.fromkeys(_names("multicolumn multirow resizebox fcolorbox addcontentsline"), 2)
    | {"hyperref": 0}
)
"""So many arguments are not prose, and what follows is."""

LANGUAGE_ARGUMENT = _names(
    """foreignlanguage textlang foreignquote foreignblockquote foreigntextquote hyphenquote otherlanguage lang
    foreigndisplayquote"""
)
"""Commands and environments whose first argument names the language of their text."""

NO_PROSE = re.compile(
    r"""\w*cite\w* | \w*ref | label | url | path | email | texttt | code | ensuremath | index | gls\w*
      | input\w* | include\w* | lst\w+ | \w*(?:package|class|library|style|setup|set|length|counter|path)
      | (?:re)?new(?!line|page)\w+ | provide\w+ | define\w+ | Declare\w+ | \w+DocumentCommand | set\w+font
      | bibliography | addbibresource | geometry | hyphenation | [hv]space | SI | si | qty | num | ce""",
    re.VERBOSE | re.IGNORECASE,
)
"""None of their arguments is prose."""

ACCENTS = frozenset("'`^\"~=.cdbHkruv")
LETTERS = _names("ss ae AE oe OE o O aa AA l L i j")
SIGNS = {"-": "", "/": "", "@": "", "\\": "\n"} | {sign: sign for sign in "%&#$_{}"}

NO_PROSE_ENVIRONMENTS = _names(
    """equation align alignat flalign gather multline eqnarray displaymath math dmath split cases array
    IEEEeqnarray verbatim Verbatim BVerbatim alltt lstlisting minted comment filecontents tikzpicture tikzcd
    picture pspicture axis algorithmic thebibliography"""
)

TITLED_ENVIRONMENTS = _names("frame block alertblock exampleblock abstract document quote quotation center")
"""A group after their `\\begin` is prose. After any other it is a width, a column layout or the like."""
