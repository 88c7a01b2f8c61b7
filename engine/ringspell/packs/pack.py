"""The language pack: a versioned folder of arrays, built once and then memory-mapped.

`packs/LANG/manifest.json` names the folder beside it that holds the arrays. A build fills a new folder and
then replaces the manifest, so that a reader finds either the old pack or the new one.
"""

import json
import os
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import entry_points
from pathlib import Path
from typing import NamedTuple, Self

from pydantic import BaseModel, Field, model_validator

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.storage import mapped
from ringspell.errors import PackError
from ringspell.packs.compounds import Compounds
from ringspell.packs.language import BUILT_IN, Language, built_in
from ringspell.packs.lexicon import Lexicon
from ringspell.packs.models.context_counts import ContextCounts
from ringspell.packs.models.error_model import ErrorModel
from ringspell.packs.models.language_model import LanguageModel
from ringspell.packs.models.unlisted import UnlistedWords
from ringspell.settings import Settings, pack_name
from ringspell_cypher.disk import checksum
from ringspell_cypher.model import PACK_PREFIX
from ringspell_cypher.store import Store

FORMAT = 1
MANIFEST = "manifest.json"
COMPOUNDS = "compounds"

THESAURUS, ASSOCIATIONS = f"{PACK_PREFIX}thesaurus", f"{PACK_PREFIX}associations"
SENSES = f"{PACK_PREFIX}senses"
"""Apart from the links, so that a check never opens them."""
SLURS = f"{PACK_PREFIX}slurs"
"""The source that names the lemmas which are shown only on request. It has no links."""

_TRUE_LICENCES = {"pymorphy3-dicts-uk": "CC BY-NC-SA 4.0"}
"""The first release recorded this package's own licence, GPL-3.0, in place of its dictionary's."""


class Credit(BaseModel):
    """Something that a pack was made from."""

    name: str
    version: str = ""
    licence: str = ""
    use: str = ""

    @model_validator(mode="after")
    def _with_true_licence(self) -> Self:
        self.licence = _TRUE_LICENCES.get(self.name, self.licence)
        return self

    @property
    def non_commercial(self) -> bool:
        return "-NC" in self.licence


class Inputs(BaseModel):
    """The user's files that a pack learned from. A rebuild reads them again."""

    hunspell: Path | None = None
    words: Path | None = None
    corpus: tuple[Path, ...] = ()
    errors: Path | None = None

    def paths(self) -> list[Path]:
        return [path for path in (self.hunspell, self.words, *self.corpus, self.errors) if path]


class FileRecord(BaseModel):
    size: int
    modified: int
    checksum: int

    @classmethod
    def of(cls, path: Path) -> "FileRecord":
        status = path.stat()
        return cls(size=status.st_size, modified=status.st_mtime_ns, checksum=checksum(path))


class Manifest(BaseModel):
    format: int = FORMAT
    lang: str
    stamp: str = Field(pattern=r"^\w+$")
    """Unique to one build, and the name of its folder."""
    forms: int
    lexemes: int
    language: Language
    sources: list[Credit]
    inputs: Inputs
    graph_sources: list[str]
    """The sources that the pack puts into a store."""
    files: dict[str, FileRecord]

    @property
    def outdated(self) -> bool:
        """Whether building again would bring new data."""
        return self.lang in BUILT_IN and self.language.recipe < built_in(self.lang).recipe

    @property
    def notices(self) -> list[str]:
        """What the user should know before relying on the pack."""
        outdated = (
            f'the "{self.lang}" pack was built by an earlier ringspell. It still works. '
            f"For the newer words and relations, run: ringspell pack build {self.lang}"
        )
        return [*licence_notices(self.lang, self.sources), *[outdated] * self.outdated]


class Arrays(NamedTuple):
    """What a pack maps."""

    lexicon: Lexicon
    error_model: ErrorModel
    language_model: LanguageModel
    context_counts: ContextCounts
    unlisted: UnlistedWords
    confusions: Ragged
    """For each form, the real words that it may be written in place of. See `models.confusions`."""


