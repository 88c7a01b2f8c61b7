"""Ukrainian and Russian: every form of a morphological dictionary, with its lemmas and tags."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Set
from itertools import chain, compress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Ints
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
from ringspell_loaders.packs.recipes.loanwords import ukrainian_loanwords
from ringspell_loaders.packs.recipes.slavic_words import (
    Gate,
    attested_paradigms,
    completed,
    inflected,
    reflexives,
    wavering_genitives,
)
from ringspell_loaders.packs.recipes.word_families import word_families
from ringspell_loaders.packs.tags import tag_classes
from ringspell_loaders.sources.archive import Archive
from ringspell_loaders.sources.packages import (
    PYMORPHY_RU,
    PYMORPHY_UK,
    RU_WORDNET,
    UA_GEC,
    WORDFREQ,
    Package,
    fetch,
)
from ringspell_loaders.sources.pymorphy import Analyses, read_pymorphy
from ringspell_loaders.sources.ru_wordnet import RuWordNet, read_ru_wordnet
from ringspell_loaders.sources.simplemma import SIMPLEMMA, read_simplemma
from ringspell_loaders.sources.ua_gec import read_ua_gec
from ringspell_loaders.sources.wordfreq import read_frequencies

UKRAINIAN_THESAURUS = Path("/usr/share/mythes/th_uk_UA_v2.dat")
"""Used where it is installed. No package on PyPI has Ukrainian synonyms under a licence."""

LEAST_DOCUMENTS = 2
"""How many corrected documents must have a word, beyond the times that it was corrected."""

LEAST_MEETINGS = 3
"""Set by hand. UA-GEC is stories and essays, where two meetings are often one author's turn of phrase."""

NATIVE_SHARE = 0.3
"""Set by hand. A word that both languages use is at least this common in Ukrainian, beside Russian."""

_NAMES = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"}
_PARTS = {"noun": "NOUN", "verb": "VERB", "adjective": "ADJF", "adverb": "ADVB"}
_MARGINAL = {"Slng", "Arch"}
_MISSPELT = {"Dist", "Erro", "alt"}
"""The grammemes of common misspellings, and of spellings by other rules than today's: "иноді"."""


def gather_ukrainian(downloads: Path) -> Material:
    packages = [PYMORPHY_UK, WORDFREQ, UA_GEC, SIMPLEMMA]
    archives, language = fetch(packages, downloads), built_in("uk")
    corpus = read_ua_gec(archives[UA_GEC])
    edits = [(fold(wrong), fold(right)) for wrong, right in corpus.edits]
    proofread = _proofread(corpus.texts, edits)
    analyses = _analyses(archives[PYMORPHY_UK], "uk")
    forms = _forms(analyses, language, proofread)
    frequencies = read_frequencies(archives[WORDFREQ], "uk")
    gate = Gate(
        merged(forms, _missing_words(proofread, forms, language)),
        chain(analyses.forms, (wrong for wrong, _ in edits)),
        frequencies,
        language,
    )
    parts = _parts_of_speech(analyses)
    _add_ukrainian(gate, archives, frequencies, parts["noun"])
    material = Material(language, gate.forms(), credits_of(packages), frequencies, edits, corpus.texts)
    material.thesaurus = word_families(parts, _lemma_shares(forms, frequencies))
    material.least_meetings = LEAST_MEETINGS
    if UKRAINIAN_THESAURUS.is_file():
        with open_reading(UKRAINIAN_THESAURUS, "uk", None) as reading:
            material.thesaurus += [record for record in mythes.read(reading) if isinstance(record, Link)]
        material.credits.append(
            Credit(name=UKRAINIAN_THESAURUS.name, licence="GPL, LGPL or MPL", use="relations")
        )
    return material


def _add_ukrainian(
    gate: Gate, archives: Mapping[Package, Archive], frequencies: Mapping[str, float], nouns: Set[str]
) -> None:
    russian, english = (read_frequencies(archives[WORDFREQ], lang) for lang in ("ru", "en"))
    loanwords = ukrainian_loanwords(read_simplemma(archives[SIMPLEMMA], "ru"), russian, english)
    gate.admit(inflected(filter(gate.is_new, loanwords), "uk"))
    # The Ukrainian frequency list has much Russian in it.
    native = {
        word: share for word, share in frequencies.items() if share > NATIVE_SHARE * russian.get(word, 0)
    }
    gate.admit(wavering_genitives(nouns, native))
    gate.admit(attested_paradigms(gate.unlike_typos(native), "uk"))


