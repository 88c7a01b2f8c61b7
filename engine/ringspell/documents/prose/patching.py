"""Work out the least change to a document that turns one word of its prose into another."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ringspell.documents.prose.mapping import Prose
from ringspell.text.folding import APOSTROPHES, HYPHENS, INVISIBLE, plain

_LETTER = re.compile(f"[^{INVISIBLE}][\u0300-\u036f]*")
_HARMLESS = f"{APOSTROPHES}{HYPHENS} .,"
_LINE_ENDS = "\r\n"


class Patch(NamedTuple):
    """Put `text` in the place of `[start:end]`."""

    start: int
    end: int
    text: str


class Rewrite(NamedTuple):
    """One change of a word, as it is made in the document and as it should then show in the prose."""

    in_document: list[Patch]
    in_prose: list[Patch]


class UnsafeFixError(Exception):
    """Says why a word can't be replaced without damage."""


def rewrite(prose: Prose, start: int, end: int, replacement: str) -> Rewrite:
    """Patch only the letters that differ in the word at the document's `[start:end]`.

    Markup, soft hyphens and stress marks stay: "tem\\-pre\\-ture" becomes "tem\\-pera\\-ture".
    """
    in_document, in_prose = [], []
    for patch, anchor in _letter_patches(prose, *prose.within(start, end), replacement):
        _check(prose, patch, anchor)
        if patch.start < patch.end:
            place = prose.locate(patch.start, patch.end)
        else:
            edge = prose.locate(anchor, anchor + 1)[anchor < patch.start]
            place = edge, edge
        in_document.append(Patch(*place, patch.text))
        in_prose.append(patch)
    if not in_prose:
        raise UnsafeFixError("the replacement has the same letters")
    return Rewrite(in_document, in_prose)


def patched(text: str, patches: Iterable[Patch]) -> str:
    """Apply patches that are in order and don't overlap."""
    parts, done = [], 0
    for patch in patches:
        parts += [text[done : patch.start], patch.text]
        done = patch.end
    return "".join([*parts, text[done:]])


def _letter_patches(prose: Prose, start: int, end: int, replacement: str) -> Iterator[tuple[Patch, int]]:
    """Yield patches to the prose, each with the character whose side of any markup it takes."""
    old = list(_LETTER.finditer(prose.text, start, end))
    new = _LETTER.findall(replacement)
    if not old:
        return
    for edit in Levenshtein.editops([plain(letter[0]) for letter in old], [plain(letter) for letter in new]):
        text = "" if edit.tag == "delete" else new[edit.dest_pos]
        if edit.tag != "insert":
            yield Patch(*old[edit.src_pos].span(), text), old[edit.src_pos].start()
        elif edit.src_pos == 0:
            yield Patch(old[0].start(), old[0].start(), text), old[0].start()
        else:
            after = old[edit.src_pos - 1].end()
            yield Patch(after, after, text), after - 1


def _check(prose: Prose, patch: Patch, anchor: int) -> None:
    removed = range(patch.start, patch.end)
    if any(prose.text[offset] in _LINE_ENDS for offset in removed):
        raise UnsafeFixError("the word runs over a line end")
    if not all(map(prose.is_verbatim, removed)):
        raise UnsafeFixError("the wrong letter is written as markup")
    for character in patch.text:
        for guard in prose.guards_of(anchor, anchor + 1):
            if character in guard.forbidden:
                raise UnsafeFixError(guard.reason)
        wordlike = unicodedata.category(character)[0] in "LMN" or character in _HARMLESS
        if not wordlike and (prose.markup != "text" or not character.isprintable()):
            raise UnsafeFixError(f"{character!r} could be read as markup")
