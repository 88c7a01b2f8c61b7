"""ispell's command line, and the names that its clients have for dictionaries."""

import getopt
from pathlib import Path, PurePath
from typing import NamedTuple

from ringspell.errors import InputError

_USAGE = (
    "As ispell: ringspell -a | -l | -vv [-d LANG] [-p FILE]. "
    "Other options follow their command: see ringspell --help."
)
# -B, -C, -m, -P, -S, -T and -w tune ispell's affix tables. Editors pass them unasked, so they are let by.
_SHORT = "alvd:p:i:tnHBCmPST:w:"
_LONG = ["encoding=", "config=", "neo4j="]
_MARKUPS = {"-t": "latex", "-H": "html", "-n": "text"}


class Dictionary(NamedTuple):
    lang: str | None
    legacy_encoding: str | None = None
    """What Emacs speaks to a dictionary of this name, without saying so."""
    built_in: bool = True


_DICTIONARIES = {
    "default": Dictionary(None, "latin-1"),
    "english": Dictionary("en", "latin-1"),
    "american": Dictionary("en-US", "latin-1"),
    "british": Dictionary("en-GB", "latin-1"),
    "russian": Dictionary("ru", "koi8-r"),
    "russianw": Dictionary("ru", "cp1251"),
    "ukrainian": Dictionary("uk", "koi8-u"),
    "en": Dictionary("en"),
    "en-us": Dictionary("en-US"),
    "en-gb": Dictionary("en-GB"),
    "en-au": Dictionary("en"),
    "en-ca": Dictionary("en"),
    "uk": Dictionary("uk"),
    "uk-ua": Dictionary("uk"),
    "ru": Dictionary("ru"),
    "ru-ru": Dictionary("ru"),
}


class Flags(NamedTuple):
    mode: str
    """One of -a, -l and -v."""
    dictionary: Dictionary
    personal_file: Path | None
    markup: str
    encoding: str | None
    config: str | None
    neo4j: str | None


def parse_flags(arguments: list[str]) -> Flags:
    try:
        options, rest = getopt.gnu_getopt(arguments, _SHORT, _LONG)
    except getopt.GetoptError as error:
        raise InputError(f"{error.msg}. {_USAGE}") from None
    given = dict(options)
    if unexpected := next(filter(None, rest), None):
        raise InputError(f"unexpected argument {unexpected[:50]!r}; text goes on standard input. {_USAGE}")
    modes = ["-v"] if "-v" in given else [mode for mode in ("-a", "-l") if mode in given]
    if len(modes) != 1:
        raise InputError(f"give one of -a, -l and -vv. {_USAGE}")
    return Flags(
        modes[0],
        _dictionary(given.get("-d") or "default"),
        Path(given["-p"]).expanduser() if given.get("-p") else None,
        next((_MARKUPS[flag] for flag, _ in reversed(options) if flag in _MARKUPS), "text"),
        _encoding(given.get("-i") or given.get("--encoding")),
        given.get("--config"),
        given.get("--neo4j"),
    )


def _dictionary(name: str) -> Dictionary:
    """Read "british", "en_GB", "en_GB.UTF-8" and "/usr/share/hunspell/en_GB" alike."""
    if "," in name:
        raise InputError(f"-d {name[:50]}: name one dictionary, or none to have the language detected.")
    stem = PurePath(name).name.partition(".")[0] or name
    return _DICTIONARIES.get(stem.lower().replace("_", "-"), Dictionary(stem, built_in=False))


def _encoding(name: str | None) -> str | None:
    try:
        if name is None or "^a\n".encode(name) == b"^a\n":
            return name
    except (LookupError, ValueError):
        pass
    raise InputError(f"the pipe can't speak the encoding {name!r}. Use UTF-8, or one such as KOI8-R.")
