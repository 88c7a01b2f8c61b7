"""British spellings of American words."""

import re
from collections.abc import Container, Iterable

# Regular differences. What they make counts only if it is in use.
_TO_BRITISH = [
    (re.compile(pattern), replacement)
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
        (r"(?<=[a-z]{2}[^aeiou][aeu])l(?=(?:ed|ing|ers?|ors?|ous)$)", "ll"),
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
    for word in sorted(american):
        british = word
        for pattern, replacement in _TO_BRITISH:
            british = pattern.sub(replacement, british)
        if british not in american and british.removesuffix("'s") in in_use:
            pairs[british] = word
    return pairs


def is_british_too(american: str) -> bool:
    return _SHARED.fullmatch(american) is not None
