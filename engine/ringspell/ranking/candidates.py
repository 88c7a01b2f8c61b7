"""Find the words that a suspect may stand for: by spelling, by sound, by its ring, or spaced anew."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import chain, compress, repeat
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Ints
from ringspell.graph.evidence import first_ring
from ringspell.knowledge.knowledge import Knowledge
from ringspell.knowledge.vocabulary import Words
from ringspell.packs.automaton import Matches
from ringspell.packs.language import bases
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.ranking import filters, tact
from ringspell.suspects.suspects import Suspects, Trait
from ringspell.text.folding import fold, plain

# The constants here are set by hand.
EDIT_NATS = 7.0
"""What an edit costs in the rough score that picks the words worth the error model's time.

At 4.5, common words two edits away crowded out a rare form one edit away.
"""

BY_SPELLING, BY_SOUND, BY_RING, FOR_USUAL_NAME = 24, 8, 8, 3
"""How many words each search may put forward."""

WIDE_SHARE = 0.6
"""The share of its letters in which a word found by sound or by ring may differ."""

_LONG_KEY, _VERY_LONG_KEY = 5, 9
"""From these lengths, a sound key may differ by one edit, and by two."""

_SHORTEST_SPLIT_PART = 3
_RARE = -11.0


@dataclass(frozen=True, slots=True)
class Candidates:
    """Parallel sequences, in the order of `suspect_of`."""

    suspect_of: Ints
    texts: list[str]
    sides: Ints
    """-1 or 1 where a candidate also replaces the word before or after its suspect."""
    edits: Ints
    sound_edits: Ints
    """Between the two sound keys: 0, 1, or 2 for more."""
    heads: Words
    """The candidate, or its first word if it has two."""
    tails: Words
    """The second word. Nothing is listed here for a candidate of one word."""


class Origin(Enum):
    """How a candidate was found."""

    LEXICON = auto()
    GUESS = auto()
    """By a rule, so it need not be listed."""


class _Found(NamedTuple):
    suspect_of: list[int]
    texts: list[str]
    origin: Origin = Origin.LEXICON
    sides: list[int] | None = None


_Pair = tuple[int, int, str, str]
"""A suspect, a side, and two words in a row: as written, or as they may have been meant."""


def find_candidates(suspects: Suspects, knowledge: Knowledge, excused: Bools) -> Candidates:
    """The rings of `excused` suspects are not searched."""
    budget, lexicons = knowledge.settings.max_edits, knowledge.vocabulary.lexicons
    # With a budget under two the user wants near words only, so nothing reaches past it.
    wide = np.maximum(np.minimum((suspects.spellings.lengths * WIDE_SHARE).astype(int), budget + 2), budget)
    wide = wide if budget >= 2 else np.minimum(wide, budget)
    usual = suspects.usual_names
    budgets = np.where(usual, min(budget, 1), budget)
    close = [lexicon.forms.near(suspects.spellings, budgets) for lexicon in lexicons]
    room = np.where(usual, FOR_USUAL_NAME, BY_SPELLING)
    found = [_likeliest(*each, room) for each in zip(lexicons, close, strict=True)]

    # A word one edit away is nearly always the one, so the dear searches are for suspects that have none.
    far = ~(usual | suspects.have(Trait.NAME | Trait.LISTED))
    for matches in close:
        far[matches.asked[matches.edits <= 1]] = False
    sounds = knowledge.pack.language.sound_keys(suspects.typed)
    keys, lengths = Spellings.of(sounds), np.array(list(map(len, sounds)))
    loose = 1 * (~usual & (lengths >= _LONG_KEY)) + (far & (lengths >= _VERY_LONG_KEY))
    room = np.minimum(room, BY_SOUND)
    heard = [_likeliest(lexicon, lexicon.sounding_like(keys, loose), room) for lexicon in lexicons]

    if np.count_nonzero(far):
        further = np.where(far, np.minimum(wide, budget + 1), -1)
        found += [
            _likeliest(own, own.forms.near(suspects.spellings, further), BY_RING) for own in lexicons[1:]
        ]
        found += _in_ring(suspects, knowledge, far & ~excused, wide)
    if budget:
        pairs = [*_pairs(suspects, -1), *_pairs(suspects, 1)]
        spaced = _likeliest_pairs([*_splits(suspects), *_respaced(pairs)], knowledge)
        found += [_guesses(suspects, knowledge), _joined(pairs), spaced]
    return _distinct([*heard, *found], suspects, sounds, knowledge, wide)


def _likeliest(lexicon: Lexicon, matches: Matches, limit: int | Ints) -> _Found:
    rough = lexicon.log_frequency[matches.indexes] - EDIT_NATS * matches.edits
    best = best_of_each(matches.asked, rough, limit)
    return _Found(matches.asked[best].tolist(), lexicon.forms.words(matches.indexes[best]))


def _in_ring(suspects: Suspects, knowledge: Knowledge, far: Bools, wide: Ints) -> Iterator[_Found]:
    """Pass the forms of ring 1 through the formal filters, with the wide budget."""
    if not (knowledge.settings.max_distance and far.any()):
        return
    suspect_of, ids = first_ring(knowledge.graph, suspects.context(far, knowledge))
    for lexicon, places, forms in knowledge.vocabulary.forms(ids):
        matches = filters.look_alikes(lexicon, forms, suspect_of[places], suspects.typed, wide)
        yield _likeliest(lexicon, matches, BY_RING)


def _guesses(suspects: Suspects, knowledge: Knowledge) -> _Found:
    """Put forward words that no lexicon can list: compounds, and what rules make of a suspect."""
    passage, pack = suspects.passage, knowledge.pack
    guesses = [
        (suspect, guess)
        for suspect, word in enumerate(suspects.typed)
        for guess in bases(word, pack.language.guesses)
    ]
    if guesses:
        spellings = Spellings.of([guess for _, guess in guesses])
        seen = (pack.unlisted.use(spellings) > 0) | knowledge.vocabulary.look_up(spellings).listed
        guesses = list(compress(guesses, seen))
    if pack.compounds:
        for suspect, word in enumerate(_each(passage.written, passage.types[suspects.positions])):
            guesses += [(suspect, fold(compound)) for compound in pack.compounds.near(plain(word))]
    return _Found([suspect for suspect, _ in guesses], [guess for _, guess in guesses], Origin.GUESS)


def _splits(suspects: Suspects) -> list[_Pair]:
    return [
        (suspect, 0, word[:at], word[at:])
        for suspect, word in enumerate(suspects.typed)
        for at in range(1, len(word))
    ]


def _pairs(suspects: Suspects, side: int) -> list[_Pair]:
    """Pair each suspect with the word on one side, where only a space parts them."""
    passage, beside = suspects.passage, suspects.positions + side
    words = zip(suspects.typed, passage.folded_at(beside), beside.tolist(), strict=True)
    return [
        (suspect, side, word, neighbour) if side > 0 else (suspect, side, neighbour, word)
        for suspect, (word, neighbour, position) in enumerate(words)
        if neighbour and passage.gap_after(position - (side > 0)) == " "
    ]


def _joined(pairs: Sequence[_Pair]) -> _Found:
    texts = [left + right for _, _, left, right in pairs]
    return _Found([pair[0] for pair in pairs], texts, sides=[pair[1] for pair in pairs])


def _respaced(pairs: Sequence[_Pair]) -> Iterator[_Pair]:
    """Move the space by one letter each way: "th ecat" and "thec at" are both "the cat"."""
    for suspect, side, left, right in pairs:
        if right[1:]:
            yield suspect, side, left + right[0], right[1:]
        if left[1:]:
            yield suspect, side, left[:-1], left[-1] + right


def _likeliest_pairs(pairs: Sequence[_Pair], knowledge: Knowledge) -> _Found:
    """Keep the two likeliest pairs for each suspect and side. A short word has to be a common one."""
    if not pairs:
        return _Found([], [])
    suspect_of, sides, lefts, rights = zip(*pairs, strict=True)
    halves = Spellings.of(lefts + rights)
    words, lengths = knowledge.vocabulary.look_up(halves), halves.lengths
    common = np.where(lengths == 1, words.marks & Mark.FUNCTION != 0, words.log_frequency > _RARE)
    fit = knowledge.vocabulary.suggestible(words) & (common | (lengths > _SHORTEST_SPLIT_PART))
    places = (fit[: len(pairs)] & fit[len(pairs) :]).nonzero()[0]
    if not len(places):
        return _Found([], [])
    # Where the lexicon joins the two with a hyphen, as in "где-то", a space would be a new error.
    places = places[~knowledge.vocabulary.look_up([f"{lefts[at]}-{rights[at]}" for at in places]).listed]
    groups = np.array([3 * suspect_of[at] + sides[at] for at in places])
    rough = np.add(words.log_frequency[places], words.log_frequency[places + len(pairs)], dtype=float)
    best = places[best_of_each(groups, rough, 2)].tolist()
    texts = [f"{lefts[at]} {rights[at]}" for at in best]
    return _Found([suspect_of[at] for at in best], texts, sides=[sides[at] for at in best])


def _distinct(
    found: Sequence[_Found], suspects: Suspects, sounds: list[str], knowledge: Knowledge, wide: Ints
) -> Candidates:
    """Drop repeats, and the words that are out of reach or not to be suggested."""
    ways = {
        (suspect, text): (suspect, side, each.origin is Origin.GUESS)
        for each in found
        for suspect, text, side in zip(each.suspect_of, each.texts, each.sides or repeat(0), strict=False)
    }
    rows = sorted(ways)
    columns = np.fromiter(chain.from_iterable(map(ways.__getitem__, rows)), np.int64).reshape(-1, 3)
    suspect_of, sides, guessed = columns[:, 0], columns[:, 1], columns[:, 2] != 0
    texts = [row[1] for row in rows]
    typed = _each(suspects.typed, suspect_of)
    edits = np.where(sides, 1, filters.edit_distances(texts, typed))
    halves = [text.partition(" ") for text in texts]
    heads, tails = (knowledge.vocabulary.look_up([half[side] for half in halves]) for side in (0, 2))
    keys = knowledge.pack.language.sound_keys(texts)
    sound_edits = np.minimum(filters.edit_distances(keys, _each(sounds, suspect_of)), 2)
    # However short, a word that sounds just the same gets one edit more than the budget: "sez" for "says".
    reach = np.maximum(
        wide[suspect_of], (knowledge.settings.max_edits + 1) * ((sound_edits == 0) & (wide[suspect_of] >= 2))
    )
    kept = ((guessed & ~heads.listed) | knowledge.vocabulary.suggestible(heads)) & (edits <= reach)
    kept &= (
        (edits > 0)
        | guessed
        | suspects.have(Trait.WRONG)[suspect_of]
        | tact.acronym_plurals(heads, edits, knowledge)
    )
    kept &= ~tact.tactless(texts, heads, suspect_of, suspects, knowledge)
    if knowledge.settings.first_letter:
        kept &= filters.same_first_letter(texts, typed)
    at = kept.nonzero()[0]
    return Candidates(
        suspect_of[at],
        _each(texts, at),
        sides[at],
        edits[at],
        sound_edits[at],
        heads.take(at),
        tails.take(at),
    )


def _each(words: Sequence[str], places: Ints) -> list[str]:
    return [words[place] for place in places.tolist()]
