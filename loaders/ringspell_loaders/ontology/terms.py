"""Tie each multi-word term to its words, so that a single context word reaches it."""

import re
from collections.abc import Iterable, Iterator

from ringspell_cypher.model import Link, Record, Relation

MIN_WORD_LENGTH = 3
"""Shorter words ("of", "на") would tie unrelated terms together."""
MAX_REMEMBERED = 200_000
"""Terms. Forgetting them costs only repeated links, which the store drops."""

# To `re`, combining accents and the vowel signs of Indic scripts are not part of a word.
_LETTERS = r"[^\W_][\w\u0300-\u036f\u0900-\u0dff]*"
_WORD = re.compile(f"{_LETTERS}(?:['-]{_LETTERS})*")


def words_of(term: str) -> list[str]:
    """List the words that lead to a term: "age of the sun (model)" gives age, the, sun and model."""
    if " " not in term:
        return []
    words = dict.fromkeys(_WORD.findall(term))
    return [word for word in words if len(word) >= MIN_WORD_LENGTH and any(map(str.isalpha, word))]


def term_links(term: str) -> list[Link]:
    """Link each word that leads to a term."""
    return [Link(word, Relation.IN_TERM, term) for word in words_of(term)]


def with_term_links(records: Iterable[Record]) -> Iterator[Record]:
    """Pass the records on, adding `Link(word, IN_TERM, term)` for each word of a multi-word lemma."""
    linked: set[str] = set()
    for record in records:
        yield record
        for term in (record.word, record.related) if isinstance(record, Link) else (record.lemma,):
            if " " in term and term not in linked:
                if len(linked) >= MAX_REMEMBERED:
                    linked.clear()
                linked.add(term)
                yield from term_links(term)
