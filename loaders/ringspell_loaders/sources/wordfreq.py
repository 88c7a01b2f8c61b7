"""Word frequencies from the `wordfreq` package."""

import gzip

import msgpack

from ringspell_loaders.sources.archive import Archive


def read_frequencies(archive: Archive, lang: str) -> dict[str, float]:
    """Return each case-folded word's share of all tokens, commonest first.

    The lists hold common misspellings too, so they say nothing of a word's validity.
    """
    _header, *bands = msgpack.unpackb(gzip.decompress(archive.read(f"data/large_{lang}.msgpack.gz")))
    shares: dict[str, float] = {}
    for centibels, words in enumerate(bands):
        shares |= dict.fromkeys(words, 10 ** (-centibels / 100))
    return shares
