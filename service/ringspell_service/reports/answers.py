"""The answers to queries as JSON objects."""

from dataclasses import asdict
from typing import Any

from ringspell.findings import Answer


def answer_row(answer: Answer) -> dict[str, Any]:
    """Return the documented form of an answer. Only a term of an attached graph has an `element_id`."""
    return asdict(
        answer, dict_factory=lambda fields: dict(each for each in fields if each != ("element_id", None))
    )
