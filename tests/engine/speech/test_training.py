import json

import pytest

from ringspell.errors import InputError
from ringspell.speech.alignment import align, alignment_scores
from ringspell.speech.model import SpeechModel
from ringspell.speech.pieces import PieceScores
from ringspell.speech.training import Example, train
from ringspell.speech.utterances import Hypothesis, Utterance


@pytest.fixture(scope="module")
def model(en, utterance):
    """Of a recogniser that hears CH as T SH, loses every HH, and once heard M as M B."""
    heard = {"chin": "T SH IH N", "chap": "T SH AE P", "hat": "AE T", "hip": "IH P", "map": "M B AE P"}
    return train([Example.of(utterance(phones, text=word), en) for word, phones in heard.items()], en)


def fits(en, model, hypothesis, *said):
    pieces = PieceScores(model, en)
    return alignment_scores(
        [en.encode(each.split()) for each in said], pieces.of_hypothesis(hypothesis), pieces
    )


def test_pieces_are_counted_and_the_rare_ones_pruned(model):
    counts = {(piece.phone, " ".join(piece.heard)): piece.count for piece in model.pieces}
    assert counts == {
        ("CH", "T SH"): 2,
        ("HH", ""): 2,
        ("AE", "AE"): 3,
        ("IH", "IH"): 2,
        ("P", "P"): 3,
        ("N", "N"): 1,
        ("T", "T"): 1,
    }
    assert model.pruned == {"M": (0, 0, 1, 0)}


def test_an_utterance_counts_once_however_many_hypotheses_it_has(en, utterance):
    model = train([Example.of(utterance("K AE T", "G AE T", text="cat"), en)], en)
    counts = {(piece.phone, *piece.heard): piece.count for piece in model.pieces}
    assert counts == {("K", "K"): 0.5, ("K", "G"): 0.5, ("AE", "AE"): 1, ("T", "T"): 1}


def test_each_true_phone_takes_zero_to_three_observed_ones(en, model):
    pieces = PieceScores(model, en)
    scored = pieces.of_hypothesis(Hypothesis.bare(en.encode(["AE", "T", "SH"])))
    assert align(en.encode(["HH", "AE", "CH"]), scored, pieces).tolist() == [0, 1, 2]
    assert align(en.encode(["AE"]), scored, pieces).tolist() == [3]
    assert (
        align(en.encode(["AE"]), pieces.of_hypothesis(Hypothesis.bare(en.encode(["AE"] * 4))), pieces) is None
    )


@pytest.mark.parametrize(("measure", "true", "mistaken"), [("durations", 0.2, 0.05), ("scores", -2.0, -20.0)])
def test_a_measure_tells_a_true_phone_from_a_mistaken_one(en, measure, true, mistaken):
    def heard(value):
        measures = {"durations": (0.1,) * 3, "scores": (-5.0,) * 3}
        measures[measure] = (measures[measure][0], value, measures[measure][2])
        return Hypothesis(en.encode(["B", "IY", "T"]), **measures)

    utterances = [Utterance("u", (heard(true),), "beat"), Utterance("u", (heard(mistaken),), "bit")] * 40
    model = train([Example.of(each, en) for each in utterances], en)
    assert fits(en, model, heard(true), "B IY T", "B IH T").argmax() == 0
    assert fits(en, model, heard(mistaken), "B IY T", "B IH T").argmax() == 1


def test_a_measure_that_never_varied_in_training_is_ignored(en):
    phones = en.encode(["B", "IY", "T"])
    steady = Utterance("u", (Hypothesis(phones, (0.1,) * 3, (-5.0,) * 3),), "beat")
    model = train([Example.of(steady, en)] * 40, en)
    varied = Hypothesis(phones, (0.02, 0.3, 0.1), (-1.0, -30.0, -5.0))
    assert fits(en, model, varied, "B IY T") == fits(en, model, Hypothesis.bare(phones), "B IY T")


def test_the_pronunciation_nearest_to_what_was_heard_is_taken_as_said(en, utterance):
    assert en.names(Example.of(utterance("R IY T", text="read"), en).said) == ["R", "IY", "D"]
    assert en.names(Example.of(utterance("R EH T", text="read"), en).said) == ["R", "EH", "D"]


def test_a_model_survives_its_file(en, model, tmp_path):
    model.save(tmp_path / "model")
    assert SpeechModel.load(tmp_path / "model", en) == model
    assert json.loads((tmp_path / "model").read_text())["format"] == 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lang": "uk"}, 'made for the language "uk", not "en"'),
        ({"format": 2}, "format 2, and this version reads format 1"),
        ({"kind": "other"}, "not a speech model"),
        ({"pieces": [{"phone": "QQ", "heard": [], "count": 1}]}, "damaged"),
        ({"pieces": [{"phone": "K", "heard": [], "count": -1}]}, "damaged"),
    ],
)
def test_a_wrong_model_is_refused(en, model, tmp_path, change, message):
    (tmp_path / "model").write_text(json.dumps(model.model_dump() | change))
    with pytest.raises(InputError, match=message):
        SpeechModel.load(tmp_path / "model", en)
