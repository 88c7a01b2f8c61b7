"""Findings as a SARIF 2.1.0 log, for code-scanning services."""

import os
import re
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ringspell.findings import Finding
from ringspell_service.cli.output import printable
from ringspell_service.reports.rows import finding_row
from ringspell_service.reports.text import FAULTS, description

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_LINE_END = re.compile(r"\r\n?|\n")


def sarif_log(findings: Iterable[tuple[str, Finding]], errors: Sequence[str]) -> dict[str, Any]:
    """Return the log of one run, given each finding with its file's path, and why files were not checked."""
    rules = [{"id": kind, "shortDescription": {"text": fault.capitalize()}} for kind, fault in FAULTS.items()]
    notifications = [{"level": "error", "message": _message(error)} for error in errors]
    run = {
        "tool": {"driver": {"name": "ringspell", "version": version("ringspell"), "rules": rules}},
        "invocations": [{"executionSuccessful": not errors, "toolExecutionNotifications": notifications}],
        "columnKind": "unicodeCodePoints",
        "results": [_result(path, finding) for path, finding in findings],
    }
    return {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}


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
