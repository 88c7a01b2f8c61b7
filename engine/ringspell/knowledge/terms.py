"""Tell which of a project's unlisted words are its own, and which are typos that it repeats."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import compress

import numpy as np

from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Floats
from ringspell.knowledge.census import Census, Uses
from ringspell.knowledge.own_words import with_capitals_of
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.inflection import parses, regular_forms
from ringspell.packs.language import bases
from ringspell.packs.lexicon import Mark
from ringspell.packs.pack import Pack
from ringspell.text.scripts import script_of, scripts_of

# The constants here are set by hand. The projects' own labels favour typos that stand once, so a fit would
# learn to excuse every repeat.
LEAST_SUPPORT = 3
"""A word's support is its uses in prose, in code and in names, with those of its other unlisted forms."""

NAME_SUPPORT = 3
"""What standing in a file's or a contributor's name counts for."""

CODE_SUPPORT, MOST_FROM_CODE = 2, 5
"""What a use in code counts for, and how many do."""

FAR_MORE_OFTEN = 5
"""A word one edit away that is used this many times as often makes a word its typo.

One that is used merely as often keeps it from being a term, and leaves each use to be judged in its place.
"""

EVERYDAY_WORDS = 1_000_000
"""Against a term in lower case, a listed word also counts its uses in this much everyday text."""

HELD_TO = 6
"""With this much support, even a likely misspelling may be the project's choice."""

SHORT = 4
"""Letters. Every word this short is one edit from a common one, which says nothing against it."""

_FREAK_NATS = 7.0
"""The error model's cost of an edit that writers seldom make, and so would hardly make again and again."""

_OBSCURE = -18.0
"""A log frequency."""


@dataclass(frozen=True, slots=True)
class Terms:
    """A verdict on the folded words of a project that its pack lacks."""

    forms: dict[str, list[str]]
    """The project's own, each as it spells it, with its regular forms."""
    support: dict[str, int]
    typos: frozenset[str]
    """Known misspellings, and words that the project far more often writes otherwise."""


def find_terms(census: Census, uses: Uses, pack: Pack) -> Terms:
    spellings = _usual_spellings(census)
    words = _unlisted(uses.of_words.keys() | census.code.keys() | census.names.keys(), spellings, pack)
    written = {word: uses.of_words[word] for word in words if word in uses.of_words}
    families = _families(written, pack.lang)
    # Names in code are in Latin letters. Any other word there is in a comment, and may be a slip.
    code = census.code - _halves_of_contractions(census, uses)
    in_code = {word: code[word] * word.isascii() for word in words}
    support = {
        word: sum(written.get(form, 0) for form in families.get(word, ()))
        + min(code[word], MOST_FROM_CODE) * (CODE_SUPPORT if in_code[word] else 1)
        + NAME_SUPPORT * (word in census.names)
        for word in words
    }
    known = {*compress(words, pack.error_model.lists_as_wrong(Spellings.of(words)))}
    repeated = [
        word for word in words if support[word] >= LEAST_SUPPORT and (word in written or word in census.names)
    ]
    long = [word for word in repeated if len(word) > SHORT and word not in census.names]
    exposed = {word for word in long if in_code[word] < 2}
    typos = known | _with_doubled_letter([word for word in exposed if support[word] <= HELD_TO], pack)
    doubted = set()
    for word, (times, by_usual_slip, everyday) in _rivals(long, written, spellings, uses, pack).items():
        # Prose may quote its own slip as code, so only a word that lives in code is safe from everyday ones.
        everyday *= in_code[word] <= written[word]
        telling = by_usual_slip if support[word] >= HELD_TO else times
        if word in exposed and telling >= FAR_MORE_OFTEN * support[word]:
            typos.add(word)
        elif times * (word in exposed) + everyday >= support[word]:
            doubted.add(word)
    doubted |= typos
    # Forms of one word stand or fall together.
    doubted |= {word for word in exposed if not typos.isdisjoint(families[word])}
    own = {spellings.get(word, word): families.get(word, ()) for word in repeated if word not in doubted}
    own = {word: [*its, *written.keys() & {f"{word.lower()}'s"}] for word, its in own.items()}
    forms = {
        word: [with_capitals_of(word, form) for form in its if form not in doubted]
        for word, its in own.items()
    }
    # Two files are too few to make a term, but speak for a word when each use is judged.
    return Terms(forms, {word: support[word] + (census.files[word] > 1) for word in words}, frozenset(typos))


def obscure_words(uses: Uses, pack: Pack) -> dict[str, list[str]]:
    """Find the project's words that the pack accepts but never offers, each with the forms in use."""
    words = [word for word, times in uses.of_words.items() if times >= LEAST_SUPPORT]
    forms, lexicon = pack.lexicon.forms.indexes(Spellings.of(words)), pack.lexicon
    # The words that are held back as obscene are in everyday use.
    obscure = (lexicon.marks[forms] == Mark.NO_SUGGEST) & (lexicon.log_frequency[forms] < _OBSCURE)
    return {
        word: sorted(uses.of_words.keys() & regular_forms(word, pack.lang, may_be_plural=False))
        for word in compress(words, (forms >= 0) & obscure)
    }


