"""What the directives of docutils and Sphinx hold. reStructuredText and MyST share them."""

import re

PROSE_ARGUMENT = re.compile(
    "note|tip|hint|important|attention|caution|warning|danger|error|admonition|seealso|todo|topic|sidebar"
    "|rubric|centered|table|list-table|contents|epigraph|dropdown|margin|(?:grid-item-)?card|tab(?:-item)?"
)
PROSE_START = re.compile(rf"{PROSE_ARGUMENT.pattern}|version\w+|deprecated")
"""Their prose may start on the line after their name."""

PROSE_BODY = re.compile(
    rf"{PROSE_START.pattern}|figure(?:-md)?|only|div|container|compound|highlights|pull-quote|glossary|toggle"
    r"|grid(?:-item)?|tab-set|tabs|aside|exercise|solution|prf:\w+"
)
CODE_BODY = re.compile(
    r"(?:source)?code.*|.*include|parsed-literal|raw|math|toctree|highlight|(?:doc)?test.*|auto.*|csv-table"
    r"|index|meta|image|role|graphviz|(?:di)?graph|uml|mermaid|plot|ipython|jupyter.*|productionlist|prompt"
)
