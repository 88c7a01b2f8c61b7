import random

import pytest
from rapidfuzz.distance import OSA

from tests.made_up import load_links, made_up, offered

WORDS = ["captain", "ship", "sail", "wind", "drummer", "island", "boat", "beat", "bat", "brat", "coat"]
# captain - ship - boat        drummer - beat        island
#             \- sail - coat - wind - bat
LINKS = [
    "captain related ship",
    "boat synonym ship",
    "sail part_of ship",
    "sail related coat",
    "coat related wind",
    "wind related bat",
    "drummer related beat",
    "drummer related tabla",
]


@pytest.fixture(scope="module")
def language(tmp_path_factory):
    with made_up(tmp_path_factory.mktemp("rings"), WORDS, LINKS, method="rings", max_edits=1) as corrector:
        yield corrector


@pytest.fixture(params=["inverse", "direct"])
def rings(language, request):
    return language.using(order=request.param)


def test_the_nearest_ring_with_a_look_alike_is_the_answer(rings):
    assert offered(rings, "captain bxat", max_distance=5) == [("boat", 1, 2)]
    assert offered(rings, "wind bxat", max_distance=5) == [("bat", 1, 1)]


def test_the_answer_may_be_empty(rings):
    assert offered(rings, "captain bxat", max_distance=1) == []
    assert offered(rings, "bxat") == []


def test_a_repeated_word_is_in_ring_zero(rings):
    assert offered(rings, "boat drummer bxat") == [("boat", 1, 0)]


def test_a_context_word_that_the_graph_lacks_is_skipped(rings):
    assert offered(rings, "brat drummer bxat") == [("beat", 1, 1)]


def test_words_of_one_ring_share_the_score(rings):
    assert sorted(offered(rings, "ship bxat drummer")) == [("beat", 0.5, 1), ("boat", 0.5, 1)]


def test_a_loaded_word_is_offered(rings):
    assert offered(rings, "drummer tablo") == [("tabla", 1, 1)]


def test_the_first_letter_filter_is_an_option(rings):
    assert offered(rings, "sail xoat") == [("coat", 1, 1)]
    assert offered(rings, "sail xoat", first_letter=True) == []


def test_with_the_graph_off_only_the_formal_filters_speak(rings):
    found = offered(rings, "captain bxat", max_distance=0)
    assert sorted(found) == [(word, 0.25, None) for word in ("bat", "beat", "boat", "brat")]


def test_the_whole_set_is_shown(rings):
    assert len(offered(rings, "captain bxat", max_distance=0, suggestions=2)) == 4


def test_weight_zero_keeps_rings_off_a_type_of_relation(rings):
    assert offered(rings, "ship bxat", max_distance=5, relation_weights={"synonym": 0.1}) == [("boat", 1, 1)]
    assert offered(rings, "ship bxat", max_distance=5, relation_weights={"synonym": 0}) == [("bat", 1, 4)]


def test_a_name_passes_but_an_opening_capital_is_no_excuse(rings):
    assert rings.check("ship Bxat") == []
    assert offered(rings, "Bxat ship") == [("Boat", 1, 1)]


def test_swapping_the_edges_swaps_the_choice(tmp_path):
    links = ["pilot related zorbal", "baker related zorbel"]
    with made_up(tmp_path, ["pilot", "baker"], links, method="rings") as corrector:
        assert corrector.fix("pilot zorbxl. baker zorbxl.") == "pilot zorbal. baker zorbel."
        load_links(corrector.settings, ["pilot related zorbel", "baker related zorbal"])
        assert corrector.fix("pilot zorbxl. baker zorbxl.") == "pilot zorbel. baker zorbal."


def by_definition(context, typo, words, pairs, radius, edits):
    inside = {word for word in context if any(word in pair for pair in pairs)}
    for ring in range(radius + 1):
        if found := [(word, ring) for word in sorted(inside & words) if OSA.distance(word, typo) <= edits]:
            return found
        inside |= {word for pair in pairs if inside & set(pair) for word in pair}
    return []


@pytest.mark.parametrize("seed", range(3))
def test_both_orders_return_the_set_that_the_definition_gives(tmp_path, monkeypatch, seed):
    monkeypatch.setattr("ringspell.graph.rings.WIDE_BATCH", 7)
    chance = random.Random(seed)
    pool = list(dict.fromkeys("".join(chance.choices("abcde", k=chance.randint(4, 5))) for _ in range(220)))
    typos, listed, loaded = pool[:30], pool[30:-20], pool[-20:]
    pairs = [chance.sample(listed + loaded, 2) for _ in range(170)]
    words = {*listed, *(word for pair in pairs for word in pair)}
    phrases = [(chance.sample(sorted(words), 2), typo) for typo in typos]
    texts = [" ".join([*context, typo]) for context, typo in phrases]
    with made_up(tmp_path, listed, [" related ".join(pair) for pair in pairs], method="rings") as corrector:
        for radius, edits in [(1, 2), (2, 1), (3, 2), (6, 1)]:
            inverse, direct = (
                corrector.using(order=order, max_distance=radius, max_edits=edits).check_all(texts)
                for order in ("inverse", "direct")
            )
            expected = [by_definition(*phrase, words, pairs, radius, edits) for phrase in phrases]
            assert inverse == direct
            assert any(expected)
            assert [sorted((s.text, s.ring) for s in each.suggestions) for (each,) in inverse] == expected


def test_both_orders_agree_on_english(english):
    text = (
        "The doctor prescribed a medcine to the pacient. Our captain steered the bxat into the harbor. "
        "She plays the violn in an orchestar. Teh children were runing across the feild."
    )
    inverse, direct = (
        english.using(method="rings", order=order).check(text) for order in ("inverse", "direct")
    )
    assert inverse == direct
    assert inverse[0].suggestions[0].text == "medicine"


def test_the_commonest_word_of_a_set_comes_first(english):
    assert offered(english, "the wxrld", method="rings", max_distance=0, max_edits=2)[0][0] == "would"
