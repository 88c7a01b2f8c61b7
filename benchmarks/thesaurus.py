"""Accuracy and speed of the printed-thesaurus reader.

    python benchmarks/thesaurus.py UAT.rdf

A SKOS vocabulary is printed in each layout, spoilt as typists and scanners spoil text, and read back.
"""

import argparse
import random
import re
import tempfile
import textwrap
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from pyoxigraph import Literal, parse

from ringspell_loaders.thesaurus.marks import BUILT_IN, MarkSet, built_in
from ringspell_loaders.thesaurus.model import Article, Group, Reference, Role, Thesaurus
from ringspell_loaders.thesaurus.printing import printed_lines
from ringspell_loaders.thesaurus.reading import read_thesaurus
from ringspell_loaders.thesaurus.xml_writing import xml_lines

LINKS: tuple[Role, ...] = ("broader", "narrower", "related")
GROUPS = [Group(f"{number:02}10", f"Subject area {number}") for number in range(1, 13)]
LATIN = str.maketrans("ІВРДАСПсвнам", "IBPДACПcBHam")
LINES_PER_PAGE = 55


def from_skos(path: Path, *, redirects: bool = True) -> Thesaurus:
    """Make an article of each concept and, with `redirects`, of each alternative label."""
    values: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for triple in parse(path=path):
        value = triple.object
        if not isinstance(value, Literal) or value.language == "en":
            text = " ".join(getattr(value, "value", "").split())
            values[str(triple.subject)][triple.predicate.value.rpartition("#")[2]].append(text)
    labels = {name[1:-1]: facts["prefLabel"][0] for name, facts in values.items() if facts["prefLabel"]}
    articles, synonyms = [], defaultdict(list)
    for index, (name, label) in enumerate(labels.items()):
        facts = values[f"<{name}>"]
        references = [Reference("synonym", synonym) for synonym in facts["altLabel"]]
        references += [Reference(role, labels[to]) for role in LINKS for to in facts[role] if to in labels]
        notes = [f"({note})" for note in facts["definition"] + facts["scopeNote"]]
        articles.append(Article(label.upper(), GROUPS[index % len(GROUPS)].number, notes, references))
        for synonym in facts["altLabel"] if redirects else ():
            synonyms[synonym].append(Reference("use", label))
    articles += [Article(synonym, references=uses) for synonym, uses in synonyms.items()]
    return Thesaurus([*GROUPS, *sorted(articles, key=lambda article: article.term.lower())])


def typed(thesaurus: Thesaurus, marks: MarkSet, width: int, hanging: int = 0) -> list[str]:
    """Print as a typist would, with none of the care that ringspell's own printer takes over breaks."""
    lines = [f"{group.number} {group.name}" for group in thesaurus.groups]
    for article in thesaurus.articles:
        lines += ["", *textwrap.wrap(f"{article.term} {article.group or ''}", width)]
        for note in article.notes:
            label, rest = ("    SN  ", 8) if "note" in marks.marks else ("    ", 4)
            lines += textwrap.wrap(note, width, initial_indent=label, subsequent_indent=" " * rest)
        role = None
        for reference in article.references:
            label = "    " + ("" if reference.role == role else marks.marks[reference.role][0]).ljust(4)
            rest_indent, role = " " * (8 + hanging), reference.role
            lines += textwrap.wrap(reference.term, width, initial_indent=label, subsequent_indent=rest_indent)
    return lines


def with_pages(lines: list[str]) -> Iterator[str]:
    for index, line in enumerate(lines, 1):
        yield line
        if index % LINES_PER_PAGE == 0:
            yield from ("", f"{index // LINES_PER_PAGE:>30}", "\f")


def hyphenated(lines: list[str]) -> Iterator[str]:
    """Break a long word in one line of twenty."""
    chance = random.Random(1)
    for line in lines:
        word = re.search(r"(?<= )[a-z]{8,}", line)
        if word and chance.random() < 0.05:
            indent = 8 if re.match(r"    (\S{1,3}  |\S{3} [A-Z]|    )", line) else 4 * line.startswith(" ")
            yield from (line[: word.start() + 4] + "-", " " * indent + line[word.start() + 4 :])
        else:
            yield line


def look_alikes(lines: list[str]) -> list[str]:
    return [line[:8].translate(LATIN) + line[8:] for line in lines]


