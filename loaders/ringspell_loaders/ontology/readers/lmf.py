"""WN-LMF 1.0 to 1.4, the XML of the Global WordNet Association."""

from collections import defaultdict
from collections.abc import Iterator

from ringspell_cypher.model import Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Role, Statement, statement_links, synonym_links
from ringspell_loaders.ontology.readers.guarded_xml import checked_pieces, root_name
from ringspell_loaders.ontology.reading import Reading

NAME = "WN-LMF"

_WHOLES = ("location", "member", "part", "portion", "substance")
_ROLES: dict[str, Role] = {
    **dict.fromkeys(["hypernym", "instance_hypernym"], concepts.BROADER),
    **dict.fromkeys(["hyponym", "instance_hyponym"], concepts.NARROWER),
    **dict.fromkeys(["holonym", *(f"holo_{kind}" for kind in _WHOLES)], concepts.PART_OF),
    **dict.fromkeys(["meronym", *(f"mero_{kind}" for kind in _WHOLES)], concepts.HAS_PART),
    **dict.fromkeys(["antonym", "anto_gradable", "anto_simple", "anto_converse"], concepts.ANTONYM),
    **dict.fromkeys(["derivation", "pertainym", "participle"], concepts.DERIVED),
    **dict.fromkeys(["eq_synonym", "ir_synonym"], concepts.SYNONYM),
}


def recognises(head: str) -> bool:
    return root_name(head) == "LexicalResource"


def read(reading: Reading) -> Iterator[Record]:
    wordnet = _Wordnet(reading)
    for _ in checked_pieces(reading, wordnet.element):
        yield from wordnet.records
        wordnet.records.clear()
    yield from wordnet.links()


class _Wordnet:
    """Gathers senses and synsets, since a relation may point ahead, or into another lexicon of the file."""

    def __init__(self, reading: Reading) -> None:
        self.records: list[Record] = []
        self._reading = reading
        self._wanted = True
        self._entry_id = self._subject = ""
        self._lemma_of_entry: dict[str, str] = {}
        self._senses: list[tuple[str, str, str]] = []
        self._statements: list[Statement] = []

    def element(self, name: str, attributes: dict[str, str], line: int) -> None:
        if name in {"Lexicon", "LexiconExtension"}:
            self._wanted = self._reading.wants(attributes.get("language"))
        elif self._wanted:
            try:
                self._take(name, attributes)
            except KeyError as missing:
                raise self._reading.fault(line, f"<{name}> lacks the attribute {missing}. Add it.") from None
        elif name == "LexicalEntry":
            self._reading.skipped["entries in other languages"] += 1

    def _take(self, name: str, attributes: dict[str, str]) -> None:
        match name:
            case "LexicalEntry" | "ExternalLexicalEntry":
                self._entry_id = attributes["id"]
            case "Lemma":
                if entry := self._reading.entry(attributes["writtenForm"]):
                    self.records.append(entry)
                    self._lemma_of_entry[self._entry_id] = entry.lemma
            case "Form":
                self._take_form(attributes["writtenForm"])
            case "Sense":
                self._subject = attributes["id"]
                self._senses.append((self._subject, self._entry_id, attributes["synset"]))
            case "Synset" | "ExternalSynset" | "ExternalSense":
                self._subject = attributes["id"]
            case "SenseRelation" | "SynsetRelation":
                role = _ROLES.get(attributes["relType"], concepts.RELATED)
                self._statements.append(Statement(self._subject, role, attributes["target"]))

    def _take_form(self, label: str) -> None:
        """Keep "data" as a known word, one link from "datum"."""
        if form := self._reading.entry(label):
            self.records.append(form)
            if lemma := self._lemma_of_entry.get(self._entry_id):
                self.records.append(concepts.DERIVED.link(form.lemma, lemma))

    def links(self) -> Iterator[Record]:
        lemmas: dict[str, list[str]] = {}
        synsets: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for sense, entry_id, synset in self._senses:
            if lemma := self._lemma_of_entry.get(entry_id):
                lemmas[sense] = [lemma]
                synsets[synset][lemma] = None
            else:
                self._reading.skipped["senses of an entry that has no term here"] += 1
        for synset, members in synsets.items():
            lemmas[synset] = list(members)
            yield from synonym_links(lemmas[synset])
        yield from statement_links(self._statements, lemmas, self._reading)
