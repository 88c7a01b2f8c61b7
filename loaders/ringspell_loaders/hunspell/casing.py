"""Collect a dictionary's forms, with those whose capitals follow rules of their own."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator

from ringspell.packs.indexing import Forms, collect_forms
from ringspell.packs.lexicon import Mark
from ringspell.packs.orthography import KEEPS_CASE
from ringspell.text.capitals import Shape, lowered, shape_of
from ringspell.text.folding import fold, plain
from ringspell_loaders.packs.extending import merged

_MARKS = {
    Shape.LOWER: 0,
    Shape.CAPITALISED: Mark.CAPITALISED,
    Shape.UPPER: Mark.UPPER,
    Shape.MIXED: Mark.MIXED,
}

Word = tuple[str, str, int, bool]
"""A spelling, its lemma as written, its marks, and whether it has KEEPCASE."""


def cased_forms(words: Iterable[Word], *, dotless_i: bool) -> Forms:
    """Do as `collect_forms` does. With `dotless_i`, "Iğdır" is the form "ığdır"."""
    special: list[tuple[str, str, int]] = []
    spellings: defaultdict[str, set[tuple[str, bool]]] = defaultdict(set)

    def ordinary() -> Iterator[tuple[str, str, int]]:
        for written, lemma, marks, keeps_case in words:
            if keeps_case or (dotless_i and ("I" in written or "İ" in written)):
                form = lowered(plain(written), dotless_i)
                special.append((form, fold(lemma), marks))
                spellings[form].add((plain(written), keeps_case))
            else:
                yield written, fold(lemma), marks

    forms = collect_forms(ordinary())
    if not special:
        return forms
    more = collect_forms(special)
    for place, form in enumerate(more.forms):
        capitals, spelling, keeps_case = min(
            (_MARKS[shape_of(each)], each, keeps) for each, keeps in spellings[form]
        )
        # A form records one spelling. Where "mm" and "Mm" are both right, the freest counts.
        is_alone = len({each for each, _ in spellings[form]}) == 1 and not _has(forms, form)
        more.marks[place] |= KEEPS_CASE if keeps_case and is_alone else capitals
        if more.marks[place] & Mark.MIXED:
            more.spellings[form] = spelling
    return merged(forms, more)


def _has(forms: Forms, form: str) -> bool:
    place = bisect_left(forms.forms, form)
    return forms.forms[place : place + 1] == [form]
