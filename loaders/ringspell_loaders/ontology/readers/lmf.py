"""WN-LMF 1.0 to 1.4, the XML of the Global WordNet Association."""

from collections import defaultdict
from collections.abc import Iterator

from ringspell_cypher.model import Record
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Concepts, Role, Statement, synonym_links
from ringspell_loaders.ontology.readers.guarded_xml import checked_pieces, root_name
from ringspell_loaders.ontology.reading import NOTES, Reading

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
_PARTS_OF_SPEECH = {
    "n": "noun",
    "v": "verb",
    "a": "adjective",
    "s": "adjective",
    "r": "adverb",
    "c": "conjunction",
    "p": "adposition",
}
_STRUCTURE = {"LexicalResource", "Extends", "Requires", "ExternalLemma", "ExternalForm"}


def recognises(head: str) -> bool:
    return root_name(head) == "LexicalResource"


def read(reading: Reading) -> Iterator[Record]:
    wordnet = _Wordnet(reading)
    for _ in checked_pieces(reading, wordnet.element, wordnet.text):
        yield from wordnet.records
        wordnet.records.clear()
    yield from wordnet.links_and_senses()


class _Wordnet:
    """Gathers senses and synsets, since a relation may point ahead, or into another lexicon of the file."""

    def __init__(self, reading: Reading) -> None:
        self.records: list[Record] = []
        self._reading = reading
        self._wanted = True
        self._entry_id = self._subject = ""
        self._lemma_of_entry: dict[str, str] = {}
        self._senses: list[tuple[str, str, str]] = []
        self._concepts = Concepts(reading)
        self._definitions: defaultdict[str, list[str]] = defaultdict(list)
        self._parts_of_speech: dict[str, str] = {}
        self._in_definition = False

    def element(self, name: str, attributes: dict[str, str], line: int) -> None:
        self._in_definition = False
        if name in {"Lexicon", "LexiconExtension"}:
            self._wanted = self._reading.wants(attributes.get("language"))
        elif self._wanted:
            try:
                self._take(name, attributes)
            except KeyError as missing:
                raise self._reading.fault(line, f"<{name}> lacks the attribute {missing}. Add it.") from None
        elif name in {"LexicalEntry", "Synset"}:
            self._reading.skipped[f"{'synsets' if name == 'Synset' else 'entries'} in other languages"] += 1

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
                self._parts_of_speech[self._subject] = _PARTS_OF_SPEECH.get(
                    attributes.get("partOfSpeech", ""), ""
                )
            case "SenseRelation" | "SynsetRelation":
                role = _ROLES.get(attributes["relType"], concepts.RELATED)
                self._concepts.statements.append(Statement(self._subject, role, attributes["target"]))
            case "Definition" if self._reading.wants(attributes.get("language")):
                self._definitions[self._subject].append("")
                self._in_definition = True
            case "Definition":
                self._reading.skipped["notes in other languages"] += 1
            case _ if name not in _STRUCTURE:
                self._reading.skipped[NOTES] += 1

    def text(self, text: str) -> None:
        if self._in_definition:
            self._definitions[self._subject][-1] += text

    def _take_form(self, label: str) -> None:
        """Keep "data" as a known word, one link from "datum"."""
        if form := self._reading.entry(label):
            self.records.append(form)
            if lemma := self._lemma_of_entry.get(self._entry_id):
                self.records.append(concepts.DERIVED.link(form.lemma, lemma))

    def links_and_senses(self) -> Iterator[Record]:
        named = self._concepts
        members = []
        synsets: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for sense, entry_id, synset in self._senses:
            if lemma := self._lemma_of_entry.get(entry_id):
                named.lemmas[sense] = [lemma]
                synsets[synset][lemma] = None
                members.append((synset, sense, lemma))
            else:
                self._reading.skipped["senses of an entry that has no term here"] += 1
        for synset, lemmas in synsets.items():
            named.lemmas[synset] = named.names[synset] = list(lemmas)
            yield from synonym_links(named.lemmas[synset])
        yield from named.links()
        for synset, definitions in self._definitions.items():
            named.define(synset, definitions, self._parts_of_speech.get(synset, ""))
        for member in members:
            named.show_under(*member)
        yield from named.senses((synset, lemma) for synset, _, lemma in members)
