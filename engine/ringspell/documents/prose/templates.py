"""The tags of Liquid, Jinja, Hugo and their like, which are filled in before the markup is read."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ringspell.documents.prose.mapping import Guard, ProseBuilder, Span, merged

# No tag runs past the start of the next of its kind, so tags left open take linear time.
TEMPLATE_FIELD = r"\{\{\{?(?:[^{}]|\{(?!\{)|\}(?!\})){0,5000}+\}\}\}?"
TEMPLATE_STATEMENT = r"\{%(?:[^{%]|\{(?!%)|%(?!\})){0,5000}+%\}"
TEMPLATE_TAG = re.compile(
    rf"""(?=[{{<$%])(?<!`)(?:
        {TEMPLATE_FIELD} | {TEMPLATE_STATEMENT}
      | \{{\#[\s-](?:[^{{\#]|\{{(?!\#)|\#(?!\}})){{0,5000}}+\#\}}     # Jinja's comments
      | <%(?:[^<%]|<(?!%)|%(?!>)){{0,5000}}+%>                        # ERB, EJS, Obsidian's Templater
      | <\?(?:php|=)(?:[^<?]|<(?!\?)|\?(?!>))*+\?>
      | \$\{{[^{{}}\n]{{1,200}}\}} | %\(\w{{1,80}}\)[sdrf]
    )""",
    re.VERBOSE,
)

_NAME = re.compile(r"\{(?:%[-+]?|\{-?\s*[<%])\s*(?P<closes>/\s*|end_?)?(?P<name>[\w/.-]+)")
_AROUND_CODE = re.compile(
    r"highlight|code(?:block)?|source(?:code)?|prism|comment|math|katex|(?:la)?tex|mermaid|plantuml|graphviz"
    r"|chart|(?:java)?script|style(?:sheet)?|schema|terminal|console"
)
_AROUND_PROSE = re.compile(
    r"if|unless|for|case|block|with|macro|call|note|notice|alert|tip|hint|info|warning|caution|important|danger"
    r"|callout|admonition|aside|details|expand|(?:block|pull)?quote|tabs|columns|steps"
)
_UNSURE = Guard("the text between these template tags may be code or a key", locked=True)


class Templates(NamedTuple):
    code: list[Span]
    """Tags, and what stands between those known to hold code."""
    unsure: list[Span]
    """What stands between a pair of tags that is not known."""


def find_templates(text: str, examples: Sequence[Span] = ()) -> Templates:
    """Find the tags, but for those in `examples`, which are in order."""
    found = Templates([], [])
    opened: defaultdict[str, list[int]] = defaultdict(list)
    for tag in TEMPLATE_TAG.finditer(text):
        example = bisect_right(examples, (tag.start(), len(text))) - 1
        if example >= 0 and tag.start() < examples[example][1]:
            continue
        found.code.append(tag.span())
        if not (named := _NAME.match(tag[0])):
            continue
        name = named["name"].lower()
        if not named["closes"]:
            opened[name].append(tag.end())
        elif opened[name]:
            between = opened[name].pop(), tag.start()
            if _AROUND_CODE.fullmatch(name):
                found.code.append(between)
            elif not _AROUND_PROSE.fullmatch(name):
                found.unsure.append(between)
    return found


def skip_templates(builder: ProseBuilder, examples: Sequence[Span] = ()) -> None:
    """Take out of the prose what a template engine reads. A switch may stand in any of it."""
    code, unsure = find_templates(builder.source, examples)
    builder.hidden += code
    builder.comments += merged(code)
    builder.guarded += [(span, _UNSURE) for span in merged(unsure)]
