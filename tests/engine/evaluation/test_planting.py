import random

from rapidfuzz.distance import DamerauLevenshtein

from ringspell.evaluation.cases import knowledge_of
from ringspell.evaluation.planting import Typist, plant_typos
from ringspell.packs.language import built_in

SENTENCES = ["The captain steered the boat.", "Children played in London!", "She wrote a letter to him."]


def test_each_sentence_gets_one_non_word(english):
    cases = plant_typos(" ".join([*SENTENCES, "It is so."]), knowledge_of(english), seed=1)
    assert [case.text[: case.start] + case.right + case.text[case.end :] for case in cases] == SENTENCES
    for case in cases:
        assert case.text[case.start : case.end] == case.wrong
        assert 1 <= DamerauLevenshtein.distance(case.wrong, case.right) <= 2
        assert not knowledge_of(english).vocabulary.look_up([case.wrong]).listed[0]


def test_the_seed_decides(english):
    first, again, other = (
        plant_typos(" ".join(SENTENCES), knowledge_of(english), seed) for seed in (1, 1, 2)
    )
    assert first == again != other


def test_text_without_full_stops_is_cut_up(english):
    assert len(plant_typos("water " * 600, knowledge_of(english), seed=1)) == 10


def test_a_stray_letter_is_a_neighbouring_key_of_the_language(monkeypatch):
    monkeypatch.setattr("ringspell.evaluation.planting.TWO_SLIPS", 0)
    typist = Typist(built_in("uk"), random.Random(1))
    assert set("".join(typist.mistype("аааа") for _ in range(300))) == set("авпкесм")
