"""The Russian wordnet that `wiki-ru-wordnet` drew from Wiktionary."""

import html
import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ringspell.text.folding import fold_term
from ringspell_cypher.model import Link, Relation, Sense
from ringspell_loaders.sources.archive import Archive
from ringspell_loaders.sources.senses import Gloss, SenseLinks

_DATABASE = "wiki_ru_wordnet/database/wikiwordnet.db"

_ASIDE = re.compile(r"<!--.*?(?:-->|$)|<(ref|math)\b[^>]*(?<!/)>.*?</\1>", re.DOTALL)
_TAG = re.compile(r"</?[a-z][^<>]*>|'{2,}|\[?https?://[^\s|}]*")
_WIKI_LINK = re.compile(r"\[\[(?:[^\[\]|]*\|)?([^\[\]]*)\]\]")
_INNERMOST_TEMPLATE = re.compile(r"\{\{([^{}]*)\}\}")
_NAMED_ARGUMENT = re.compile(r"\s*([\w-]+)\s*=")
_LEFTOVER = re.compile(r"\{\{[^|\0]*|[{}\[\]|#]")
_STOCK_EXAMPLE = re.compile(r"(?:Моего друга|Мою подругу) зовут \S+")
"""A bot gave this example to thousands of first names, which would swamp any count of phrases."""
_ABUSIVE = re.compile(r"\{\{(?:обсц\.|мат|бранн?\.|вульг\.|унич(?:иж)?\.|презр\.)[|}]")

_LINE_BREAK = "\0"
"""Stands for the break around an example while the markup's own line ends are still about."""
_FIXED_TEXT = {"-": " — ", "--": " — ", "итп": "и т. п.", "итд": "и т. д."}
_DEFINING = {"=", "действие", "свойство", "состояние", "наречие", "соотн.", "уменьш.", "ласк.", "женск."}
"""Templates whose arguments are the definition: `{{действие|формовать}}`."""


@dataclass(frozen=True, slots=True)
class RuWordNet:
    """Links and glosses of folded lemmas. Among them are slang and old spellings, so they are not vetted."""

    links: list[Link]
    glosses: list[Gloss]
    """Each definition and each example is a line of the gloss."""
    senses: list[Sense]
    """The source gives no parts of speech."""
    common_words: list[str]
    """The lemmas that are written without a capital."""
    slurs: set[str]
    """The lemmas that are labelled obscene or abusive in every meaning."""


class _Meaning(NamedTuple):
    synset: int
    title: str
    markup: str


def read_ru_wordnet(archive: Archive) -> RuWordNet:
    """Return the synonyms, broader terms, definitions and usage examples."""
    meanings, hypernyms = _read_database(archive)
    synsets: dict[int, dict[str, list[str]]] = defaultdict(dict)
    definitions: dict[tuple[str, int], str] = {}
    slurs: dict[str, bool] = {}
    for synset, title, markup in meanings:
        lemma, (definition, examples) = fold_term(title), _prose(markup)
        synsets[synset].setdefault(lemma, []).extend(filter(None, [definition, *examples]))
        definitions.setdefault((lemma, synset), definition)
        slurs[lemma] = slurs.get(lemma, True) and _ABUSIVE.search(markup) is not None
    glosses = [
        (list(entries), "\n".join(dict.fromkeys(line for lines in entries.values() for line in lines)))
        for entries in synsets.values()
    ]
    return RuWordNet(
        _links(synsets, hypernyms),
        [(lemmas, text) for lemmas, text in glosses if text],
        list(_senses(definitions, synsets, hypernyms)),
        sorted({fold_term(each.title) for each in meanings if each.title.islower()}),
        {lemma for lemma, always in slurs.items() if always},
    )


