"""The requests and answers of ringspell's own API."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from ringspell.findings import Explanation, Finding
from ringspell.settings import MAX_DISTANCE, MAX_EDITS, MAX_WINDOW, Method, Order, Settings
from ringspell_service.http.limits import MAX_LEXEMES, MAX_SOURCES, MAX_TERM, MAX_TEXTS, MAX_WORDS

Term = Annotated[str, Field(min_length=1, max_length=MAX_TERM)]
SourceNames = Annotated[list[Term], Field(max_length=MAX_SOURCES)]
RelationNames = Annotated[list[Term], Field(max_length=MAX_SOURCES)]
"""Ringspell's own types or those of an attached graph, in any letter case."""
# Any constraint makes pydantic encode the text, which refuses half of a surrogate pair.
Text = Annotated[str, Field(min_length=0)]


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class _Answer(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


class Problem(_Answer):
    detail: str
    """The cause, and what to do."""


class Reading(_Request):
    """What a request reads. What it leaves out is as the server was started."""

    lang: Term | None = None
    """en, en-US, en-GB, uk, ru, or a pack on the server. Default: detected."""
    sources: SourceNames | None = None
    """The user's sources to read beside the pack's own. Default: the shared ones, and a key's own."""
    words: list[Term] | None = Field(None, max_length=MAX_WORDS)
    """Words to accept and to offer, for this request alone."""

    def overrides(self) -> dict[str, Any]:
        """Return the settings that this request changes."""
        return self.model_dump(include=set(Settings.model_fields), exclude_none=True)


class Thresholds(Reading):
    method: Method | None = None
    order: Order | None = None
    max_distance: int | None = Field(None, ge=0, le=MAX_DISTANCE)
    """The widest ring; 0 turns the graph off."""
    max_edits: int | None = Field(None, ge=0, le=MAX_EDITS)
    window: int | None = Field(None, ge=0, le=MAX_WINDOW)
    """Context words on each side."""
    suggestions: int | None = Field(None, ge=1, le=50)
    """The most suggestions for a finding."""
    real_words: bool | None = None
    """Whether to look for words that exist but don't fit."""


class Dials(Thresholds):
    confidence: float | None = Field(None, ge=0, le=1)
    """The least score of a suggestion that a fix applies."""


class CheckRequest(Thresholds):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"text": "The doctor prescribed a medcine.", "lang": "en"}]}
    )

    text: Text
    markup: Term = "text"
    """text, markdown, html, latex, rst, or a programming language."""


class CheckAllRequest(Thresholds):
    texts: list[Text] = Field(max_length=MAX_TEXTS)
    markup: Term = "text"


class FixRequest(CheckRequest, Dials):
    pass


class Replacement(_Request):
    start: int = Field(ge=0)
    end: int
    text: Term


class ReplaceRequest(_Request):
    text: Text
    markup: Term = "text"
    replacements: list[Replacement] = Field(max_length=MAX_WORDS)
    """Each has the `start` and `end` of a finding."""


class Obstacle(_Answer):
    start: int
    end: int
    reason: str


class Replaced(_Answer):
    text: str
    left: list[Obstacle]
    """The replacements that were not made, placed in the text as it was sent."""


class Checked(_Answer):
    findings: list[Finding]
    lang: str | None
    """Null if none was given and the text has no words of any language here."""


class AllChecked(_Answer):
    results: list[Checked]
    """One for each text, in order."""


class Fixed(_Answer):
    text: str


class Explained(_Answer):
    explanations: list[Explanation]


class LanguageRow(_Answer):
    lang: str
    name: str
    built: bool
    """If not, the first request in this language waits for its pack to be built."""


class Languages(_Answer):
    languages: list[LanguageRow]


class MarkupRow(_Answer):
    markup: str
    name: str


class Markups(_Answer):
    markups: list[MarkupRow]
    """Beside these, `markup` takes the name of a programming language."""
    of_file: str | None
    """The markup that `filename` tells."""


class GraphQuery(_Request):
    lang: Term | None = None
    """Needed unless the server was started with one."""
    sources: SourceNames | None = None
    """The user's sources to look at beside the pack's own. Default: the shared ones, and a key's own."""


class SourcesQuery(GraphQuery):
    all: bool = False
    """List all that the caller may name, each with `kind`, `private` and `chosen`."""


class NeighboursQuery(GraphQuery):
    word: Term
    """A lemma or any of its forms."""
    radius: int = Field(1, ge=0, le=MAX_DISTANCE)
    limit: int = Field(100, ge=1, le=MAX_LEXEMES)
    """The most lexemes to return beside the centre."""
    relation: RelationNames = []
    """Follow only links of these types."""
    source: SourceNames = []
    """Follow only links from these sources."""


class PathQuery(GraphQuery):
    start: Term = Field(alias="from")
    goal: Term = Field(alias="to")
    relation: RelationNames = []
    """Follow only links of these types."""


class SearchQuery(GraphQuery):
    prefix: str = Field(max_length=MAX_TERM)
    limit: int = Field(20, ge=1, le=MAX_LEXEMES)


class LexemeRow(_Answer):
    lemma: str
    ring: int


class LinkRow(_Answer):
    word: str
    relation: str
    related: str
    weight: float
    source: str


class Neighbourhood(_Answer):
    lemma: str
    """The centre."""
    lexemes: list[LexemeRow]
    """Ring by ring from ring 1; in each, those with the user's own links and the strongest come first."""
    total: int
    """The lexemes found before clipping. No ring is walked beyond the one that reaches the limit."""
    links: list[LinkRow]
    """The links among the centre and `lexemes`."""


class FoundPath(_Answer):
    length: int | None
    """Null if no path joins the words."""
    lemmas: list[str]
    relations: list[str]
    """`relations[i]` joins `lemmas[i]` and `lemmas[i + 1]`, in one direction or the other."""


class Lemmas(_Answer):
    lemmas: list[str]


class SourceRow(_Answer):
    source: str
    lexemes: int
    relations: int
    kind: Literal["pack", "personal", "own"] | None = None
    private: bool | None = None
    chosen: bool | None = None
    """Whether it is among those that are read."""


class Sources(_Answer):
    sources: list[SourceRow]


class WordsRequest(_Request):
    words: list[Term] = Field(min_length=1, max_length=MAX_WORDS)
    lang: Term | None = None
    """Default: the server's language, or else every language."""


class Words(_Answer):
    words: list[str]
