"""Read rule files, tag maps and plans into checked models."""

import tomllib
from importlib.resources import files
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from ringspell.documents.decoding import decode
from ringspell.errors import InputError
from ringspell_loaders.streams import open_bytes

FORMAT = 1
MAX_BYTES = 16 << 20


class Table(BaseModel):
    """A TOML table, in which a misspelt key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid")


T = TypeVar("T", bound=Table)


def read_built_in(name: str, model: type[T]) -> T:
    """Read one of the files in `data`."""
    return _parse((files(__package__) / "data" / name).read_text("utf-8"), name, model)


def read_toml(path: Path, model: type[T]) -> T:
    """Read a user's file."""
    with open_bytes(path) as stream:
        data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError.at(
            path, None, f"larger than {MAX_BYTES >> 20} MiB. Check that it is the right file."
        )
    text = decode(data, name=str(path), lang="ru").text
    return _parse("\n".join(text.splitlines()), str(path), model)


def validated(values: dict[str, Any], model: type[T], origin: str) -> T:
    """Check values against a model, and word the first fault for the file's author."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        faults = error.errors()
        fault = next((fault for fault in faults if fault["type"] == "extra_forbidden"), faults[0])
        place = " ".join(str(part + 1) if isinstance(part, int) else part for part in fault["loc"])
        wording = {"extra_forbidden": "unknown key. Check its spelling", "missing": "missing. Add it"}
        cause = wording.get(fault["type"], fault["msg"].removeprefix("Value error, "))
        raise InputError(f"{origin}: {place}: {cause}.") from None


def _parse(text: str, name: str, model: type[T]) -> T:
    try:
        values = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError.at(name, None, f"not valid TOML: {error}.") from None
    if (version := values.pop("format", FORMAT)) != FORMAT:
        raise InputError.at(name, None, f"format {version!r} is not format {FORMAT}. Upgrade ringspell.")
    return validated(values, model, name)
