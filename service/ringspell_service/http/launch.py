"""What `ringspell serve` tells its workers. They are new processes, so it travels in the environment."""

import os
import re
from typing import Any, Self

from pydantic import BaseModel

from ringspell.errors import InputError

TOKEN_VARIABLE = "RINGSPELL_TOKEN"
_VARIABLE = "_RINGSPELL_LAUNCH"
_ORIGIN = re.compile(r"([a-z][a-z0-9+.-]*)://([\w.-]+|\[[0-9a-f:.]+\])(?::(\d+))?/?", re.ASCII)
_USUAL_PORTS = {("http", "80"), ("https", "443")}


class Launch(BaseModel):
    flags: dict[str, Any]
    loopback_name: str | None
    """The host as the user named it, or None where other machines can connect."""
    access_log: bool
    origins: list[str] = []
    """The other origins whose pages may call."""
    open_to_all: bool = False
    """Whether a request needs no secret while there is neither a token nor a key."""

    def publish(self) -> None:
        os.environ[_VARIABLE] = self.model_dump_json()

    @classmethod
    def published(cls) -> Self:
        return cls.model_validate_json(os.environ[_VARIABLE])


def token() -> str | None:
    """Return the secret that clients must send. It is no flag: a list of processes would show it."""
    return os.environ.get(TOKEN_VARIABLE, "").strip() or None


def origin_named(given: str) -> str:
    """Write an origin as a browser sends it: "https://Shop.example:443/" is "https://shop.example"."""
    if not (parts := _ORIGIN.fullmatch(given.lower())):
        raise InputError(
            f'"{given[:80]}" is not an origin. Give --origin a scheme and a host in ASCII, with no path or '
            "wildcard, such as https://shop.example or app://obsidian.md."
        )
    scheme, host, port = parts.groups()
    return f"{scheme}://{host}" + (f":{port}" if port and (scheme, port) not in _USUAL_PORTS else "")
