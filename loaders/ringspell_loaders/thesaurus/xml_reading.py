"""Read the XML of thesaurus.xsd. No entity is expanded, and nothing is fetched."""

from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from ringspell.errors import InputError
from ringspell_loaders.thesaurus.marks import Tags
from ringspell_loaders.thesaurus.model import RELATIONS, Article, Fault, Group, Reference, Role, Thesaurus

FORMAT = "1"
MAX_DEPTH = 32
"""Nested elements. The format itself has four levels."""


def parse_xml(text: str, tags: Tags, name: str) -> Thesaurus:
    """Read a decoded document. Elements that fit nowhere become its faults."""
    parser = DefusedExpatParser(forbid_dtd=False, forbid_entities=True, forbid_external=True)
    handler = _Handler(parser, tags, name)
    parser.setContentHandler(handler)
    try:
        parser.feed(text)
        parser.close()
    except SAXParseException as error:
        message = f"not valid XML: {error.getMessage()}. Mend the file there."
        raise InputError.at(name, error.getLineNumber(), message) from None
    except DefusedXmlException:
        message = "XML entities and external DTDs are not read. Remove the DOCTYPE, and write entities out."
        raise InputError.at(name, parser.getLineNumber(), message) from None
    return handler.thesaurus


class _Handler(ContentHandler):
    def __init__(self, parser: DefusedExpatParser, tags: Tags, name: str) -> None:
        super().__init__()
        self.thesaurus = Thesaurus()
        self._parser, self._tags, self._name = parser, tags, name
        self._relations = {getattr(tags, role): role for role in RELATIONS}
        self._open: list[str] = []
        """What each open element was taken for: a field of `Tags`, "non-descriptor", "leaf" or "skipped"."""
        self._article = Article("")
        self._next_role: Role = "use"
        self._text: list[str] = []

    @property
    def _line(self) -> int:
        return self._parser.getLineNumber() or 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        if len(self._open) >= MAX_DEPTH:
            raise InputError.at(
                self._name, self._line, f"elements nest over {MAX_DEPTH} deep. Mend the file."
            )
        if not self._open and name != self._tags.root:
            message = f"the root element is <{name}>, not <{self._tags.root}>. Name other tags with --marks."
            raise InputError.at(self._name, self._line, message)
        if not self._open and attrs.get("version", FORMAT) != FORMAT:
            raise InputError.at(self._name, self._line, f"only version {FORMAT} is read. Upgrade ringspell.")
        values = {key: " ".join(value.split()) for key, value in attrs.items()}
        taken_for = self._place(name, values) if self._open else "root"
        if taken_for is None:
            self._report(f"<{name}> doesn't belong here, or has no id.")
        self._open.append(taken_for or "skipped")

    def characters(self, content: str) -> None:
        if "note" in self._open:
            self._text.append(content)
        elif content.strip() and self._open[-1] != "skipped":
            self._report(f"there is text outside <{self._tags.note}>.")

    def endElement(self, name: str) -> None:  # noqa: N802
        taken_for = self._open.pop()
        if taken_for == "note":
            if note := " ".join("".join(self._text).split()):
                self._article.notes.append(note)
            self._text = []
        elif taken_for == "non-descriptor" and self._article.is_descriptor:
            self.thesaurus.items.pop()
            self._report(f"<{name}> has no <{self._tags.use}> to say what to use.", self._article.line)

    def _place(self, name: str, values: dict[str, str]) -> str | None:
        parent, tags, term = self._open[-1], self._tags, values.get("id")
        if parent in {"skipped", "note"}:
            return "skipped"
        if name == tags.note and parent in {"descriptor", "non-descriptor"}:
            return "note"
        if name == tags.together and parent == "non-descriptor":
            self._next_role = "use"
            return "together"
        if not term:
            return None
        if parent == "root":
            return self._add_item(name, term, values)
        if parent == "descriptor" and name in self._relations:
            role = self._relations[name]
        elif parent == "non-descriptor" and name == tags.use:
            role = "use"
        elif parent == "together" and name == tags.use:
            role, self._next_role = self._next_role, "together"
        else:
            return None
        self._article.references.append(Reference(role, term, self._line))
        return "leaf"

    def _add_item(self, name: str, term: str, values: dict[str, str]) -> str | None:
        if name == self._tags.group:
            self.thesaurus.items.append(Group(term, values.get("name", ""), self._line))
            return "leaf"
        if name not in {self._tags.descriptor, self._tags.synonym}:
            return None
        self._article = Article(term, values.get(self._tags.group) or None, line=self._line)
        self.thesaurus.items.append(self._article)
        return "descriptor" if name == self._tags.descriptor else "non-descriptor"

    def _report(self, message: str, line: int | None = None) -> None:
        self.thesaurus.faults.append(Fault(line or self._line, "unplaced-line", message))
