"""The Python API."""

from collections.abc import Iterable, Sequence
from typing import Any, Self

from ringspell.checking.reviews import review_all
from ringspell.documents.prose import Prose, extract
from ringspell.findings import Answer, Explanation, Finding, Review
from ringspell.knowledge.library import Library
from ringspell.knowledge.personal import ANY_LANGUAGE, add_words, list_words, remove_words
from ringspell.knowledge.project import Project
from ringspell.packs.detection import Detector, detect
from ringspell.settings import Settings, pack_name
from ringspell.text.names import refuse_long
from ringspell_cypher.store import Store


class Corrector:
    """Checks and fixes text. Threads may share one.

    >>> with Corrector.open("en") as corrector:
    ...     corrector.fix("The doctor prescribed a medcine.")
    'The doctor prescribed a medicine.'
    """

    def __init__(self, settings: Settings, library: Library, project: Project | None = None) -> None:
        """Programs call `open`. The library and the project are for ringspell's own tools, and may change."""
        self.settings = settings
        self.library = library
        self._project = project

    @classmethod
    def open(cls, lang: str | None = None, settings: Settings | None = None, **overrides: Any) -> Self:
        """Open a language, or with None detect one for each text.

        `settings` default to the environment and the nearest settings file. `overrides` are their fields.
        """
        settings = (settings or Settings.load(overrides.pop("config", None))).changed(lang=lang, **overrides)
        corrector = cls(settings, Library(settings))
        try:
            if settings.lang:
                corrector.library.knowledge(settings, settings.lang)
            elif settings.neo4j:
                corrector.store.ping()
        except BaseException:
            corrector.close()
            raise
        return corrector

    @property
    def store(self) -> Store:
        """The open graph store, as `load_ontology` takes it."""
        return self.library.store

    def using(self, **overrides: Any) -> Self:
        """Return a corrector with another language, other sources or thresholds, on the same open store."""
        return type(self)(self.settings.changed(**overrides), self.library, self._project)

    def within(self, project: Project | None) -> Self:
        """For ringspell's own tools: return a corrector that knows a project."""
        return type(self)(self.settings, self.library, project)

    def review(self, text: str, markup: str = "text") -> Review:
        """For ringspell's own tools: return the findings, and the places that could not be checked."""
        return self._reviews([text], markup)[0]

    def review_all(self, documents: Sequence[tuple[str, Prose]], threads: int) -> list[Review]:
        """For ringspell's own tools: review texts whose prose has been found."""
        return review_all(documents, self.settings, self.library, self._project, threads=threads)

    def check(self, text: str, markup: str = "text") -> list[Finding]:
        """Return the findings in a text, in order."""
        return self.check_all([text], markup)[0]

    def check_all(self, texts: Iterable[str], markup: str = "text") -> list[list[Finding]]:
        """Return what `check` would for each text. Many short texts go several times faster this way."""
        return [review.findings for review in self._reviews(texts, markup)]

    def fix(self, text: str, markup: str = "text", *, strings: bool = False) -> str:
        """Return the text with each first suggestion applied that scores at least `settings.confidence`.

        A program's strings are fixed only with `strings`.
        """
        from ringspell.documents.fixing import fix_text

        return fix_text(
            text,
            markup,
            lambda current: self.check(current, markup),
            self.settings.confidence,
            strings=strings,
        ).text

    def explain(self, text: str, markup: str = "text") -> list[Explanation]:
        """Return the findings that `check` would, each with its reasons."""
        return self._reviews([text], markup, explaining=True)[0].explanations

    def suggest(self, query: str) -> Answer:
        """Return what a short query may mean: whole corrected queries, each with the names found in it."""
        return self.suggest_all([query])[0]

    def suggest_all(self, queries: Iterable[str]) -> list[Answer]:
        """Return what `suggest` would for each query. If one is too long, none is answered."""
        from ringspell.checking.queries import answer

        listed = [refuse_long(query) for query in queries]
        langs = [self._language_of_query(query) for query in listed]
        known = {lang: self.library.knowledge(self.settings, lang) for lang in set(langs) if lang}
        return [
            answer(query, known[lang]) if lang else Answer.unchanged(query)
            for query, lang in zip(listed, langs, strict=True)
        ]

    def explain_query(self, query: str) -> list[Explanation]:
        """Return the reasons for each name and each changed word in the best answer of `suggest`."""
        from ringspell.checking.queries import explain_query

        lang = self._language_of_query(refuse_long(query))
        return explain_query(query, self.library.knowledge(self.settings, lang)) if lang else []

    def language_of(self, text: str) -> str | None:
        """Return the language that was set, else the one detected, else None: no language fits."""
        return self.settings.lang or detect(text, self.settings.home).lang

    def words(self) -> list[str]:
        """List the personal words."""
        return list_words(self.store, self._personal_lang)

    def add_words(self, words: Sequence[str]) -> list[str]:
        """Accept words from now on, in this language or, if none is set, in all. Return the new ones."""
        return add_words(self.store, self._personal_lang, [words] if isinstance(words, str) else words)

    def remove_words(self, words: Sequence[str]) -> list[str]:
        """Forget personal words. Return those that were there."""
        return remove_words(self.store, self._personal_lang, [words] if isinstance(words, str) else words)

    def close(self) -> None:
        """Let go of the store, also for the correctors that `using` made."""
        self.library.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _language_of_query(self, query: str) -> str | None:
        """A query is mostly names, so it is never taken for a language that has no pack."""
        return self.settings.lang or Detector(self.settings.home).likeliest(query)

    def _reviews(self, texts: Iterable[str], markup: str, *, explaining: bool = False) -> list[Review]:
        documents = [(text, extract(text, markup)) for text in texts]
        return review_all(documents, self.settings, self.library, self._project, explaining=explaining)

    @property
    def _personal_lang(self) -> str:
        return pack_name(self.settings.lang) if self.settings.lang else ANY_LANGUAGE
