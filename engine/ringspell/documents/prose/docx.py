"""The prose of a Word document's text, as `ringspell.documents.docx` lays it out: a paragraph a line."""

from itertools import pairwise

from ringspell.documents.prose.mapping import ProseBuilder, line_starts


def read(builder: ProseBuilder) -> None:
    """Collect each paragraph as a block. A switch may stand anywhere, as in plain text."""
    for start, following in pairwise(line_starts(builder.source)):
        builder.copy(start, following - 1)
        builder.end_block()
    builder.comments.append((0, len(builder.source)))
