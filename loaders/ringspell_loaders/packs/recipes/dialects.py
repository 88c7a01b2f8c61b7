"""British spellings of American words."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence, Set

# Regular differences. What they make counts only if it is in use.
_TO_BRITISH = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in [
        (r"(?<=\w{3}[iy])z(?=(?:e[sdr]?|ers|ing|ations?|ational|able)(?:'s)?$)", "s"),
        (
            r"(arb|ard|arm|behavi|cand|clam|col|demean|endeav|fav|ferv|flav|harb|hon|hum|lab|neighb|od|parl"
            r"|ranc|rig|rum|savi|sav|splend|succ|tum|val|vap|vig)or"
            r"(?!ous|ar|at|if|iz|ious|ist|oid|ectal|imet)",
            r"\1our",
        ),
        (
            r"(cali|cen|fi|li|lus|mea|me|mi|sa|scep|som|spec|thea)([bgt])er(?=s?$|'s$|piece|fold|glass)",
            r"\1\2re",
        ),
        (r"(cen|fi|sa)([bt])ered$", r"\1\2red"),
        (r"(?<=[a-z]{2}[^aeiou\n][aeu])l(?=(?:ed|ing|ers?|ors?|ous)$)", "ll"),
        (r"(?<=[a-z]{2})log(?=s?$)", "logue"),
        (r"(def|off|pret)ense", r"\1ence"),
        (r"(^an|^h|^p|^gyn|leuk|orthop|arch|^f)e(?=m[aio]|sth|diat|doph|col|dic|olog|ces|cal)", r"\1ae"),
    ]
]

_IRREGULAR = [
    pair.split("/")
    for pair in [
        "grey/gray",
        "cheque/check",
        "tyre/tire",
        "kerb/curb",
        "plough/plow",
        "sceptic/skeptic",
        "mould/mold",
        "pyjama/pajama",
        "programme/program",
        "storey/story",
        "cosy/cozy",
        "moustache/mustache",
        "jewellery/jewelry",
        "aeroplane/airplane",
    ]
]
_ENDINGS = ("", "s", "'s", "ed", "ing", "ish", "al", "ism", "y")

# American spellings that British English has too, in another sense or beside its own.
_SHARED = re.compile(
    r"(?:check|checker|curb|dialog|disk|draft|judgment|acknowledgment|licens|meter|micrometer|practic|program|story|stori|tire"
    r"|analog|artifact|jail|medieval|encyclopedia|fetus|sulfur|mom|learn|spell|dream|burn|among|while|toward|specialt|inquir)"
    r"(?:e|s|'s|es|ed|ing|y|ies|e's)?"
)

_DOUBLED_L = re.compile(r"([a-z]{3,}el)l(ations?|able)")

_IZE = re.compile(r"([a-z]{3,}[iy])([sz])(e[sdr]?|ers|ing|ations?|ational|ab(?:le|ility))")
_NO_SUFFIX = ("si", "pri", "ei", "ai")
"""Before "ze", these may be part of the root: "resize", "prize", "seize", "maize"."""


def ize_twins(words: Set[str], american: Set[str]) -> Iterator[tuple[str, str]]:
    """Spell both ways, British first, each word whose verb is known to end in -ize.

    "deserialized" gives "deserialised". "advertise" gives nothing, since the `american` dictionary has it.
    """
    parts = [match.groups() for match in map(_IZE.fullmatch, sorted(words)) if match]
    with_s, with_z = ({stem for stem, letter, _ in parts if letter == each} for each in "sz")
    for stem, _, ending in parts:
        if (
            stem in with_z
            and f"{stem}se" not in american
            and (stem in with_s or not stem.endswith(_NO_SUFFIX))
        ):
            yield f"{stem}s{ending}", f"{stem}z{ending}"


def in_british(words: Sequence[str]) -> list[str]:
    """Apply the regular differences to each word."""
    text = "\n".join(words)
    for pattern, replacement in _TO_BRITISH:
        text = pattern.sub(replacement, text)
    return text.split("\n") if words else []


def british_spellings(
    american: set[str], known: Iterable[tuple[str, str]], in_use: Container[str]
) -> dict[str, str]:
    """Map British forms to American ones: the `known` pairs, and those that follow a rule."""
    pairs = {british.lower(): word.lower() for british, word in known}
    pairs |= {
        british + ending: word + ending
        for british, word in _IRREGULAR
        for ending in _ENDINGS
        if word + ending in american and british + ending in in_use
    }
    words = sorted(american)
    for word, british in zip(words, in_british(words), strict=True):
        if british not in american and british.removesuffix("'s") in in_use:
            pairs[british] = word
    return pairs


def single_l_variants(misspellings: Iterable[tuple[str, str]], american: Container[str]) -> set[str]:
    """Find the supposed misspellings that only keep a verb's one l, as Americans may: "cancelation"."""
    return {
        wrong
        for wrong, right in misspellings
        if (match := _DOUBLED_L.fullmatch(right))
        and wrong == match[1] + match[2]
        and all(match[1] + ending in american for ending in ("", "ed", "ing"))
    }


def is_british_too(american: str) -> bool:
    return _SHARED.fullmatch(american) is not None
