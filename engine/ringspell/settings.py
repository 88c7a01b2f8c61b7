"""Settings, and where they come from: flag, environment, file, default, in that order."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from platformdirs import user_data_path
from pydantic import BaseModel, ConfigDict, Field, SecretStr, ValidationError

from ringspell.errors import InputError

FORMAT = 1
MAX_DISTANCE = 6
MAX_EDITS = 4
MAX_WINDOW = 20

_ENVIRONMENT = {
    "RINGSPELL_HOME": "home",
    "RINGSPELL_LANG": "lang",
    "NEO4J_URI": "neo4j",
    "NEO4J_USERNAME": "neo4j_username",
    "NEO4J_PASSWORD": "neo4j_password",
    "NEO4J_DATABASE": "neo4j_database",
    "NEO4J_CONNECT_TIMEOUT": "neo4j_connect_timeout",
    "NEO4J_QUERY_TIMEOUT": "neo4j_query_timeout",
    "NEO4J_RETRY_TIME": "neo4j_retry_time",
}
_NOT_FROM_FILES = {"home", "neo4j", "neo4j_username", "neo4j_password", "neo4j_database"}
_DAY = 86_400
_LANGUAGE_NAME = re.compile(r"[^\W_][\w-]{0,39}")

Method = Literal["context", "rings", "bayes", "combined"]
Order = Literal["inverse", "direct"]
_Weight = Annotated[float, Field(ge=0, le=10)]


class _Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True)


class RelationWeights(_Table):
    """How much each type of relation counts. Weight 0 keeps rings off that type."""

    synonym: _Weight = 1.0
    broader: _Weight = 1.0
    part_of: _Weight = 1.0
    antonym: _Weight = 1.0
    derived: _Weight = 1.0
    related: _Weight = 1.0
    cooccurs: _Weight = 1.0
    in_term: _Weight = 1.0


class Settings(_Table):
    """Everything that a user can set. docs/settings.md describes each field."""

    format: Literal[1] = 1
    home: Path = Field(default_factory=lambda: user_data_path("ringspell", appauthor=False))
    lang: str | None = None
    neo4j: str | None = None
    neo4j_username: str | None = None
    neo4j_password: SecretStr | None = None
    neo4j_database: str | None = None
    neo4j_connect_timeout: float = Field(5, gt=0, le=_DAY)
    neo4j_query_timeout: float | None = Field(None, gt=0, le=_DAY)
    neo4j_retry_time: float = Field(30, ge=0, le=_DAY)
    sources: tuple[str, ...] | None = None
    granted: tuple[str, ...] | None = None

    method: Method = "context"
    order: Order = "inverse"
    max_distance: int = Field(2, ge=0, le=MAX_DISTANCE)
    max_edits: int = Field(2, ge=0, le=MAX_EDITS)
    window: int = Field(3, ge=0, le=MAX_WINDOW)
    first_letter: bool = False
    relation_weights: RelationWeights = RelationWeights()
    real_words: bool = True
    learn: bool = True
    suggestions: int = Field(5, ge=1, le=50)
    confidence: float = Field(0.8, ge=0, le=1)
    words: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()

    @classmethod
    def load(cls, config: str | Path | None = None, **flags: Any) -> "Settings":
        """Gather the settings. A flag that is None was not given."""
        path = Path(config) if config else nearest_settings_file(Path.cwd())
        from_file = _read(path) if path else {}
        environment = {key: os.environ[name] for name, key in _ENVIRONMENT.items() if os.environ.get(name)}
        return _validated(from_file, str(path)).changed(**environment).changed(**flags)

    def changed(self, **changes: Any) -> "Settings":
        """Return a checked copy with these fields set, ignoring those that are None."""
        given = {key: value for key, value in changes.items() if value is not None}
        return _validated(dict(self) | given, "settings") if given else self


def pack_name(lang: str) -> str:
    """Name the pack and the graph that serve a language: "en-GB" is served by "en"."""
    if not _LANGUAGE_NAME.fullmatch(lang):
        raise InputError(
            f'"{lang[:50]}" can\'t name a language. Use letters, digits and hyphens, as in "en-GB".'
        )
    name = lang.lower().replace("_", "-")
    return name[:2] if name in {"en-us", "en-gb", "uk-ua", "ru-ru"} else name


def _validated(values: Mapping[str, Any], origin: str) -> Settings:
    try:
        return Settings.model_validate(values)
    except ValidationError as error:
        fault = error.errors()[0]
        key = ".".join(map(str, fault["loc"]))
        if fault["type"] == "extra_forbidden":
            raise InputError(
                f'{origin}: unknown setting "{key}". Check its spelling, or remove it.'
            ) from None
        if key == "format":
            raise InputError(
                f"{origin}: this version reads settings format {FORMAT}. Upgrade ringspell."
            ) from None
        raise InputError(f"{origin}: {key}: {fault['msg'].lower()}.") from None


def nearest_settings_file(start: Path) -> Path | None:
    return next(filter(None, map(settings_file_in, (start, *start.parents))), None)


def settings_file_in(folder: Path) -> Path | None:
    own, project = folder / "ringspell.toml", folder / "pyproject.toml"
    if own.is_file():
        return own
    return project if project.is_file() and b"tool.ringspell" in project.read_bytes() else None


def _read(path: Path) -> dict[str, Any]:
    from ringspell.documents.decoding import decode

    try:
        table = tomllib.loads(decode(path.read_bytes(), name=str(path)).text)
    except OSError as error:
        raise InputError.at(path, None, f"can't read the settings: {error.strerror}.") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError.at(path, None, f"not valid TOML: {error}.") from None
    if "tool" in table or path.name == "pyproject.toml":
        table = table.get("tool", {}).get("ringspell", {})
    values = {key.replace("-", "_"): value for key, value in table.items()}
    # A file found in somebody else's repository must not choose where the user's password is sent.
    if private := sorted(values.keys() & _NOT_FROM_FILES):
        raise InputError.at(path, None, f'"{private[0]}" is set by a flag or the environment, not by a file.')
    return values
