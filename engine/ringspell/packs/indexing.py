"""Index a list of forms as a lexicon. Packs are built this way, and so are the words that users load."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ringspell.arrays.ragged import Ragged
from ringspell.arrays.spellings import Spellings
from ringspell.arrays.types import Floats, Ints
from ringspell.packs.automaton import MAX_LETTERS, Automaton
from ringspell.packs.language import Language
from ringspell.packs.lexicon import Lexicon, Mark
from ringspell.text.capitals import Shape, shape_of
from ringspell.text.folding import plain
from ringspell_cypher.model import lexeme_id

_BATCH = 200_000
_MARK_OF_SHAPE = {
    Shape.LOWER: 0,
    Shape.CAPITALISED: Mark.CAPITALISED,
    Shape.UPPER: Mark.UPPER,
    Shape.MIXED: Mark.MIXED,
}


@dataclass
class Forms:
    """Sorted, distinct, folded forms. `reading_form` and `reading_lemma` pair each with its lemmas."""

    forms: list[str]
    lemmas: list[str]
    reading_form: Ints
    reading_lemma: Ints
    marks: Ints
    tags: Ints
    spellings: dict[str, str] = field(default_factory=dict)


def collect_forms(words: Iterable[tuple[str, str, int]]) -> Forms:
    """Gather words given as (spelling, lemma, marks). Of a form's spellings, the freest counts."""
    marks: dict[str, int] = {}
    lemmas: dict[str, int] = {}
    spellings: dict[str, str] = {}
    read_forms: list[str] = []
    read_lemmas: list[int] = []
    for written, lemma, given in words:
        spelling = plain(written)
        form = spelling.lower()
        if not 0 < len(form) <= MAX_LETTERS or " " in form or not form.isprintable():
            continue
        capitals = 0 if form == spelling else _MARK_OF_SHAPE[shape_of(spelling)]
        if capitals == Mark.MIXED:
            spellings.setdefault(form, spelling)
        known = marks.get(form, capitals | given)
        if capitals <= known & Mark.NAME:
            marks[form] = capitals | (given & known if capitals == known & Mark.NAME else given)
        read_forms.append(form)
        read_lemmas.append(lemmas.setdefault(lemma, len(lemmas)))
    forms = sorted(marks)
    return Forms(
        forms,
        list(lemmas),
        Automaton.of(forms).indexes(Spellings.of(read_forms)),
        np.array(read_lemmas, np.int64),
        np.array([marks[form] for form in forms], np.uint8),
        np.zeros(len(forms), np.int32),
        spellings,
    )


def build_lexicon(
    lang: str, language: Language, source: Forms, log_frequency: Floats
) -> tuple[Lexicon, list[str]]:
    """Return the lexicon, and its lexemes' lemmas in the order of their numbers."""
    forms = Automaton.of(source.forms)
    ids = np.array([lexeme_id(lang, lemma) for lemma in source.lemmas], np.int64)
    lexeme_ids, firsts, numbers = np.unique(ids, return_index=True, return_inverse=True)
    readings = np.unique(source.reading_form.astype(np.int64) * len(ids) + numbers[source.reading_lemma])
    form, lexeme = (part.astype(np.int32) for part in np.divmod(readings, max(len(ids), 1)))
    weight = np.bincount(lexeme, np.exp(log_frequency[form]) / np.bincount(form)[form], len(lexeme_ids))
    likeliest_first = np.lexsort((-weight[lexeme], form))
    lengths, codes = [np.zeros(0, np.uint8)], [np.zeros(0, np.uint32)]
    for batch in map(Spellings.of, _batches(source.forms)):
        lengths.append(batch.lengths.astype(np.uint8))
        codes.append(batch.alphacodes.astype(np.uint32))
    spelled = sorted(source.spellings)
    sounds, forms_of_sound = _sound_index(language, source.forms)
    lexicon = Lexicon(
        forms=forms,
        log_frequency=log_frequency.astype(np.float32),
        marks=source.marks,
        lengths=np.concatenate(lengths),
        alphacodes=np.concatenate(codes),
        tags=source.tags.astype(np.min_scalar_type(int(source.tags.max(initial=0)))),
        lexeme_ids=lexeme_ids,
        lexemes_of_form=Ragged.grouped(form[likeliest_first], lexeme[likeliest_first], len(source.forms)),
        forms_of_lexeme=Ragged.grouped(lexeme, form, len(lexeme_ids)),
        sounds=sounds,
        forms_of_sound=forms_of_sound,
        spelled_forms=forms.indexes(Spellings.of(spelled)),
        spellings=Spellings.of([source.spellings[form] for form in spelled]),
    )
    return lexicon, [source.lemmas[first] for first in firsts.tolist()]


def _sound_index(language: Language, forms: Sequence[str]) -> tuple[Automaton, Ragged]:
    keys = [key[:MAX_LETTERS] or "-" for batch in _batches(forms) for key in language.sound_keys(batch)]
    distinct = [key for key, following in pairwise([*sorted(keys), ""]) if key != following]
    sounds = Automaton.of(distinct)
    rows = [np.zeros(0, np.int64), *(sounds.indexes(Spellings.of(batch)) for batch in _batches(keys))]
    return sounds, Ragged.grouped(np.concatenate(rows), np.arange(len(forms), dtype=np.int32), len(distinct))


def _batches(words: Sequence[str]) -> Iterable[Sequence[str]]:
    return (words[start : start + _BATCH] for start in range(0, len(words), _BATCH))
