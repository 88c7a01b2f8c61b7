"""The personal word list that `-p` names: a word a line, as ispell, Aspell and Hunspell keep it."""

from collections.abc import Iterable
from pathlib import Path

from ringspell.documents.decoding import decode
from ringspell.documents.replacing import replace_file
from ringspell.errors import InputError

MAX_BYTES = 10_000_000

# Aspell's header, a comment, and a word that Hunspell is to forbid.
_NO_WORD = ("personal_ws-", "#", "*")


def read_words(path: Path, lang: str | None) -> list[str]:
    """Return the words without their affix flags. A file that is not there yet has none."""
    return _words(decode(_content(path), name=str(path), lang=lang).text)


def append_words(path: Path, words: Iterable[str], lang: str | None) -> None:
    """Add to the file as it is now, since another editor may share it. Its own lines stay as they are."""
    old = _content(path)
    saved = decode(old, name=str(path), lang=lang)
    known = set(_words(saved.text))
    if not (new := [word for word in words if word not in known]):
        return
    end = "\r\n" if "\r\n" in saved.text else "\n"
    text = saved.text + (end if saved.text[-1:] not in "\r\n" else "") + "".join(word + end for word in new)
    try:
        content = saved.bom + text.encode(saved.encoding)
    except UnicodeEncodeError:
        content = text.encode()
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
        replace_file(path, old, content)
    except OSError as error:
        raise InputError.at(path, None, f"can't save the words: {error.strerror}.") from None


def _words(text: str) -> list[str]:
    lines = filter(None, map(str.strip, text.splitlines()))
    return [line.partition("/")[0] for line in lines if not line.startswith(_NO_WORD)]


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        return b""
    except OSError as error:
        raise InputError.at(path, None, f"can't read the words: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        fault = (
            f"is over {MAX_BYTES // 10**6} MB. Build it into a pack: ringspell pack build LANG --words FILE"
        )
        raise InputError.at(path, None, fault)
    return content
