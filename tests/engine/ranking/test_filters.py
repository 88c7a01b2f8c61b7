import random

import numpy as np
import pytest
from rapidfuzz.distance import OSA

from ringspell.arrays.spellings import Spellings
from ringspell.packs.indexing import build_lexicon, collect_forms
from ringspell.packs.language import Language
from ringspell.ranking import filters
from tests.made_up import made_up, offered


@pytest.mark.parametrize("seed", range(5))
def test_the_cheap_filters_never_drop_a_match(seed):
    rng = random.Random(seed)
    words, typed = (
        ["".join(rng.choices("abcїд'q", k=rng.randint(1, 6))) for _ in range(2000)] for _ in range(2)
    )
    edits = filters.edit_distances(words, typed)
    one, other = Spellings.of(words), Spellings.of(typed)
    assert filters.similar_length(one.lengths, other.lengths, edits).all()
    assert filters.similar_letters(one.alphacodes, other.alphacodes, edits).all()


def test_each_filter_drops_what_it_should():
    words, typed = Spellings.of(["boat", "boats", "bird"]), Spellings.of(["bot"] * 3)
    assert filters.similar_length(words.lengths, typed.lengths, 1).tolist() == [True, False, True]
    codes = words.alphacodes, typed.alphacodes
    assert filters.similar_letters(*codes, 2).tolist() == [True, True, False]
    assert filters.same_first_letter(["physics", "hysteria"], ["hysics"] * 2).tolist() == [False, True]
    assert filters.edit_distances(["friend"], ["freind"]).tolist() == [1]


def mistyped(rng, word, edits, letters):
    for _ in range(edits):
        at = rng.randrange(len(word) + 1)
        swapped = word[at : at + 2][::-1] + word[at + 2 :]
        rest = rng.choice([swapped, word[at + 1 :], *(rng.choice(letters) + word[at + n :] for n in (0, 1))])
        word = word[:at] + rest or word
    return word


@pytest.mark.parametrize("letters", ["abcdefghijklmnopqrstuvwxyz'", "абвгдежзиіїклмнопрстуьяab"])
@pytest.mark.parametrize("seed", range(3))
def test_the_chain_of_filters_and_the_automaton_keep_what_a_scan_keeps(seed, letters):
    rng = random.Random(seed)
    words = sorted({"".join(rng.choices(letters, k=rng.randint(1, 10))) for _ in range(300)})
    lexicon, _ = build_lexicon(
        "xx", Language(name="xx"), collect_forms((w, w, 0) for w in words), np.zeros(len(words))
    )
    budgets = np.array([rng.randint(0, 6) for _ in range(80)])
    typed = [mistyped(rng, rng.choice(words), budget, letters) for budget in budgets]
    typed_of, forms = np.divmod(np.arange(len(typed) * len(words)), len(words))
    scanned = {
        (one, form, edits)
        for one, form in zip(typed_of, forms, strict=True)
        if (edits := OSA.distance(typed[one], words[form])) <= budgets[one]
    }
    assert set(zip(*filters.look_alikes(lexicon, forms, typed_of, typed, budgets), strict=True)) == scanned
    assert set(zip(*lexicon.forms.near(Spellings.of(typed), budgets), strict=True)) == scanned


def test_a_ring_offers_a_word_that_differs_in_all_four_letters_of_the_wide_budget(tmp_path):
    with made_up(tmp_path, ["the", "captain", "quimbolate"], ["captain related quimbolate"]) as corrector:
        assert offered(corrector, "the captain qxizbylatw")[0][::2] == ("quimbolate", 1)


@pytest.mark.parametrize("order", ["inverse", "direct"])
def test_the_published_filters_keep_what_a_scan_keeps(tmp_path, order):
    rng, letters = random.Random(5), "abcdefghijklmnop"
    words = sorted({"".join(rng.choices(letters, k=rng.randint(4, 7))) for _ in range(300)})
    links = [f"captain related {word}" for word in words]
    with made_up(tmp_path, ["captain", *words], links, method="rings", order=order, max_edits=3) as corrector:
        for typed in sorted({mistyped(rng, rng.choice(words), 3, letters) + "z" for _ in range(30)}):
            scanned = {word for word in words if OSA.distance(word, typed) <= 3}
            if OSA.distance("captain", typed) > 3:
                assert {each[0] for each in offered(corrector, f"captain {typed}")} == scanned
