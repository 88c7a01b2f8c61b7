"""Store a body of text as a source: its terms and phrases, their counts, and links between its words."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from ringspell.errors import InputError
from ringspell.knowledge.census import Census
from ringspell.knowledge.project import Usage
from ringspell.packs.lexicon import Mark
from ringspell.packs.pack import Pack
from ringspell.text.folding import fold, fold_all
from ringspell.text.progress import track
from ringspell.text.tokens import STOP, tokenise
from ringspell_cypher.model import Count, Entry, Link, Record, Relation, Source, lexeme_id
from ringspell_cypher.store import Store
from ringspell_loaders.ontology.sources import check_source_name
from ringspell_loaders.ontology.terms import term_links

# The constants here are set by hand.
LEAST_USES = 3
"""For a listed word, a phrase or a link. Anything rarer may be a slip."""
TOPICAL = 10
"""A listed word is a term of the field if the text uses it this many times as often as everyday text does."""
LONGEST_PHRASE = 3
PHRASE_SHARE = 0.1
"""Words make a phrase if it has this share of the uses of the rarest of them."""
WINDOW = 5
"""Content words, within a sentence."""
LINKS_A_WORD = 12
LINK_WEIGHT = 0.1
"""Of two words that are never seen apart. A link that the user states weighs 1."""

_Sentence = list[tuple[str, str | None]]
"""Folded tokens, each with its lemma if it is a content word."""


def learn_source(
    store: Store, pack: Pack, name: str, documents: Sequence[tuple[str, str]], *, private: bool = False
) -> Source:
    """Add or replace a source, given the text and the prose of each document."""
    check_source_name(name)
    usage = Usage.of(
        Census.summed([Census.of(*each).packed() for each in track(documents, "Counting")]), pack
    )
    field = _Field(usage, pack)
    sentences = [each for _, prose in track(documents, "Linking") for each in field.sentences(prose)]
    if not (records := list(field.records(sentences))):
        raise InputError(
            f'the text has no terms of its own in "{pack.lang}". Check --lang, or give it more text.'
        )
    return store.load(pack.lang, name, records, private=private)


class _Field:
    """A text's content words by their lemmas. A typo has none, so it is in no term, phrase or link."""

    def __init__(self, usage: Usage, pack: Pack) -> None:
        self._lemmas: dict[str, str] = {}
        self._spellings: dict[str, str] = {}
        """Of the lemmas that are terms."""
        self._add_listed(usage, pack)
        written = usage.uses.of_words
        for spelling, forms in sorted(usage.terms.forms.items()):
            if (word := fold(spelling)) in written:
                head = forms[0] if forms and fold(forms[0]) in written else spelling
                self._lemmas[word] = fold(head)
                self._spellings[fold(head)] = head

    def _add_listed(self, usage: Usage, pack: Pack) -> None:
        lexicon, counts = pack.lexicon, usage.uses.of_lexemes
        used = counts.nonzero()[0]
        lexeme_of, forms = lexicon.forms_of_lexeme.take(used)
        everyday = np.bincount(lexeme_of, np.exp(lexicon.log_frequency[forms]), len(used)) * counts.sum()
        topical = (counts[used] >= LEAST_USES) & (counts[used] >= TOPICAL * everyday)
        words, marks, mains = lexicon.forms.words(forms), lexicon.marks[forms], lexicon.main_lexemes(forms)
        ids = lexicon.lexeme_ids[used].tolist()
        # A pack keeps no lemmas, only their ids.
        lemmas = {
            at: word
            for at, word in zip(lexeme_of, words, strict=True)
            if lexeme_id(pack.lang, word) == ids[at]
        }
        for at, word, mark, main in zip(lexeme_of, words, marks, mains, strict=True):
            if (
                at in lemmas
                and main == used[at]
                and len(word) > 2
                and not mark & (Mark.FUNCTION | Mark.NO_SUGGEST)
            ):
                self._lemmas[word] = lemmas[at]
                if topical[at] and word == lemmas[at] and not mark & Mark.NAME:
                    self._spellings[word] = word

    def sentences(self, prose: str) -> Iterator[_Sentence]:
        tokens = tokenise(prose)
        words = [(word, self._lemmas.get(word)) for word in fold_all(tokens.written)]
        for is_stop, types in groupby(tokens.types.tolist(), STOP.__eq__):
            if not is_stop:
                yield [words[each] for each in types]

    def records(self, sentences: Sequence[_Sentence]) -> Iterator[Record]:
        lemmas = [[lemma for _, lemma in sentence if lemma] for sentence in sentences]
        uses = Counter(lemma for sentence in lemmas for lemma in sentence)
        for lemma, spelling in self._spellings.items():
            yield from (Entry(lemma, spelling), Count(lemma, uses[lemma]))
        for phrase, times in self._phrases(sentences, uses).items():
            spelling = " ".join(self._spellings.get(word, word) for word in phrase.split())
            yield from (Entry(phrase, spelling), Count(phrase, times))
            yield from (link._replace(weight=LINK_WEIGHT) for link in term_links(phrase))
        yield from self._links(lemmas, uses)

    def _phrases(self, sentences: Sequence[_Sentence], uses: Counter[str]) -> dict[str, int]:
        """Find the runs of content words that recur and hold a term, each in its commonest wording."""
        runs = (
            tuple(sentence[at : at + size])
            for sentence in sentences
            for size in range(2, LONGEST_PHRASE + 1)
            for at in range(len(sentence) - size + 1)
        )
        wordings = Counter(run for run in runs if all(lemma for _, lemma in run))
        times: Counter[tuple[str, ...]] = Counter()
        usual: dict[tuple[str, ...], str] = {}
        for run, count in wordings.most_common():
            key = tuple(str(lemma) for _, lemma in run)
            times[key] += count
            usual.setdefault(key, " ".join(word for word, _ in run))
        return {
            usual[key]: count
            for key, count in times.items()
            if count >= max(LEAST_USES, PHRASE_SHARE * min(map(uses.__getitem__, key)))
            and len(set(key)) == len(key)
            and not self._spellings.keys().isdisjoint(key)
        }

    def _links(self, sentences: Sequence[list[str]], uses: Counter[str]) -> Iterator[Link]:
        """Link each term to the words that stand near it most tellingly, by the cosine of their uses."""
        together = Counter(
            pair
            for words in sentences
            for pair in {
                (min(word, other), max(word, other))
                for at, word in enumerate(words)
                for other in words[at + 1 : at + WINDOW]
                if word != other and (word in self._spellings or other in self._spellings)
            }
        )
        strengths = {
            pair: times / math.sqrt(uses[pair[0]] * uses[pair[1]])
            for pair, times in together.items()
            if times >= LEAST_USES
        }
        degrees: Counter[str] = Counter()
        for pair in sorted(strengths, key=lambda pair: (-strengths[pair], pair)):
            if any(degrees[word] < LINKS_A_WORD for word in pair if word in self._spellings):
                degrees.update(pair)
                yield Link(pair[0], Relation.COOCCURS, pair[1], round(LINK_WEIGHT * strengths[pair], 4))
