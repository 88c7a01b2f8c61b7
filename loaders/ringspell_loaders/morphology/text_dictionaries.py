"""Dictionaries that are text: tables and CoNLL-U. A copy differs only where it is changed."""

import io
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path

from ringspell.documents.decoding import Encoding, detect
from ringspell.errors import InputError
from ringspell.text.progress import announce
from ringspell_loaders.morphology.categories import Language
from ringspell_loaders.morphology.detection import SAMPLE_ENTRIES, detect_language, detect_tag_set
from ringspell_loaders.morphology.entries import Change, Entry
from ringspell_loaders.morphology.grammar import TagSet
from ringspell_loaders.streams import CHUNK, as_stream, decoded_pieces, open_bytes, open_text
from ringspell_loaders.tables import MAX_TITLE_LINES, Header, find_header, read_table

COLUMNS = ("form", "lemma", "tags")
MAX_TAG = 500
"""Characters. Real tags have under 150."""

_CONLLU_FIELDS = 10
_CONLLU_ID = re.compile(r"\d+(?:[-.]\d+)?")
_LETTER = re.compile(r"[^\W\d_]")


class TextDictionary(ABC):
    """What the two formats share: reading by line, and copying in the file's own encoding and line ends."""

    def __init__(self, path: Path, encoding: Encoding) -> None:
        self.name = str(path)
        self._path = path
        self._encoding = encoding
        sample = list(islice(self.entries(), SAMPLE_ENTRIES))
        self.lang: Language | None = detect_language(sample)
        self.tag_set: TagSet = self._tag_set(sample)

    def entries(self) -> Iterator[Entry]:
        for entry in self._entries():
            if len(entry.tag) > MAX_TAG:
                fault = f"the tag has over {MAX_TAG} characters. Give each analysis its own row."
                raise InputError.at(self._path, entry.line, fault)
            yield entry

    def files(self) -> list[Path]:
        return [self._path]

    def rewritten(self, changes: Sequence[Change]) -> Iterator[bytes]:
        yield self._encoding.bom
        for text in self._edited_lines(changes):
            yield text.encode(self._encoding.name)

    def _edited_lines(self, changes: Sequence[Change]) -> Iterator[str]:
        with open_bytes(self._path) as stream:
            pieces = decoded_pieces(stream, self.name, encoding=self._encoding.name)
            lines = io.TextIOWrapper(as_stream(map(str.encode, pieces)), encoding="utf-8", newline="")
            number = 1
            for entry, tag, _, next_line in changes:
                yield from islice(lines, entry.line - number)
                yield self._edited("".join(islice(lines, next_line and next_line - entry.line)), tag)
                number = next_line or number
            yield from lines

    @abstractmethod
    def _entries(self) -> Iterator[Entry]: ...

    @abstractmethod
    def _tag_set(self, sample: Sequence[Entry]) -> TagSet: ...

    @abstractmethod
    def _edited(self, text: str, tag: str | None) -> str:
        """Change the entry with which `text` starts."""


class TableDictionary(TextDictionary):
    """A table with the columns `form`, `lemma` and `tags`, among any others."""

    def __init__(self, path: Path, encoding: Encoding, header: Header) -> None:
        self._header = header
        super().__init__(path, encoding)

    def _entries(self) -> Iterator[Entry]:
        for line, row in read_table(self._path, COLUMNS, encoding=self._encoding.name):
            if row["tags"] or not row["form"].startswith("#"):
                yield Entry(line, row["form"], row["lemma"], row["tags"])

    def _tag_set(self, sample: Sequence[Entry]) -> TagSet:
        return detect_tag_set(sample)

    @cached_property
    def _row(self) -> re.Pattern[str]:
        separator = re.escape(self._header.separator)
        cell = rf'(?> *"(?:[^"\t]|"")*+" *(?={separator}|[\r\n]|\Z)|[^{separator}\r\n]*)'
        before = self._header.columns.index("tags")
        return re.compile(rf"(?:{cell}{separator}){{{before}}}({cell})(?:{separator}{cell})*(?:\r\n?|\n)?")

    def _edited(self, text: str, tag: str | None) -> str:
        row = self._row.match(text)
        if row is None:
            raise InputError.at(self._path, None, "a row's quotes are unclear. Save it as a plain table.")
        if tag is None:
            return text[row.end() :]
        if row[1].lstrip().startswith('"') or self._header.separator in tag:
            tag = '"' + tag.replace('"', '""') + '"'
        return text[: row.start(1)] + tag + text[row.end(1) :]


class ConlluDictionary(TextDictionary):
    """A treebank or a word list in CoNLL-U. An entry's tag is its UPOS, a space and its FEATS."""

    def _entries(self) -> Iterator[Entry]:
        with open_text(self._path, encoding=self._encoding.name) as lines:
            for number, line in enumerate(lines, 1):
                if line.isspace() or line.lstrip("\ufeff ").startswith("#"):
                    continue
                fields = [field.strip() for field in line.strip().split("\t")]
                if len(fields) != _CONLLU_FIELDS or not _CONLLU_ID.fullmatch(fields[0]):
                    fault = "not a CoNLL-U word line. Give it an ID and nine more fields, with tabs between."
                    raise InputError.at(self._path, number, fault)
                word_id, form, lemma, upos, _, feats = fields[:6]
                # Ranges and empty nodes repeat other words, and figures and signs are not words.
                if word_id.isdigit() and _LETTER.search(form):
                    yield Entry(number, form, lemma, f"{upos} {feats}")

    def _tag_set(self, sample: Sequence[Entry]) -> TagSet:
        return "ud"

    def _edited(self, text: str, tag: str | None) -> str:
        start = len(text) - len(text.lstrip())
        fields = text[start:].split("\t", 6)
        # Taking a word out would break its sentence's tree, so it loses its analysis instead.
        fields[3], _, fields[5] = (tag or "X _").partition(" ")
        return text[:start] + "\t".join(fields)


def open_text_dictionary(path: Path, encoding: str | None, lang: str | None) -> TextDictionary:
    """Tell a table from CoNLL-U by the file's first lines."""
    with open_bytes(path) as stream:
        found = detect(stream.read(2 * CHUNK), name=str(path), lang=lang, encoding=encoding)
    if not found.certain:
        announce(f"warning: {path}: read as {found.name}, which is a guess. If it is wrong, use --encoding.")
    with open_text(path, encoding=found.name) as lines:
        start = list(islice(lines, MAX_TITLE_LINES))
    if header := find_header(iter(start), COLUMNS):
        return TableDictionary(path, found, header)
    first = next((line for line in start if line.strip() and not line.lstrip().startswith("#")), "")
    if ".conllu" in path.name.lower() or ("\t" in first and _CONLLU_ID.fullmatch(first.split()[0])):
        return ConlluDictionary(path, found)
    advice = f"Start a table with the header {', '.join(COLUMNS)}, or give a CoNLL-U file."
    raise InputError.at(path, None, f"not a morphological dictionary. {advice}")
