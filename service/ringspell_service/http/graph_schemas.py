"""The queries and answers of the routes that look into the graph."""

from typing import Annotated, Literal

from pydantic import Field

from ringspell.settings import MAX_DISTANCE
from ringspell_service.http.limits import MAX_LEXEMES, MAX_SOURCES, MAX_TERM
from ringspell_service.http.schemas import Answer, Asked, Problem, SourceNames, Term

RelationNames = Annotated[list[Term], Field(max_length=MAX_SOURCES)]
"""Ringspell's own types or those of an attached graph, in any letter case."""


class GraphQuery(Asked):
    lang: Term | None = None
    """Needed unless the server was started with one."""
    sources: SourceNames | None = None
    """The user's sources to look at beside the pack's own. Default: the shared ones, and a key's own."""


class SourcesQuery(GraphQuery):
    all: bool = False
    """List all that the caller may name, each with `kind`, `private` and `chosen`."""


class WordQuery(GraphQuery):
    word: Term
    """A lemma or any of its forms."""


class NeighboursQuery(WordQuery):
    radius: int = Field(1, ge=0, le=MAX_DISTANCE)
    limit: int = Field(100, ge=1, le=MAX_LEXEMES)
    """The most lexemes to return beside the centre."""
    relation: RelationNames = Field([])
    """Follow only links of these types."""
    source: SourceNames = Field([])
    """Follow only links from these sources."""


class PathQuery(GraphQuery):
    start: Term = Field(alias="from")
    goal: Term = Field(alias="to")
    relation: RelationNames = Field([])
    """Follow only links of these types."""


class SearchQuery(GraphQuery):
    prefix: str = Field(max_length=MAX_TERM)
    limit: int = Field(20, ge=1, le=MAX_LEXEMES)


class LexemeRow(Answer):
    lemma: str
    ring: int


class LinkRow(Answer):
    word: str
    relation: str
    related: str
    weight: float
    source: str


class Neighbourhood(Answer):
    lemma: str
    """The centre."""
    lexemes: list[LexemeRow]
    """Ring by ring from ring 1; in each, those with the user's own links and the strongest come first."""
    total: int
    """The lexemes found before clipping. No ring is walked beyond the one that reaches the limit."""
    links: list[LinkRow]
    """The links among the centre and `lexemes`."""


class FoundPath(Answer):
    length: int | None
    """Null if no path joins the words."""
    lemmas: list[str]
    relations: list[str]
    """`relations[i]` joins `lemmas[i]` and `lemmas[i + 1]`, in one direction or the other."""


class Lemmas(Answer):
    lemmas: list[str]
    suggestions: list[str] | None = None
    """Only if there are no lemmas: those that may have been meant."""


class SourceRow(Answer):
    source: str
    lexemes: int
    relations: int
    kind: Literal["pack", "personal", "own"] | None = None
    private: bool | None = None
    chosen: bool | None = None
    """Whether it is among those that are read."""


class Sources(Answer):
    sources: list[SourceRow]


class NotInGraph(Problem):
    suggestions: list[str]
    """Lemmas that may have been meant."""


class NeighbourRow(Answer):
    lemma: str
    relation: str
    """What it is to the word: a relationship type, or from the other end, NARROWER or HAS_PART."""


class SenseRow(Answer):
    part_of_speech: str | None
    definition: str | None
    synonyms: list[str]
    neighbours: list[NeighbourRow]
    source: str


class Senses(Answer):
    lemma: str
    senses: list[SenseRow]


class Notice(Answer):
    kind: Literal["outdated", "no_relations"]
    message: str
    command: str
    """To be run where the server is."""


class Notices(Answer):
    notices: list[Notice]
