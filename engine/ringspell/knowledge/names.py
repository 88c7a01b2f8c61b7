"""A source's index of whole names, for queries. `own_words.py` indexes their words, for prose."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.texts import Texts
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.text.folding import APOSTROPHES
from ringspell.text.names import NAME_WORD, bare_words
from ringspell_cypher.model import Relation, lexeme_id
from ringspell_cypher.store import Store

# The constants here are set by hand.
COMMON = -10.8
"""The log frequency from which a word is too common to stand for a name: "shoes" is, "diabetes" is not."""

POPULARITY_POWER = 0.5
"""A name that is a hundred times as popular is asked for ten times as often."""

HUB_SHARE = 0.1
"""A country has no popularity of its own, but is named in this share of the queries for its places."""

_SHORTEST_TELLING = 4
_MOST_SHARING, _MOST_SHARING_ORDINARY = 20, 3
"""A word that more names have tells none of them. An ordinary one, such as "telescope", tells less."""

_POSSESSIVE = re.compile(rf"(?<=\w)[{APOSTROPHES}][sS]\b")


class Named(NamedTuple):
    """What a source says of its names, as parallel sequences."""

    spellings: list[str]
    ids: Ints
    popularity: Floats
    degrees: Ints


class Keys(NamedTuple):
    """Keys, and what each leads to: twice the number of a name, plus 1 if the key is only a part of it."""

    automaton: Automaton
    entries: Ragged

    @classmethod
    def of(cls, keys: Sequence[str], entries: Ints) -> "Keys":
        ordered = sorted(set(keys))
        automaton = Automaton.of(ordered)
        return cls(automaton, Ragged.grouped(automaton.indexes(Spellings.of(keys)), entries, len(ordered)))


class Names(NamedTuple):
    """Names are numbered in the order of their lexemes' ids."""

    keys: Keys
    keys_of_name: Ragged
    """Twice the number of each key, plus 1 for a part."""
    ids: Ints
    spellings: Texts
    weights: Floats
    """How often each is asked for, as a share of all."""
    weights_alone: Floats
    """The same for a name without context, where a hub counts for more."""
    degrees: Ints

    def keys_of(self, names: Ints) -> Keys:
        """Index some of the names by themselves."""
        places, coded = self.keys_of_name.take(names)
        return Keys.of(self.keys.automaton.words(coded >> 1), 2 * names[places] + (coded & 1))


def named_in(store: Store, lang: str, source: str) -> Named:
    """Read a stored source's terms. A word that is there only to lead to a longer term is not one."""
    popularity = dict(store.counts(lang, source))
    degrees, leading = Counter[str](), set[str]()
    for link in store.links(lang, source):
        if link.relation is Relation.IN_TERM:
            leading.add(link.word)
        else:
            degrees[link.word] += 1
            degrees[link.related] += 1
    terms = [
        (lemma, spelling)
        for lemma, spelling in store.entries(lang, source)
        if lemma not in leading or lemma in degrees or lemma in popularity or spelling != lemma
    ]
    return Named(
        [spelling for _, spelling in terms],
        np.array([lexeme_id(lang, lemma) for lemma, _ in terms], np.int64),
        np.array([popularity.get(lemma, 0) for lemma, _ in terms], np.float64),
        np.array([degrees[lemma] for lemma, _ in terms], np.int64),
    )


def index_names(named: Named, lexicon: Lexicon) -> Names:
    """Index each name under its key, and under those of its telling parts."""
    order = named.ids.argsort()
    spellings = [named.spellings[place] for place in order.tolist()]
    keys, entries = zip(*found, strict=True) if (found := list(_keyed(spellings, lexicon))) else ((), ())
    index = Keys.of(keys, np.array(entries, np.int32))
    key_of, listed = index.entries.take(np.arange(len(index.entries.bounds) - 1))
    keys_of_name = Ragged.grouped(listed >> 1, (2 * key_of + (listed & 1)).astype(np.int32), len(order))
    degrees = named.degrees[order].astype(np.int32)
    weights = _weights(named.popularity[order], degrees)
    return Names(index, keys_of_name, named.ids[order], Texts.of(spellings), *weights, degrees)


def parts_of(name: str) -> Iterator[list[str]]:
    """List the runs of a name's words that may stand for it: its beginnings, its ends and each word.

    They come again without possessives, so "Alzheimer's disease" has "Alzheimer".
    """
    for spelling in dict.fromkeys([name, _POSSESSIVE.sub("", name)]):
        words = NAME_WORD.findall(spelling)
        if spelling != name:
            yield words
        for cut in range(1, min(len(words), MAX_LETTERS)):
            yield words[:cut]
            yield words[-cut:]
        yield from ([word] for word in words[1:-1])


def are_ordinary(forms: Ints, lexicon: Lexicon) -> Bools:
    """Tell which forms are listed, and not as proper names."""
    ordinary: Bools = (forms >= 0) & (lexicon.marks[forms] & Mark.NAME == 0)
    return ordinary


def are_common(forms: Ints, lexicon: Lexicon) -> Bools:
    """Tell which forms are everyday words of the language, as "old" is and "london" is not."""
    marks = lexicon.marks[forms]
    frequent = (lexicon.log_frequency[forms] > COMMON) & (marks & Mark.NAME == 0)
    common: Bools = (forms >= 0) & (frequent | (marks & Mark.FUNCTION != 0))
    return common


def _keyed(spellings: Sequence[str], lexicon: Lexicon) -> Iterator[tuple[str, int]]:
    several = {}
    for name, spelling in enumerate(spellings):
        words = bare_words(spelling)
        if 0 < len(key := "".join(words)) <= MAX_LETTERS:
            yield key, 2 * name
        if len(words) > 1:
            several[name] = key
    sharing = Counter(word for name in several for word in set(bare_words(spellings[name])))
    words = [word for word in sharing if len(word) >= _SHORTEST_TELLING and not word.isdigit()]
    forms = lexicon.forms.indexes(Spellings.of(words))
    most = np.where(are_ordinary(forms, lexicon), _MOST_SHARING_ORDINARY, _MOST_SHARING)
    telling = set(
        compress(words, (np.array([sharing[word] for word in words]) <= most) & ~are_common(forms, lexicon))
    )
    for name, whole in several.items():
        spelling = spellings[name]
        if telling.isdisjoint(words := bare_words(spelling)):
            continue
        # "Crohn" tells as much as "Crohn's".
        stems = {stem for stem in bare_words(_POSSESSIVE.sub("", spelling)) if stem not in words}
        tells = telling.intersection(words) | {stem for stem in stems if f"{stem}s" in telling}
        parts = (bare_words(" ".join(part)) for part in parts_of(spelling))
        for key in {"".join(part) for part in parts if not tells.isdisjoint(part)} - {whole}:
            if len(key) <= MAX_LETTERS:
                yield key, 2 * name + 1


def _weights(popularity: Floats, degrees: Ints) -> tuple[Floats, Floats]:
    if not len(popularity):
        return popularity, popularity
    known = popularity[popularity > 0]
    # No count means that it is unknown or small, not that nobody asks for the name.
    weights = np.maximum(popularity, np.quantile(known, 0.05) if len(known) else 1) ** POPULARITY_POWER
    alone = np.maximum(weights, HUB_SHARE * degrees * np.median(weights))
    return weights / weights.sum(), alone / alone.sum()
