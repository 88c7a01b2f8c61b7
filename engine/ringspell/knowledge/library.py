"""The packs and sources that are open on one store. Every check gets its `Knowledge` here."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from ringspell.errors import InputError
from ringspell.graph.links import Graph, NeighbourCache, StoredSubgraph, Subgraph
from ringspell.graph.stores import open_store
from ringspell.knowledge.grants import may_read, readable
from ringspell.knowledge.indexes import SourceIndexes
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.name_rings import NamedSource, RingCache
from ringspell.knowledge.personal import ANY_LANGUAGE, is_personal
from ringspell.knowledge.vocabulary import Vocabulary
from ringspell.packs.language import BUILT_IN
from ringspell.packs.lexicon import Mark
from ringspell.packs.orthography import Orthography
from ringspell.packs.pack import Pack, installed, pack_revision
from ringspell.settings import Settings, pack_name
from ringspell_cypher.attached.definition import is_attached
from ringspell_cypher.model import PERSONAL, Chosen, Source, is_own

if TYPE_CHECKING:
    from ringspell.graph.attached import AttachedSubgraph
    from ringspell.knowledge.attached_index import Indexed
    from ringspell.knowledge.attachment import Attachment

_OTHER_DIALECT = {"en-us": Mark.BRITISH, "en-gb": Mark.AMERICAN}
_EVERY_SHARED = ""
"""Among chosen names, it stands for all shared sources, also those that no load made."""


class Library:
    """Follows what other processes build, load or add, and renews only what a change has outdated.

    Threads and correctors may share one.
    """

    def __init__(self, settings: Settings) -> None:
        self.store = open_store(settings)
        self._settings = settings
        self._cache, self._rings = NeighbourCache(), RingCache()
        self._attachments: defaultdict[str, dict[str, Attachment]] = defaultdict(dict)
        self._opened: dict[str, tuple[int | None, SourceIndexes]] = {}
        self._locks: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)
        self._latest: dict[str, tuple[object, Knowledge]] = {}
        self._found: set[tuple[str, str, bool]] = set()

    def knowledge(self, settings: Settings, lang: str) -> Knowledge:
        """Return what is known of a language now, building a built-in pack on first use."""
        name = pack_name(lang)
        indexes = self._indexes(settings, name)
        held, chosen = self.choose(settings, name)
        of_all = self.store.sources(ANY_LANGUAGE)
        if any(map(is_attached, held)) or self._attachments.get(name):
            return self._gather(settings, lang, indexes, held, of_all, chosen)
        state = settings, indexes, held, of_all, self.store.revision(name)
        if not (latest := self._latest.get(lang)) or latest[0] != state:
            latest = self._latest[lang] = state, self._gather(settings, lang, indexes, held, of_all, chosen)
        return latest[1]

    def _gather(
        self,
        settings: Settings,
        lang: str,
        indexes: SourceIndexes,
        held: list[Source],
        of_all: list[Source],
        chosen: Chosen,
    ) -> Knowledge:
        name, pack = pack_name(lang), indexes.pack
        dialect = _OTHER_DIALECT.get(lang.lower().replace("_", "-"), 0)
        own = indexes.chosen({name: held, ANY_LANGUAGE: of_all}, chosen, settings.words)
        attached = self._attached(name, held, chosen)
        own += [indexed.arrays.words for _, indexed in attached if indexed.arrays.words.lexicon]
        parts: list[Subgraph] = [*self._stored(name, held, chosen), *(part for part, _ in attached)]

        def names() -> list[NamedSource]:
            loaded = (each for each in held if each.is_among(chosen) and _is_loaded(each))
            return [
                *(NamedSource(each.name, each.stamp, indexes.names(each), self._rings) for each in loaded),
                *(
                    NamedSource(part.graph.name, part.revision, indexed.arrays.names, self._rings, part)
                    for part, indexed in attached
                ),
            ]

        vocabulary = Vocabulary(
            pack.lexicon, own, dialect, pack.language.ignored, Orthography.of(pack.language)
        )
        linked = (each.relations and is_own(each.name) and each.is_among(chosen) for each in held)
        graph = Graph(parts, settings.relation_weights)
        return Knowledge(settings, pack, vocabulary, graph, names, bool(attached) or any(linked))

    def choose(self, settings: Settings, lang: str) -> tuple[list[Source], Chosen]:
        """Move to the newest state of the graph. Return its sources, and the settings' choice."""
        held = self.store.sources(lang)
        granted = settings.granted or ()
        if settings.sources is None:
            shared = (each.name for each in held if not each.private)
            return held, [_EVERY_SHARED, PERSONAL, *shared, *granted] if granted else None
        present = (each.name for each in held if may_read(settings, each))
        for name in sorted({*settings.sources} - {PERSONAL, *granted, *present}):
            if (lang, name, settings.granted is None) not in self._found:
                self._require(name, lang, settings)
        named = readable(settings, settings.sources, held)
        return held, [*(each.name for each in held if not is_own(each.name)), *named]

    def subgraphs(self, lang: str, held: Sequence[Source], chosen: Chosen) -> list[Subgraph]:
        return [*self._stored(lang, held, chosen), *(part for part, _ in self._attached(lang, held, chosen))]

    def count(self, lang: str, chosen: Chosen) -> list[Source]:
        """List the chosen sources with the lexemes and links that they have now."""
        held = self.store.count(lang)
        live = self._attachments_of(lang, held, chosen)
        return [
            live[each.stamp].counted() if each.stamp in live else each
            for each in held
            if each.is_among(chosen)
        ]

    def close(self) -> None:
        """Let go of the store and of the attached graphs."""
        for lang in list(self._attachments):
            for attachment in self._attachments.pop(lang).values():
                attachment.close(finishing=True)
        self._latest.clear()
        self.store.close()

    def _attached(
        self, lang: str, held: Sequence[Source], chosen: Chosen
    ) -> list[tuple[AttachedSubgraph, Indexed]]:
        return [each.now(self._cache) for each in self._attachments_of(lang, held, chosen).values()]

    def _attachments_of(self, lang: str, held: Sequence[Source], chosen: Chosen) -> dict[str, Attachment]:
        """Open the chosen attached sources, by stamp. Close those that are gone, or whose pack is."""
        wanted = [each for each in held if is_attached(each) and each.is_among(chosen)]
        if not (wanted or self._attachments.get(lang)):
            return {}
        from ringspell.knowledge.attaching import open_attached
        from ringspell.knowledge.attachment import Attachment

        indexes, live = self._indexes(self._settings, lang), {each.stamp for each in held}
        with self._locks[lang]:
            opened = self._attachments[lang]
            for stamp in [
                each for each in opened if each not in live or opened[each].pack is not indexes.pack
            ]:
                opened.pop(stamp).close()
            for source in wanted:
                if source.stamp not in opened:
                    graph, folder = (
                        open_attached(source, self._settings),
                        indexes.folder_of(source, "attached"),
                    )
                    opened[source.stamp] = Attachment(source, graph, indexes.pack, folder)
            return {each.stamp: opened[each.stamp] for each in wanted}

    def _stored(self, lang: str, held: Sequence[Source], chosen: Chosen) -> list[StoredSubgraph]:
        """Ask the shared sources as one and each private one by itself, so that customers share a cache."""
        private = [each.name for each in held if each.private and each.is_among(chosen)]
        shared = None if chosen is None or _EVERY_SHARED in chosen else sorted({*chosen} - {*private})

        def subgraph(names: Collection[str] | None) -> StoredSubgraph:
            stamps = [each.stamp for each in held if each.relations and each.is_among(names)]
            revision = repr((lang, names, stamps, self.store.revision(lang)))
            return StoredSubgraph(self.store, lang, names, revision, self._cache)

        return [subgraph(shared), *(subgraph([name]) for name in private)]

    def _require(self, name: str, lang: str, settings: Settings) -> None:
        """Refuse a source that no language has. One project's settings may serve files in several."""
        languages = dict.fromkeys([*BUILT_IN, *installed(settings.home)])
        anywhere = (each for other in languages for each in self.store.sources(other))
        if not any(each.name == name and may_read(settings, each) for each in anywhere):
            # Only a count finds a source whose links were all made by hand.
            known = [each.name for each in self.store.count(lang) if not each.private]
            if name not in known:
                others = f" It has: {', '.join(known)}." if known else ""
                raise InputError(f'the language "{lang}" has no source "{name[:80]}".{others}')
        self._found.add((lang, name, settings.granted is None))

    def _indexes(self, settings: Settings, lang: str) -> SourceIndexes:
        with self._locks[lang]:
            revision = pack_revision(settings.home, lang)
            if lang not in self._opened or self._opened[lang][0] != revision:
                indexes = SourceIndexes(Pack.provide(settings, lang, self.store), self.store, settings)
                self._opened[lang] = revision or pack_revision(settings.home, lang), indexes
            return self._opened[lang][1]


def _is_loaded(source: Source) -> bool:
    """Whether a source is a file of the user's, whose terms are names. Other kinds have details."""
    return is_own(source.name) and not is_personal(source.name) and not source.details
