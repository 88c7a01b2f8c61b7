"""What `fix` would mend and break at each level of confidence."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ringspell.evaluation.intervals import clearly_better
from ringspell.evaluation.scoring import Alarms, Run, count_words
from ringspell.findings import Finding

CONFIDENCES = (0.0, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)

COST_OF_WRONG_CHANGE = 4
"""In errors mended. At this price a change pays when its chance is over 0.8, the default confidence."""


class FixOutcome(NamedTuple):
    confidence: float
    mended: float
    """The share of the cases that become right."""
    miscorrected: float
    """The share of the cases that become another wrong word."""
    broken: float
    """Right words that are changed, for 1,000 words."""


def fix_outcome(confidence: float, run: Run, alarms: Alarms | None) -> FixOutcome:
    """Count broken words in the clean text if there is one, else among the unmarked words of the cases."""
    changed = [each for each in run.outcomes if each.finding and _applies(each.finding, confidence)]
    mended = sum(each.top1 for each in changed)
    alarms = alarms or Alarms(
        [finding for findings in _unmarked(run).values() for finding in findings],
        sum(map(count_words, run.findings)),
    )
    broken = sum(_applies(finding, confidence) for finding in alarms.findings)
    cases = len(run.outcomes)
    return FixOutcome(
        confidence, mended / cases, (len(changed) - mended) / cases, 1000 * broken / max(alarms.words, 1)
    )


def choose_confidence(run: Run, current: float) -> float:
    """Move away from the current level, nearest levels first, only for a clear gain."""
    chosen = current
    for level in sorted(CONFIDENCES, key=lambda level: abs(level - current)):
        if clearly_better(_gains(run, level), _gains(run, chosen)):
            chosen = level
    return chosen


def _gains(run: Run, confidence: float) -> list[float]:
    """For each sentence: the errors mended, less the price of the wrong changes."""
    mended = Counter(
        each.case.text
        for each in run.outcomes
        if each.top1 and each.finding and _applies(each.finding, confidence)
    )
    return [
        mended[text]
        - COST_OF_WRONG_CHANGE * max(sum(_applies(each, confidence) for each in found) - mended[text], 0)
        for text, found in run.findings.items()
    ]


def _unmarked(run: Run) -> dict[str, Sequence[Finding]]:
    marked = defaultdict(set)
    for outcome in run.outcomes:
        marked[outcome.case.text].add(outcome.finding)
    return {
        text: [each for each in found if each not in marked[text]] for text, found in run.findings.items()
    }


def _applies(finding: Finding, confidence: float) -> bool:
    return bool(finding.suggestions) and finding.suggestions[0].score >= confidence
