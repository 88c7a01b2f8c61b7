"""Measurements as rows, for JSON, tables and CSV."""

from typing import Any

from ringspell.evaluation.intervals import Estimate
from ringspell.evaluation.scoring import MEASURES, Alarms, Outcome, Run

Row = dict[str, Any]


def kind_row(run: Run, kind: str | None, alarms: Alarms | None) -> Row:
    """Describe the cases of one kind, or with None all. Time and false alarms are those of the whole run."""
    row: Row = {"kind": kind or "all", "cases": len(run.scores("top1", kind))}
    for measure in MEASURES:
        row |= _figures(measure, run.estimate(measure, kind))
    if alarms:
        row |= _figures("false_alarms", alarms.rate)
    return row | {"seconds": round(run.seconds, 4), "cpu_seconds": round(run.cpu_seconds, 4)}


def miss_row(outcome: Outcome) -> Row:
    case, finding = outcome.case, outcome.finding
    return {
        "miss": "not flagged" if not finding else f"rank {outcome.rank}" if outcome.rank else "not offered",
        "line": case.line,
        "wrong": case.wrong,
        "right": case.right,
        "suggestions": [each.text for each in finding.suggestions] if finding else [],
        "start": case.start,
        "text": case.text,
    }


def with_interval(estimate: Estimate, digits: int = 3) -> str:
    return f"{estimate.value:.{digits}f} ({estimate.low:.{digits}f}–{estimate.high:.{digits}f})"


def _figures(name: str, estimate: Estimate) -> Row:
    value, low, high = (round(each, 6) for each in estimate)
    return {name: value, f"{name}_low": low, f"{name}_high": high}
