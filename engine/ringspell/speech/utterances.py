"""What a recogniser heard, and its line of JSON."""

import json
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, Field, StrictInt, ValidationError

from ringspell.errors import InputError
from ringspell.speech.phonology import Phonology
from ringspell.text.folding import fold

MAX_HYPOTHESES = 100
MAX_PHONES = 2_000
"""In one hypothesis: a minute of fast speech has about 1,000."""

_PAUSE = re.compile(r"sil|sp|pau|<.+>|\+.+\+|\[.+\]", re.IGNORECASE)
_WORD = re.compile(r"\w+(?:['-]\w+)*")

_Score = Annotated[float, Field(allow_inf_nan=False, ge=-1e12, le=1e12)]


@dataclass(frozen=True, slots=True)
class Hypothesis:
    """One sequence of observed phones, with the seconds and the score of each where they are known."""

    phones: str
    durations: tuple[float | None, ...]
    scores: tuple[float | None, ...]
    score: float | None = None

    @classmethod
    def bare(cls, phones: str) -> "Hypothesis":
        """Make a hypothesis without durations and scores."""
        return cls(phones, (None,) * len(phones), (None,) * len(phones))


@dataclass(frozen=True, slots=True)
class Utterance:
    """The hypotheses of one recording, best first, and what was really said if that is known."""

    id: str | int
    hypotheses: tuple[Hypothesis, ...]
    text: str | None = None

    @property
    def words(self) -> list[str]:
        """The folded words of the text, without its punctuation."""
        return _WORD.findall(fold(self.text or ""))


class _Phone(BaseModel):
    phone: str
    duration: Annotated[float, Field(allow_inf_nan=False, ge=0, le=1e6)] | None = None
    score: _Score | None = None


class _Hypothesis(BaseModel):
    phones: list[_Phone] = Field(max_length=MAX_PHONES)
    score: _Score | None = None


class _Utterance(BaseModel):
    id: str | StrictInt
    hypotheses: list[_Hypothesis] = Field(max_length=MAX_HYPOTHESES)
    text: str | None = Field(None, max_length=10 * MAX_PHONES)


def parse_utterance(line: str | bytes, phonology: Phonology) -> Utterance:
    """Read one line. Pauses and noises are left out, and so are hypotheses that hold nothing else."""
    try:
        row = _Utterance.model_validate_json(line)
    except ValidationError as error:
        raise InputError(_fault(error)) from None
    hypotheses = [heard for listed in row.hypotheses if (heard := _hypothesis(listed, phonology)).phones]
    if not hypotheses:
        raise InputError(f"utterance {_quoted(row.id)} is empty: it has no phones. Record it again.")
    if all(hypothesis.score is not None for hypothesis in hypotheses):
        hypotheses.sort(key=lambda hypothesis: -(hypothesis.score or 0))
    return Utterance(row.id, tuple(hypotheses), row.text)


def utterance_row(utterance: Utterance, phonology: Phonology) -> dict[str, Any]:
    """Return what `parse_utterance` reads, once it is written as JSON."""
    hypotheses = [
        _given(
            score=heard.score,
            phones=[
                _given(phone=phone, duration=duration, score=score)
                for phone, duration, score in zip(
                    phonology.names(heard.phones), heard.durations, heard.scores, strict=True
                )
            ],
        )
        for heard in utterance.hypotheses
    ]
    return _given(id=utterance.id, text=utterance.text, hypotheses=hypotheses)


def _hypothesis(listed: _Hypothesis, phonology: Phonology) -> Hypothesis:
    spoken = [phone for phone in listed.phones if not _PAUSE.fullmatch(phone.phone)]
    return Hypothesis(
        "".join(_code(phone.phone, phonology) for phone in spoken),
        tuple(phone.duration for phone in spoken),
        tuple(phone.score for phone in spoken),
        listed.score,
    )


def _code(phone: str, phonology: Phonology) -> str:
    if code := phonology.code(phone):
        return code
    known = " ".join(phonology.phones)
    raise InputError(f"unknown phone {_quoted(phone)}. The phones of {phonology.lang} are: {known}.")


def _fault(error: ValidationError) -> str:
    fault = error.errors()[0]
    if fault["type"] == "json_invalid":
        cause = fault["msg"].removeprefix("Invalid JSON: ").replace("line 1 column", "column")
        return f"not valid JSON: {cause}. Write one utterance on each line."
    place = ".".join(map(str, fault["loc"])).removesuffix(".str") or "the line"
    return f"not an utterance: {place}: {fault['msg'].lower()}. See `ringspell speech --help` for the format."


def _given(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


def _quoted(value: str | int) -> str:
    return json.dumps(str(value)[:50], ensure_ascii=False)
