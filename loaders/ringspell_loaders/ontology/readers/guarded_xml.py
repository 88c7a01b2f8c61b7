"""XML from strangers: streamed, with nothing fetched, and with limits on entities and nesting."""

import re
from collections.abc import Callable, Collection, Iterator
from itertools import chain
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ringspell_loaders.ontology.readers.entities import Prolog
from ringspell_loaders.ontology.reading import MAX_NESTING, Reading

MAX_BETWEEN_TAGS = 4 << 20
"""Characters from one start tag to the next."""
MAX_SUBTREE = 100_000
"""Elements."""

_ROOT = re.compile(
    r"<!--.*?(?:-->|\Z)|<!ENTITY\s[^\"'>]*+(?:\"[^\"]*+|'[^']*+)?|<(?![?!])(?:[\w.-]+:)?([\w.-]+)", re.DOTALL
)


def root_name(head: str) -> str | None:
    """Name the root element, without its prefix, if the text looks like XML."""
    if not head.lstrip().startswith("<"):
        return None
    return next((match[1] for match in _ROOT.finditer(head) if match[1]), None)


def checked_pieces(
    reading: Reading,
    on_element: Callable[[str, dict[str, str], int], None] | None = None,
    on_text: Callable[[str], None] | None = None,
    on_end: Callable[[str], None] | None = None,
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

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        if on_end:
            on_end(name)

    def late_doctype(*_: object) -> None:
        raise refusal("the DOCTYPE is too long. Shorten it.")

    def refusal(message: str) -> Exception:
        return reading.fault(parser.CurrentLineNumber, message)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.buffer_text = on_text, True
    try:
        prolog = Prolog(next(reading.pieces), reading)
        parser.StartDoctypeDeclHandler = None if prolog.entities else late_doctype
        for piece in chain([prolog.head], reading.pieces):
            prolog.check_growth(piece)
            since_tag += len(piece)
            if since_tag > MAX_BETWEEN_TAGS:
                raise refusal(f"over {MAX_BETWEEN_TAGS:,} characters without a tag. Shorten this element.")
            parser.Parse(piece)
            yield piece
        parser.Parse("", True)
    except expat.ExpatError as error:
        message = f"not well-formed XML: {expat.ErrorString(error.code)}. Mend the file, or get it again."
        raise reading.fault(error.lineno, message) from None


def subtrees(reading: Reading, names: Collection[str]) -> Iterator[Element]:
    """Yield each element that has one of these names, whole. Names lose their prefixes."""
    done: list[Element] = []
    builder, depth, size = TreeBuilder(), 0, 0

    def start(name: str, attributes: dict[str, str], line: int) -> None:
        nonlocal depth, size
        if depth or name.rpartition(":")[2] in names:
            depth, size = depth + 1, size + 1
            if size > MAX_SUBTREE:
                raise reading.fault(
                    line, f"one entry is past the limit of {MAX_SUBTREE:,} elements. Split it."
                )
            builder.start(name.rpartition(":")[2], attributes)

    def text(data: str) -> None:
        if depth:
            builder.data(data)

    def end(name: str) -> None:
        nonlocal builder, depth, size
        if depth:
            depth, element = depth - 1, builder.end(name.rpartition(":")[2])
            if not depth:
                done.append(element)
                builder, size = TreeBuilder(), 0

    for _ in checked_pieces(reading, start, text, end):
        yield from done
        done.clear()
    yield from done
