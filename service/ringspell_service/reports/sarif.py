"""Findings as a SARIF 2.1.0 log, for code-scanning services."""

import os
import re
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ringspell.findings import Finding, Kind
from ringspell_service.cli.output import printable
from ringspell_service.reports.rows import finding_row
from ringspell_service.reports.text import FAULTS, description

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_LINE_END = re.compile(r"\r\n?|\n")
_RULES: dict[Kind, tuple[str, str]] = {
    "nonword": (
        "The word is in no dictionary that the check knows.",
        "Take a suggestion. If the word is right, accept it with `ringspell words add WORD`, "
        "or list it under `words` in ringspell.toml.",
    ),
    "realword": (
        'The word exists, but a similar one fits its sentence far better, such as "than" for "then".',
        "Take the suggestion if it is what you meant. `real_words = false` in ringspell.toml turns this off.",
    ),
    "split": (
        'Two words seem to have lost the space between them, as in "ofthe".',
        "Put the space back. If it is one word, accept it with `ringspell words add WORD`.",
    ),
    "merge": (
        'One word seems to be broken by a space, as in "hos pital".',
        "Take the space out. If the parts are words, accept them with `ringspell words add WORD`.",
    ),
}
"""Each kind's full description and help. GitHub's code scanning requires both."""


def sarif_log(findings: Iterable[tuple[str, Finding]], errors: Sequence[str]) -> dict[str, Any]:
    """Return the log of one run, given each finding with its file's path, and why files were not checked."""
    rules = [_rule(kind) for kind in FAULTS]
    notifications = [{"level": "error", "message": _message(error)} for error in errors]
    run = {
        "tool": {"driver": {"name": "ringspell", "version": version("ringspell"), "rules": rules}},
        "invocations": [{"executionSuccessful": not errors, "toolExecutionNotifications": notifications}],
        "columnKind": "unicodeCodePoints",
        "results": [_result(path, finding) for path, finding in findings],
    }
    return {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}


def _rule(kind: Kind) -> dict[str, Any]:
    full_description, advice = _RULES[kind]
    return {
        "id": kind,
        "shortDescription": {"text": FAULTS[kind].capitalize()},
        "fullDescription": {"text": full_description},
        "help": {"text": advice, "markdown": advice},
    }


def _result(path: str, finding: Finding) -> dict[str, Any]:
    lines = _LINE_END.split(finding.word)
    region = {
        "startLine": finding.line,
        "startColumn": finding.column,
        "endLine": finding.line + len(lines) - 1,
        "endColumn": len(lines[-1]) + (finding.column if len(lines) == 1 else 1),
        "snippet": {"text": finding.word},
    }
    return {
        "ruleId": finding.kind,
        "level": "warning",
        "message": _message(description(finding)),
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": _uri(path)}, "region": region}}],
        "properties": {"suggestions": finding_row(path, finding)["suggestions"]},
    }


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, square brackets make a link and braces a placeholder."""
    escaped = re.sub(r"[][]", r"\\\g<0>", printable(text))
    return {"text": escaped.replace("{", "{{").replace("}", "}}")}


def _uri(path: str) -> str:
    file = Path(path)
    return file.as_uri() if file.is_absolute() else quote(os.fsencode(file.as_posix()))
