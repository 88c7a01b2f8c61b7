"""Open the store that the settings name."""

from dataclasses import replace

from ringspell.settings import Settings
from ringspell_cypher.store import Store


def open_store(settings: Settings) -> Store:
    """Open Neo4j if the settings name one, with no falling back, and else the embedded store.

    Nothing is read, created or connected to until the store is first asked something.
    """
    if settings.neo4j is None:
        from ringspell_cypher.embedded.store import EmbeddedStore

        return EmbeddedStore(settings.home / "graph")

    from ringspell_cypher.bolt.address import Address, Timeouts
    from ringspell_cypher.bolt.store import Neo4jStore
    from ringspell_cypher.server.files import ServerFiles

    password = settings.neo4j_password.get_secret_value() if settings.neo4j_password else None
    address = Address.parse(settings.neo4j, settings.neo4j_username, password, settings.neo4j_database)
    if address.password is None:
        address = replace(address, password=ServerFiles(settings.home).password_for(address.uri))
    timeouts = Timeouts(
        settings.neo4j_connect_timeout, settings.neo4j_query_timeout, settings.neo4j_retry_time
    )
    return Neo4jStore(address, timeouts)
