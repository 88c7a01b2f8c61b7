"""One process's correctors and explorers. They never build a pack in the middle of a job."""

import copy
import threading
from collections.abc import Callable, Collection, Container, Mapping, Sequence
from typing import Any, Self, TypeVar

from ringspell.corrector import Corrector
from ringspell.documents.prose import extract
from ringspell.knowledge.explorer import Explorer
from ringspell.knowledge.grants import may_read
from ringspell.knowledge.keys import Key
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.library import Library
from ringspell.packs.pack import Pack, is_installed, pack_revision
from ringspell.settings import Settings, pack_name
from ringspell_cypher.model import PERSONAL, Source

T = TypeVar("T")


class NotOpenError(Exception):
    """A job needs the pack that this names. It is to be run again once that is open."""


class _OpenPacks(Library):
    """A check may meet another language in any paragraph, so it is here that a pack's build is put off."""

    def __init__(self, settings: Settings, opened: Container[str] | None) -> None:
        super().__init__(settings)
        self._home, self._usable = settings.home, opened
        self.warming = threading.local()
        """Its `name` is that of the pack which this thread is opening."""

    def knowledge(self, settings: Settings, lang: str) -> Knowledge:
        self.require(lang)
        return super().knowledge(settings, lang)

    def require(self, lang: str) -> None:
        name = pack_name(lang)
        usable = self._usable is None or name in self._usable or name == getattr(self.warming, "name", None)
        if not usable or pack_revision(self._home, name) is None:
            raise NotOpenError(name)


class Correctors:
    """`opened` names the packs that may be used. None allows all that are built."""

    def __init__(self, settings: Settings, opened: Container[str] | None = None) -> None:
        self.settings = settings
        self._library = _OpenPacks(settings, opened)
        self.store = self._library.store
        self.corrector = Corrector(settings, self._library)
        self._key: Key | None = None

    def confined_to(self, key: Key | None) -> Self:
        """Return correctors that read the shared sources and a key's own, whichever the server has chosen."""
        if key is None:
            return self
        confined = copy.copy(self)
        confined._key = key
        confined.settings = self.settings.model_copy(update={"sources": None, "granted": key.granted})
        confined.corrector = Corrector(confined.settings, self._library)
        return confined

    @property
    def own_words(self) -> str:
        """The source that holds the caller's personal words."""
        return self._key.own_words if self._key else PERSONAL

    def language_of(self, text: str, markup: str, overrides: Mapping[str, Any]) -> str | None:
        """Return the language that the request or the server sets, or else the one detected."""
        lang: str | None = overrides.get("lang") or self.settings.lang
        return lang or self.corrector.language_of(extract(text, markup).text)

    def corrector_for(self, lang: str | None, overrides: Mapping[str, Any]) -> Corrector:
        """With no language the corrector detects one, whichever the server was started with."""
        settings = self._settings_for(**overrides).model_copy(update={"lang": lang})
        if lang:
            self._library.require(lang)
        return Corrector(settings, self._library)

    def asked_for(self, overrides: Mapping[str, Any]) -> Corrector:
        """Return a corrector for the request's language, or else the server's, or else one that detects."""
        return self.corrector_for(overrides.get("lang") or self.settings.lang, overrides)

    def explorer_for(
        self,
        lang: str,
        sources: list[str] | None,
        relations: Collection[str] = (),
        only: Collection[str] = (),
    ) -> Explorer:
        self._library.require(lang)
        return Explorer(self._library, self._settings_for(sources=sources), lang, relations, only)

    def nameable(self, lang: str) -> list[Source]:
        """Count the sources that a request may name."""
        return [each for each in self.store.count(pack_name(lang)) if may_read(self.settings, each)]

    def is_provided(self, name: str) -> bool:
        """Whether a pack is built, and its ontology is in the store."""
        if not is_installed(self.settings.home, name):
            return False
        needed = Pack.open(self.settings.home, name).manifest.graph_sources
        return {*needed} <= {source.name for source in self.store.sources(name)}

    def provide(self, name: str) -> None:
        Pack.provide(self.settings, name, self.store)

    def warm(self, name: str) -> None:
        """Load the compiled loops and map the pack, by checking common words with and without slips."""
        self._library.warming.name = name
        pack = self._library.knowledge(self.settings, name).pack
        words = pack.language.common_words[:12] or (pack.language.alphabet[:4],)
        slips = [f"{first}{second[::-1]}" for first, second in zip(words, reversed(words), strict=True)]
        self.corrector.using(lang=name).check(" ".join([*words, *slips, *words]))

    def _settings_for(
        self, sources: list[str] | None = None, words: Sequence[str] = (), **others: Any
    ) -> Settings:
        """A request's words add to the server's, and a key's own words count whichever sources it names."""
        if self._key and sources is not None:
            sources = [*sources, self._key.own_words]
        return self.settings.changed(
            sources=sources, words=(*self.settings.words, *words) if words else None, **others
        )


Job = Callable[[Correctors], T]
"""It may be sent to another process, so it is a `partial` of a module's function, or a dataclass."""
