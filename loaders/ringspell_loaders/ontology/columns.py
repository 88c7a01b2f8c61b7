"""Find a table's header, and tell from it what each column holds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ringspell.errors import InputError
from ringspell_loaders.ontology import concepts
from ringspell_loaders.ontology.concepts import Role
from ringspell_loaders.ontology.languages import is_language, language_code
from ringspell_loaders.ontology.reading import Reading, listed
from ringspell_loaders.tables import column_names

COLUMNS = ("word", "relation", "related")
"""The header of a table of relations."""

_TITLES = {
    "term": "word, words, term, terms, headword, preferred term, preferred label, preflabel, glossary term, "
    "термін, терміни, термин, термины, слово, слова, begriff, terme, término",
    "name": "name, names, label, lemma, entry, concept, keyword, keywords, phrase, title, product name, "
    "назва, найменування, поняття, название, наименование, понятие",
    "abbreviation": "abbreviation, acronym, abbr, short form, скорочення, абревіатура, сокращение, "
    "аббревиатура",
    "definition": "definition, definitions, визначення, означення, определение, définition, definición",
    "description": "description, meaning, explanation, gloss, опис, значення, тлумачення, пояснення, "
    "описание, значение, толкование, beschreibung, bedeutung",
    "part_of_speech": "part of speech, pos, частина мови, часть речи",
    "synonym": "synonym, synonyms, alias, aliases, also known as, aka, variants, altlabel, full form, "
    "full name, expansion, stands for, синонім, синоніми, синоним, синонимы",
    "broader": "broader, broader term, broader terms, parent, parent term",
    "narrower": "narrower, narrower term, narrower terms",
    "antonym": "antonym, antonyms, антонім, антоніми, антоним, антонимы",
    "related": "related, related term, related terms, see also, див також, см также",
    "subject": "subject, source, from",
    "relation": "relation, relationship, predicate",
    "object": "object, target, to",
    "weight": "weight",
    "popularity": "popularity",
    "language": "language, lang, мова, язык",
}
_KINDS = {title: kind for kind, titles in _TITLES.items() for title in titles.split(", ")}
_LINKED = {
    "abbreviation": concepts.SYNONYM,
    "synonym": concepts.SYNONYM,
    "broader": concepts.BROADER,
    "narrower": concepts.NARROWER,
    "antonym": concepts.ANTONYM,
    "related": concepts.RELATED,
}
_REGION = re.compile(r"\b([a-z]{2,3})[-_][a-z]{2}\b|(?<=\w{4}) \((?:us|uk|gb|united \w+|\w+ia|ukraine)\)")
_WORD = re.compile(r"[^\W_]+")
_LONGEST_TITLE = 100


class Columns(NamedTuple):
    """The places of the columns that are read. None stands for one that the table lacks."""

    titles: list[str]
    term: int
    linked: list[tuple[int, Role]]
    """Columns that list terms in one relation to the row's, such as "synonyms"."""
    definition: int | None = None
    part_of_speech: int | None = None
    popularity: int | None = None
    language: int | None = None
    relation: int | None = None
    related: int | None = None
    weight: int | None = None

    @property
    def read(self) -> set[int]:
        return {place for place in self if isinstance(place, int)} | {place for place, _ in self.linked}


class Heading(NamedTuple):
    """`rows` counts the header and the rows above it. It is 0 for a table without a header."""

    rows: int
    columns: Columns


def find_heading(rows: Sequence[list[str]], reading: Reading) -> Heading | None:
    """Find the header among a table's first rows. A title may stand above it."""
    chosen = reading.layout.term_column
    if chosen and chosen.isdecimal() and rows:
        titles = [str(number) for number in range(1, max(map(len, rows)) + 1)]
        numbered = _columns(titles, reading) if len(titles) > 1 else None
        return numbered and Heading(0, numbered)
    found, widths = None, list(map(_width, rows))
    for place, row in enumerate(rows):
        if widths[place] > 1 and (columns := _columns([cell.strip() for cell in row], reading)):
            if columns.relation is not None:
                return Heading(place + 1, columns)
            is_sure = bool(chosen) or len(columns.read) > 1 or _languages(row) > 1
            if not found and _may_head(widths[:place], widths[place + 1 :], is_sure=is_sure):
                found = Heading(place + 1, columns)
    return found


def _may_head(above: list[int], below: list[int], *, is_sure: bool) -> bool:
    """Judge a row by how many cells the others fill.

    "Title, The" amid a list of names is no header, and nor is "name,what a thing is called" amid a table.
    """
    if not any(above):
        return True
    if 2 * sum(width > 1 for width in below) < sum(map(bool, below)):
        return False
    wide_rows = sum(width > 1 for width in above)
    return is_sure or not wide_rows or (wide_rows == 1 and not above[-1])


