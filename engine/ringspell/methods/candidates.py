"""Find the words that a suspect may stand for: by spelling, by sound, by its ring, split or joined."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Bools, Ints
from ringspell.checking.suspects import Suspects, Trait
from ringspell.graph.evidence import FirstRing
from ringspell.knowledge import Knowledge
from ringspell.language import bases
from ringspell.lexicon import filters
from ringspell.lexicon.automaton import Matches
from ringspell.lexicon.lexicon import Lexicon, Mark
from ringspell.lexicon.vocabulary import Words
from ringspell.text.folding import fold, plain

EDIT_NATS = 4.5
"""What an edit costs in the rough score that picks the words worth the error model's time."""

BY_SPELLING, BY_SOUND, BY_RING, FOR_USUAL_NAME = 24, 8, 8, 3
"""How many words each search may put forward."""

WIDE_SHARE = 0.6
"""The share of its letters in which a word found by sound or by ring may differ."""

_LONG_KEY, _VERY_LONG_KEY = 5, 9
"""From these lengths, a sound key may differ by one edit, and by two."""

_SHORTEST_SPLIT_PART = 3
_RARE = -11.0
_GUESS = 2


@dataclass(frozen=True, slots=True)
class Candidates:
    """Parallel sequences, in the order of `owners`."""

    owners: Ints
    texts: list[str]
    joins: Ints
    edits: Ints
    sound_edits: Ints
    """Between the two sound keys: 0, 1, or 2 for more."""
    heads: Words
    """The candidate, or its first word if it is a split."""
    tails: Words
    """A split's second word. Nothing is listed here for other candidates."""


class _Found(NamedTuple):
    owners: list[int]
    texts: list[str]
    join: int = 0
    """-1 or 1 for a word that takes in a neighbour, or `_GUESS` for one that need not be listed."""


def find_candidates(suspects: Suspects, knowledge: Knowledge, ring: FirstRing | None) -> Candidates:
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
        far[matches.owners[matches.edits <= 1]] = False
    keys = Spellings.of(knowledge.pack.language.sound_keys(suspects.typed))
    loose = 1 * (~usual & (keys.lengths >= _LONG_KEY)) + (far & (keys.lengths >= _VERY_LONG_KEY))
    room = np.minimum(room, BY_SOUND)
    heard = [_likeliest(lexicon, lexicon.sounding_like(keys, loose), room) for lexicon in lexicons]

    if far.any():
        further = np.where(far, np.minimum(wide, budget + 1), -1)
        found += [
            _likeliest(own, own.forms.near(suspects.spellings, further), BY_RING) for own in lexicons[1:]
        ]
        found += _in_ring(suspects, knowledge, ring, far, wide) if ring else []
    if budget:
        found.append(_guesses(suspects, knowledge))
        found += [_splits(suspects, knowledge), _joined(suspects, -1), _joined(suspects, 1)]
    return _distinct([*heard, *found], suspects, knowledge, wide)


def _likeliest(lexicon: Lexicon, matches: Matches, limit: int | Ints) -> _Found:
    rough = lexicon.log_frequency[matches.indexes] - EDIT_NATS * matches.edits
    best = best_of_each(matches.owners, rough, limit)
    return _Found(matches.owners[best].tolist(), lexicon.forms.words(matches.indexes[best]))


def _in_ring(
    suspects: Suspects, knowledge: Knowledge, ring: FirstRing, far: Bools, wide: Ints
) -> Iterator[_Found]:
    """Pass the forms of ring 1 through the formal filters, with the wide budget."""
    suspect_of, ids = ring.members(far.nonzero()[0])
    lengths, codes = suspects.spellings.lengths, filters.alphacodes(suspects.spellings)
    for lexicon, places, forms in knowledge.vocabulary.forms(ids):
        owners = suspect_of[places]
        kept = filters.similar_letters(lexicon.alphacodes[forms], codes[owners], np.minimum(wide, 3)[owners])
        owners, forms = owners[kept], forms[kept]
        kept = filters.similar_length(lexicon.lengths[forms], lengths[owners], wide[owners])
        owners, forms = np.divmod(np.unique(owners[kept] << 32 | forms[kept]), 1 << 32)
        edits = filters.edit_distances(lexicon.forms.words(forms), _each(suspects.typed, owners))
        kept = edits <= wide[owners]
        yield _likeliest(lexicon, Matches(owners[kept], forms[kept], edits[kept]), BY_RING)