def _usual_spellings(census: Census) -> dict[str, str]:
    """A word keeps its capitals unless it is ever written without."""
    others = sorted((times, word) for word, times in census.prose.items() if not word.islower())
    return {word.lower(): word for _, word in others} | {
        word: word for word in census.prose if word.islower()
    }


def _unlisted(found: Iterable[str], spellings: Mapping[str, str], pack: Pack) -> list[str]:
    """Keep the words in the pack's script that it lacks, or has only as names: "python", "unicode"."""
    script = {script_of(pack.language.alphabet[:1] or "a")}
    words = [word for word in found if 1 < len(word) <= MAX_LETTERS and word.replace("'", "").isalpha()]
    forms = pack.lexicon.forms.indexes(Spellings.of(words))
    is_name = pack.lexicon.marks[forms] & Mark.NAME != 0
    lacking = (forms < 0) | (is_name & np.array([spellings.get(word, "").islower() for word in words], bool))
    return sorted(word for word in compress(words, lacking) if scripts_of(word) == script)


def _halves_of_contractions(census: Census, uses: Uses) -> Counter[str]:
    """Code is cut at every apostrophe, so the "doesn't" of a comment is counted as "doesn"."""
    return Counter({word[:-2]: census.code[word[:-2]] for word in uses.of_words if word.endswith("n't")})


def _families(written: Mapping[str, int], lang: str) -> dict[str, list[str]]:
    """Give each word its forms. It gains none that belong to another: "блазарів" heads no "блазарівів"."""
    own = {word: _family(word, written, lang) for word in written}
    return {word: [form for form in forms if word in own.get(form, forms)] for word, forms in own.items()}


def _family(word: str, written: Mapping[str, int], lang: str) -> list[str]:
    """Return the paradigm of which the project uses the most forms: "блазари" joins "блазар"."""
    best, most = [word], 0.0
    for parse in parses(word, lang):
        forms = parse.forms
        # A paradigm that the project doesn't bear out is taken only if the word could head it.
        seen = sum(form in written for form in forms) - 1 + 0.5 * (forms[0] == word)
        if seen > most:
            best, most = forms, seen
    return best


def _with_doubled_letter(words: Sequence[str], pack: Pack) -> set[str]:
    """Find the listed words that are written with one letter doubled, a slip that writers repeat."""
    singled = [
        (word, word[:at] + word[at + 1 :])
        for word in words
        for at in range(1, len(word))
        if word[at] == word[at - 1]
    ]
    forms = pack.lexicon.forms.indexes(Spellings.of([single for _, single in singled]))
    return {
        word for word, _ in compress(singled, (forms >= 0) & (pack.lexicon.marks[forms] & Mark.NAME == 0))
    }


def _rivals(
    words: Sequence[str], written: Mapping[str, int], spellings: Mapping[str, str], uses: Uses, pack: Pack
) -> dict[str, Floats]:
    """Return the most uses of a word that each may be a slip for.

    They are three: in the project, there by a slip that is no freak, and in everyday text.
    """
    typed, budgets, lexicon = Spellings.of(words), np.ones(len(words), np.int64), pack.lexicon
    listed, others, language = lexicon.forms.near(typed, budgets), list(written), pack.language
    unlisted = Automaton.of(others).near(typed, budgets)
    in_project = uses.of_lexemes[lexicon.main_lexemes(listed.indexes)]
    # A user's dictionary may have no counts, so there any word that the project uses is an everyday one.
    in_everyday = np.maximum(
        EVERYDAY_WORDS * np.exp(lexicon.log_frequency[listed.indexes]),
        HELD_TO * (in_project > 0) * language.strict,
    )
    rows = [*zip(listed.asked, lexicon.forms.words(listed.indexes), in_project, in_everyday, strict=True)]
    rows += [
        (place, others[index], written[others[index]], 0)
        for place, index in zip(unlisted.asked, unlisted.indexes, strict=True)
    ]
    paradigms = cache(lambda word: [parse.forms for parse in parses(word, pack.lang)])
    asked, rivals = np.array([row[0] for row in rows], np.int64), Spellings.of([row[1] for row in rows])
    usual = pack.error_model.costs(rivals, typed, asked) < _FREAK_NATS
    most: dict[str, Floats] = {}
    for (place, rival, times, everyday), is_usual in zip(rows, usual, strict=True):
        word = words[place]
        # Terms are coined at the front ("cpython", "xrange") and by rule ("callables"); slips seldom are.
        if rival == word or rival[0] != word[0] or rival in bases(word, language.likely_derivations):
            continue
        if times and (forms := max((len(each) for each in paradigms(word) if rival in each), default=0)):
            # A wrong ending stands for just one form of a listed word, and is no slip for an unlisted one.
            times = times / forms if everyday else 0
        # A name is seldom a slip for a word, but may lack its apostrophe: "McDonalds".
        common = spellings[word].islower() or language.capitalised_nouns or rival.replace("'", "") == word
        most[word] = np.maximum(most.get(word, 0), (times, times * is_usual, everyday * common))
    return most
