"""The keys of a service's customers. They live in the store, so all its workers and machines agree.

A key is an empty source of a language that no pack can have, with its hash and rights as the details.
"""

import hashlib
import json
import re
import secrets
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from ringspell.errors import InputError, StoreError
from ringspell.knowledge.personal import ANY_LANGUAGE
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import installed
from ringspell_cypher.model import PERSONAL, Source
from ringspell_cypher.store import Store

FORMAT = 1
PREFIX = "ringspell_"
"""Starts every secret, so that a removed key can be told from the placeholders that some clients send."""

_KEYS = "_keys"
"""`pack_name` never yields an underscore."""
_NAME = re.compile(r"[^\W_][\w.@-]{0,63}")
_OWN_WORDS = re.compile(rf"{PERSONAL}:{_NAME.pattern}:[0-9a-f]{{12}}")


@dataclass(frozen=True, slots=True)
class Key:
    name: str
    sha256: str
    """Of the secret. That has 256 random bits, so a slow hash would add nothing."""
    sources: tuple[str, ...]
    write: bool
    own_words: str
    """The private source of its personal words. A later key of the same name gets another."""

    @property
    def granted(self) -> tuple[str, ...]:
        return *self.sources, self.own_words


def hashed(secret: bytes) -> str:
    return hashlib.sha256(secret).hexdigest()


def key_sources(store: Store) -> list[Source]:
    """List the keys as they are stored. This is one cheap read."""
    return store.sources(_KEYS)


def list_keys(store: Store) -> list[Key]:
    return [read_key(source) for source in key_sources(store)]


def read_key(source: Source) -> Key:
    try:
        fields = json.loads(source.details)
        if fields.pop("format") > FORMAT:
            raise StoreError(f'the key "{source.name}" was made by a later version. Upgrade ringspell.')
        return Key(**fields | {"sources": tuple(fields["sources"])})
    except (ValueError, KeyError, TypeError, AttributeError):
        raise StoreError(f'the key "{source.name}" is damaged. Remove it, and add it again.') from None


def add_key(
    store: Store, name: str, sources: Iterable[str] = (), *, write: bool = False, replace: bool = False
) -> str:
    """Make a key and return its secret, which is kept nowhere. A key that is replaced passes its words on."""
    if not _NAME.fullmatch(name):
        raise InputError(f'"{name[:80]}" can\'t name a key. Use up to 64 letters, digits and hyphens.')
    earlier = next((source for source in key_sources(store) if source.name == name), None)
    if earlier and not replace:
        raise InputError(f'there is a key "{name}" already. Choose another name, or pass --replace.')
    own_words = read_key(earlier).own_words if earlier else f"{PERSONAL}:{name}:{secrets.token_hex(6)}"
    secret = PREFIX + secrets.token_hex(32)
    key = Key(name, hashed(secret.encode()), tuple(dict.fromkeys(sources)), write, own_words)
    store.load(_KEYS, name, (), private=True, details=json.dumps({"format": FORMAT} | asdict(key)))
    return secret


def remove_key(store: Store, name: str, home: Path) -> int:
    """Remove a key with its own words, and return how many those were."""
    if not store.unload(_KEYS, name):
        raise InputError(f'there is no key "{name[:80]}". `ringspell keys list` shows those that there are.')
    # By owner and not by name, to take along what a request wrote as an earlier key was being removed.
    languages = dict.fromkeys([ANY_LANGUAGE, *BUILT_IN, *installed(home)])
    lists = [(lang, each) for lang in languages for each in store.sources(lang)]
    # As text, so that a key which this version can't read keeps its words.
    owned = " ".join(source.details for source in key_sources(store))
    orphans = [
        (lang, each)
        for lang, each in lists
        if _OWN_WORDS.fullmatch(each.name) and json.dumps(each.name) not in owned
    ]
    for lang, source in orphans:
        store.unload(lang, source.name)
    return sum(source.lexemes for _, source in orphans)
