"""A query's words, and the spans of them that may be a name."""

from dataclasses import dataclass
from typing import NamedTuple

from ringspell.arrays.spellings import Spellings
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.names import are_common, are_ordinary
from ringspell.packs.automaton import MAX_LETTERS
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.unlisted import RAREST
from ringspell.ranking.queries.weights import UNRELATED
from ringspell.text.folding import fold
from ringspell.text.names import NAME_WORD, bare_words

MOST_WORDS = 12
"""In one name."""

# These are log chances, set by hand.
_UNSEEN, _EACH_LETTER = -10.0, -2.0
_NUMBER = -8.0


class Word(NamedTuple):
    """`text[start:end]`, and what the language knows of it."""

    start: int
    end: int
    folded: str
    bare: str
    log_frequency: float
    listed: bool
    """By the pack or by one of the user's sources."""
    ordinary: bool
    """Listed by the pack, and not as a proper name."""
    common: bool
    function: bool


class Span(NamedTuple):
    """`words[first:last]`, and their key: "o ldtown" has the key of "Old Town"."""

    first: int
    last: int
    key: str

    @property
    def places(self) -> range:
        return range(self.first, self.last)

    def holds(self, other: "Span") -> bool:
        return self.first <= other.first and other.last <= self.last and self != other

    def overlaps(self, other: "Span") -> bool:
        return self.first < other.last and other.first < self.last


@dataclass(frozen=True, slots=True)
class Query:
    text: str
    words: list[Word]
    spans: list[Span]

    @classmethod
    def of(cls, text: str, knowledge: Knowledge) -> "Query":
        words = words_in(text, knowledge)
        spans = []
        for first in range(len(words)):
            key = ""
            for last, word in enumerate(words[first : first + MOST_WORDS], first + 1):
                if len(key := key + word.bare) > MAX_LETTERS:
                    break
                spans.append(Span(first, last, key))
        return cls(text, words, spans)

    def span(self, first: int, last: int) -> Span:
        return Span(first, last, "".join(word.bare for word in self.words[first:last]))

    def words_of(self, span: Span) -> list[Word]:
        return self.words[span.first : span.last]

    def bounds(self, span: Span) -> tuple[int, int]:
        return self.words[span.first].start, self.words[span.last - 1].end


def words_in(text: str, knowledge: Knowledge) -> list[Word]:
    found = [(match, bare) for match in NAME_WORD.finditer(text) if (bare := "".join(bare_words(match[0])))]
    folded = [fold(match[0]) for match, _ in found]
    spellings = Spellings.of(folded)
    known = knowledge.vocabulary.look_up(spellings)
    use = knowledge.pack.unlisted.use(spellings)
    kinds = (are(known.forms, knowledge.pack.lexicon) for are in (are_ordinary, are_common))
    columns = (column.tolist() for column in (use, known.log_frequency, known.marks, known.listed, *kinds))
    words = []
    for (match, bare), word, used, nats, marks, listed, ordinary, common in zip(
        found, folded, *columns, strict=True
    ):
        if not listed:
            nats = RAREST + used if used else _UNSEEN + _EACH_LETTER * len(word)
        nats = _NUMBER if word.isdigit() else nats + UNRELATED * (not ordinary)
        start, end = match.span()
        words.append(
            Word(start, end, word, bare, nats, listed, ordinary, common, bool(marks & Mark.FUNCTION))
        )
    return words
