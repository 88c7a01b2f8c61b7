"""Run cases the way `check` or `suggest` does, and judge what comes out."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ringspell.corrector import Corrector
from ringspell.evaluation.cases import Case, sentences_of
from ringspell.evaluation.intervals import Estimate, per_thousand, share
from ringspell.findings import Answer, Finding, Suggestion
from ringspell.text.folding import fold
from ringspell.text.names import bare_words
from ringspell.text.tokens import WORD

MEASURES = ("detection", "top1", "top5", "precision")
"""Properties of an `Outcome`, each from 0 to 1."""


@dataclass(frozen=True, slots=True)
class Outcome:
    case: Case
    finding: Finding | None
    rank: int | None
    """The right word's place among the suggestions, from 1."""

    @property
    def detection(self) -> float:
        if self.case.is_query and self.finding:
            return float(bare_words(self.finding.suggestions[0].text) != bare_words(self.case.text))
        return float(self.finding is not None)

    @property
    def top1(self) -> float:
        return float(self.rank == 1)

    @property
    def top5(self) -> float:
        return float(self.rank is not None and self.rank <= 5)

    @property
    def precision(self) -> float:
        """As published: 1/n if the right word is among the n returned."""
        return 1 / len(self.finding.suggestions) if self.finding and self.rank else 0.0


@dataclass(frozen=True, slots=True)
class Run:
    """One pass over some cases."""

    outcomes: Sequence[Outcome]
    findings: Mapping[str, Sequence[Finding]]
    """For each sentence, also those on words that no case marks."""
    seconds: float
    cpu_seconds: float

    def scores(self, measure: str, kind: str | None = None) -> list[float]:
        return [getattr(each, measure) for each in self.outcomes if kind in {None, each.case.kind}]

    def estimate(self, measure: str, kind: str | None = None) -> Estimate:
        return share(self.scores(measure, kind))

    @property
    def kinds(self) -> list[str]:
        return sorted({each.case.kind for each in self.outcomes})


@dataclass(frozen=True, slots=True)
class Alarms:
    """The findings in text that has no errors."""

    findings: Sequence[Finding]
    words: int

    @classmethod
    def raised_by(cls, corrector: Corrector, text: str) -> "Alarms":
        return cls(corrector.check(text), count_words(text))

    @property
    def rate(self) -> Estimate:
        return per_thousand(len(self.findings), self.words)


def count_words(text: str) -> int:
    return sum(1 for _ in WORD.finditer(text))


def run_cases(corrector: Corrector, cases: Sequence[Case]) -> Run:
    """Check each distinct sentence once. The corrector is not told where the errors are."""
    sentences = sentences_of(cases)
    wall, cpu = time.perf_counter(), time.process_time()
    if any(case.is_query for case in cases):
        findings = {answer.query: [_as_finding(answer)] for answer in corrector.suggest_all(sentences)}
    else:
        findings = dict(zip(sentences, corrector.check_all(sentences), strict=True))
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    return Run([judge(case, findings[case.text]) for case in cases], findings, wall, cpu)


def judge(case: Case, findings: Sequence[Finding]) -> Outcome:
    """Find the best that the findings on a case offer. One may be wider than the case, or narrower."""
    outcomes = [
        Outcome(case, finding, _rank(case, finding))
        for finding in findings
        if finding.start < case.end and case.start < finding.end
    ]
    return min(outcomes, key=lambda each: (not each.rank, each.rank), default=Outcome(case, None, None))


def _as_finding(answer: Answer) -> Finding:
    suggestions = tuple(Suggestion(each.text, each.score, None) for each in answer.suggestions)
    return Finding(1, 1, 0, len(answer.query), answer.query, "nonword", suggestions)


def _rank(case: Case, finding: Finding) -> int | None:
    start, end = min(case.start, finding.start), max(case.end, finding.end)

    def mended(span: Case | Finding, word: str) -> str:
        text = case.text[start : span.start] + word + case.text[span.end : end]
        return " ".join(bare_words(text)) if case.is_query else fold(text)

    right = mended(case, case.right)
    places = enumerate(finding.suggestions, 1)
    return next((place for place, suggestion in places if mended(finding, suggestion.text) == right), None)
