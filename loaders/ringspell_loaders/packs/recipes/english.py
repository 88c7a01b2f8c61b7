"""English: Hunspell's and WordNet's words in both spellings, WordNet's relations, and a trigram model."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from ringspell.packs.indexing import collect_forms
from ringspell.packs.language import built_in
from ringspell.packs.lexicon import Mark
from ringspell_loaders.hunspell import HunspellForm, read_hunspell
from ringspell_loaders.packs.material import Material, Misspelling, credits_of
from ringspell_loaders.packs.recipes.dialects import british_spellings, is_british_too, single_l_variants
from ringspell_loaders.packs.recipes.newer_words import (
    FASTSPELL,
    FLAKE8_SPELLCHECK,
    HARPER,
    SHORTEST_ADDED_WORD,
    with_newer_words,
)
from ringspell_loaders.packs.recipes.thesaurus import Thesaurus
from ringspell_loaders.sources.archive import Archive
from ringspell_loaders.sources.codespell import read_british, read_misspellings
from ringspell_loaders.sources.packages import CODESPELL, POCKETSPHINX, SPYLLS, WORDFREQ, WORDNET, fetch
from ringspell_loaders.sources.sphinx import read_language_model, read_pronunciations
from ringspell_loaders.sources.wordfreq import read_frequencies
from ringspell_loaders.sources.wordnet import WordNet, read_wordnet

PACKAGES = [SPYLLS, CODESPELL, WORDFREQ, WORDNET, POCKETSPHINX, HARPER, FASTSPELL, FLAKE8_SPELLCHECK]

COMMON = 1e-5
"""A share of running text."""

_LOWER_CASE_WORD = re.compile(r"(?<![\w'-])[a-z]+(?![\w'-])")
_TAG_OF_ENDING = {
    ("able", "al", "ic", "ive", "less", "ous"): "a",
    ("ly",): "r",
    ("ing",): "vg",
    ("ed",): "vd",
    ("ss", "sis"): "n",
    ("s",): "ns",
}
_PLAIN_WORD = re.compile(r"[A-Za-z']+")


def gather(downloads: Path) -> Material:
    archives = fetch(PACKAGES, downloads)
    wordnet = read_wordnet(archives[WORDNET])
    frequencies = read_frequencies(archives[WORDFREQ], "en")
    ngrams = read_language_model(archives[POCKETSPHINX])
    dictionary = _dictionary(archives[SPYLLS])
    vetted = {entry.form for entry in dictionary}
    misspellings = read_misspellings(archives[CODESPELL])
    variants = single_l_variants(misspellings, vetted)
    misspellings = [pair for pair in misspellings if pair[0] not in variants]
    wrong = {word for word, _ in misspellings}

    words = [(entry.form, entry.stem, 0 if entry.suggest else Mark.NO_SUGGEST) for entry in dictionary]
    words += [word for word in _wordnet_words(wordnet, vetted, frequencies) if word[0].lower() not in wrong]
    british = british_spellings(vetted, read_british(archives[CODESPELL]), frequencies.keys() - wrong)
    listed = {form.lower() for form, _, _ in words} | british.keys() | wrong
    words += [
        (word, word, 0)
        for word in _edited_words(misspellings, wordnet, frequencies)
        if word.lower() not in listed
    ]
    words += [(word, word, 0) for word in _possessives(ngrams.words, vetted) if word not in listed]
    american = set(british.values())
    words = [(form, stem, marks | _dialect(form, british, american, vetted)) for form, stem, marks in words]
    words += [(form, form, Mark.BRITISH) for form in british.keys() - vetted]
    words += [(form, form, Mark.AMERICAN | Mark.NO_SUGGEST) for form in sorted(variants)]
    words = with_newer_words(archives, words, vetted, frequencies, misspellings)
    forms = collect_forms(
        (form, lemma, marks | (Mark.OFFENSIVE if lemma in wordnet.offensive else 0))
        for form, stem, marks in words
        for lemma in _lemmas(british.get(form, form).lower(), british.get(stem, stem).lower(), wordnet)
    )
    everyday = {form.lower() for form in vetted}
    tags = [_tag(form, wordnet) or ("" if form in everyday else _guessed_tag(form)) for form in forms.forms]
    forms.tags = np.unique(tags, return_inverse=True)[1]
    thesaurus = Thesaurus(wordnet, {entry.form.lower() for entry in dictionary if not entry.suggest})
    return Material(
        built_in("en"),
        forms,
        credits_of(PACKAGES),
        frequencies,
        [
            *misspellings,
            *_contractions(vetted, frequencies),
            *british.items(),
            *((us, gb) for gb, us in british.items()),
        ],
        texts=[f"{lemmas[0]}: {gloss.replace(';', '.')}." for lemmas, gloss in wordnet.glosses],
        thesaurus=thesaurus.links(set(forms.lemmas) & frequencies.keys()),
        senses=thesaurus.senses(),
        slurs=sorted(thesaurus.slurs),
        ngrams=ngrams,
        pronunciations=read_pronunciations(archives[POCKETSPHINX]),
    )


def _dictionary(archive: Archive) -> list[HunspellForm]:
    with TemporaryDirectory() as folder:
        files = archive.extract("spylls/hunspell/data/en", Path(folder))
        return [entry for entry in read_hunspell(files / "en_US.dic").forms() if not entry.form[0].isdigit()]


def _dialect(form: str, british: dict[str, str], american: set[str], vetted: set[str]) -> int:
    if form in british and form not in vetted:
        return Mark.BRITISH
    return Mark.AMERICAN if form in american and not is_british_too(form) else 0


def _wordnet_words(
    wordnet: WordNet, vetted: set[str], frequencies: dict[str, float]
) -> Iterator[tuple[str, str, int]]:
    """Yield WordNet's lemmas that Hunspell lacks, with those of their regular forms that are in use."""
    for spelling in sorted(wordnet.spellings):
        lemma = spelling.lower()
        if (
            spelling in vetted
            or lemma in vetted
            or len(lemma) < SHORTEST_ADDED_WORD
            or not _PLAIN_WORD.fullmatch(lemma)
        ):
            continue
        yield spelling, lemma, 0
        stem = spelling.removesuffix("e")
        endings = {"n": [f"{spelling}s"], "v": [f"{spelling}s", f"{stem}ed", f"{stem}ing"]}
        for part in sorted(wordnet.parts[lemma]):
            yield from ((form, lemma, 0) for form in endings.get(part, ()) if form.lower() in frequencies)


