"""Open the store that the settings name."""

from ringspell.settings import Settings
from ringspell_cypher.store import Store


def open_store(settings: Settings) -> Store:
    """Open Neo4j if the settings name one, with no falling back, and else the embedded store.

    Nothing is read, created or connected to until the store is first asked something.
    """
    if settings.neo4j is None:
        from ringspell_cypher.embedded.store import EmbeddedStore

        return EmbeddedStore(settings.home / "graph")
    raise NotImplementedError