def _links(synsets: Mapping[int, Iterable[str]], hypernyms: list[tuple[int, int]]) -> list[Link]:
    # The source has no counts of senses, so each of a lemma's meanings is taken to be as likely as another.
    meanings = Counter(lemma for entries in synsets.values() for lemma in entries)
    senses = {key: [(lemma, 1 / meanings[lemma]) for lemma in entries] for key, entries in synsets.items()}
    links = SenseLinks()
    for synonyms in senses.values():
        links.add(synonyms, Relation.SYNONYM, synonyms)
    for narrower, broader in hypernyms:
        links.add(senses.get(narrower, []), Relation.BROADER, senses.get(broader, []))
    return links.links()


def _senses(
    definitions: Mapping[tuple[str, int], str],
    synsets: Mapping[int, Iterable[str]],
    hypernyms: list[tuple[int, int]],
) -> Iterator[Sense]:
    neighbours: dict[int, dict[str, None]] = defaultdict(dict)
    for narrower, broader in hypernyms:
        neighbours[narrower] |= dict.fromkeys(synsets.get(broader, ()))
        neighbours[broader] |= dict.fromkeys(synsets.get(narrower, ()))
    for (lemma, synset), definition in definitions.items():
        if definition:
            synonyms, others = (
                tuple(each for each in lemmas if each != lemma)
                for lemmas in (synsets[synset], neighbours[synset])
            )
            yield Sense(lemma, definition, "", synonyms, others)


def _read_database(archive: Archive) -> tuple[list[_Meaning], list[tuple[int, int]]]:
    """Return the meanings, and the (narrower, broader) synsets."""
    try:
        with (
            TemporaryDirectory() as scratch,
            closing(sqlite3.connect(archive.extract(_DATABASE, Path(scratch)))) as database,
        ):
            meanings = [
                # A record reads "title~ru~title~ru~markup~number~number".
                _Meaning(key, title, record.split("~", 4)[-1].rsplit("~", 2)[0])
                for key, title, record in database.execute("SELECT synset_id, lemma, definition FROM synsets")
                if _is_word(title)
            ]
            return meanings, database.execute("SELECT sid, hypersid FROM hypernyms").fetchall()
    except sqlite3.DatabaseError as error:
        raise archive.damaged(str(error)) from error


def _is_word(title: str) -> bool:
    """Tell entries from affixes ("-ость") and from the wiki's own pages ("Шаблон:город")."""
    return ":" not in title and not title.startswith("-") and not title.endswith("-")


def _prose(markup: str) -> tuple[str, list[str]]:
    """Return the definition, which may be empty, and the examples, as a reader of the page would see them."""
    text = _WIKI_LINK.sub(r"\1", _TAG.sub("", _ASIDE.sub("", markup)))
    expanded = 1
    while expanded:
        text, expanded = _INNERMOST_TEMPLATE.subn(_expand, text)
    lines = html.unescape(_LEFTOVER.sub(" ", text).replace("()", "")).split(_LINE_BREAK)
    tidied = (" ".join(line.split()).lstrip(",;:. ") for line in lines)
    definition, *examples = (line if any(map(str.isalpha, line)) else "" for line in tidied)
    return definition, [line for line in examples if line and not _STOCK_EXAMPLE.fullmatch(line)]


def _expand(template: re.Match[str]) -> str:
    """Keep the words of a template that belong to the prose, and drop labels and citations."""
    name, *arguments = template[1].split("|")
    name = name.strip()
    if name == "выдел":
        return "".join(arguments[:1])
    if name == "пример":
        return f"{_LINE_BREAK}{_first_text(arguments)}{_LINE_BREAK}"
    if name == '"':
        return f"«{_first_text(arguments)}»"
    if name == "значение":
        return " ".join(_texts(arguments))
    if name in _DEFINING:
        return "; ".join(text for text in _texts(arguments) if not text.isascii())
    return _FIXED_TEXT.get(name, "")


def _first_text(arguments: list[str]) -> str:
    return next(_texts(arguments), "")


def _texts(arguments: list[str]) -> Iterator[str]:
    """Yield the arguments that have no name, and those whose name says that they are prose."""
    for argument in arguments:
        if not (named := _NAMED_ARGUMENT.match(argument)):
            yield argument
        elif named[1] in {"1", "текст", "определение", "примеры"}:
            yield argument[named.end() :]
