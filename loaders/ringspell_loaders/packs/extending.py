"""Add forms to a list of millions without leaving its arrays."""

import re
from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from ringspell.packs.indexing import Forms
from ringspell.packs.language import Rewrite


def merged(base: Forms, more: Forms) -> Forms:
    """Unite two lists. A form in both keeps its tags and the marks that they agree on."""
    places = np.array([bisect_left(base.forms, form) for form in more.forms], np.int64)
    new = np.array(
        [base.forms[at : at + 1] != [form] for at, form in zip(places, more.forms, strict=True)], bool
    )
    old = np.arange(len(base.forms))
    from_base = old + places[new].searchsorted(old, "right")
    from_more = places + new.cumsum() - new
    marks = np.insert(base.marks, places[new], more.marks[new])
    marks[from_more] &= more.marks
    return Forms(
        sorted([*base.forms, *(form for form, is_new in zip(more.forms, new, strict=True) if is_new)]),
        base.lemmas + more.lemmas,
        np.concatenate([from_base[base.reading_form], from_more[more.reading_form]]),
        np.concatenate([base.reading_lemma, more.reading_lemma + len(base.lemmas)]),
        marks,
        np.insert(base.tags, places[new], more.tags[new]),
        more.spellings | base.spellings,
    )


def with_variants(source: Forms, rules: Sequence[Rewrite]) -> Forms:
    """Add the other spellings that rules make of the forms, each with the lemmas and tags of its original."""
    text = "\n".join(source.forms)
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    pairs = enumerate(zip(text.split("\n"), source.forms, strict=True))
    originals = {variant: number for number, (variant, form) in pairs if variant != form}
    variants = sorted(originals)
    numbers = np.array([originals[variant] for variant in variants], np.int64)
    variant_of = np.full(len(source.forms), -1)
    variant_of[numbers] = np.arange(len(variants))
    form = variant_of[source.reading_form]
    used, lemma = np.unique(source.reading_lemma[form >= 0], return_inverse=True)
    lemmas = [source.lemmas[each] for each in used.tolist()]
    return merged(
        source, Forms(variants, lemmas, form[form >= 0], lemma, source.marks[numbers], source.tags[numbers])
    )
