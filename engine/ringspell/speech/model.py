"""What training learns about a recogniser, and the JSON file that keeps it."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from ringspell.errors import InputError
from ringspell.speech.observations import MAX_PIECE
from ringspell.speech.phonology import Phonology
from ringspell_cypher.disk import written_aside

FORMAT = 1
MAX_BYTES = 64 << 20
PAUSE = "SIL"
"""The neighbour of an utterance's first and last phones."""

_RETRAIN = "Make one with `ringspell speech train`."

_Count = Annotated[float, Field(ge=0, le=1e12)]
_Value = Annotated[float, Field(ge=-1e18, le=1e18)]


class _Data(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Normal(_Data):
    """A normal distribution, in the units of `Observation.measures`."""

    mean: float = Field(0.0, ge=-10, le=10)
    deviation: float = Field(1.0, ge=0.01, le=10)


class Piece(_Data):
    """One way in which a true phone was observed. An utterance counts once, shared among its hypotheses."""

    phone: str
    heard: list[str] = Field(max_length=MAX_PIECE)
    count: _Count
    duration: Normal = Normal()
    score: Normal = Normal()
    preceded_by: dict[str, _Count] = {}
    followed_by: dict[str, _Count] = {}


class Norm(_Data):
    """A measure's mean for each observed phone, and its spread about those means if it has any."""

    means: dict[str, _Value] = {}
    spread: float | None = Field(None, ge=1e-6, le=1e18)


class _Header(_Data):
    kind: Literal["ringspell speech model"]
    format: int
    lang: str


class SpeechModel(_Header):
    """The pieces of each phone. With none, it expects most phones to be heard as they were said."""

    pieces: list[Piece] = []
    pruned: dict[str, tuple[_Count, _Count, _Count, _Count]] = {}
    """For each true phone, the counts of its dropped pieces, by their length."""
    duration: Norm = Norm()
    score: Norm = Norm()

    @classmethod
    def untrained(cls, lang: str) -> "SpeechModel":
        return cls(kind="ringspell speech model", format=FORMAT, lang=lang)

    @classmethod
    def load(cls, path: str | Path, phonology: Phonology) -> "SpeechModel":
        """Read a model, which has to be one for this language."""
        data = _read(Path(path))
        try:
            header = _Header.model_validate_json(data)
        except ValidationError:
            raise InputError.at(path, None, f"not a speech model, or a damaged one. {_RETRAIN}") from None
        if header.format != FORMAT:
            cause = f"the model has format {header.format}, and this version reads format {FORMAT}."
            raise InputError.at(path, None, f"{cause} Train it again, or upgrade ringspell.")
        if header.lang != phonology.lang:
            cause = f'the model was made for the language "{header.lang[:40]}", not "{phonology.lang}".'
            raise InputError.at(path, None, f"{cause} Change --lang, or train a model for {phonology.lang}.")
        try:
            model = cls.model_validate_json(data)
        except ValidationError:
            model = None
        if model is None or not set(model._phones()) <= set(phonology.phones):
            raise InputError.at(path, None, f"the model is damaged. {_RETRAIN}")
        return model

    def save(self, path: str | Path) -> None:
        """Write aside and rename, so that a failure leaves an older model whole."""
        target = Path(path)
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            with written_aside(target) as draft:
                draft.write_text(self.model_dump_json() + "\n", encoding="utf-8")
        except OSError as error:
            raise InputError.at(path, None, f"can't write the model: {error.strerror}.") from None

    def _phones(self) -> Iterator[str]:
        yield from (*self.pruned, *self.duration.means, *self.score.means)
        for piece in self.pieces:
            yield from (piece.phone, *piece.heard)
            yield from (phone for phone in (*piece.preceded_by, *piece.followed_by) if phone != PAUSE)


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError.at(path, None, f"can't read the model: {error.strerror}. {_RETRAIN}") from None
    if len(data) > MAX_BYTES:
        raise InputError.at(path, None, f"over {MAX_BYTES >> 20} MiB, so not a speech model. {_RETRAIN}")
    return data.removeprefix(b"\xef\xbb\xbf")
