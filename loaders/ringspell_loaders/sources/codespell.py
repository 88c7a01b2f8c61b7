"""English misspellings and British variants from the `codespell` package."""

from ringspell_loaders.sources.archive import Archive


def read_misspellings(archive: Archive) -> list[tuple[str, str]]:
    """Return (wrong, right) pairs. "patitions->partitions, petitions," gives two, in that order."""
    return _pairs(archive.read("data/dictionary.txt"))


def read_british(archive: Archive) -> list[tuple[str, str]]:
    """Return (British, American) pairs, such as ("colour", "color")."""
    return _pairs(archive.read("data/dictionary_en-GB_to_en-US.txt"))


def _pairs(dictionary: bytes) -> list[tuple[str, str]]:
    pairs = []
    for line in dictionary.decode().splitlines():
        written, _, listed = line.partition("->")
        # What follows the last comma of a list is a remark, not a correction.
        corrections = listed.split(",")[:-1] or [listed]
        pairs += [(written, correction.strip()) for correction in corrections if correction]
    return pairs
