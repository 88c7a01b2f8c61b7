"""Ukrainian and Russian words that the dictionaries lack: where they come from, and which may come in.

Each word that is added could hide a typo that happens to spell it. So every source passes through `Gate`.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

import numpy as np
from rapidfuzz.distance import Prefix

from ringspell.arrays.spellings import Spellings
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.indexing import Forms, collect_forms
from ringspell.packs.inflection import parses, regular_forms
from ringspell.packs.language import Language
from ringspell_loaders.packs.extending import merged, with_variants
from ringspell_loaders.sources.pymorphy import Analyses

Lexeme = tuple[str, Set[str]]
"""A lemma and its forms."""

# The constants here are set by hand.
LISTED_SHARE = 0.001
"""A new form must be at least this common, as a share of the commonest listed form one edit away."""

ATTESTED_SHARE = 0.3
"""The same, for a form to count towards a paradigm that no dictionary has."""

UNSEEN = 1e-8
"""The share of running text of a word that the frequency list lacks: that of its rarest."""

SHORTEST_LEMMA = 4
"""Shorter words are mostly abbreviations and scraps, which typos would hide behind."""

LEAST_FORMS = 4
"""How many forms of a paradigm must be in use, where no dictionary vouches for it."""

_OBSCENE = re.compile(
    "ху[йеёяиюєї]|п[иіе]зд|бляд|п[иі]д[оа]р|муд[аои]|залуп|др[оі]ч"
    "|(?:^|[аоуыиіьъ'])[еёї]б|[йь]об|жоп|г[оіа]вн|сра[лнтч]"
)
"""Roots that need no help to get into a dictionary. The innocent words that have them are mostly listed."""

_NOT_OF_NAMES = ("ми", "х", "ть", "ти", "ся")
"""How oblique plurals and verbs end."""

_TRANSITIVE = re.compile(r"INFN.*\btran|VERB.*\btran.*(?:3per|past)")


class Gate:
    """Adds to a dictionary's forms the new words that would hide few typos."""

    def __init__(
        self, listed: Forms, refused: Iterable[str], frequencies: Mapping[str, float], language: Language
    ) -> None:
        self._listed, self._frequencies, self._language = listed, frequencies, language
        self._known = {*listed.forms, *refused}
        self._is_word = re.compile(
            f"[{language.alphabet}]['{language.alphabet}]{{,{MAX_LETTERS - 1}}}"
        ).fullmatch
        self._in_use = [number for number, form in enumerate(listed.forms) if form in frequencies]
        words = [listed.forms[number] for number in self._in_use]
        self._neighbours, self._shares = Automaton.of(words), np.array([frequencies[each] for each in words])
        self._sounds = set(language.sound_keys(listed.lemmas))
        self._admitted: dict[str, str] = {}

    def is_new(self, word: str) -> bool:
        return word not in self._known and word not in self._admitted and self._is_word(word) is not None

    def admit(self, lexemes: Iterable[Lexeme]) -> None:
        """Let in the forms that are common enough beside the listed ones one edit away."""
        rows = [
            (form, lemma)
            for lemma, forms in self._without_respellings(list(lexemes))
            for form in sorted(forms)
            if self.is_new(form) and not _OBSCENE.search(lemma)
        ]
        kept = set(self._standing_out([form for form, _ in rows], LISTED_SHARE))
        self._admitted |= {form: lemma for form, lemma in reversed(rows) if form in kept}

    def unlike_typos(self, words: Iterable[str]) -> list[str]:
        """Keep the new words that are too common to be slips for a listed one."""
        return self._standing_out(list(filter(self.is_new, words)), ATTESTED_SHARE)

    def _standing_out(self, words: Sequence[str], least_share: float) -> list[str]:
        """Keep the words whose frequency is at least this share of each listed neighbour's."""
        near = self._neighbours.near(Spellings.of(words), np.ones(len(words), np.int64))
        rivals = np.zeros(len(words))
        np.maximum.at(rivals, near.asked, self._shares[near.indexes])
        return [
            word
            for word, rival in zip(words, rivals.tolist(), strict=True)
            if self._frequencies.get(word, UNSEEN) >= least_share * rival
        ]

    def _without_respellings(self, lexemes: list[Lexeme]) -> Iterator[Lexeme]:
        """Drop the new lemmas that sound like listed ones: "клас" is an old word, but mostly a slip."""
        keys = self._language.sound_keys([lemma for lemma, _ in lexemes])
        for (lemma, forms), key in zip(lexemes, keys, strict=True):
            if len(lemma) >= SHORTEST_LEMMA and (lemma in self._known or key not in self._sounds):
                yield lemma, forms

    def forms(self) -> Forms:
        """Return the listed forms and the new ones, each tagged as the form in use that ends most like it."""
        new = collect_forms((form, lemma, 0) for form, lemma in self._admitted.items())
        models = sorted((self._listed.forms[number][::-1], number) for number in self._in_use)
        for place, form in enumerate(new.forms):
            at = bisect_left(models, (ending := form[::-1], 0))
            beside = models[max(at - 1, 0) : at + 1]
            _, model = max(beside, key=lambda each: Prefix.similarity(each[0], ending))
            new.tags[place] = self._listed.tags[model]
        return merged(self._listed, with_variants(new, self._language.variants))


