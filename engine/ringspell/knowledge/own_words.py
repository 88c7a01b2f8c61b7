"""An index of the words that users added. The words themselves live in the graph."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress, pairwise, takewhile
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import spread
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.table import pair_keys, word_keys
from ringspell.arrays.types import Ints
from ringspell.packs.indexing import build_lexicon, collect_forms
from ringspell.packs.inflection import regular_forms
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.packs.models.unlisted import RAREST
from ringspell.packs.pack import Pack
from ringspell.text.capitals import Shape, shape_of
from ringspell.text.folding import fold
from ringspell.text.tokens import WORD

MAX_INFLECTED = 100_000
"""Unlisted words. A larger source is a catalogue of names, whose forms would only swell its index."""

_BY_RULE_NATS = 1.0
"""Set by hand: how much rarer a form that a rule made is taken to be."""


class Pairs(NamedTuple):
    """A relation between lexeme ids, sorted by `keys`."""

    keys: Ints
    values: Ints

    @classmethod
    def of(cls, keys: Ints, values: Ints) -> "Pairs":
        order = keys.argsort(kind="stable")
        return cls(keys[order], values[order])

    def take(self, keys: Ints) -> tuple[Ints, Ints]:
        """Return the values of these keys, and before them, for each value, its place in `keys`."""
        key_of, places = spread(self.keys.searchsorted(keys), self.keys.searchsorted(keys, "right"))
        return key_of, self.values[places]


class OwnWords(NamedTuple):
    """A thesaurus says "Galaxies" where the pack says "galaxy", so each such pair of lexemes is noted."""

    lexicon: Lexicon
    of_pack_lexeme: Pairs
    pack_lexemes: Pairs
    phrases: Ints
    """Sorted: the `phrase_keys` of each two words that stand together in a term."""


def index_own_words(pack: Pack, spellings: Iterable[str], *, labels: bool) -> OwnWords:
    """Index words and terms with their regular forms. A loaded file's `labels` may be in sentence case."""
    terms = list(spellings)
    if labels and _in_sentence_case(terms, pack):
        terms = [WORD.sub(lambda word: _uncapitalised(word[0]), term, count=1) for term in terms]
    words = list(dict.fromkeys(word for term in terms for word in _words(term)))
    unlisted = list(compress(words, _numbers(pack, words) < 0))
    forms = {word: _forms_of(word, pack.lang) for word in unlisted if len(unlisted) <= MAX_INFLECTED}
    pairs = [pair for term in terms if " " in term for pair in pairwise(WORD.findall(fold(term)))]
    return index_forms(pack, {word: forms.get(word, ()) for word in words}, pairs)


def index_forms(
    pack: Pack, words: Mapping[str, Iterable[str]], pairs: Sequence[tuple[str, str]] = ()
) -> OwnWords:
    """Index words, each with the further forms that a rule gives it, and the pairs of words in phrases."""
    given = {fold(word) for word in words}
    made = [(form, fold(word)) for word, forms in words.items() for form in forms if fold(form) not in given]
    made_forms = Spellings.of([fold(form) for form, _ in made])
    new = (pack.lexicon.forms.indexes(made_forms) < 0) & ~pack.error_model.lists_as_wrong(made_forms)
    readings = [*((word, fold(word)) for word in words), *compress(made, new)]
    source = collect_forms((form, lemma, 0) for form, lemma in readings)
    spellings = Spellings.of(source.forms)
    listed = pack.lexicon.forms.indexes(spellings)
    log_frequency = np.where(
        listed >= 0, pack.lexicon.log_frequency[listed], RAREST + pack.unlisted.use(spellings)
    )
    log_frequency -= _BY_RULE_NATS * np.array([form not in given for form in source.forms])
    lexicon, _ = build_lexicon(pack.lang, pack.language, source, log_frequency)
    shared = (listed >= 0).nonzero()[0]
    places, numbers = pack.lexicon.lexemes_of_form.take(listed[shared])
    theirs, ours = pack.lexicon.lexeme_ids[numbers], lexicon.lexeme_ids[lexicon.main_lexemes(shared[places])]
    phrases = phrase_keys(pack, [first for first, _ in pairs], [second for _, second in pairs])
    return OwnWords(lexicon, Pairs.of(theirs, ours), Pairs.of(ours, theirs), np.unique(phrases))


def phrase_keys(pack: Pack, firsts: Sequence[str], seconds: Sequence[str]) -> Ints:
    """Key pairs of folded words by their lexemes, so that "product ions" is the phrase "product ion"."""

    def keys(words: Sequence[str]) -> Ints:
        spellings = Spellings.of(words)
        forms = pack.lexicon.forms.indexes(spellings)
        return np.where(forms >= 0, pack.lexicon.main_lexemes(forms.clip(0)), word_keys(spellings))

    return pair_keys(keys(firsts), keys(seconds))


def with_capitals_of(spelling: str, form: str) -> str:
    """Write a folded form as its word is written: "GPU" makes "GPUs"."""
    shared = sum(1 for _ in takewhile(bool, map(str.__eq__, spelling.lower(), form)))
    return spelling[:shared] + form[shared:]


def _forms_of(word: str, lang: str) -> list[str]:
    forms = regular_forms(fold(word), lang, may_be_plural=word.islower())
    return [with_capitals_of(word, form) for form in sorted(forms)]


def _words(term: str) -> Iterator[str]:
    yield from WORD.findall(term)
    yield from (word for word in term.split() if "-" in word and word.replace("-", "").isalpha())


def _in_sentence_case(terms: Sequence[str], pack: Pack) -> bool:
    """Tell a thesaurus, with "Neutron stars" and "Galaxies", from a list of names such as "New York"."""
    capitalised = [term for term in terms if term[:1].isupper()]
    votes = Counter(term[1:].islower() for term in capitalised if " " in term)
    numbers = _numbers(pack, [term for term in capitalised if " " not in term])
    votes.update((pack.lexicon.marks[numbers[numbers >= 0]] & Mark.NAME == 0).tolist())
    # A load adds the words of each term in lower case, and those say nothing.
    parts = {word.lower() for term in terms if " " in term for word in WORD.findall(term)}
    return votes[True] > votes[False] and len(capitalised) > sum(
        term.islower() and term not in parts for term in terms
    )


def _uncapitalised(word: str) -> str:
    return word.lower() if shape_of(word) is Shape.CAPITALISED else word


def _numbers(pack: Pack, words: Sequence[str]) -> Ints:
    return pack.lexicon.forms.indexes(Spellings.of([" ".join(fold(word).split()) for word in words]))
