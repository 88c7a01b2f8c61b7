"""Where the raw data comes from: git repositories, files that a person brings, and Hunspell's judgement."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ringspell_cypher.disk import written_aside

DICTIONARIES = {"en": ("en_US", "en-us"), "uk": ("uk_UA", "uk"), "ru": ("ru_RU", "ru")}
"""Hunspell's name, and the end of the Debian package's."""


class MissingError(Exception):
    """Says what a person must get, and from where."""


@dataclass(frozen=True)
class Sources:
    folder: Path
    github: str

    def git(self, repository: str, *arguments: str, history: bool = False) -> bytes:
        """Run git in a clone. Without `history`, the clone fetches a file only when it is asked for."""
        clone, url = self.folder / repository.replace("/", "-"), f"{self.github.rstrip('/')}/{repository}"
        try:
            if not clone.is_dir():
                with written_aside(clone) as draft:
                    _run("git", "clone", "--bare", *([] if history else ["--filter=blob:none"]), url, draft)
            return _run("git", "-C", clone, "-c", "core.quotePath=false", *arguments)
        except (OSError, subprocess.CalledProcessError) as error:
            cause = getattr(error, "stderr", b"").decode(errors="replace").strip() or str(error)
            raise MissingError(
                f"{cause.splitlines()[-1]}\nOn a machine that can, run `git clone --bare {url}`, "
                f"and put the result at {clone}."
            ) from None

    def brought(self, name: str, advice: str) -> Path:
        if not (self.folder / name).exists():
            raise MissingError(f"{advice}, and save it as {self.folder / name}.")
        return self.folder / name


def unknown_words(words: set[str], lang: str) -> set[str]:
    """Ask Hunspell, so that the kind of an error doesn't depend on the checker that is measured."""
    dictionary, package = DICTIONARIES[lang]
    lines = "".join(f"{word}\n" for word in words).encode()
    try:
        return set(_run("hunspell", "-i", "utf-8", "-d", dictionary, "-L", given=lines).decode().splitlines())
    except (OSError, subprocess.CalledProcessError):
        program = "" if shutil.which("hunspell") else "hunspell "
        raise MissingError(
            f"Install Hunspell's {dictionary}: apt-get install {program}hunspell-{package}"
        ) from None


def _run(*command: str | Path, given: bytes = b"") -> bytes:
    environment = os.environ | {"LC_ALL": "C.UTF-8", "GIT_TERMINAL_PROMPT": "0"}
    return subprocess.run(command, input=given, capture_output=True, check=True, env=environment).stdout
