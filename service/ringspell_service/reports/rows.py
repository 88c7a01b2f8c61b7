"""Findings as JSON objects."""

from typing import Any

from ringspell.findings import Finding


def finding_row(path: str, finding: Finding) -> dict[str, Any]:
    """Return the documented form of a finding in a file."""
    return {
        "path": path,
        "line": finding.line,
        "column": finding.column,
        "start": finding.start,
        "end": finding.end,
        "word": finding.word,
        "kind": finding.kind,
        "suggestions": [
            {"text": suggestion.text, "score": suggestion.score, "ring": suggestion.ring}
            for suggestion in finding.suggestions
        ],
    }
