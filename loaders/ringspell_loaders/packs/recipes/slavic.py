"""Ukrainian and Russian: every form of a morphological dictionary, with its lemmas and tags."""

import re
from bisect import bisect_left
from collections import Counter
from itertools import compress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.indexing import Forms, collect_forms
from ringspell.packs.language import Language, built_in
from ringspell.packs.lexicon import Mark
from ringspell.packs.pack import Credit
from ringspell.text.folding import fold, plain
from ringspell.text.tokens import WORD
from ringspell_cypher.model import Link
from ringspell_loaders.ontology.loading import open_reading
from ringspell_loaders.ontology.readers import mythes
from ringspell_loaders.packs.extending import merged, with_variants
from ringspell_loaders.packs.material import Material, Misspelling, credits_of
from ringspell_loaders.packs.tags import tag_classes
from ringspell_loaders.sources.archive import Archive
from ringspell_loaders.sources.packages import PYMORPHY_RU, PYMORPHY_UK, RU_WORDNET, UA_GEC, WORDFREQ, fetch
from ringspell_loaders.sources.pymorphy import Analyses, read_pymorphy
from ringspell_loaders.sources.ru_wordnet import read_ru_wordnet
from ringspell_loaders.sources.ua_gec import read_ua_gec
from ringspell_loaders.sources.wordfreq import read_frequencies

UKRAINIAN_THESAURUS = Path("/usr/share/mythes/th_uk_UA_v2.dat")
"""Used where it is installed. No package on PyPI has Ukrainian relations."""

LEAST_DOCUMENTS = 2
"""How many corrected documents must have a word, beyond the times that it was corrected."""

_NAMES = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"}
_MARGINAL = {"Slng", "Arch"}
_MISSPELT = {"Dist", "Erro"}
"""OpenCorpora lists some common misspellings, under these grammemes."""


def gather_ukrainian(downloads: Path) -> Material:
    packages = [PYMORPHY_UK, WORDFREQ, UA_GEC]
    archives, language = fetch(packages, downloads), built_in("uk")
    corpus = read_ua_gec(archives[UA_GEC])
    edits = [(fold(wrong), fold(right)) for wrong, right in corpus.edits]
    proofread = _proofread(corpus.texts, edits)
    forms = _forms(archives[PYMORPHY_UK], "pymorphy3_dicts_uk/data", language, proofread)
    material = Material(
        language,
        merged(forms, _missing_words(proofread, forms, language)),
        credits_of(packages),
        read_frequencies(archives[WORDFREQ], "uk"),
        edits,
        corpus.texts,
    )
    if UKRAINIAN_THESAURUS.is_file():
        with open_reading(UKRAINIAN_THESAURUS, "uk", None) as reading:
            material.thesaurus = [record for record in mythes.read(reading) if isinstance(record, Link)]
        material.credits.append(
            Credit(name=UKRAINIAN_THESAURUS.name, licence="GPL, LGPL or MPL", use="relations")
        )
    return material


def _proofread(texts: list[str], edits: list[Misspelling]) -> Counter[str]:
    """Count the documents in which proofreaders let each word stand, less the times they corrected it."""
    documents = Counter(word for text in texts for word in set(WORD.findall(plain(text))))
    corrected = Counter(wrong for wrong, _ in edits)
    return Counter({word: documents[word] - corrected[word.lower()] for word in documents | corrected})


def _missing_words(proofread: Counter[str], listed: Forms, language: Language) -> Forms:
    """Find the words of corrected text that the dictionary lacks. "ще" and "вже" are among them."""
    return collect_forms(
        (word, form, 0)
        for word, count in sorted(proofread.items())
        if count >= LEAST_DOCUMENTS
        and len(form := word.lower()) > 1
        and not form.strip(f"{language.alphabet}'")
        and listed.forms[min(bisect_left(listed.forms, form), len(listed.forms) - 1)] != form
    )


def gather_russian(downloads: Path) -> Material:
    packages = [PYMORPHY_RU, WORDFREQ, RU_WORDNET]
    archives, language = fetch(packages, downloads), built_in("ru")
    forms = _forms(archives[PYMORPHY_RU], "pymorphy3_dicts_ru/data", language, Counter())
    wordnet, lemmas = read_ru_wordnet(archives[RU_WORDNET]), set(forms.lemmas)
    return Material(
        language,
        forms,
        credits_of(packages),
        read_frequencies(archives[WORDFREQ], "ru"),
        texts=[f"{heads[0]}: " + gloss.replace("\n", "\n\n") for heads, gloss in wordnet.glosses],
        thesaurus=[link for link in wordnet.links if link.word in lemmas and link.related in lemmas],
    )


def _forms(archive: Archive, prefix: str, language: Language, proofread: Counter[str]) -> Forms:
    with TemporaryDirectory() as folder:
        analyses = read_pymorphy(archive.extract(prefix, Path(folder)))
    grammemes = [set(re.split("[, ]", tag)) for tag in analyses.tags]
    is_name = np.array([bool(each & _NAMES) for each in grammemes])
    is_marginal = np.array([bool(each & _MARGINAL) for each in grammemes])
    is_right = np.array([not each & _MISSPELT for each in grammemes])
    is_word = re.compile(f"[{language.alphabet}'-]{{1,{MAX_LETTERS}}}").fullmatch
    usable = np.fromiter((is_word(form) is not None for form in analyses.forms), bool, len(analyses.forms))
    right, marginal = is_right[analyses.tag], is_marginal[analyses.tag]
    if proofread:
        verdict = _verdicts(analyses, right, proofread)[analyses.lemma]
        right, marginal = right | (verdict >= 0), marginal | (~right & (verdict == 0))
    rows = right & usable[analyses.form]
    kept, form = np.unique(analyses.form[rows], return_inverse=True)
    tag = analyses.tag[rows]
    only_name, only_marginal = (np.bincount(form, ~each) == 0 for each in (is_name[tag], marginal[rows]))
    forms = Forms(
        [analyses.forms[each] for each in kept.tolist()],
        analyses.lemmas,
        form,
        analyses.lemma[rows],
        (only_name * Mark.CAPITALISED | only_marginal * Mark.NO_SUGGEST).astype(np.uint8),
        tag_classes(form, tag, analyses.tags, len(kept)),
    )
    return with_variants(forms, language.variants)


def _verdicts(analyses: Analyses, right: Bools, proofread: Counter[str]) -> Floats:
    """Judge the lexemes that the Ukrainian dictionary frowns on: "обєкт", but also "достовірний".

    Above 0, proofreaders let it stand. Below, they corrected it, or it is one edit from an approved lemma.
    """
    counts = np.fromiter((proofread.get(form, 0) for form in analyses.forms), int, len(analyses.forms))
    verdicts = np.bincount(analyses.lemma, counts[analyses.form] * ~right).astype(float)
    approved = np.bincount(analyses.lemma, right) > 0
    lemmas = Automaton.of(
        sorted(lemma for lemma in compress(analyses.lemmas, approved) if len(lemma) <= MAX_LETTERS)
    )
    open_cases = (~approved & (verdicts == 0)).nonzero()[0]
    near = lemmas.near(Spellings.of([analyses.lemmas[each] for each in open_cases]), np.ones_like(open_cases))
    verdicts[open_cases[near.asked]] = -1
    return verdicts
