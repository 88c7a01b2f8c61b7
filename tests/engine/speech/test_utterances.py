import json

import pytest

from ringspell.errors import InputError
from ringspell.speech.utterances import MAX_PHONES, parse_utterance, utterance_row


def line(*phones, **fields):
    return json.dumps({"id": "u1", "hypotheses": [{"phones": [{"phone": each} for each in phones]}]} | fields)


def test_a_line_is_written_back_as_it_was_read(en):
    phones = [{"phone": "K", "duration": 0.08, "score": -9.5}, {"phone": "AE"}]
    row = {"id": "u1", "text": "cat", "hypotheses": [{"score": -41.2, "phones": phones}]}
    assert utterance_row(parse_utterance(json.dumps(row), en), en) == row


def test_pauses_stress_digits_and_letter_case_make_no_difference(en):
    assert parse_utterance(line("SIL", "k", "AE1", "+NSN+", "T"), en) == parse_utterance(
        line("K", "AE", "T"), en
    )


def test_hypotheses_are_sorted_by_their_scores(en):
    listed = [{"score": -9, "phones": [{"phone": "K"}]}, {"score": -2, "phones": [{"phone": "G"}]}]
    utterance = parse_utterance(line(hypotheses=listed), en)
    assert [en.names(each.phones) for each in utterance.hypotheses] == [["G"], ["K"]]


def test_the_words_of_a_text_are_folded(en):
    assert parse_utterance(line("K", text="“Don’t,” said Ann - twice."), en).words == [
        "don't",
        "said",
        "ann",
        "twice",
    ]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (line("K", "QQ"), 'unknown phone "QQ". The phones of en are: AA AE'),
        (line(), 'utterance "u1" is empty'),
        (line("SIL"), "is empty"),
        (line(hypotheses=[]), "is empty"),
        ('{"id": "u1", "hyp', "not valid JSON"),
        ("[" * 100_000, "not valid JSON"),
        ("[1]", "not an utterance"),
        ('{"id": "u1"}', "hypotheses: field required"),
        (line(hypotheses=[{"phones": [{"phone": "K", "duration": -1}]}]), "duration"),
        (line(hypotheses=[{"phones": [{"phone": "K", "score": float("nan")}]}]), "finite"),
        (line(*["K"] * (MAX_PHONES + 1)), "at most 2000"),
    ],
    ids=range(11),
)
def test_a_bad_line_says_what_is_wrong(en, bad, message):
    with pytest.raises(InputError, match=message):
        parse_utterance(bad, en)
