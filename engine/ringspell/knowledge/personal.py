"""Personal words. They live in the graph, so every machine that shares it knows them."""

from collections.abc import Iterable

from ringspell.errors import InputError
from ringspell.text.folding import fold, plain
from ringspell_cypher.model import PERSONAL, Entry
from ringspell_cypher.store import Store

ANY_LANGUAGE = "any"
"""Holds the words added without a language. Every corrector reads them."""

MAX_WORD_LENGTH = 100


def is_personal(source: str) -> bool:
    """Whether a source holds personal words: those that all share, or a key's own."""
    return source.partition(":")[0] == PERSONAL


def add_words(store: Store, lang: str, words: Iterable[str], source: str = PERSONAL) -> list[str]:
    """Accept these words from now on: all of them, or none if one is not a word. Return the new ones."""
    entries = {entry.lemma: entry for entry in map(_entry, words)}
    known = {entry.lemma for entry in _entries(store, lang, source)}
    new = [entry for entry in entries.values() if entry.lemma not in known]
    if new:
        store.amend(lang, source, add=new, remove=(), private=source != PERSONAL)
    return [entry.spelling for entry in new]


def remove_words(store: Store, lang: str, words: Iterable[str], source: str = PERSONAL) -> list[str]:
    """Forget these words, in this language and among those of any language. Return those that were there."""
    lemmas = {fold(word.strip()) for word in words}
    removed = set()
    for holder in {lang, ANY_LANGUAGE}:
        if held := [entry for entry in _entries(store, holder, source) if entry.lemma in lemmas]:
            gone = [entry.lemma for entry in held]
            store.amend(holder, source, add=(), remove=gone, private=source != PERSONAL)
            removed |= {entry.spelling for entry in held}
    return sorted(removed, key=fold)


def list_words(store: Store, lang: str, source: str = PERSONAL) -> list[str]:
    """List in alphabetical order the words of this language, with those of any language."""
    held = (entry for holder in (ANY_LANGUAGE, lang) for entry in _entries(store, holder, source))
    entries = {entry.lemma: entry for entry in held}
    return [entry.spelling for entry in sorted(entries.values())]


def _entries(store: Store, lang: str, source: str) -> list[Entry]:
    held = any(each.name == source for each in store.sources(lang))
    return list(store.entries(lang, source)) if held else []


def _entry(word: str) -> Entry:
    spelling = plain(word.strip())
    if len(spelling) > MAX_WORD_LENGTH:
        raise InputError(f"{spelling[:20]!r}… is too long. A word has at most {MAX_WORD_LENGTH} letters.")
    if not spelling.isprintable() or not any(map(str.isalpha, spelling)):
        raise InputError(f"{word!r} is not a word. Give words made of letters.")
    return Entry(" ".join(fold(spelling).split()), " ".join(spelling.split()))
