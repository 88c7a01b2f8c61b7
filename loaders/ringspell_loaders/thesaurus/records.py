"""A printed thesaurus, or its XML, as entries and links for the graph."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from ringspell_cypher.model import Entry, Link, Record, Relation, Sense
from ringspell_loaders.streams import FilePath
from ringspell_loaders.thesaurus.automaton import parse
from ringspell_loaders.thesaurus.lines import scan, split_lines
from ringspell_loaders.thesaurus.marks import detect_marks
from ringspell_loaders.thesaurus.model import Reference
from ringspell_loaders.thesaurus.network import Network
from ringspell_loaders.thesaurus.reading import is_xml, read_thesaurus

MAX_ACRONYM = 6
"""Letters. A longer term in capitals is typography, wherever it stands."""
MAX_TERM_WORDS = 8
"""Longer terms are rare, and longer lines of prose are the rule."""

_CELL_BREAK = re.compile(r"\t|[,;|]\S")
_XML_ROOT = re.compile(r"\s*(?:(?:<\?[^>]*>|<!--(?>.*?-->)|<!DOCTYPE[^>]*>)\s*)*<thesaurus[\s/>]", re.DOTALL)


def is_thesaurus(head: str) -> bool:
    """Tell from the start of a text whether it is a printed thesaurus or its XML."""
    if is_xml(head):
        return bool(_XML_ROOT.match(head))
    lines = split_lines(head)
    marks = detect_marks(lines)
    thesaurus = parse(lines, marks)
    articles = thesaurus.articles
    linked = [article for article in articles if article.references]
    terms = [term for a in linked for term in (a.term, *(reference.term for reference in a.references))]
    if not linked or 5 * len(linked) < len(articles) or len(thesaurus.faults) > len(terms):
        return False
    if 5 * sum(map(_is_prose, terms)) > len(terms):
        return False
    marked = [line for line in scan(lines, marks) if line.role]
    if 2 * sum(line.indent > 0 for line in marked) > len(marked):
        return True
    # "в море" and "Use cases" begin lines of verse and of word lists too, so the margin needs more proof.
    if 2 * sum(bool(_CELL_BREAK.search(lines[line.number - 1], len(line.mark) + 1)) for line in marked) > len(
        marked
    ):
        return False
    is_plain = 2 * sum(
        line.set_apart or (line.mark[1:].isupper() and bool(line.term)) for line in marked
    ) > len(marked)
    return is_plain or _is_cross_referenced(Network(thesaurus))


def _is_prose(term: str) -> bool:
    return term[-1] in ".,;:!?" or term.count(" ") >= MAX_TERM_WORDS


def _is_cross_referenced(network: Network) -> bool:
    """Tell whether articles of their own, or headings in capitals, show the marked lines to hold terms."""
    proofs = [
        article.term.isupper()
        or article.group is not None
        or network.lemma(reference.term) in network.descriptors
        for article in network.articles
        for reference in article.references
    ]
    return 2 * sum(proofs) > len(proofs)


def read_records(
    path: FilePath, *, lang: str | None, encoding: str | None, skip: Callable[[int | None, str], None]
) -> Iterator[Record]:
    """Yield an entry for each term and a link for each pair of references. `skip` hears of unplaced lines."""
    thesaurus, _ = read_thesaurus(path, encoding=encoding, lang=lang)
    for fault in thesaurus.faults:
        if fault.rule == "unplaced-line":
            skip(fault.line, fault.message)
    network = Network(thesaurus)
    yield from (Entry(lemma, spelling) for lemma, spelling in _spellings(network).items() if lemma)
    links: dict[Link, None] = {}
    for article in network.articles:
        combined = {term for choice in article.choices() if len(choice) > 1 for term in choice}
        for reference in article.references:
            links[_link(network, article.term, reference, reference.term in combined)] = None
    yield from (link for link in links if link.word != link.related and link.word and link.related)
    for article in network.articles:
        if article.notes and (lemma := network.lemma(article.term)):
            yield Sense(lemma, " ".join(article.notes))


def _link(network: Network, heading: str, reference: Reference, is_combined: bool) -> Link:
    """Give a reference and its link back the same form."""
    own, other = network.lemma(heading), network.lemma(reference.term)
    if reference.role == "broader":
        return Link(own, Relation.BROADER, other)
    if reference.role == "narrower":
        return Link(other, Relation.BROADER, own)
    if reference.role == "synonym":
        is_combined = any(len(choice) > 1 and own in choice for choice in network.choices.get(other, ()))
    # One part of "Судна + Парові машини" is no synonym of "Пароплави".
    relation = Relation.RELATED if reference.role == "related" or is_combined else Relation.SYNONYM
    return Link(min(own, other), relation, max(own, other))


def _spellings(network: Network) -> dict[str, str]:
    """Spell each term as running text would: "ПАРОВІ МАШИНИ" loses its capitals, and "AGN" keeps them."""
    places = [("descriptor" if a.is_descriptor else "non-descriptor", a.term) for a in network.articles]
    places += [
        ("synonym" if reference.role == "synonym" else "reference", reference.term)
        for article in network.articles
        for reference in article.references
    ]
    totals = Counter(place for place, _ in places)
    capitals = Counter(place for place, term in places if term.isupper())
    spellings: dict[str, str] = {}
    for place, term in places:
        if not term.isupper() or (len(term) <= MAX_ACRONYM and 2 * capitals[place] < totals[place]):
            lemma = network.lemma(term)
            if spellings.setdefault(lemma, term).isupper():
                spellings[lemma] = term
    return {lemma: spellings.get(lemma, term.lower()) for lemma, term in network.spellings.items()}
