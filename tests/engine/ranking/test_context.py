import random

import pytest

from tests.made_up import load_links, made_up, offered

WORDS = ["the", "captain", "drummer", "steered", "zorbat", "zorbit", "deck", "crew", "harbour", "quimbulate"]
TEXT = "the captain steered the zorbut"


@pytest.mark.parametrize("chosen", ["zorbat", "zorbit"])
@pytest.mark.parametrize(
    "chain",
    [["captain"], ["captain", "deck"], ["captain", "deck", "crew"]],
    ids=["ring 1", "ring 2", "ring 3"],
)
def test_the_graph_chooses_between_equally_close_words(tmp_path, chain, chosen):
    text = TEXT.replace("zorbut", "zorbmt")
    links = [f"{one} related {other}" for one, other in zip(chain, [*chain[1:], chosen], strict=True)]
    links += ["drummer related zorbat" if chosen == "zorbit" else "drummer related zorbit"]
    with made_up(tmp_path, WORDS, links, max_distance=3) as corrector:
        first, second = offered(corrector, text)[:2]
    assert (first[0], first[2], second[2]) == (chosen, len(chain), None)


def test_a_link_outweighs_a_likelier_slip_and_a_reload_swaps_the_choice(tmp_path):
    # "u" is beside "i" on the keyboard.
    with made_up(tmp_path, WORDS, ["captain related zorbat", "drummer related zorbit"]) as corrector:
        assert offered(corrector, TEXT)[0][0] == "zorbat"
        assert offered(corrector, TEXT, max_distance=0)[0][::2] == ("zorbit", None)
        assert offered(corrector, TEXT, relation_weights={"related": 0})[0][::2] == ("zorbit", None)
        load_links(corrector.settings, ["captain related zorbit", "drummer related zorbat"])
        assert offered(corrector, TEXT)[0][::2] == ("zorbit", 1)


def test_ring_one_is_searched_with_a_wider_budget(tmp_path):
    with made_up(tmp_path, WORDS, ["captain related quimbulate"]) as corrector:
        assert offered(corrector, "the captain qxibxlatx")[0][::2] == ("quimbulate", 1)
        assert offered(corrector, "the drummer qxibxlatx") == []
        assert offered(corrector, "the captain qxibxlatx", max_edits=1) == []


def test_context_ends_with_the_window_and_the_sentence(tmp_path):
    with made_up(tmp_path, WORDS, ["captain related zorbat"]) as corrector:
        assert offered(corrector, "captain deck crew zorbut", window=3)[0][2] == 1
        assert offered(corrector, "captain deck crew zorbut", window=2)[0][2] is None
        assert offered(corrector, "captain. deck zorbut")[0][2] is None


def test_the_first_letter_filter_is_an_option(tmp_path):
    with made_up(tmp_path, WORDS) as corrector:
        assert offered(corrector, "arbour")[0][0] == "harbour"
        assert offered(corrector, "arbour", first_letter=True) == []


def test_an_explanation_gives_the_path_and_the_parts(tmp_path):
    with made_up(tmp_path, WORDS, ["deck part_of zorbat", "captain related deck"]) as corrector:
        (explanation,) = corrector.explain("captain zorbmt")
        assert [explanation.finding] == corrector.check("captain zorbmt")
    reason = explanation.reasons[0]
    assert (explanation.context, explanation.ring_sizes) == (("captain",), (1, 1))
    assert (reason.path, reason.relations) == (("captain", "deck", "zorbat"), ("RELATED", "PART_OF"))
    assert reason.parts["own_second_ring"] > 0 > reason.parts["error_model"]


def test_an_explanation_cites_a_path_just_where_the_graph_added_to_the_score(english):
    text = "The doctor prescribed a medcine. He swung his bxat at the bll. We sailed the shp to a farr cost."
    of_graph = {"repeated", "association", "relation", "shared_neighbours"}
    reasons = []
    for explanation, finding in zip(english.explain(text), english.check(text), strict=True):
        assert [each.ring for each in explanation.reasons] == [each.ring for each in finding.suggestions]
        reasons += explanation.reasons
    assert {None, 1} <= {reason.ring for reason in reasons}
    for reason in reasons:
        assert bool(reason.path) == (reason.ring is not None) == bool(of_graph & reason.parts.keys())
        assert len(reason.relations) == (reason.ring or 0)


@pytest.mark.parametrize("seed", range(3))
def test_a_batch_gives_what_its_texts_give_alone(english, seed):
    rng = random.Random(seed)
    words = [
        "the",
        "doctor",
        "its",
        "then",
        "prescribed",
        "a",
        "medcine",
        "for",
        "Jhon",
        "teh",
        "patient",
        "govern",
        "ment",
        "readthis",
        ".",
        ",",
        "7",
        "ghbdtn",
    ]
    texts = [" ".join(rng.choices(words, k=rng.randrange(9))) for _ in range(30)]
    found = english.check_all(texts)
    assert found == [english.check(text) for text in texts]
    for text, findings in zip(texts, found, strict=True):
        for finding in findings:
            scores = [suggestion.score for suggestion in finding.suggestions]
            assert text[finding.start : finding.end] == finding.word
            assert scores == sorted(scores, reverse=True)
            assert sum(scores) <= 1.001
