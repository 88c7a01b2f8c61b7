"""Decide which words are not plainly right, and note what might excuse each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import compress

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Floats, Ints
from ringspell.knowledge.knowledge import Knowledge
from ringspell.packs.automaton import MAX_LETTERS
from ringspell.packs.language import bases
from ringspell.packs.lexicon import Mark
from ringspell.packs.models.ngrams import STOP, UNKNOWN
from ringspell.packs.models.unlisted import RAREST
from ringspell.packs.orthography import KEEPS_CASE
from ringspell.suspects.passage import Passage
from ringspell.text.capitals import Shape
from ringspell.text.folding import HYPHENS, fold, plain
from ringspell.text.scripts import in_script, script_of, scripts_of, without_accents

# The constants here are set by hand.
LONGEST_ACRONYM = 4
"""Letters. Among lower-case words, an unknown word in capitals that is no longer than this just passes."""

SHORT_NAME = 6
"""Letters. Two edits turn a name this short into dozens of words."""

IN_USE = 3.0
"""Nats above the rarest. A word that frequency lists have seen this often is in use."""

BASE_IN_USE = 4.0
"""Nats above the rarest. A rarer word after a prefix is often chance: "самотніть" is not само + тніть."""

_HASH = re.compile("[a-f]{7,}")
_WRAP = re.compile(f"[{HYPHENS}][ \r]*\n[ \t]*")
_STRETCH = re.compile(r"(.)\1{3,}")
_MOST_PARTS = 4
_scripts_of_alphabet = cache(scripts_of)
_JOINERS = frozenset(f"{HYPHENS}.")


class Trait:
    """The bits of `Suspects.traits`."""

    NAME = 1
    """Its capitals are those of a name or acronym."""
    OPENING = 2
    """It has a capital that any word would have there: at the start of a sentence, or among capitals."""
    LISTED = 4
    """The lexicon has it with other capitals."""
    REGULAR = 8
    """It could be derived from a listed word."""
    OFTEN_WRONG = 16
    """The error model learned from this very misspelling."""
    WRONG = 32
    """It is wrong for certain: a look-alike letter, the other dialect's spelling."""


_NO_ACRONYM = _NO_SYMBOL = Trait.WRONG | Trait.OFTEN_WRONG


@dataclass(frozen=True)
class Suspects:
    """Parallel sequences, in the order of the text."""

    passage: Passage
    positions: Ints
    typed: list[str]
    """Folded, with look-alike letters put right and "sooooo" cut to "sooo"."""
    spellings: Spellings
    traits: Ints
    use: Floats
    """How far above the rarest its frequency is, as a name or an unlisted word, in nats."""

    def __len__(self) -> int:
        return len(self.typed)

    def have(self, traits: int) -> Bools:
        """Tell which suspects have any of these traits."""
        return (self.traits & traits).astype(bool)

    @cached_property
    def in_use(self) -> Bools:
        return self.use >= IN_USE

    @cached_property
    def usual_names(self) -> Bools:
        """Mark the names in use and the short ones: most suspects of clean text, and nearly always right."""
        seen = self.have(Trait.NAME | Trait.OPENING | Trait.LISTED) & self.in_use
        short = self.have(Trait.NAME) & (self.spellings.lengths <= SHORT_NAME)
        return (seen | short) & ~self.have(Trait.OFTEN_WRONG | Trait.WRONG)

    def windows(self, window: int) -> Ints:
        """Return how many context words each suspect gets on a side. A usual name isn't worth a ring."""
        return np.where(self.usual_names, 0, window)

    def context(self, wanted: Bools, knowledge: Knowledge) -> Ragged:
        """Return each suspect's context lexemes. The rows of those not wanted are empty."""
        windows = self.windows(knowledge.settings.window) * wanted
        return self.passage.context(self.positions, windows, knowledge.vocabulary)

    @property
    def beside_capital(self) -> Bools:
        """Mark the capitalised suspects beside a capitalised word, as the parts of a full name are."""
        shapes, types = self.passage.shapes, self.passage.types
        beside = [shapes[types[self.positions + side]] == Shape.CAPITALISED for side in (-1, 1)]
        return self.have(Trait.NAME | Trait.OPENING) & np.logical_or(*beside)  # type: ignore[no-any-return]

    @cached_property
    def shapes(self) -> Ints:
        return self.passage.shapes[self.passage.types[self.positions]]


