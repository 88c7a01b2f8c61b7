import pytest

from ringspell.evaluation.cases import Case, split_by_sentence
from ringspell.evaluation.confidence import choose_confidence, fix_outcome
from ringspell.evaluation.intervals import clearly_better, per_thousand, share
from ringspell.evaluation.scoring import Alarms, Run, judge
from ringspell.findings import Finding, Suggestion


def finding(start, word, *offers, score=0.9):
    suggestions = tuple(Suggestion(text, score, None) for text in offers)
    return Finding(1, start + 1, start, start + len(word), word, "nonword", suggestions)


def measures(outcome):
    return outcome.detection, outcome.top1, outcome.top5, outcome.precision


@pytest.mark.parametrize(
    ("findings", "expected"),
    [
        ([finding(4, "bxat", "boat", "beat")], (1, 1, 1, 1 / 2)),
        ([finding(4, "bxat", "beat", "Boat", "bat", "brat")], (1, 0, 1, 1 / 4)),
        ([finding(4, "bxat", *"abcde", "boat")], (1, 0, 0, 1 / 6)),
        ([finding(4, "bxat", "beat")], (1, 0, 0, 0)),
        ([finding(4, "bxat")], (1, 0, 0, 0)),
        ([finding(9, "sank", "boat")], (0, 0, 0, 0)),
        ([finding(0, "the bxat", "the boat")], (1, 1, 1, 1)),
        ([finding(0, "the bxat", "boat")], (1, 0, 0, 0)),
    ],
)
def test_a_case_counts_when_a_suggestion_gives_the_right_text(findings, expected):
    assert measures(judge(Case("the bxat sank", 4, "bxat", "boat"), findings)) == expected


def test_a_finding_may_be_narrower_than_its_case():
    assert judge(Case("an e-mial", 3, "e-mial", "e-mail"), [finding(5, "mial", "mail")]).top1


def test_the_shape_of_the_apostrophe_is_ignored():
    assert judge(Case("Dont go", 0, "Dont", "don’t"), [finding(0, "Dont", "Don't")]).top1


def test_intervals():
    # Wilson's for 8 of 10: (0.8 + 0.192 ± 1.96 × 0.160) / 1.384.
    assert share([1] * 8 + [0] * 2) == pytest.approx((0.8, 0.490, 0.943), abs=0.001)
    assert share([1] * 10) == pytest.approx((1, 0.722, 1), abs=0.001)
    # 4 + 1.92 ± 1.96 × 2.227, in 2,000 words.
    assert per_thousand(4, 2000) == pytest.approx((2, 0.778, 5.143), abs=0.001)


@pytest.mark.parametrize(
    ("wins", "losses", "clear"), [(0, 0, False), (3, 0, False), (4, 0, True), (12, 8, False)]
)
def test_only_a_gain_beyond_chance_is_clear(wins, losses, clear):
    assert clearly_better([1] * wins + [0] * losses + [1] * 50, [0] * wins + [1] * losses + [1] * 50) is clear


def test_no_sentence_is_in_both_parts():
    cases = [Case(f"aa bb {number}", start, "aa", "a") for number in range(10) for start in (0, 3)]
    first, second = split_by_sentence(cases, seed=1, most=100)
    assert len(first) == len(second) == 10
    assert not {case.text for case in first} & {case.text for case in second}
    assert len(split_by_sentence(cases, seed=1, most=2)[0]) == 4


def run_of(*found):
    """Each item is the findings of one sentence of four words, whose second should be "boat"."""
    findings = {f"the bxat sank {'x' * (number + 1)}": each for number, each in enumerate(found)}
    return Run(
        [judge(Case(text, 4, "bxat", "boat"), each) for text, each in findings.items()], findings, 0, 0
    )


def test_the_trade_between_mended_and_broken():
    run = run_of(
        [finding(4, "bxat", "boat", score=0.95)],
        [finding(4, "bxat", "boat", score=0.6), finding(9, "sank", "sink", score=0.6)],
        [finding(4, "bxat", "beat", score=0.85)],
        [],
    )
    assert fix_outcome(0.5, run, None) == (0.5, 2 / 4, 1 / 4, 1000 / 16)
    assert fix_outcome(0.9, run, None) == (0.9, 1 / 4, 0, 0)
    assert fix_outcome(0.5, run, Alarms([finding(0, "ship", "shop", score=0.7)], 500)).broken == 2


def test_confidence_moves_only_as_far_as_pays():
    timid, rash = [finding(4, "bxat", "boat", score=0.65)], [finding(4, "bxat", "beat", score=0.85)]
    assert choose_confidence(run_of(*[timid] * 10), 0.8) == 0.6
    assert choose_confidence(run_of(*[rash] * 10), 0.8) == 0.9
    assert choose_confidence(run_of(timid, rash), 0.8) == 0.8
