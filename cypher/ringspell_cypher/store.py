"""The interface that both stores keep."""

from collections.abc import Collection, Iterable, Iterator
from typing import Protocol

from ringspell_cypher.model import (
    Chosen,
    Count,
    Entry,
    Neighbours,
    Record,
    Source,
    SourcedLink,
    SourcedSense,
    lexeme_id,
)


class Store(Protocol):
    """A graph of lexemes. Safe to share between threads, and its data between processes.

    `sources` moves a reader to the latest complete state of a language; the other reads answer from
    the state last seen. No reader ever sees part of a load.
    """

    def sources(self, lang: str) -> list[Source]:
        """List the sources by name, as they were loaded. This is cheap."""

    def revision(self, lang: str) -> str:
        """Name the state of the links when `sources` was last called, beyond what the stamps say of it."""

    def count(self, lang: str) -> list[Source]:
        """List the sources by name, with the links that they have now. This may read every link."""

    def neighbours(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> dict[int, Neighbours]:
        """Expand all these lexemes by one hop. Those with no link but to themselves are left out."""

    def lemmas(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> dict[int, str]:
        """Name those of the lexemes that the graph holds."""

    def links_among(self, lang: str, ids: Collection[int], chosen: Chosen = None) -> list[SourcedLink]:
        """List, sorted, the links that have both ends among these lexemes."""

    def links_of(self, lang: str, lexeme: int) -> list[SourcedLink]:
        """List, sorted, the links that have this lexeme at either end."""
        others = [other for links in self.neighbours(lang, [lexeme]).values() for other in links.ids]
        among = self.links_among(lang, [lexeme, *others])
        return [
            each for each in among if lexeme in {lexeme_id(lang, each.word), lexeme_id(lang, each.related)}
        ]

    def senses(self, lang: str, lexeme: int, chosen: Chosen = None) -> list[SourcedSense]:
        """List a lexeme's senses: the user's sources before the pack's, and each source's as it gave them."""

    def search(self, lang: str, prefix: str, limit: int, chosen: Chosen = None) -> list[str]:
        """List the first lemmas, in code point order, that start with `prefix`."""

    def entries(self, lang: str, source: str) -> Iterator[Entry]:
        """Stream the lexemes of a source."""

    def counts(self, lang: str, source: str) -> Iterator[Count]:
        """Stream the counts of a source that are above 0. Of a lemma's counts, a load keeps the highest."""

    def senses_from(self, lang: str, source: str) -> Iterator[SourcedSense]:
        """Stream the senses of a source, each lexeme's together and in order."""

    def links(self, lang: str, source: str) -> Iterator[SourcedLink]:
        """Stream the links of a source."""

    def load(
        self,
        lang: str,
        source: str,
        records: Iterable[Record],
        *,
        private: bool = False,
        digest: str = "",
        details: str = "",
    ) -> Source:
        """Add or replace a source, all or nothing, in bounded memory.

        Only a spelling needs an `Entry`; without one the spelling is the lemma. Of repeated entries and of
        links repeated with the same ends and type, the first counts. An exception from `records` undoes
        the load and passes through. A store that machines share skips a `digest` that the source already has.
        """

    def amend(
        self,
        lang: str,
        source: str,
        add: Collection[Entry],
        remove: Collection[str],
        *,
        private: bool = False,
    ) -> Source:
        """Add and remove unlinked lexemes of a source, creating it if need be. Parallel calls all count.

        A source that is private stays so, and `private` makes it so.
        """

    def unload(self, lang: str, source: str) -> bool:
        """Remove a source, and the lexemes that only it named. Return whether it was there."""

    def ping(self) -> None:
        """Raise `StoreError` promptly unless the store answers."""

    def close(self) -> None:
        """Let go of connections and files."""