@dataclass(frozen=True, slots=True)
class Pack:
    manifest: Manifest
    folder: Path
    lexicon: Lexicon
    error_model: ErrorModel
    language_model: LanguageModel
    context_counts: ContextCounts
    unlisted: UnlistedWords
    confusions: Ragged
    compounds: Compounds | None

    @property
    def lang(self) -> str:
        return self.manifest.lang

    @property
    def language(self) -> Language:
        return self.manifest.language

    @classmethod
    def open(cls, home: Path, lang: str) -> "Pack":
        """Map a pack that has been built."""
        manifest = read_manifest(home, lang)
        folder = pack_folder(home, lang) / manifest.stamp
        try:
            for name, record in manifest.files.items():
                _verify(folder / name, record)
            compounds = Compounds.open(folder / COMPOUNDS) if (folder / COMPOUNDS).is_dir() else None
            return cls(manifest, folder, *mapped(folder, "pack", Arrays), compounds)
        except (OSError, ValueError, EOFError) as error:
            if read_manifest(home, lang).stamp != manifest.stamp:
                return cls.open(home, lang)
            raise _damaged(home, lang) from error

    @classmethod
    def provide(cls, settings: Settings, lang: str, store: Store | None = None) -> "Pack":
        """Map a pack, building a built-in one on first use. Given a store, see that its ontology is there."""
        lang = pack_name(lang)
        if is_installed(settings.home, lang):
            pack = cls.open(settings.home, lang)
            if store is None or {*pack.manifest.graph_sources} <= {each.name for each in store.sources(lang)}:
                return pack
        elif lang not in BUILT_IN:
            raise unknown_language(settings.home, lang)
        for provider in entry_points(group="ringspell.packs"):
            provider.load()(settings.home, lang, store)
        return cls.open(settings.home, lang)


def licence_notices(lang: str, sources: list[Credit]) -> list[str]:
    return [
        f'the "{lang}" pack is for non-commercial use only: the data of {each.name} is under {each.licence}'
        for each in sources
        if each.non_commercial
    ]


def pack_folder(home: Path, lang: str) -> Path:
    return home / "packs" / lang


def is_installed(home: Path, lang: str) -> bool:
    return (pack_folder(home, lang) / MANIFEST).exists()


def pack_revision(home: Path, lang: str) -> int | None:
    """Return a number that changes with each build, or None if there has been none."""
    try:
        # Every check asks, and pathlib takes several times as long.
        return os.stat(f"{home}/packs/{lang}/{MANIFEST}").st_mtime_ns  # noqa: PTH116
    except FileNotFoundError:
        return None


def installed(home: Path) -> list[str]:
    """Name the packs that have been built."""
    return sorted(path.parent.name for path in home.glob(f"packs/*/{MANIFEST}"))


def unknown_language(home: Path, lang: str) -> PackError:
    known = ", ".join(dict.fromkeys(["en", "en-US", "en-GB", *BUILT_IN, *installed(home)]))
    return PackError(
        f'unknown language "{lang}". Use one of: {known}; or build it: '
        f"ringspell pack build {lang} --hunspell FILE.dic (or --words FILE)"
    )


def read_manifest(home: Path, lang: str) -> Manifest:
    try:
        fields = json.loads((pack_folder(home, lang) / MANIFEST).read_bytes())
        if fields["format"] > FORMAT:
            raise PackError(
                f'the "{lang}" pack has format {fields["format"]}, and this ringspell reads format {FORMAT}. '
                f"Upgrade ringspell, or run: ringspell pack build {lang}"
            )
        return Manifest.model_validate(fields)
    except FileNotFoundError:
        raise PackError(f'the "{lang}" pack is not built. Run: ringspell pack build {lang}') from None
    except (ValueError, KeyError, TypeError) as error:
        raise _damaged(home, lang) from error


def _verify(path: Path, record: FileRecord) -> None:
    """Compiled loops trust the arrays, so a file that was touched since the build is read through once."""
    status = path.stat()
    if (status.st_size, status.st_mtime_ns) == (record.size, record.modified):
        return
    if checksum(path) != record.checksum:
        raise ValueError(f"{path.name} has changed")
    with suppress(OSError):
        os.utime(path, ns=(status.st_atime_ns, record.modified))


def _damaged(home: Path, lang: str) -> PackError:
    return PackError(
        f'the "{lang}" pack in {pack_folder(home, lang)} is damaged. Run: ringspell pack build {lang}'
    )