def find_suspects(passage: Passage, knowledge: Knowledge) -> Suspects:
    doubts = _doubtful_types(passage, knowledge)
    is_doubtful = np.zeros(len(passage.written), bool)
    is_doubtful[list(doubts)] = True
    positions, typed, traits = [], [], []
    for position in _without_hyphenated(passage, is_doubtful[passage.types].nonzero()[0].tolist(), knowledge):
        word, known = doubts[passage.types[position]]
        if (placed := _traits_in_place(passage, position, known, knowledge)) is not None:
            positions.append(position)
            typed.append(_STRETCH.sub(r"\1\1\1", word))
            traits.append(known | placed)
    at, spellings = np.array(positions, np.int64), Spellings.of(typed)
    use = np.maximum(
        passage.words.log_frequency[passage.types[at]] - RAREST, knowledge.pack.unlisted.use(spellings)
    )
    return Suspects(passage, at, typed, spellings, np.array(traits, np.int64), use)


def _doubtful_types(passage: Passage, knowledge: Knowledge) -> dict[int, tuple[str, int]]:
    """Judge each distinct word by itself."""
    words, language = passage.words, knowledge.pack.language
    capitals = words.marks & Mark.NAME
    well_cased = (capitals == 0) | (passage.shapes >= Shape.UPPER) | (capitals == passage.shapes)
    exact = (capitals == KEEPS_CASE) | ((passage.shapes == Shape.MIXED) & language.strict)
    for each in exact.nonzero()[0].tolist():
        spelling = knowledge.vocabulary.orthography.spelling(passage.written[each])
        well_cased[each] = knowledge.pack.lexicon.mixed_spelling(words.forms[each]) == spelling
    wrong_dialect = words.marks & knowledge.vocabulary.other_dialect != 0
    scripts, letters = _scripts_of_alphabet(language.alphabet), f"{language.alphabet}'"
    doubts = {}
    for each in (~(words.own | (words.listed & well_cased & ~wrong_dialect))).nonzero()[0].tolist():
        written, word = passage.written[each], passage.folded[each]
        if not 0 < len(word) <= MAX_LETTERS or " " in word:
            continue
        if wrong_dialect[each] and well_cased[each]:
            doubts[each] = word, Trait.WRONG
        elif word.strip(letters) and not scripts_of(word) <= scripts:
            repaired = fold(in_script(plain(written), script_of(language.alphabet[0])))
            if scripts_of(repaired) <= scripts and (
                scripts_of(word) & scripts or (written.islower() and repaired in language.common_words)
            ):
                doubts[each] = repaired, Trait.WRONG
        elif (len(word) > 1 or written.islower()) and not _is_identifier(written, knowledge):
            listed = Trait.WRONG if language.strict else Trait.LISTED
            doubts[each] = word, listed if words.listed[each] else 0
    often_wrong = knowledge.pack.error_model.lists_as_wrong(
        Spellings.of([word for word, _ in doubts.values()])
    )
    for each in compress(list(doubts), often_wrong):
        doubts[each] = doubts[each][0], doubts[each][1] | Trait.OFTEN_WRONG
    # A lone letter is a symbol, unless writers are known to put it for a word: "и" for "і".
    doubts = {each: doubt for each, doubt in doubts.items() if len(doubt[0]) > 1 or doubt[1] & _NO_SYMBOL}
    return _without_derived(passage, doubts, knowledge)


def _is_identifier(written: str, knowledge: Knowledge) -> bool:
    """Tell "loadTable", "URLs" and the hash "abcdefa" from a name such as "McDonald"."""
    camel_case = written[0].islower() and not written.islower()
    acronyms = len(written) > 2 and written[-1] == "s" and written[:-1].isupper()
    is_code = camel_case or acronyms or _HASH.fullmatch(written) is not None
    return is_code and not knowledge.pack.language.capitalised_nouns


def _without_derived(
    passage: Passage, doubts: dict[int, tuple[str, int]], knowledge: Knowledge
) -> dict[int, tuple[str, int]]:
    """Drop the words that the language makes by rule, and mark those that it might."""
    language, compounds = knowledge.pack.language, knowledge.pack.compounds
    claims: list[tuple[int, str, bool]] = []
    for each, (word, traits) in list(doubts.items()):
        if compounds and compounds.accepts(plain(passage.written[each])):
            del doubts[each]
        elif not traits:
            claims += [(each, base, True) for base in bases(word, language.derivations)]
            claims += [(each, base, False) for base in bases(word, language.likely_derivations)]
            if language.alphabet.isascii() and not word.isascii() and not language.strict:
                claims.append((each, without_accents(word), True))
    if not claims:
        return doubts
    found = knowledge.vocabulary.look_up([base for _, base, _ in claims])
    in_use = found.own | (found.log_frequency - RAREST >= BASE_IN_USE)
    for (each, base, sure), listed, usual in zip(claims, found.listed, in_use, strict=True):
        if listed and each in doubts:
            if sure and (usual or len(base) == len(doubts[each][0]) or doubts[each][0].startswith(base)):
                del doubts[each]
            else:
                doubts[each] = doubts[each][0], Trait.REGULAR
    return doubts


