"""The names that users may load under, and removing what they loaded."""

from pathlib import Path

from ringspell.errors import InputError
from ringspell.packs.language import BUILT_IN
from ringspell_cypher.model import PACK_PREFIX, PERSONAL, Source
from ringspell_cypher.store import Store
from ringspell_loaders.ontology.reading import quoted
from ringspell_loaders.streams import COMPRESSION_SUFFIXES, FilePath

MAX_SOURCE_NAME = 255


def check_language(lang: str, home: Path) -> None:
    """Refuse a language that no check could use, most likely a slip."""
    if lang not in BUILT_IN and not (home / "packs" / lang).is_dir():
        raise InputError(
            f'unknown language "{lang}". Use {", ".join(BUILT_IN)}, or first run: '
            f"ringspell pack build {lang} --hunspell FILE.dic"
        )


def default_source_name(path: FilePath) -> str:
    """Name the source of a file: "data/terms.tsv.gz" gives "terms"."""
    if str(path) == "-":
        return "stdin"
    file = Path(path)
    return Path(file.stem).stem if file.suffix.lower() in COMPRESSION_SUFFIXES else file.stem


def check_source_name(name: str) -> None:
    """Refuse the names that belong to packs and personal words, and those that can't be shown."""
    if name.startswith(PACK_PREFIX):
        advice = "`ringspell pack` manages those; a file needs another --source."
        raise InputError(f'source names that start with "{PACK_PREFIX}" belong to packs. {advice}')
    if name.partition(":")[0] == PERSONAL:
        advice = "`ringspell words` manages them; a file needs another --source."
        raise InputError(f'the source "{PERSONAL}" holds personal words. {advice}')
    if not name.strip() or not name.isprintable() or len(name) > MAX_SOURCE_NAME:
        advice = f"Give --source from 1 to {MAX_SOURCE_NAME} printable characters."
        raise InputError(f"{quoted(name)} can't name a source. {advice}")


def find_source(store: Store, lang: str, name: str) -> Source:
    """Look a source up, or say which there are."""
    sources = {source.name: source for source in store.count(lang)}
    if name not in sources:
        known = f"It has: {', '.join(sources)}." if sources else "Nothing is loaded for it; check --lang."
        raise InputError(f'the language "{lang}" has no source {quoted(name)}. {known}')
    return sources[name]


def unload_ontology(store: Store, lang: str, name: str) -> Source:
    """Remove a source that a user loaded, and return what it held."""
    check_source_name(name)
    source = find_source(store, lang, name)
    store.unload(lang, name)
    return source
