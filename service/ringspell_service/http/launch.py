"""What `ringspell serve` tells its workers. They are new processes, so it travels in the environment."""

import os
from typing import Any, Self

from pydantic import BaseModel

TOKEN_VARIABLE = "RINGSPELL_TOKEN"
_VARIABLE = "_RINGSPELL_LAUNCH"


class Launch(BaseModel):
    flags: dict[str, Any]
    loopback_name: str | None
    """The host as the user named it, or None where other machines can connect."""
    access_log: bool

    def publish(self) -> None:
        os.environ[_VARIABLE] = self.model_dump_json()

    @classmethod
    def published(cls) -> Self:
        return cls.model_validate_json(os.environ[_VARIABLE])


def token() -> str | None:
    """Return the secret that clients must send. It is no flag: a list of processes would show it."""
    return os.environ.get(TOKEN_VARIABLE, "").strip() or None