def is_term_title(cell: str, reading: Reading) -> bool:
    """Tell whether the first line of a list is its header."""
    return _columns([cell], reading) is not None


def unclear(rows: Sequence[list[str]], reading: Reading) -> InputError:
    """Ask which column holds the terms."""
    widest = min(2, max(map(_width, rows)))
    line, row = next((line, row) for line, row in enumerate(rows, 1) if _width(row) >= widest)
    titles = listed([cell.strip() for cell in row if cell.strip()])
    chosen = reading.layout.term_column
    fault = (
        f"no column is {listed([chosen])}"
        if chosen
        else f'it is unclear which column has the "{reading.lang}" terms'
    )
    advice = (
        "Choose with --term-column NAME, or with its number if there is no header. "
        'Relations need the header word, relation, related; whole lines as names need the header "term".'
    )
    return reading.fault(line, f"{fault}. The columns are {titles}. {advice}")


def _width(row: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _languages(row: list[str]) -> int:
    return sum(bool(_title(name)[1]) for name in column_names(row))


def _title(name: str) -> tuple[str, str]:
    """Read a column's kind and language, if it names them: "Definition (en-GB)" gives definition and en."""
    words = _WORD.findall(_REGION.sub(_without_region, name[:_LONGEST_TITLE]).replace("(s)", ""))
    if kind := _KINDS.get(" ".join(words)):
        return kind, ""
    languages = [word for word in words if is_language(word)]
    rest = " ".join(word for word in words if word not in languages)
    kind = _KINDS.get(rest, "") if rest else "term"
    return (kind, language_code(languages[0])) if kind and languages else ("", "")


def _without_region(match: re.Match[str]) -> str:
    """ "en-GB" and "English (UK)" name no second language, but "Term (uk)" names its first."""
    language = match[1] or match.string[: match.start()]
    return (match[1] or "") if is_language(language) else match[0]


def _places(titles: list[str], reading: Reading) -> dict[str, list[int]]:
    """Group the columns by kind. One that names the wanted language hides its kin that name none."""
    lang = language_code(reading.lang)
    tagged: dict[str, list[int]] = {}
    untagged: dict[str, list[int]] = {}
    for place, name in enumerate(column_names(titles)):
        kind, language = ("term", lang) if name in {lang, reading.lang} else _title(name)
        if kind and language in {"", lang}:
            (tagged if language else untagged).setdefault(kind, []).append(place)
    if terms := tagged.get("term") or tagged.get("name"):
        # Beside "en-US", "en-GB" holds the same terms in other spellings.
        tagged["term"] = terms[:1]
        tagged["synonym"] = terms[1:] + (tagged.get("synonym") or untagged.get("synonym", []))
    return untagged | tagged


def _columns(titles: list[str], reading: Reading) -> Columns | None:
    """Read a row as a header, if it has one column of terms."""
    places, names, layout = _places(titles, reading), column_names(titles), reading.layout

    def named(title: str) -> list[int]:
        return [place for place, name in enumerate(names) if name == title.strip().lower()]

    if all(map(named, COLUMNS)):
        if twice := [name for name in (*COLUMNS, "weight") if named(name)[1:]]:
            raise reading.fault(None, f'two columns are named "{twice[0]}". Rename one.')
        places |= {"term": named("word"), "relation": named("relation"), "related": named("related")}
    kinds = ("term", "name", "subject" if "relation" in places else "abbreviation")
    terms = (
        named(layout.term_column) if layout.term_column else next(filter(None, map(places.get, kinds)), [])
    )
    if len(terms) != 1:
        return None
    if named("word") and named("relation") and not (places.get("related") or places.get("object")):
        raise reading.fault(None, f'no column is "related". The columns are {listed(titles)}. Rename one.')
    chosen = named(layout.definition_column)[:1] if layout.definition_column else []
    if layout.definition_column and not chosen:
        fault = f"no column is {listed([layout.definition_column])}"
        raise reading.fault(None, f"{fault}. Give --definition-column one of: {listed(titles)}.")
    places = {kind: [at for at in found if at not in terms + chosen] for kind, found in places.items()}
    return _laid_out(titles, terms[0], places | {"chosen": chosen})


def _laid_out(titles: list[str], term: int, places: dict[str, list[int]]) -> Columns:
    def first(*kinds: str) -> int | None:
        return next((places[kind][0] for kind in kinds if places.get(kind)), None)

    columns = Columns(
        titles,
        term,
        [(place, role) for kind, role in _LINKED.items() for place in places.get(kind, [])],
        definition=first("chosen", "definition", "description"),
        part_of_speech=first("part_of_speech"),
        popularity=first("popularity"),
        language=first("language"),
    )
    relation, related = first("relation"), first("related", "object")
    if relation is None or related is None:
        return columns
    return columns._replace(linked=[], relation=relation, related=related, weight=first("weight"))
