"""The start of an XML file, rewritten so that any parser reads it safely.

Protégé long wrote `<!ENTITY owl "http://www.w3.org/2002/07/owl#">` and then `&owl;Class`. Such short
texts are resolved here, once. Every other use of a DOCTYPE is refused or dropped.
"""

import re
from contextlib import suppress
from xml.parsers import expat

from ringspell_loaders.ontology.reading import Reading

MAX_ENTITY = 1000
"""Characters, with the entities within it expanded."""
MAX_GROWTH = 10
"""How many times entities may enlarge a file, once they have added `FREE_GROWTH` characters."""
FREE_GROWTH = 1 << 20
MAX_DEPTH = 10
"""Entities within entities."""

_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_REFERENCE = re.compile(r"&([^\s&;#]+);")
_PREDEFINED = {"amp", "lt", "gt", "quot", "apos"}
_ADVICE = "If you trust the file, expand them first: xmllint --noent --dropdtd FILE"


class _PrologEndedError(Exception):
    """Stops the parser, which has no other way to be stopped."""


class Prolog:
    """`head` is the text's first piece, on the same lines, with a DOCTYPE of nothing but `entities`.

    The XML declaration goes, as the text is decoded already. So does the name of a DTD: with one that it
    may not read, expat would drop the entity of "caf&eacute;" without a word.
    """

    def __init__(self, head: str, reading: Reading) -> None:
        self._reading = reading
        self._declared: dict[str, str] = {}
        self._size = self._growth = 0
        self.entities: dict[str, str] = {}
        self.head = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), head)
        if end := self._read_doctype():
            for name in self._declared:
                self._resolve(name, depth=0)
            declarations = "".join(f'<!ENTITY {name} "{text}">' for name, text in self.entities.items())
            data = self.head.encode()
            doctype = f"<!DOCTYPE root [{declarations}]>" if declarations else ""
            self.head = "\n" * data.count(b"\n", 0, end) + doctype + data[end:].decode()

    def check_growth(self, piece: str) -> None:
        """Refuse a file that its entities blow up, before this piece of it is parsed."""
        if self.entities:
            self._size += len(piece)
            self._growth += sum(len(self.entities.get(name, "")) for name in _REFERENCE.findall(piece))
            if self._growth > FREE_GROWTH + MAX_GROWTH * self._size:
                raise self._refusal(f"enlarge it past the limit of {MAX_GROWTH} times")

    def _read_doctype(self) -> int:
        """Return the number of bytes up to the end of the DOCTYPE, or 0 if the head has none."""
        parser, end = expat.ParserCreate(), 0

        def entity(name: str, is_parameter: bool, text: str | None, *_: object) -> None:
            if is_parameter or text is None or "<" in text:
                raise self._refusal("stand for other files or for markup, which ringspell doesn't read")
            if name not in _PREDEFINED:
                self._declared[name] = text

        def doctype_ended() -> None:
            nonlocal end
            end = parser.CurrentByteIndex + 1
            raise _PrologEndedError

        def root(*_: object) -> None:
            raise _PrologEndedError

        parser.EntityDeclHandler, parser.EndDoctypeDeclHandler = entity, doctype_ended
        parser.StartElementHandler = root
        with suppress(_PrologEndedError):
            parser.Parse(self.head)
        return end

    def _resolve(self, name: str, depth: int) -> str:
        def inner(match: re.Match[str]) -> str:
            return self._resolve(match[1], depth + 1) if match[1] in self._declared else match[0]

        if name not in self.entities:
            if depth > MAX_DEPTH:
                raise self._refusal(f"nest past the limit of {MAX_DEPTH} levels")
            text = _REFERENCE.sub(inner, self._declared[name])
            if len(text) > MAX_ENTITY:
                raise self._refusal(f"expand past the limit of {MAX_ENTITY:,} characters")
            text = re.sub(r'["%>\r\n]', lambda match: f"&#{ord(match[0])};", text)
            self.entities[name] = text
        return self.entities[name]

    def _refusal(self, fault: str) -> Exception:
        return self._reading.fault(None, f"the DOCTYPE declares entities that {fault}. {_ADVICE}")
