"""Build a pack aside, and switch it in when it is whole."""

import gc
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.storage import save
from ringspell.packs.language import BUILT_IN
from ringspell.packs.pack import (
    COMPOUNDS,
    MANIFEST,
    Arrays,
    Credit,
    FileRecord,
    Inputs,
    Manifest,
    licence_notices,
    pack_folder,
    unknown_language,
)
from ringspell.text.folding import fold_term
from ringspell.text.progress import announce
from ringspell_loaders.cases import parse_cases, read_text
from ringspell_loaders.packs.assembly import assemble
from ringspell_loaders.packs.material import Material, Misspelling
from ringspell_loaders.packs.recipes import english, own, slavic
from ringspell_loaders.packs.seeds import write_seed
from ringspell_loaders.sources.corpus import read_corpus

_RECIPES = {"en": english.gather, "uk": slavic.gather_ukrainian, "ru": slavic.gather_russian}


def build_pack(home: Path, lang: str, inputs: Inputs) -> None:
    """Build or rebuild. The caller holds the language's lock."""
    if lang not in BUILT_IN and not (inputs.hunspell or inputs.words):
        raise unknown_language(home, lang)
    # The user's files are read first, so that a fault in one is found before the long work.
    corpus = read_corpus(inputs.corpus, lang=lang)
    errors = _read_errors(inputs.errors, lang) if inputs.errors else []
    with _scratch(home, lang) as scratch, _without_collection():
        material = _gather(home, lang, inputs)
        arrays, sources = assemble(lang, material, corpus, errors, scratch)
        stamp = secrets.token_hex(6)
        folder = scratch / "pack" / stamp
        folder.mkdir(parents=True)
        save(folder, "pack", arrays)
        if material.hunspell:
            material.hunspell.write_compounds(folder / COMPOUNDS)
        learned = [Credit(name=path.name, use="corpus") for path in inputs.corpus]
        learned += [Credit(name=inputs.errors.name, use="misspellings")] if inputs.errors else []
        for source, records in sources.items():
            write_seed(folder, source, records)
        manifest = Manifest(
            lang=lang,
            stamp=stamp,
            forms=len(arrays.lexicon.marks),
            lexemes=len(arrays.lexicon.lexeme_ids),
            language=material.language,
            sources=material.credits + learned,
            inputs=inputs,
            graph_sources=list(sources),
            files={
                path.relative_to(folder).as_posix(): FileRecord.of(path)
                for path in folder.rglob("*")
                if path.is_file()
            },
        )
        (folder.parent / MANIFEST).write_text(manifest.model_dump_json(indent=1), "utf-8")
        _switch(folder.parent, stamp, pack_folder(home, lang))
        _compile_loops(arrays)


def _gather(home: Path, lang: str, inputs: Inputs) -> Material:
    announce(f'Building the "{lang}" pack in {home}')
    parts = [own.from_hunspell(inputs.hunspell, lang)] if inputs.hunspell else []
    parts += [own.from_word_list(inputs.words, lang)] if inputs.words else []
    if lang in _RECIPES:
        announce("  fetching and reading its sources")
        parts.insert(0, _RECIPES[lang](home / "downloads"))
    material = parts[0]
    for part in parts[1:]:
        material = own.combined(material, part)
    own.add_frequencies(material, lang, home / "downloads")
    for notice in licence_notices(lang, material.credits):
        announce(f"  note: {notice}")
    return material


def _read_errors(path: Path, lang: str) -> list[Misspelling]:
    cases = parse_cases(read_text(path, lang=lang), str(path))
    return [(fold_term(case.wrong), fold_term(case.right)) for case in cases]


def _compile_loops(arrays: Arrays) -> None:
    """Run the loops that only checks use, so that the first check after a build is as quick as the next."""
    word, first = Spellings.of(["a"]), np.zeros(1, np.int64)
    arrays.lexicon.forms.near(word, first)
    arrays.error_model.costs(word, word, first)
    arrays.error_model.lists_as_wrong(word)
    arrays.unlisted.fluency(word)
    arrays.unlisted.letters.improvements(first.repeat(5), first + 2, first + 2, np.zeros((1, 2), np.int64))


def _switch(built: Path, stamp: str, target: Path) -> None:
    """Make the new pack the one that readers find. Those that have the old one mapped keep it."""
    if not target.exists():
        built.rename(target)
        return
    (built / stamp).rename(target / stamp)
    (built / MANIFEST).replace(target / MANIFEST)
    for old in target.iterdir():
        if old.is_dir() and old.name != stamp:
            shutil.rmtree(old, ignore_errors=True)


@contextmanager
def _scratch(home: Path, lang: str) -> Iterator[Path]:
    """Lend a folder on the packs' own disk, clear of whatever a killed build left there."""
    folder = home / "building" / lang
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    (home / "packs").mkdir(exist_ok=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _without_collection() -> Iterator[None]:
    """A build makes millions of tuples and no cycles, and collecting would take a third of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
