"""Personal words. They live in the graph, so every machine that shares it knows them."""

from collections.abc import Iterable

from ringspell.errors import InputError
from ringspell.text.folding import fold, plain
from ringspell_cypher.model import PERSONAL, Entry
from ringspell_cypher.store import Store

ANY_LANGUAGE = "any"
"""Holds the words added without a language. Every corrector reads them."""

MAX_WORD_LENGTH = 100


def add_words(store: Store, lang: str, words: Iterable[str]) -> list[str]:
    """Accept these words from now on: all of them, or none if one is not a word. Return the new ones."""
    entries = {entry.lemma: entry for entry in map(_entry, words)}
    known = {entry.lemma for entry in _entries(store, lang)}
    new = [entry for entry in entries.values() if entry.lemma not in known]
    if new:
        store.amend(lang, PERSONAL, add=new, remove=())
    return [entry.spelling for entry in new]


def remove_words(store: Store, lang: str, words: Iterable[str]) -> list[str]:
    """Forget these words, in this language and among those of any language. Return those that were there."""
    lemmas = {fold(word.strip()) for word in words}
    removed = set()
    for holder in {lang, ANY_LANGUAGE}:
        if held := [entry for entry in _entries(store, holder) if entry.lemma in lemmas]:
            store.amend(holder, PERSONAL, add=(), remove=[entry.lemma for entry in held])
            removed |= {entry.spelling for entry in held}
    return sorted(removed, key=fold)


def list_words(store: Store, lang: str) -> list[str]:
    """List in alphabetical order the words of this language, with those of any language."""
    entries = {entry.lemma: entry for holder in (ANY_LANGUAGE, lang) for entry in _entries(store, holder)}
    return [entry.spelling for entry in sorted(entries.values())]


def _entries(store: Store, lang: str) -> list[Entry]:
    held = any(source.name == PERSONAL for source in store.sources(lang))
    return list(store.entries(lang, PERSONAL)) if held else []


def _entry(word: str) -> Entry:
    spelling = plain(word.strip())
    if len(spelling) > MAX_WORD_LENGTH:
        raise InputError(f"{spelling[:20]!r}… is too long. A word has at most {MAX_WORD_LENGTH} letters.")
    if not spelling.isprintable() or not any(map(str.isalpha, spelling)):
        raise InputError(f"{word!r} is not a word. Give words made of letters.")
    return Entry(" ".join(fold(spelling).split()), " ".join(spelling.split()))
