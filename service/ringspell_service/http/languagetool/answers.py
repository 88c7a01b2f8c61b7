"""Findings as LanguageTool's matches."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from ringspell.findings import Finding
from ringspell.packs.detection import Detected
from ringspell.settings import pack_name
from ringspell_service.http.languagetool.annotation import Document
from ringspell_service.http.languagetool.codes import ANY_ENGLISH, UNSUPPORTED, Variant, variant_named
from ringspell_service.http.languagetool.parameters import CATEGORY, Parameters

REAL_WORD_RULE = "RINGSPELL_REAL_WORD"

SOFTWARE = {
    "name": "ringspell",
    "version": version("ringspell"),
    "buildDate": "",
    "apiVersion": 1,
    "premium": False,
    "status": "",
}

_CONTEXT = 40
"""Characters on each side, as LanguageTool gives."""
_SENTENCE = 500
"""The most characters on each side, so that a text with no full stop isn't repeated in every match."""
_MESSAGES = {
    "nonword": ("Possible spelling mistake found.", "Spelling mistake"),
    "split": ("Possible spelling mistake found: a space may be missing.", "Missing space"),
    "merge": ("Possible spelling mistake found: this may be one word.", "Extra space"),
    "realword": ("This word exists, but another fits the context better.", "Possibly the wrong word"),
}
_SENTENCE_END = re.compile(r"""[.!?…]["'”’»)]?\s|\n[ \t\r]*\n""")
_TWO_UNITS = re.compile("[\U00010000-\U0010ffff]")
_ON_ONE_LINE = str.maketrans("\n\r\t", "   ")


def answer(
    asked: Parameters,
    document: Document,
    variant: Variant | None,
    english: Variant | None,
    home: Path,
    findings: list[Finding],
    detect: Callable[[], Detected],
) -> bytes:
    """Write the answer to a check in `variant`, or where that is None, in the language detected."""
    lang, confidence = detect()
    if lang is None:
        has_letters = any(map(str.isalpha, document.checked))
        detected = UNSUPPORTED if has_letters else variant or english or ANY_ENGLISH
    elif variant and pack_name(variant.lang) == lang:
        detected = variant
    else:
        detected = english or ANY_ENGLISH if lang == "en" else variant_named(lang, home)
    variant = variant or detected
    return to_json(
        {
            "software": SOFTWARE,
            "warnings": {"incompleteResults": False},
            "language": _named(variant) | {"detectedLanguage": _named(detected) | {"confidence": confidence}},
            "matches": _matches(asked, document, variant, findings),
        }
    )


def _named(variant: Variant) -> dict[str, Any]:
    return {"name": variant.name, "code": variant.code}


def _matches(asked: Parameters, document: Document, variant: Variant, findings: list[Finding]) -> list[Any]:
    wide = [match.start() for match in _TWO_UNITS.finditer(document.original)]
    breaks = [0, *(match.end() for match in _SENTENCE_END.finditer(document.checked)), len(document.checked)]
    matches = []
    for finding in findings:
        rule = REAL_WORD_RULE if finding.kind == "realword" else variant.speller
        if not asked.wants(rule) or not (span := document.locate(finding.start, finding.end)):
            continue
        start, end = (place + bisect_left(wide, place) for place in span)
        place = {
            "offset": start,
            "length": end - start,
            "context": _context(document.original, *span),
            "sentence": _sentence(document.checked, breaks, finding),
        }
        matches.append(_match(finding, rule) | place)
    return matches


def _match(finding: Finding, rule: str) -> dict[str, Any]:
    message, short_message = _MESSAGES[finding.kind]
    is_word = finding.kind == "realword"
    return {
        "message": message,
        "shortMessage": short_message,
        "replacements": [{"value": suggestion.text} for suggestion in finding.suggestions],
        "type": {"typeName": "Other" if is_word else "UnknownWord"},
        "rule": {
            "id": rule,
            "description": "A word that doesn't fit its context" if is_word else "Possible spelling mistake",
            "issueType": "misspelling",
            "category": {"id": CATEGORY, "name": "Possible Typo"},
        },
        "ignoreForIncompleteSentence": False,
        "contextForSureMatch": 0,
    }


def _context(text: str, start: int, end: int) -> dict[str, Any]:
    before = f"...{text[start - _CONTEXT : start]}" if start > _CONTEXT else text[:start]
    after = f"{text[end : end + _CONTEXT]}..." if end + _CONTEXT < len(text) else text[end:]
    shown = f"{before}{text[start:end]}{after}".translate(_ON_ONE_LINE)
    return {"text": shown, "offset": _units(before), "length": _units(text[start:end])}


def _sentence(text: str, breaks: list[int], finding: Finding) -> str:
    start = max(breaks[bisect_right(breaks, finding.start) - 1], finding.start - _SENTENCE)
    end = min(breaks[bisect_left(breaks, finding.end)], finding.end + _SENTENCE)
    return text[start:end].strip()


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2