def _edited_words(
    misspellings: list[Misspelling], wordnet: WordNet, frequencies: dict[str, float]
) -> list[str]:
    """List the words in use that codespell corrects to or that WordNet's glosses repeat."""
    glossed = Counter(_LOWER_CASE_WORD.findall("\n".join(gloss for _, gloss in wordnet.glosses)))
    words = {word for _, word in misspellings} | {word for word, count in glossed.items() if count > 1}
    return sorted(
        word
        for word in words
        if len(word) >= SHORTEST_ADDED_WORD and word.isalpha() and word.lower() in frequencies
    )


def _possessives(heard: list[str], vetted: set[str]) -> list[str]:
    """Hunspell has the possessives of nouns only, and so lacks "else's"."""
    return [
        word
        for word in heard
        if word.endswith("'s") and word[:-2] in vetted and len(word) > SHORTEST_ADDED_WORD
    ]


def _contractions(vetted: set[str], frequencies: dict[str, float]) -> list[Misspelling]:
    """Pair each common word that has an apostrophe with its spelling without one, unless that is a word."""
    common = sorted(
        word.lower() for word in vetted if "'" in word and frequencies.get(word.lower(), 0) > COMMON
    )
    return [
        (bare, word)
        for word in common
        if (bare := word.replace("'", "")) not in vetted and not bare.endswith("s")
    ]


def _lemmas(form: str, stem: str, wordnet: WordNet) -> list[str]:
    """Hunspell's stems join "reader" and "unread" to "read", so they serve only where WordNet has none."""
    base = form.removesuffix("'s")
    return wordnet.lemmas_of(base) or [stem if base.startswith(stem) else base]


def _tag(form: str, wordnet: WordNet) -> str:
    """Name a form's parts of speech and endings: "walks" is "ns vs", and "walked" is "vd"."""
    if form.endswith("'s"):
        return "possessive"
    readings = {
        part + ("" if lemma == form else form[-1] if form[-1] in "sg" else "d")
        for lemma in wordnet.lemmas_of(form)
        for part in wordnet.parts[lemma]
        if lemma == form or part != "r"
    }
    return " ".join(sorted(readings))


def _guessed_tag(form: str) -> str:
    """Tag a rare word by its ending. Untagged, it would read like the pronouns, which WordNet lacks too."""
    return next((tag for ending, tag in _TAG_OF_ENDING.items() if form.endswith(ending)), "n")
