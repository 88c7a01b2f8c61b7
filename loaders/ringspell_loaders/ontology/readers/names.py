"""A plain list with a name on each line, or with a name and its definition: "quasar: a distant galaxy"."""

import re
from collections.abc import Iterable, Iterator, Sequence
from statistics import median

from ringspell_cypher.model import Record, Sense
from ringspell_loaders.ontology.columns import is_term_title, unclear
from ringspell_loaders.ontology.formulas import unescape_formula
from ringspell_loaders.ontology.reading import Reading
from ringspell_loaders.ontology.rows import without_total
from ringspell_loaders.tables import cells_of, first_lines, separators_of

NAME = "list"

# These tell a list from prose and from code, and are set by hand.
MAX_USUAL_WORDS = 7
MAX_ODD_SHARE = 0.2

_BULLET = re.compile(r"(?:[-*•–—]|\d{1,6}[.)])\s+")
_BEFORE_DEFINITION = re.compile(r":\s| [-–—] ")
_QUOTED = re.compile(r'"((?:[^"]|"")*+)"')
_COMMENT = re.compile(r"#+(?:\s|$)|```|sep=.?$")
_CODE = re.compile(r"[<>{}=\\]|^[\[(@]|\w\(.*[:(]$")
_SENTENCE = re.compile(r"(?:\S++\s++){3}.*?\b(?!(?:Inc|Ltd|Co|Corp|Jr)\b)\w{2,}+[.!?](?:\s|$)")
_LONGEST_SAMPLED = 1000
"""Characters of a line."""


def is_list(lines: Sequence[str], reading: Reading) -> bool:
    """Believe a header or the user, and otherwise the look of the lines."""
    names = _sample(lines)
    is_told = reading.layout.term_column == "1" or any(is_term_title(name, reading) for name in names[:1])
    return is_told or _looks_like_names(names)


def _looks_like_names(names: list[str]) -> bool:
    if _is_defining(names):
        names = [_BEFORE_DEFINITION.split(name)[0] for name in names]
    odd = sum(bool(_CODE.search(name) or _SENTENCE.match(name)) for name in names)
    if not names or odd > MAX_ODD_SHARE * len(names):
        return False
    return median(len(name.split()) for name in names) <= MAX_USUAL_WORDS


def refuse_look_alikes(reading: Reading) -> None:
    """Stop at what would pass for a list: a Hunspell dictionary, or a table whose header says nothing."""
    lines = first_lines(reading.head)
    names = _sample(lines)
    if not names or is_term_title(names[0], reading) or names[0].startswith(("<", "{")):
        return
    if names[0].isdecimal() and sum("/" in name for name in names) > MAX_ODD_SHARE * len(names):
        advice = f"Build a pack with it: ringspell pack build {reading.lang} --hunspell FILE"
        raise reading.fault(None, f"this is a Hunspell dictionary. {advice}")
    chosen = reading.layout.term_column
    for separator in separators_of(lines):
        rows = [cells_of(line, separator) for line in lines]
        widths = [width for row in rows if (width := sum(bool(cell.strip()) for cell in row))]
        is_table = 2 * sum(width > 1 for width in widths) > len(widths)
        if (is_table and not _is_defining(names, separator)) or chosen not in {None, "1"}:
            raise unclear(rows, reading)


def read(reading: Reading) -> Iterator[Record]:
    return records(enumerate(reading.lines(), 1), first_lines(reading.head), reading)


def records(lines: Iterable[tuple[int, str]], head: Sequence[str], reading: Reading) -> Iterator[Record]:
    """Read numbered lines, of which `head` has the first."""
    is_defining, is_first = _is_defining(_sample(head)), True
    for _, (text,) in without_total(((number, [_bare(line)]) for number, line in lines), reading):
        if _COMMENT.match(text):
            reading.skipped["comments"] += 1
            continue
        name, *definition = _BEFORE_DEFINITION.split(text, maxsplit=1) if is_defining else [text]
        if is_first and is_term_title(text, reading):
            reading.skipped["headers of a list"] += 1
        elif not any(map(str.isalnum, name)):
            reading.skipped["lines without a name"] += 1
        elif entry := reading.entry(unescape_formula(name.strip("*") if is_defining else name)):
            yield entry
            yield from (Sense(entry.lemma, reading.definition(each)) for each in definition)
        is_first = False


def _sample(lines: Sequence[str]) -> list[str]:
    return [name for line in lines if (name := _bare(line)[:_LONGEST_SAMPLED]) and not _COMMENT.match(name)]


def _is_defining(names: Sequence[str], separator: str = "\n") -> bool:
    """Tell whether most lines have a definition, which starts before any `separator`."""
    starts = (name.partition(separator)[0] for name in names)
    return sum(_BEFORE_DEFINITION.search(start) is not None for start in starts) > (1 - MAX_ODD_SHARE) * len(
        names
    )


def _bare(line: str) -> str:
    """Take off a bullet, and the quotes and empty cells of a spreadsheet with one column."""
    text = line.strip().strip(",;|\t ")
    if quoted := _QUOTED.fullmatch(text):
        text = quoted[1].replace('""', '"').strip()
    return text[bullet.end() :] if (bullet := _BULLET.match(text)) else text