def _guesses(suspects: Suspects, knowledge: Knowledge) -> _Found:
    """Put forward words that no lexicon can list: compounds, and what rules make of a suspect."""
    passage, pack = suspects.passage, knowledge.pack
    guesses = [
        (owner, guess)
        for owner, word in enumerate(suspects.typed)
        for guess in bases(word, pack.language.guesses)
    ]
    spellings = Spellings.of([guess for _, guess in guesses])
    guesses = list(
        compress(guesses, (pack.unlisted.use(spellings) > 0) | knowledge.vocabulary.look_up(spellings).listed)
    )
    if pack.compounds:
        for owner, word in enumerate(_each(passage.written, passage.types[suspects.positions])):
            guesses += [(owner, fold(compound)) for compound in pack.compounds.near(plain(word))]
    return _Found([owner for owner, _ in guesses], [guess for _, guess in guesses], _GUESS)


def _splits(suspects: Suspects, knowledge: Knowledge) -> _Found:
    """Cut each suspect in the two likeliest ways. A short part has to be a common word."""
    cuts = [
        (owner, word[:at], word[at:])
        for owner, word in enumerate(suspects.typed)
        for at in range(1, len(word))
    ]
    if not cuts:
        return _Found([], [])
    owners, *halves = zip(*cuts, strict=True)
    fit, rough = np.ones(len(cuts), bool), np.zeros(len(cuts))
    for half in map(Spellings.of, halves):
        words = knowledge.vocabulary.look_up(half)
        common = np.where(half.lengths == 1, words.marks & Mark.FUNCTION != 0, words.log_frequency > _RARE)
        fit &= knowledge.vocabulary.suggestible(words) & (common | (half.lengths > _SHORTEST_SPLIT_PART))
        rough += words.log_frequency
    places = fit.nonzero()[0]
    # Where the lexicon joins the two with a hyphen, as in "где-то", a space would be a new error.
    places = places[
        ~knowledge.vocabulary.look_up(["-".join(cuts[each][1:]) for each in places.tolist()]).listed
    ]
    best = places[best_of_each(np.array(owners)[places], rough[places], 2)].tolist()
    return _Found([owners[each] for each in best], [" ".join(cuts[each][1:]) for each in best])


def _joined(suspects: Suspects, side: int) -> _Found:
    """Join each suspect to the word on one side, where only a space parts them."""
    passage = suspects.passage
    found = _Found([], [], side)
    neighbours = passage.folded_at(suspects.positions + side)
    for owner, (word, neighbour) in enumerate(zip(suspects.typed, neighbours, strict=True)):
        if neighbour and passage.gap_after(suspects.positions[owner] + min(side, 0)) == " ":
            found.owners.append(owner)
            found.texts.append(word + neighbour if side > 0 else neighbour + word)
    return found


def _distinct(found: Sequence[_Found], suspects: Suspects, knowledge: Knowledge, wide: Ints) -> Candidates:
    """Drop repeats, and the words that are out of reach or not to be suggested."""
    ways = {row: each.join for each in found for row in zip(each.owners, each.texts, strict=True)}
    rows = sorted(ways)
    owners, joins = (
        np.array([row[0] for row in rows], np.int64),
        np.array([ways[row] for row in rows], np.int64),
    )
    texts = [row[1] for row in rows]
    typed = _each(suspects.typed, owners)
    guessed = joins == _GUESS
    joins[guessed] = 0
    edits = np.where(joins, 1, filters.edit_distances(texts, typed))
    halves = [text.partition(" ") for text in texts]
    heads, tails = (knowledge.vocabulary.look_up([half[side] for half in halves]) for side in (0, 2))
    keys = knowledge.pack.language.sound_keys([*suspects.typed, *texts])
    sound_edits = filters.edit_distances(keys[len(suspects) :], _each(keys, owners)).clip(max=2)
    # However short, a word that sounds just the same gets one edit more than the budget: "sez" for "says".
    reach = np.maximum(
        wide[owners], (knowledge.settings.max_edits + 1) * ((sound_edits == 0) & (wide[owners] >= 2))
    )
    kept = ((guessed & ~heads.listed) | knowledge.vocabulary.suggestible(heads)) & (edits <= reach)
    kept &= (edits > 0) | guessed | suspects.have(Trait.WRONG)[owners]
    if knowledge.settings.first_letter:
        kept &= filters.same_first_letter(texts, typed)
    at = kept.nonzero()[0]
    return Candidates(
        owners[at], _each(texts, at), joins[at], edits[at], sound_edits[at], heads.take(at), tails.take(at)
    )


def _each(words: Sequence[str], places: Ints) -> list[str]:
    return [words[place] for place in places.tolist()]
