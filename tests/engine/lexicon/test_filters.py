import random

import pytest

from ringspell.arrays.spellings import Spellings
from ringspell.lexicon import filters


@pytest.mark.parametrize("seed", range(5))
def test_the_cheap_filters_never_drop_a_match(seed):
    rng = random.Random(seed)
    words, typed = (
        ["".join(rng.choices("abcїд'q", k=rng.randint(1, 6))) for _ in range(2000)] for _ in range(2)
    )
    edits = filters.edit_distances(words, typed)
    one, other = Spellings.of(words), Spellings.of(typed)
    assert filters.similar_length(one.lengths, other.lengths, edits).all()
    assert filters.similar_letters(filters.alphacodes(one), filters.alphacodes(other), edits).all()


def test_each_filter_drops_what_it_should():
    words, typed = Spellings.of(["boat", "boats", "bird"]), Spellings.of(["bot"] * 3)
    assert filters.similar_length(words.lengths, typed.lengths, 1).tolist() == [True, False, True]
    codes = filters.alphacodes(words), filters.alphacodes(typed)
    assert filters.similar_letters(*codes, 2).tolist() == [True, True, False]
    assert filters.same_first_letter(["physics", "hysteria"], ["hysics"] * 2).tolist() == [False, True]
    assert filters.edit_distances(["friend"], ["freind"]).tolist() == [1]
