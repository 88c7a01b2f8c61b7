"""Hide what is not words, even in prose: addresses, paths, hashes, versions, numbers and identifiers."""

import re
from functools import lru_cache

import numpy as np

from ringspell.arrays.compiled import compiled
from ringspell.arrays.spellings import code_points
from ringspell.arrays.types import Ints
from ringspell.text.characters import Classes

HIDDEN = "\ufffc"
"""Takes the place of each hidden character, so that positions stay as they are."""

_CLASSES = Classes()
_SPACE, _DASH, _WORDLY, _LATIN = map(_CLASSES.add, (r"\s", "\u2014", r"\w", "[A-Za-z]"))
_SIGN, _DOT, _BRACKET, _HYPHEN = map(_CLASSES.add, (r"[\d_@/\\=#$%&^`{<]", "[.:]", r"\(", "-"))

_TECHNICAL = re.compile(
    r"""
      :// | @\w | \w@ | \\ | = | :: | \$[^\W\d]     # addresses and code
    | ^\W{0,3}(?:www\.|mailto:|urn:|doi:|data:|/\.?\w|__\w|--?[A-Za-z])
    | \w\.\w{1,20}[/?\#]\w | \w\(\) | \w/[^/]{0,80}/ | /[\w-]{1,80}\.\w   # host names, calls and paths
    | [0-9a-fA-F]{8}-[0-9a-fA-F]{4}-                # UUIDs
    """,
    re.VERBOSE,
)
_RUN = re.compile(
    r"[#%&.<{]?[^\W_](?:[\w'’ʼ\u00ad\u0300-\u036f]|[.:](?=\w)|(?<=\d)-(?=\w{1,3}\b))*(?:\((?=\w))?"
)
_NOT_A_WORD = re.compile(r"\d|[^_]_+[^_]|\w[.:]\w|\($|^[#%&<{]")
_GLUED = re.compile(r"([^\W\d_]{3,})[.:]([^\W\d_]{4,})[.,;!?]?")
"""Perhaps two sentences with no space between: "early.Tomorow". It may as well be code, as suspects know."""
_PUNCTUATION = ".,;:!?)]\"'’”»"
_RECURRING = 16
"""Characters. Chunks this short, such as "1990," and "e.g.", come again and again."""


def masked(text: str) -> str:
    """Return a text of the same length, with what isn't words hidden and every line end a newline."""
    text = text.replace("\r\n", " \n").replace("\r", "\n")
    classes = _CLASSES.of(code_points(f" {text}  "))
    spans = np.empty((len(text) // 2 + 1, 2), np.int64)
    parts, done = [], 0
    for start, end in spans[: _odd_chunks(classes, spans)].tolist():
        parts += [text[done:start], _mask_chunk(text[start:end])]
        done = end
    return "".join(parts) + text[done:]


@compiled
def _odd_chunks(classes: Ints, spans: Ints) -> int:
    """Note the runs between spaces that are more than words and punctuation. The text is padded."""
    count, start, is_odd = 0, 1, False
    for at in range(1, len(classes) - 1):
        before, own, after = classes[at - 1], classes[at], classes[at + 1]
        if own & (_SPACE | _DASH):
            if is_odd:
                spans[count, 0], spans[count, 1] = start - 1, at - 1
                count += 1
            start, is_odd = at + 1, False
        elif own & _SIGN or (own & _DOT and after & _WORDLY) or (own & _BRACKET and before & _WORDLY):
            is_odd = True
        elif own & _HYPHEN and before & _SPACE:  # "-v" and "--verbose"
            is_odd |= (classes[at + 2] if after & _HYPHEN else after) & _LATIN != 0
    return count


def _mask_chunk(chunk: str) -> str:
    return _mask_short(chunk) if len(chunk) <= _RECURRING else _mask(chunk)


def _mask(chunk: str) -> str:
    if (glued := _GLUED.fullmatch(chunk)) and glued[1].islower() and glued[2].istitle():
        return chunk
    if not _TECHNICAL.search(chunk):
        return _RUN.sub(_mask_run, chunk)
    size = len(chunk.rstrip(_PUNCTUATION))
    return HIDDEN * size + chunk[size:]


_mask_short = lru_cache(maxsize=1 << 15)(_mask)


def _mask_run(match: re.Match[str]) -> str:
    """Hide "je3453" and "file.txt", but not the words of "3-year-old" or "and/or"."""
    run, before = match[0], match.string[max(match.start() - 1, 0) : match.start()]
    dotfile = run[0] == "." and before in "*([\"'"
    return HIDDEN * len(run) if dotfile or _NOT_A_WORD.search(run) else run
