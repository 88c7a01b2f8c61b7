"""The tables of forms and lemmas in the `simplemma` package. Most of the Russian one is from Wiktionary."""

import lzma
from collections import defaultdict
from collections.abc import Iterator
from io import BytesIO

from ringspell_loaders.sources.archive import Archive
from ringspell_loaders.sources.packages import Package

SIMPLEMMA = Package(
    "simplemma",
    "2.0.0",
    "CC BY-SA 4.0 and ODbL 1.0",
    "newer Russian words and their forms, from Wiktionary and other lists",
    file="simplemma-2.0.0-py3-none-any.whl",
    sha256="db33b15f5aed6485a748ce34d1f510ca760af2633289ab9a8493e2afa785c352",
)

_SIGNATURE = b"SMFC1\0"
"""The last byte says that forms are written forwards."""

_LEMMA_AS_BEFORE, _WHOLE_LEMMA = 254, 255


def read_simplemma(archive: Archive, lang: str) -> dict[str, set[str]]:
    """Return each lemma's forms. Names are among them, and some misspellings, so they are not vetted."""
    table = BytesIO(lzma.decompress(archive.read(f"data/{lang}.plzma")))
    if table.read(len(_SIGNATURE)) != _SIGNATURE:
        raise archive.damaged(f"{lang}.plzma is in an unknown format")
    forms = defaultdict(set)
    for form, lemma in _rows(table):
        forms[lemma.decode()].add(form.decode())
    return dict(forms)


def _rows(table: BytesIO) -> Iterator[tuple[bytes, bytes]]:
    """A row tells its form as a change to the end of the last one, and its lemma as a change to its form."""
    form = lemma = b""
    for _ in range(_number(table)):
        form = form[: _number(table)] + table.read(_number(table))
        (dropped,) = table.read(1)
        if dropped != _LEMMA_AS_BEFORE:
            stem = b"" if dropped == _WHOLE_LEMMA else form[: len(form) - dropped]
            lemma = stem + table.read(_number(table))
        yield form, lemma


def _number(table: BytesIO) -> int:
    """Read an unsigned LEB128 number."""
    (byte,) = table.read(1)
    return byte if byte < 0x80 else byte - 0x80 + (_number(table) << 7)
