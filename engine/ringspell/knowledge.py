"""What is known of one language at one moment: its pack, the user's words and the graph."""

import threading
from dataclasses import dataclass

from ringspell.graph.links import Graph, NeighbourCache
from ringspell.lexicon.lexicon import Mark
from ringspell.lexicon.own_words import OwnWords, index_own_words, kept_index
from ringspell.lexicon.vocabulary import Vocabulary
from ringspell.pack import MANIFEST, Pack, pack_folder
from ringspell.personal import ANY_LANGUAGE, list_words
from ringspell.settings import Settings, pack_name
from ringspell_cypher.model import PACK_PREFIX, PERSONAL, Source
from ringspell_cypher.store import Store

_OTHER_DIALECT = {"en-us": Mark.BRITISH, "en-gb": Mark.AMERICAN}


@dataclass(frozen=True, slots=True)
class Knowledge:
    """Everything that a check reads. It doesn't change while the check runs."""

    settings: Settings
    pack: Pack
    vocabulary: Vocabulary
    graph: Graph
    has_own_links: bool


class KnowledgeKeeper:
    """Follows the pack and the graph of one language, and renews only what a change has outdated."""

    def __init__(self, settings: Settings, lang: str, store: Store) -> None:
        self._store, self._lang = store, pack_name(lang)
        self._manifest = pack_folder(settings.home, self._lang) / MANIFEST
        self._lock = threading.Lock()
        self._open_pack(settings)

    def current(self, settings: Settings, lang: str) -> Knowledge:
        """Catch up with what other processes have built, loaded or added."""
        sources = self._store.sources(self._lang)
        shared = self._store.sources(ANY_LANGUAGE)
        with self._lock:
            if self._pack_revision() != self._opened:
                self._open_pack(settings)
            self._follow_ontology([each for each in sources if each.name != PERSONAL])
            self._follow_personal([each for each in sources + shared if each.name == PERSONAL], settings)
            own = [index for index in (self._loaded, self._personal) if index and index.lexicon]
            dialect = _OTHER_DIALECT.get(lang.lower().replace("_", "-"), 0)
            return Knowledge(
                settings,
                self._pack,
                Vocabulary(self._pack.lexicon, own, dialect, self._pack.language.ignored),
                Graph(self._cache, settings.relation_weights),
                any(each.relations and not each.name.startswith(PACK_PREFIX) for each in sources),
            )

    def _pack_revision(self) -> int | None:
        try:
            return self._manifest.stat().st_mtime_ns
        except FileNotFoundError:
            return None

    def _open_pack(self, settings: Settings) -> None:
        before = self._pack_revision()
        self._pack = Pack.provide(settings, self._lang, self._store)
        self._opened = before or self._pack_revision()
        self._ontology_revision: list[Source] | None = None
        self._personal_revision: tuple[list[Source], tuple[str, ...]] | None = None

    def _follow_ontology(self, sources: list[Source]) -> None:
        if sources == self._ontology_revision:
            return
        self._cache = NeighbourCache(self._store, self._lang)
        loaded = [each for each in sources if not each.name.startswith(PACK_PREFIX)]

        def index() -> OwnWords:
            entries = (entry for each in loaded for entry in self._store.entries(self._lang, each.name))
            return index_own_words(self._pack, (entry.spelling for entry in entries), labels=True)

        self._loaded = kept_index(self._pack, repr(loaded), index) if loaded else None
        self._ontology_revision = sources

    def _follow_personal(self, sources: list[Source], settings: Settings) -> None:
        if (sources, settings.words) == self._personal_revision:
            return
        words = [*settings.words, *(list_words(self._store, self._lang) if sources else ())]
        self._personal = index_own_words(self._pack, words, labels=False) if words else None
        self._personal_revision = sources, settings.words
