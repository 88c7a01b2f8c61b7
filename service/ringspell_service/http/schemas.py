"""The requests and answers of ringspell's own API."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from ringspell.findings import Explanation, Finding
from ringspell.settings import MAX_DISTANCE, MAX_EDITS, MAX_WINDOW, Method, Order, Settings
from ringspell_service.http.limits import MAX_SOURCES, MAX_TERM, MAX_TEXTS, MAX_WORDS

Term = Annotated[str, Field(min_length=1, max_length=MAX_TERM)]
SourceNames = Annotated[list[Term], Field(max_length=MAX_SOURCES)]
# Any constraint makes pydantic encode the text, which refuses half of a surrogate pair.
Text = Annotated[str, Field(min_length=0)]


class Asked(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class Answer(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


class Problem(Answer):
    detail: str
    """The cause, and what to do."""


class Reading(Asked):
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
    """One of /api/markups, or a programming language."""


class CheckAllRequest(Thresholds):
    texts: list[Text] = Field(max_length=MAX_TEXTS)
    markup: Term = "text"


class FixRequest(CheckRequest, Dials):
    pass


class Replacement(Asked):
    start: int = Field(ge=0)
    end: int
    text: Term


class ReplaceRequest(Asked):
    text: Text
    markup: Term = "text"
    replacements: list[Replacement] = Field(max_length=MAX_WORDS)
    """Each has the `start` and `end` of a finding."""


class Obstacle(Answer):
    start: int
    end: int
    reason: str


class Replaced(Answer):
    text: str
    left: list[Obstacle]
    """The replacements that were not made, placed in the text as it was sent."""


class Checked(Answer):
    findings: list[Finding]
    lang: str | None
    """The one given, or else the text's main one. Null if it has no words, or its language has no pack."""


class AllChecked(Answer):
    results: list[Checked]
    """One for each text, in order."""


class Fixed(Answer):
    text: str


class Explained(Answer):
    explanations: list[Explanation]


class LanguageRow(Answer):
    lang: str
    name: str
    built: bool
    """If not, the first request in this language waits for its pack to be built."""


class Languages(Answer):
    languages: list[LanguageRow]


class MarkupRow(Answer):
    markup: str
    name: str


class Markups(Answer):
    markups: list[MarkupRow]
    """Beside these, `markup` takes the name of a programming language."""
    of_file: str | None
    """The markup that `filename` tells."""


class WordsRequest(Asked):
    words: list[Term] = Field(min_length=1, max_length=MAX_WORDS)
    lang: Term | None = None
    """Default: the server's language, or else every language."""


class Words(Answer):
    words: list[str]