def inflected(lemmas: Iterable[str], lang: str) -> Iterator[Lexeme]:
    """Give lemmas their regular forms."""
    for lemma in lemmas:
        yield lemma, {lemma} | _sure(regular_forms(lemma, lang, may_be_plural=False))


def completed(lexemes: Mapping[str, Set[str]], lang: str) -> Iterator[Lexeme]:
    """Keep the regular forms alone, such as a plural that the dictionary denies: "анимаций"."""
    for lemma, forms in inflected(lexemes, lang):
        yield lemma, forms & lexemes[lemma]


def wavering_genitives(nouns: Set[str], frequencies: Mapping[str, float]) -> Iterator[Lexeme]:
    """Give a Ukrainian noun the genitive in -а where writers use it beside the one in -у: "плагіна"."""
    for noun in sorted(nouns & frequencies.keys()):
        if frequencies.get(f"{noun}а", 0) >= ATTESTED_SHARE * frequencies.get(f"{noun}у", 0) > 0:
            yield noun, {f"{noun}а"}


def reflexives(analyses: Analyses) -> Iterable[Lexeme]:
    """Give Russian transitive verbs the forms in -ся that say what befalls a thing: "запустится"."""
    fits = np.array(
        [bool(_TRANSITIVE.match(tag)) and not re.search("Erro|Dist", tag) for tag in analyses.tags]
    )
    rows = fits[analyses.tag]
    lexemes = defaultdict(set)
    for form, lemma in zip(analyses.form[rows].tolist(), analyses.lemma[rows].tolist(), strict=True):
        if not analyses.lemmas[lemma].endswith(("ся", "сь")):
            lexemes[_reflexive(analyses.lemmas[lemma])].add(_reflexive(analyses.forms[form]))
    return lexemes.items()


def _reflexive(form: str) -> str:
    return form + ("сь" if form[-1] in "аио" else "ся")


def attested_paradigms(words: Iterable[str], lang: str) -> Iterator[Lexeme]:
    """Find the regular paradigms that several of these words fill.

    Frequency lists have no capitals, so it is the plural that tells a word from a name.
    """
    filled = defaultdict(set)
    for word in words:
        for stem, ending, paradigm in parses(word, lang):
            filled[stem, paradigm].add(ending)
    for (stem, paradigm), endings in filled.items():
        if (
            len(endings) >= LEAST_FORMS
            and paradigm.endings[0] in endings
            and any(ending.endswith(_NOT_OF_NAMES) for ending in endings)
        ):
            yield stem + paradigm.endings[0], _sure(stem + ending for ending in paradigm.endings)


def _sure(forms: Iterable[str]) -> set[str]:
    """Leave out the adverbs in -нно, which are more often a participle with one н too many."""
    return {form for form in forms if not form.endswith("нно")}
