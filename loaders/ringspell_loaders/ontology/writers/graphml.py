"""GraphML, for Gephi, yEd, Cytoscape and NetworkX."""

import re
from typing import IO, Any

from lxml import etree

from ringspell_cypher.model import Entry, lexeme_id
from ringspell_loaders.ontology.snapshot import Snapshot

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_KEYS = [
    ("node", "lemma", "string"),
    ("node", "label", "string"),
    ("edge", "relation", "string"),
    ("edge", "weight", "double"),
    ("edge", "source_name", "string"),
]
_NOT_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


def write(snapshot: Snapshot, out: IO[bytes]) -> None:
    def node_id(entry: Entry) -> str:
        return f"n{lexeme_id(snapshot.lang, entry.lemma)}"

    with etree.xmlfile(out, encoding="utf-8") as xml:
        xml.write_declaration()
        with xml.element("graphml", xmlns=_NAMESPACE):
            for owner, name, kind in _KEYS:
                _line(xml, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})
            with xml.element("graph", id=snapshot.lang, edgedefault="directed"):
                for entry in snapshot.entries():
                    _line(xml, "node", {"id": node_id(entry)}, lemma=entry.lemma, label=entry.spelling)
                for word, relation, related, weight, source in snapshot.links():
                    ends = {"source": node_id(word), "target": node_id(related)}
                    _line(xml, "edge", ends, relation=relation.name, weight=str(weight), source_name=source)
    out.write(b"\n")


def _line(xml: Any, tag: str, attributes: dict[str, str], **data: str) -> None:
    element = etree.Element(tag, attributes)
    for key, value in data.items():
        etree.SubElement(element, "data", key=key).text = _NOT_XML.sub("\ufffd", value)
    xml.write("\n", element)