def wrong_lines(expected: Thesaurus, found: Thesaurus) -> int:
    """Count the groups, headings, notes and references that were lost or made up, whichever are more."""
    wanted, got = _facts(expected), _facts(found)
    return max((wanted - got).total(), (got - wanted).total() + len(found.faults))


def _facts(thesaurus: Thesaurus) -> Counter[tuple[str | None, ...]]:
    facts: Counter[tuple[str | None, ...]] = Counter((group.number, group.name) for group in thesaurus.groups)
    for article in thesaurus.articles:
        facts[article.term, article.group] += 1
        facts.update((article.term, "note", note) for note in article.notes)
        facts.update((article.term, other.role, other.term) for other in article.references)
    return facts


Printer = Callable[[Thesaurus, MarkSet], list[str]]
PRINTERS: dict[str, Printer] = {
    "ringspell, 78 columns": lambda t, m: list(printed_lines(t, m)),
    "ringspell, 36 columns": lambda t, m: list(printed_lines(t, m, 36)),
    "typed, 60 columns": lambda t, m: typed(t, m, 60),
    "typed, 40 columns": lambda t, m: typed(t, m, 40),
    "typed, 40, hanging": lambda t, m: typed(t, m, 40, hanging=2),
    "60, page numbers": lambda t, m: list(with_pages(typed(t, m, 60))),
    "60, hyphenated": lambda t, m: list(hyphenated(typed(t, m, 60))),
    "60, tabs": lambda t, m: [re.sub(r"(?<=\S)  +|    ", "\t", line) for line in typed(t, m, 60)],
    "60, look-alikes": lambda t, m: look_alikes(typed(t, m, 60)),
    "60, no blank lines": lambda t, m: [line for line in typed(t, m, 60) if line],
    "60, no indentation": lambda t, m: [line.lstrip() for line in typed(t, m, 60)],
    "60, single spaces only": lambda t, m: [" ".join(line.split()) for line in typed(t, m, 60)],
}


def accuracy(label: str, thesaurus: Thesaurus, printer: Printer, file: Path) -> None:
    cells = []
    for name in BUILT_IN:
        lines = printer(thesaurus, built_in(name))
        file.write_text("\n".join(lines), encoding="utf-8")
        wrong, printed = wrong_lines(thesaurus, read_thesaurus(file)[0]), sum(map(bool, lines))
        cells.append(f"{1000 * wrong / printed:6.2f} ({wrong:>3}/{printed})")
    print(f"{label:32}", *cells)


def speed(thesaurus: Thesaurus, file: Path) -> None:
    """Time the way from the file to its XML. The peer only splits the same lines into words."""
    print("\nlayout       lines  lines/s, CPU  times the peer")
    for name in BUILT_IN:
        lines = list(printed_lines(thesaurus, built_in(name)))
        for copies in (1, 4, 16):
            file.write_text("\n".join([*lines, ""] * copies), encoding="utf-8")
            start = time.process_time()
            read, marks = read_thesaurus(file)
            "\n".join(xml_lines(read, marks.tags)).encode()
            middle = time.process_time()
            sum(len(line.split()) for line in file.read_text(encoding="utf-8").splitlines())
            own, peer, count = middle - start, time.process_time() - middle, len(lines) * copies
            print(f"{name:8} {count:9,} {count / own:13,.0f} {own / peer:15.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("skos", type=Path, help="an English SKOS vocabulary, such as UAT.rdf")
    parser.add_argument("--only", choices=["accuracy", "speed"])
    arguments = parser.parse_args()
    thesaurus = from_skos(arguments.skos)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "thesaurus.txt"
        if arguments.only != "speed":
            print(f"{'wrong lines in 1,000':32}", *(f"{name:>18}" for name in BUILT_IN))
            for label, printer in PRINTERS.items():
                accuracy(label, thesaurus, printer, file)
            bare = from_skos(arguments.skos, redirects=False)
            accuracy("40, synonyms have no articles", bare, PRINTERS["typed, 40 columns"], file)
            for article in thesaurus.articles:
                article.term, article.group = article.term.capitalize(), None
            accuracy("40, no capitals or numbers", thesaurus, PRINTERS["typed, 40 columns"], file)
        if arguments.only != "accuracy":
            speed(from_skos(arguments.skos), file)


if __name__ == "__main__":
    main()