def _lemma_shares(forms: Forms, frequencies: Mapping[str, float]) -> dict[str, float]:
    """Sum the frequencies of each lemma's forms, leaving out those that it shares with another."""
    shares = np.fromiter((frequencies.get(form, 0) for form in forms.forms), float, len(forms.forms))
    seen = shares[forms.reading_form] > 0
    form, lemma = np.unique([forms.reading_form[seen], forms.reading_lemma[seen]], axis=1)
    totals = np.bincount(lemma, shares[form] * (np.bincount(form)[form] == 1))
    return {forms.lemmas[number]: totals[number] for number in totals.nonzero()[0].tolist()}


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
    packages = [PYMORPHY_RU, WORDFREQ, RU_WORDNET, SIMPLEMMA]
    archives = fetch(packages, downloads)
    analyses, wordnet = _analyses(archives[PYMORPHY_RU], "ru"), read_ru_wordnet(archives[RU_WORDNET])
    frequencies = read_frequencies(archives[WORDFREQ], "ru")
    forms = _russian_forms(analyses, read_simplemma(archives[SIMPLEMMA], "ru"), wordnet, frequencies)
    is_slur = np.array([lemma in wordnet.slurs for lemma in forms.lemmas])
    forms.marks[np.bincount(forms.reading_form, ~is_slur[forms.reading_lemma]) == 0] |= Mark.OFFENSIVE
    lemmas, parts = set(forms.lemmas), _parts_of_speech(analyses)
    return Material(
        built_in("ru"),
        forms,
        credits_of(packages),
        frequencies,
        texts=[f"{heads[0]}: " + gloss.replace("\n", "\n\n") for heads, gloss in wordnet.glosses],
        thesaurus=[link for link in wordnet.links if link.word in lemmas and link.related in lemmas],
        senses=[
            sense._replace(
                part_of_speech=_only_part(sense.lemma, parts),
                neighbours=tuple(each for each in sense.neighbours if each in lemmas),
            )
            for sense in wordnet.senses
            if sense.lemma in lemmas
        ],
        slurs=sorted(wordnet.slurs),
    )


def _russian_forms(
    analyses: Analyses, lexemes: Mapping[str, Set[str]], wordnet: RuWordNet, frequencies: Mapping[str, float]
) -> Forms:
    """Add to the dictionary from Wiktionary, then by word formation, and last what only usage attests."""
    language, listed = built_in("ru"), set(analyses.lemmas)
    gate = Gate(_forms(analyses, language, Counter()), analyses.forms, frequencies, language)
    gate.admit((lemma, forms) for lemma, forms in lexemes.items() if gate.is_new(lemma))
    gate.admit(completed({lemma: forms for lemma, forms in lexemes.items() if lemma in listed}, "ru"))
    gate.admit(inflected(filter(gate.is_new, wordnet.common_words), "ru"))
    gate.admit((lemma, forms) for lemma, forms in reflexives(analyses) if lemma not in listed)
    gate.admit(attested_paradigms(gate.unlike_typos(frequencies), "ru"))
    return gate.forms()


def _analyses(archive: Archive, lang: str) -> Analyses:
    with TemporaryDirectory() as folder:
        return read_pymorphy(archive.extract(f"pymorphy3_dicts_{lang}/data", Path(folder)))


def _parts_of_speech(analyses: Analyses) -> dict[str, set[str]]:
    """Return the standard lemmas of each part of speech, without names."""
    grammemes = [set(re.split("[, ]", tag)) for tag in analyses.tags]
    found = {}
    for part, grammeme in _PARTS.items():
        fits = np.array([grammeme in each and not each & (_NAMES | _MISSPELT) for each in grammemes])
        found[part] = {
            analyses.lemmas[each] for each in np.unique(analyses.lemma[fits[analyses.tag]]).tolist()
        }
    return found


def _only_part(lemma: str, parts: Mapping[str, Set[str]]) -> str:
    found = [part for part, lemmas in parts.items() if lemma in lemmas]
    return found[0] if len(found) == 1 else ""


def _forms(analyses: Analyses, language: Language, proofread: Counter[str]) -> Forms:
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


def _verdicts(analyses: Analyses, right: Bools, proofread: Counter[str]) -> Ints:
    """Judge the lexemes that the Ukrainian dictionary frowns on: "обєкт", but also "достовірний".

    Above 0, proofreaders let it stand. Below, they corrected it, or it has an approved twin one edit away.
    """
    counts = np.fromiter((proofread.get(form, 0) for form in analyses.forms), int, len(analyses.forms))
    form, lemma = np.unique([analyses.form[~right], analyses.lemma[~right]], axis=1)
    verdicts = np.bincount(lemma, counts[form], len(analyses.lemmas)).astype(np.int64)
    approved = np.bincount(analyses.lemma, right) > 0
    lemmas = Automaton.of(
        sorted(each for each in compress(analyses.lemmas, approved) if len(each) <= MAX_LETTERS)
    )
    open_cases = np.unique(lemma[(verdicts[lemma] >= 0) & (verdicts[lemma] < LEAST_DOCUMENTS)])
    near = lemmas.near(Spellings.of([analyses.lemmas[each] for each in open_cases]), np.ones_like(open_cases))
    for case, twin in zip(open_cases[near.asked].tolist(), lemmas.words(near.indexes), strict=True):
        # Proofreaders miss things too, so one document doesn't clear a mere respelling: "маштаб".
        if not verdicts[case] or _is_respelling(analyses.lemmas[case], twin):
            verdicts[case] = -1
    return verdicts


def _is_respelling(word: str, twin: str) -> bool:
    """Tell whether two words one edit apart differ well inside, and so not in a prefix or an ending."""
    return word != twin and word[:2] == twin[:2] and word[-3:] == twin[-3:]
