"""XML from strangers: streamed, with nothing fetched, no entity expanded and a limit on nesting."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from xml.parsers import expat

from ringspell_loaders.ontology.reading import MAX_NESTING, Reading

MAX_BETWEEN_TAGS = 4 << 20
"""Characters from one start tag to the next."""

_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|<(?![?!])(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_PLAIN_DOCTYPE = re.compile(r"<!DOCTYPE\s[^\[<>]*(?:\[\s*\]\s*)?>")


def root_name(head: str) -> str | None:
    """Name the root element, without its prefix, if the text looks like XML."""
    if not head.lstrip().startswith("<"):
        return None
    return next((match[1] for match in _ROOT.finditer(head) if match[1]), None)


def checked_pieces(
    reading: Reading, on_element: Callable[[str, dict[str, str], int], None] | None = None
) -> Iterator[str]:
    """Parse the text, and pass each piece on once it has proved safe and well-formed.

    `on_element` gets the name, attributes and line of each start tag.
    """
    parser = expat.ParserCreate()
    depth = since_tag = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth, since_tag
        depth, since_tag = depth + 1, 0
        if depth > MAX_NESTING:
            raise refusal(f"elements nest deeper than the limit of {MAX_NESTING}. Flatten them.")
        if on_element:
            on_element(name, attributes, parser.CurrentLineNumber)

    def end(_name: str) -> None:
        nonlocal depth
        depth -= 1

    def doctype(*_: object) -> None:
        raise refusal(
            "the DOCTYPE declares entities or other markup, which ringspell doesn't expand. "
            "If you trust the file, expand them first: xmllint --noent --dropdtd FILE"
        )

    def refusal(message: str) -> Exception:
        return reading.fault(parser.CurrentLineNumber, message)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartDoctypeDeclHandler = doctype
    try:
        for piece in chain([_without_prolog(next(reading.pieces))], reading.pieces):
            since_tag += len(piece)
            if since_tag > MAX_BETWEEN_TAGS:
                raise refusal(f"over {MAX_BETWEEN_TAGS:,} characters without a tag. Shorten this element.")
            parser.Parse(piece)
            yield piece
        parser.Parse("", True)
    except expat.ExpatError as error:
        message = f"not well-formed XML: {expat.ErrorString(error.code)}. Mend the file, or get it again."
        raise reading.fault(error.lineno, message) from None


def _without_prolog(head: str) -> str:
    """Blank the declaration, as the text is decoded already, and a DOCTYPE that only names a DTD.

    With a DTD that it may not read, expat would drop the entity of "caf&eacute;" without a word.
    """
    for pattern in (_DECLARATION, _PLAIN_DOCTYPE):
        head = pattern.sub(lambda match: "\n" * match[0].count("\n"), head, count=1)
    return head