def _without_hyphenated(passage: Passage, positions: list[int], knowledge: Knowledge) -> list[int]:
    """Drop the words that are right with their hyphen or full stop: "Arbeits-", "usw.", "тет-а-тет"."""
    beside = [
        each for each in positions if passage.touches(each, _JOINERS) or passage.touches(each - 1, _JOINERS)
    ]
    claims = [(position, word) for position in beside for word in _wholes(passage, position, knowledge)]
    if not claims:
        return positions
    listed = knowledge.vocabulary.look_up([word for _, word in claims]).listed
    excused = {position for (position, _), right in zip(claims, listed, strict=True) if right}
    return [position for position in positions if position not in excused]


def _wholes(passage: Passage, position: int, knowledge: Knowledge) -> Iterator[str]:
    """Yield the words, other than itself, that would excuse the one at this position if they were listed."""
    first = last = position
    while position - first < _MOST_PARTS and _is_hyphen(passage.gap_after(first - 1)):
        first -= 1
    while last - position < _MOST_PARTS and _is_hyphen(passage.gap_after(last)):
        last += 1
    word, rules = passage.folded[passage.types[position]], knowledge.pack.language.joining_forms
    if passage.gap_after(position)[:1] in tuple(HYPHENS):
        yield from [f"{word}-", *bases(f"{word}-", rules)]
    if passage.text.startswith(".", passage.ends[position]):
        yield f"{word}."
    for left in (position - 1, position):
        if _WRAP.fullmatch(passage.gap_after(left)):
            yield "".join(passage.folded_at(np.array([left, left + 1])))
    if first < position:
        yield from bases(f"-{word}", rules)
    if first < last:
        parts: Sequence[str] = passage.folded_at(np.arange(first, last + 1))
        at = position - first
        for start in range(at + 1):
            yield from ("-".join(parts[start:end]) for end in range(max(at + 1, start + 2), len(parts) + 1))


def _is_hyphen(gap: str) -> bool:
    return len(gap) == 1 and gap in HYPHENS


def _is_glued(passage: Passage, position: int) -> bool:
    """Whether only a full stop or a colon parts this word from the one before."""
    end = int(passage.ends[position - 2])
    between = passage.text[end : passage.starts[position]]
    return between in {".", ":"} and all(passage.folded_at(np.array([position - 2, position])))


def _traits_in_place(passage: Passage, position: int, known: int, knowledge: Knowledge) -> int | None:
    """Read a word's capitals in the light of its neighbours. None lets it pass."""
    before, own, after = passage.types[position - 1 : position + 2].tolist()
    shape, language = int(passage.shapes[own]), knowledge.pack.language
    if known & Trait.WRONG and not scripts_of(passage.folded[own]) & scripts_of(language.alphabet):
        # A Latin "i" is a slip only between two native words.
        return known if min(passage.tokens[[position - 1, position + 1]]) > UNKNOWN else None
    # "fmt.Println" is code. After a listed word a sentence may start, but is given the doubt of a name.
    if _is_glued(passage, position + 2):
        return None
    if _is_glued(passage, position):
        return Trait.NAME if passage.tokens[position - 2] >= 0 else None
    if shape == Shape.LOWER or language.capitalised_nouns:
        return 0
    if shape == Shape.UPPER:
        if Shape.UPPER in {passage.shapes[before], passage.shapes[after]}:
            return Trait.OPENING
        return Trait.NAME if len(passage.folded[own]) > LONGEST_ACRONYM or known & _NO_ACRONYM else None
    opening = shape == Shape.CAPITALISED and passage.tokens[position - 1] == STOP
    if opening:
        return Trait.OPENING
    # "Labour Party" and "Pearl Harbor" keep their spelling in either dialect.
    return None if passage.words.marks[own] & (Mark.AMERICAN | Mark.BRITISH) else Trait.NAME
