"""The Python API."""

import threading
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, Self

from ringspell.checking.checker import as_findings, flag_all
from ringspell.detection import detect_language
from ringspell.explanation import Explanation, explain_flag
from ringspell.findings import Finding
from ringspell.fixing import fix_text
from ringspell.knowledge import Knowledge, KnowledgeKeeper
from ringspell.personal import ANY_LANGUAGE, add_words, list_words, remove_words
from ringspell.prose import extract
from ringspell.settings import Settings, pack_name
from ringspell.stores import open_store
from ringspell_cypher.store import Store


class Session:
    """A store, and what has been opened on it for each language. Several correctors may share one."""

    def __init__(self, settings: Settings) -> None:
        self.store: Store = open_store(settings)
        self._keepers: dict[str, KnowledgeKeeper] = {}
        self._locks: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)

    @staticmethod
    def of(corrector: "Corrector") -> "Session":
        """Let ringspell's own tools behind a corrector, without widening its public face."""
        return corrector._session

    def knowledge(self, settings: Settings, lang: str) -> Knowledge:
        """Return what is known of a language now, building a built-in pack on first use."""
        name = pack_name(lang)
        if name not in self._keepers:
            with self._locks[name]:
                if name not in self._keepers:
                    self._keepers[name] = KnowledgeKeeper(settings, name, self.store)
        return self._keepers[name].current(settings, lang)


class Corrector:
    """Checks and fixes text. Threads may share one.

    >>> with Corrector.open("en") as corrector:
    ...     corrector.fix("The doctor prescribed a medcine.")
    'The doctor prescribed a medicine.'
    """

    def __init__(self, settings: Settings, session: Session) -> None:
        """Not for direct use: call `open`."""
        self.settings = settings
        self._session = session

    @classmethod
    def open(cls, lang: str | None = None, settings: Settings | None = None, **overrides: Any) -> Self:
        """Open a language, or with None detect one for each text.

        `settings` default to the environment and the nearest settings file. `overrides` are their fields.
        """
        settings = (settings or Settings.load(overrides.pop("config", None))).changed(lang=lang, **overrides)
        corrector = cls(settings, Session(settings))
        try:
            if settings.lang:
                corrector._session.knowledge(settings, settings.lang)
            elif settings.neo4j:
                corrector._session.store.ping()
        except BaseException:
            corrector.close()
            raise
        return corrector

    def using(self, **overrides: Any) -> Self:
        """Return a corrector with another language or other thresholds, on the same open store."""
        return type(self)(self.settings.changed(**overrides), self._session)

    def check(self, text: str, markup: str = "text") -> list[Finding]:
        """Return the findings in a text, in order."""
        return self.check_all([text], markup)[0]

    def check_all(self, texts: Iterable[str], markup: str = "text") -> list[list[Finding]]:
        """Return what `check` would for each text. Many short texts go several times faster this way."""
        documents = [(text, extract(text, markup)) for text in texts]
        by_language = defaultdict(list)
        for number, (_, prose) in enumerate(documents):
            if lang := self.language_of(prose.text):
                by_language[lang].append(number)
        findings: list[list[Finding]] = [[] for _ in documents]
        for lang, numbers in by_language.items():
            knowledge = self._session.knowledge(self.settings, lang)
            flagged = flag_all([documents[number][1].text for number in numbers], knowledge)
            for number, flags in zip(numbers, flagged, strict=True):
                findings[number] = as_findings(flags, *documents[number])
        return findings

    def fix(self, text: str, markup: str = "text") -> str:
        """Return the text with each first suggestion applied that scores at least `settings.confidence`."""
        return fix_text(
            text, markup, lambda current: self.check(current, markup), self.settings.confidence
        ).text

    def explain(self, text: str, markup: str = "text") -> list[Explanation]:
        """Return the findings that `check` would, each with its reasons."""
        prose = extract(text, markup)
        if not (lang := self.language_of(prose.text)):
            return []
        knowledge = self._session.knowledge(self.settings, lang)
        flags = flag_all([prose.text], knowledge, explaining=True)[0]
        return [
            explain_flag(flag, finding, knowledge, self._session.store)
            for flag, finding in zip(flags, as_findings(flags, text, prose), strict=True)
        ]

    def language_of(self, text: str) -> str | None:
        """Return the language that was set, else the one detected, else None: no language fits."""
        return self.settings.lang or detect_language(text, self.settings.home)

    def words(self) -> list[str]:
        """List the personal words."""
        return list_words(self._session.store, self._personal_lang)

    def add_words(self, words: Sequence[str]) -> list[str]:
        """Accept words from now on, in this language or, if none is set, in all. Return the new ones."""
        return add_words(
            self._session.store, self._personal_lang, [words] if isinstance(words, str) else words
        )

    def remove_words(self, words: Sequence[str]) -> list[str]:
        """Forget personal words. Return those that were there."""
        return remove_words(
            self._session.store, self._personal_lang, [words] if isinstance(words, str) else words
        )

    def close(self) -> None:
        """Let go of the store, also for the correctors that `using` made."""
        self._session.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def _personal_lang(self) -> str:
        return pack_name(self.settings.lang) if self.settings.lang else ANY_LANGUAGE
