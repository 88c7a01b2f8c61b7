"""Attach someone's own Neo4j graph as a source, and log in to it.

A store may be shared, so whoever can write to it could change a definition's address or the variables that it
reads. A login therefore goes only where a note in this home, which `attach` leaves, says that it may.
"""

import os
from contextlib import closing
from dataclasses import replace
from hashlib import blake2b
from pathlib import Path

from ringspell.errors import InputError
from ringspell.graph.nodes import names_in
from ringspell.settings import Settings
from ringspell_cypher.attached.definition import PASSWORD, USERNAME, Definition
from ringspell_cypher.attached.graph import AttachedGraph
from ringspell_cypher.bolt.address import Address, Timeouts
from ringspell_cypher.errors import StoreError
from ringspell_cypher.model import Source
from ringspell_cypher.server.files import ServerFiles
from ringspell_cypher.store import Store


def attach(
    store: Store,
    settings: Settings,
    lang: str,
    name: str,
    definition: Definition,
    private: bool | None = None,
) -> Source:
    """Check a definition against its database, and add or replace the source. Return it with its counts.

    With `private` None, a source that is replaced stays as it was.
    """
    given = _address(definition.uri)
    if given.username or given.password:
        raise InputError(
            f"a login is never stored, so it can't be in the URI. Set {definition.username_variable} and "
            f"{definition.password_variable}."
        )
    definition = replace(definition, uri=given.uri)
    with closing(_opened(name, definition, settings)) as graph:
        graph.verify()
        if not any(any(names_in(values)) for page in graph.pages() for values in page.values):
            raise InputError(f"{', '.join(definition.properties)} holds no text. Name another --property.")
        nodes, links = graph.count()
    note = _note(settings.home, definition)
    note.parent.mkdir(parents=True, exist_ok=True)
    note.write_text(f"{definition.uri}\n", "utf-8")
    if private is None:
        private = any(each.private for each in store.sources(lang) if each.name == name)
    details = definition.encode()
    digest = blake2b(f"{private} {details}".encode(), digest_size=16).hexdigest()
    source = store.load(lang, name, (), private=private, digest=digest, details=details)
    return replace(source, lexemes=nodes, relations=links)


def open_attached(source: Source, settings: Settings) -> AttachedGraph:
    """Open a stored definition, if this user has attached its address or keeps the store there."""
    definition = Definition.of(source)
    usual = (definition.username_variable, definition.password_variable) == (USERNAME, PASSWORD)
    if not (usual and _is_the_store(definition, settings)) and not _note(settings.home, definition).is_file():
        raise StoreError(
            f'"{source.name}" was attached from another home, so your login is not sent to '
            f"{_address(definition.uri).uri}. If you trust that address, run the same `ringspell attach` "
            "here. Or choose other sources with --source."
        )
    return _opened(source.name, definition, settings)


def _opened(name: str, definition: Definition, settings: Settings) -> AttachedGraph:
    username, password = map(os.environ.get, (definition.username_variable, definition.password_variable))
    if definition.password_variable != PASSWORD and not password:
        raise InputError(
            f'the attached source "{name}" needs its password in {definition.password_variable}.'
        )
    # A program may give its login as settings. That one is for its store, if it names any.
    if not password and (settings.neo4j is None or _is_the_store(definition, settings)):
        secret = settings.neo4j_password.get_secret_value() if settings.neo4j_password else None
        own = Address.parse(settings.neo4j or definition.uri, settings.neo4j_username, secret, None)
        username, password = username or own.username, own.password
    uri = _address(definition.uri).uri
    address = Address(
        uri, username, password or ServerFiles(settings.home).password_for(uri), definition.database
    )
    timeouts = Timeouts(
        settings.neo4j_connect_timeout, settings.neo4j_query_timeout, settings.neo4j_retry_time
    )
    return AttachedGraph(name, definition, address, timeouts)


def _address(uri: str) -> Address:
    try:
        return Address.parse(uri, None, None, None)
    except StoreError:
        raise InputError(
            "that is not a Neo4j URI. Give --uri one such as bolt://localhost:7687 or neo4j+s://HOST."
        ) from None


def _is_the_store(definition: Definition, settings: Settings) -> bool:
    return settings.neo4j is not None and _address(settings.neo4j).uri == definition.uri


def _note(home: Path, definition: Definition) -> Path:
    trusted = ascii((definition.uri, definition.username_variable, definition.password_variable))
    return home / "attached" / blake2b(trusted.encode(), digest_size=16).hexdigest()
