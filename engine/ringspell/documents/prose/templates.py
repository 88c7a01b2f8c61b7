"""The tags of Liquid, Jinja, Hugo and their like, which are filled in before the markup is read."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ringspell.documents.prose.mapping import Guard, ProseBuilder, Span, merged

# No tag runs past the start of the next of its kind, so tags left open take linear time.
_AFTER_FIELDS_BRACE = r"\{\{?(?:[^{}]|\{(?!\{)|\}(?!\})){0,5000}+\}\}\}?"
_AFTER_STATEMENTS_BRACE = r"%(?:[^{%]|\{(?!%)|%(?!\})){0,5000}+%\}"
TEMPLATE_FIELD = rf"\{{{_AFTER_FIELDS_BRACE}"
TEMPLATE_STATEMENT = rf"\{{{_AFTER_STATEMENTS_BRACE}"
# Each alternative starts with a literal, so that the search passes quickly over words. Most texts have no
# tag, so these patterns are compiled when they are first used.
TEMPLATE_TAG = rf"""(?x)
    \{{(?<!`.)(?:
        {_AFTER_FIELDS_BRACE} | {_AFTER_STATEMENTS_BRACE}
      | \#[\s-](?:[^{{\#]|\{{(?!\#)|\#(?!\}})){{0,5000}}+\#\}}        # Jinja's comments
    )
  | <(?<!`.)(?:
        %(?:[^<%]|<(?!%)|%(?!>)){{0,5000}}+%>                         # ERB, EJS, Obsidian's Templater
      | \?(?:php|=)(?:[^<?]|<(?!\?)|\?(?!>))*+\?>
    )
  | \$(?<!`.)\{{[^{{}}\n]{{1,200}}\}} | %(?<!`.)\(\w{{1,80}}\)[sdrf]
"""
_NAME = r"\{(?:%[-+]?|\{-?\s*[<%])\s*(?P<closes>/\s*|end_?)?(?P<name>[\w/.-]+)"
_AROUND_CODE = (
    r"highlight|code(?:block)?|source(?:code)?|prism|comment|math|katex|(?:la)?tex|mermaid|plantuml|graphviz"
    r"|chart|(?:java)?script|style(?:sheet)?|schema|terminal|console"
)
_AROUND_PROSE = (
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
    if not any(sign in text for sign in ("{", "<%", "<?", "%(")):
        return found
    opened: defaultdict[str, list[int]] = defaultdict(list)
    for tag in re.finditer(TEMPLATE_TAG, text):
        example = bisect_right(examples, (tag.start(), len(text))) - 1
        if example >= 0 and tag.start() < examples[example][1]:
            continue
        found.code.append(tag.span())
        if not (named := re.match(_NAME, tag[0])):
            continue
        name = named["name"].lower()
        if not named["closes"]:
            opened[name].append(tag.end())
        elif opened[name]:
            between = opened[name].pop(), tag.start()
            if re.fullmatch(_AROUND_CODE, name):
                found.code.append(between)
            elif not re.fullmatch(_AROUND_PROSE, name):
                found.unsure.append(between)
    return found


def skip_templates(builder: ProseBuilder, examples: Sequence[Span] = ()) -> None:
    """Take out of the prose what a template engine reads. A switch may stand in any of it."""
    code, unsure = find_templates(builder.source, examples)
    builder.hidden += code
    builder.comments += merged(code)
    builder.guarded += [(span, _UNSURE) for span in merged(unsure)]
