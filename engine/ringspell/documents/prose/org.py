"""The prose of Org files."""

from ringspell.documents.prose.mapping import ProseBuilder
from ringspell.documents.prose.scanning import BREAK, Mode, Rule, scan

_NEXT_HEADING = r"^(?=\*+[ ])"
"""Ends whatever was left open."""

_BLOCKS = [
    Rule(
        r"""^\*++[ ]++(?:(?:TODO|DONE|NEXT|WAITING|CANCELL?ED|COMMENT)\b[ ]*)?(?:\[\#\w\][ ]*)?
            (?P<text>.*?)(?:[ \t]:[\w@\#%:]+:[ \t]*|\[[\d/%]+\])?$""",
        BREAK,
        role="heading",
    ),
    Rule(
        r"^[ \t]*+\#\+(?i:begin_(?P<fence>src|example|export|comment|html|latex))\b",
        BREAK,
        until=rf"^[ \t]*+\#\+(?i:end_{{fence}})\b.* | {_NEXT_HEADING}",
    ),
    Rule(r"^[ \t]*+\#\+(?i:begin):", BREAK, until=rf"^[ \t]*+\#\+(?i:end):? | {_NEXT_HEADING}"),
    Rule(r"^[ \t]*+\#\+(?i:results)\b.*(?:\n[ \t]*+[|-].*)*+", BREAK),  # a program's output
    Rule(r"^[ \t]*+\#\+(?i:title|subtitle|caption|description)(?:\[.*\])?:(?P<text>.*)", BREAK),
    Rule(r"^[ \t]*+\#\+.*", BREAK),
    Rule(r"^[ \t]*+\#(?:[ ].*)?$", BREAK, role="comment"),
    Rule(
        r"^[ \t]*+:(?i:properties|logbook|results):[ \t]*$",
        BREAK,
        until=rf"^[ \t]*+:(?i:end): | {_NEXT_HEADING}",
    ),
    Rule(r"^[ \t]*+(?::(?:[ ].*|[\w-]+:[ \t]*)? | (?:SCHEDULED|DEADLINE|CLOSED|CLOCK):.* | %%\(.*)$", BREAK),
    Rule(r"^[ \t]*+\\begin\{(?P<fence>[\w*]+)\}", BREAK, until=rf"\\end\{{{{fence}}\}} | {_NEXT_HEADING}"),
    Rule(r"^[ \t]*+(?:[-+*]|\d{1,3}[.)])[ ]+(?:\[@\d+\][ ])?(?:\[[ X-]\][ ])? | ^\[fn:[\w-]+\]", BREAK),
    Rule(r"\|(?:-[-+|]*)? | ::(?<=[ ]::)(?=\s)", BREAK),
]

_INLINE = [
    Rule(r"\[\[(?:[^][\\]|\\.){1,1000}+\]\[(?P<text>(?!file:)[^][]{1,1000}+)\]\]", ""),
    Rule(r"\[\[(?:[^][\\]|\\.){1,1000}+\](?:\[[^][]{1,1000}+\])?\]"),
    Rule(r"(?P<mark>[=~])(?<![\w=~].)(?=\S)[^\n]{1,300}?(?:\n[^\n]{1,300}?)??(?<=\S)(?P=mark)(?!\w)"),
    Rule(r"\[fn:[\w-]*:(?P<text>[^][]{1,1000}+)\]", BREAK),
    Rule(r"\[(?:fn|cite[\w/]*):[^][]{1,300}+\] | [<\[]\d{4}-\d\d-\d\d[^]>\n]{0,60}[]>]"),
    Rule(r"<<<?[^<>\n]{1,300}+>>>? | \{\{\{[\s\S]{1,300}?\}\}\} | @@[\w-]+:.{0,500}?@@"),
    Rule(r"src_[\w-]{1,40}(?:\[[^]\n]{0,300}\])?\{.{0,500}?\}"),
    Rule(r"call_[\w-]{1,80}(?:\[[^]\n]{0,300}\])?\(.{0,300}?\)"),
    Rule(r"\\\([\s\S]{1,500}?\\\) | \\\[[\s\S]{1,1000}?\\\] | \$\$[^$]{1,2000}+\$\$"),
    Rule(r"\$(?=\S)[^$\n]{1,300}+(?<=\S)\$(?!\w) | \\[a-zA-Z]+(?:\{[^{}\n]{0,300}\})*"),
    Rule(r"[_^](?<=\w.)\{[^{}\n]{0,80}\} | <[a-z]{2,12}:[^<>\n]{1,300}>"),
    Rule(
        r"(?P<mark>[*/_+])(?<![^\s(\"'{-].)(?P<text>[^\s/][^\n]{0,300}?)(?<=\S)(?P=mark)(?![^\s.,;:!?'\")}-])",
        "",
    ),
]

_GRAMMAR = {"document": Mode(_BLOCKS + _INLINE), "inline": Mode(_INLINE)}


def read(builder: ProseBuilder) -> None:
    """Collect the prose of an Org file."""
    scan(builder, _GRAMMAR)
