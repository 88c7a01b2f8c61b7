"""The rows of a table or of a sheet, as records."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from ringspell_cypher.model import Count, Entry, Record, Relation, Sense
from ringspell_loaders.numbers import decimal_mark, parse_number, readings
from ringspell_loaders.ontology.columns import Columns
from ringspell_loaders.ontology.concepts import NARROWER, RELATED, SYNONYM, Role
from ringspell_loaders.ontology.formulas import unescape_formula
from ringspell_loaders.ontology.reading import MAX_NAMED, MAX_WEIGHT, Reading, listed, quoted
from ringspell_loaders.tables import Cells, body

SAMPLED_ROWS = 1000
"""These show the decimal mark, by which "1,500" is read."""

_ROLES = {relation.name.lower(): Role(relation) for relation in Relation} | {"narrower": NARROWER}
_TOTAL = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sum|count|summe|gesamt|razem|разом|[ву]сього|підсумок|итого?|всего)"
    r"(?: (?:terms|words|rows|entries|items|термінів|слів|терминов|слов))?[\s:=]*+(\d[\d\s,.]*+(?:\w+)?)?",
    re.IGNORECASE,
)
_RULE = re.compile(r":?-{3,}:?")
_FENCE = "```"
_BETWEEN_TERMS = re.compile(r"[;|\n]")


def without_total(rows: Iterable[Cells], reading: Reading, columns: Columns | None = None) -> Iterator[Cells]:
    """Pass on the rows with content, but for a last one that sums up the others."""
    last = None
    for row in rows:
        text = "".join(row[1]).strip()
        if text and not text.startswith(_FENCE):
            if last:
                yield last
            last = row
    if last and _is_total(last[1], columns):
        reading.warn(last[0], "the last row is taken for a total, and left out.")
        reading.skipped["closing totals"] += 1
    elif last:
        yield last


def _is_total(row: list[str], columns: Columns | None) -> bool:
    cells = [cell.strip() for cell in row if cell.strip()]
    words = [cell for cell in cells if not readings(cell)]
    if len(words) != 1:
        # A lone number may be a name, but not outside the column of names.
        return not words and columns is not None and not "".join(row[columns.term :][:1]).strip()
    if total := _TOTAL.fullmatch(words[0]):
        return len(cells) > 1 or bool(total[1])
    # In any language, a word and a number are no relation.
    relation = None if columns is None else columns.relation
    return relation is not None and bool(readings("".join(row[relation:][:1])))


class Rows:
    """Reads the rows under one header."""

    def __init__(self, columns: Columns, reading: Reading, decimal: str | None = None) -> None:
        self._columns, self._reading = columns, reading
        self._decimal = reading.layout.decimal_mark or decimal
        self._is_mark_told = self._decimal is not None
        self._unknown_relations: dict[str, int] = {}

    def records(self, rows: Iterable[Cells]) -> Iterator[Record]:
        columns, reading = self._columns, self._reading
        rows = without_total(rows, reading, columns)
        rows = body(rows, columns.titles, reading.name, lone_cells=columns.relation is None)
        sample = list(islice(rows, SAMPLED_ROWS))
        numeric = [place for place in (columns.weight, columns.popularity) if place is not None]
        self._decimal = self._decimal or decimal_mark(row[place] for _, row in sample for place in numeric)
        unread = {
            place: f"cells of the column {quoted(title)}" if title else "cells of columns without a title"
            for place, title in enumerate(columns.titles)
            if place not in columns.read
        }
        for line, row in chain(sample, rows):
            cells = [cell.strip() for cell in row]
            # Markdown draws a rule under the header.
            if _RULE.fullmatch(cells[columns.term]):
                continue
            for place, reason in unread.items():
                reading.skipped[reason] += bool(cells[place])
            yield from self._row(line, cells)
        if unknown := self._unknown_relations:
            fault = f'relations named {listed(list(unknown))} are loaded as "related"'
            reading.warn(min(unknown.values()), f"{fault}. The others are: {', '.join(_ROLES)}.")

    def _row(self, line: int, cells: list[str]) -> Iterator[Record]:
        columns, reading = self._columns, self._reading
        term, relation, related = (
            cells[columns.term],
            _at(cells, columns.relation),
            _at(cells, columns.related),
        )
        if columns.language is not None and not reading.wants(cells[columns.language]):
            reading.skipped["rows in other languages"] += 1
        elif (relation or related) and not (term and relation and related):
            empty = next(at for at in (columns.term, columns.relation, columns.related) if not _at(cells, at))
            title = quoted(_at(columns.titles, empty))
            raise reading.fault(line, f"the {title} cell is empty. Fill it in, or remove the row.")
        elif not relation and _at(cells, columns.weight):
            reading.warn(line, "the row is left out: it has a weight, but no relation.")
            reading.skipped["rows with a weight but no relation"] += 1
        elif not term:
            reading.skipped["rows without a term"] += 1
        elif (word := self._entry(term, line)) and (other := self._entry(related, line) if related else word):
            yield word
            if relation:
                role = _ROLES.get(relation.lower()) or self._loosely_named(relation, line)
                yield other
                yield role.link(word.lemma, other.lemma, self._weight(_at(cells, columns.weight), line))
            if popularity := _at(cells, columns.popularity):
                yield Count(word.lemma, self._popularity(popularity, line))
            if columns.linked or columns.definition is not None:
                yield from self._meaning(word.lemma, cells, line)

    def _meaning(self, lemma: str, cells: list[str], line: int) -> Iterator[Record]:
        columns = self._columns
        synonyms: list[str] = []
        neighbours: list[str] = []
        for place, role in columns.linked:
            for entry in filter(None, (self._entry(label, line) for label in _terms(cells[place]))):
                yield entry
                yield role.link(lemma, entry.lemma)
                (synonyms if role == SYNONYM else neighbours).append(entry.lemma)
        part_of_speech = unescape_formula(_at(cells, columns.part_of_speech))
        if definition := self._reading.definition(unescape_formula(_at(cells, columns.definition))):
            yield Sense(lemma, definition, part_of_speech, tuple(synonyms), tuple(neighbours))
        elif part_of_speech:
            self._reading.skipped["parts of speech without a definition"] += 1

    def _entry(self, cell: str, line: int) -> Entry | None:
        if not (entry := self._reading.entry(unescape_formula(cell))):
            self._reading.warn(line, "a term is left out: it is too long, blank or has control characters.")
        return entry

    def _loosely_named(self, cell: str, line: int) -> Role:
        if role := _ROLES.get(re.sub(r"[\s-]+", "_", cell.lower())):
            return role
        if len(self._unknown_relations) <= MAX_NAMED:
            self._unknown_relations.setdefault(cell, line)
        return RELATED

    def _weight(self, cell: str, line: int) -> float:
        weight = parse_number(cell, self._decimal) if cell else 1.0
        if weight is None and (values := readings(cell)):
            advice = 'Name the decimal mark: --decimal-mark "." or --decimal-mark ",".'
            raise self._reading.fault(
                line, f"{quoted(cell)} may be {values['.']:g} or {values[',']:g}. {advice}"
            )
        if weight is None or not 0 <= weight <= MAX_WEIGHT:
            advice = f"Use a number from 0 to {MAX_WEIGHT:.0e}, such as 0.5, or leave it empty."
            raise self._reading.fault(line, f"{quoted(cell)} is not a weight. {advice}")
        self._tell_mark(cell, line)
        return weight

    def _popularity(self, cell: str, line: int) -> float:
        # Counts are whole as a rule, so without other evidence "1,500" and "1.500" are both 1500.
        values = readings(cell)
        times = values.get(self._decimal or "", max(values.values(), default=-1))
        if times < 0:
            raise self._reading.fault(line, f"{quoted(cell)} is not a count. Use a number, 0 or more.")
        self._tell_mark(cell, line)
        return times

    def _tell_mark(self, cell: str, line: int) -> None:
        """Say so, once, where only other rows make 1.5 of "1,500"."""
        if (
            self._decimal == ","
            and not self._is_mark_told
            and len(set(readings(cell).values())) > 1
            and "," in cell
        ):
            self._is_mark_told = True
            fault = f"{quoted(cell)} is read as {readings(cell)[',']:g}, since other rows have decimal commas"
            self._reading.warn(line, f'{fault}. If that is wrong, give --decimal-mark ".".')


def _at(cells: list[str], place: int | None) -> str:
    return "" if place is None else cells[place]


def _terms(cell: str) -> list[str]:
    """Split "car; auto" or "car, auto", but not "1,2-dichloroethane"."""
    parts = _BETWEEN_TERMS.split(cell) if _BETWEEN_TERMS.search(cell) else re.split(r",(?!\d)", cell)
    return [part.strip() for part in parts if part.strip(" -–—")]
