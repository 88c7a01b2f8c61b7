"""Hide what is not words, even in prose: addresses, paths, hashes, versions, numbers and identifiers."""

import re

HIDDEN = "\ufffc"
"""Takes the place of each hidden character, so that positions stay as they are."""

_CHUNK = re.compile(r"[^\s\u2014]*")
# A sign that its chunk, the run between two spaces, is more than words and punctuation.
_SIGN = re.compile(
    r"[\d_@/\\=#$%&^`{<.:(-](?:(?<=[.:])(?=\w)|(?<=\w\()|(?<=-)(?<![^\s]-)(?=-?[A-Za-z])|(?<![.:(-]))"
)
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


def masked(text: str) -> str:
    """Return a text of the same length, with what isn't words hidden and every line end a newline."""
    text = text.replace("\r\n", " \n").replace("\r", "\n")
    backwards, parts, done = text[::-1], [], 0
    while sign := _SIGN.search(text, done):
        start = sign.start() - _reach(backwards, len(text) - sign.start())
        end = sign.start() + _reach(text, sign.start())
        parts += [text[done:start], _mask_chunk(text[start:end])]
        done = end
    return "".join(parts) + text[done:]


def _reach(text: str, start: int) -> int:
    """Count the characters from `start` to the next space."""
    return chunk.end() - start if (chunk := _CHUNK.match(text, start)) else 0


def _mask_chunk(chunk: str) -> str:
    if (glued := _GLUED.fullmatch(chunk)) and glued[1].islower() and glued[2].istitle():
        return chunk
    if not _TECHNICAL.search(chunk):
        return _RUN.sub(_mask_run, chunk)
    size = len(chunk.rstrip(_PUNCTUATION))
    return HIDDEN * size + chunk[size:]


def _mask_run(match: re.Match[str]) -> str:
    """Hide "je3453" and "file.txt", but not the words of "3-year-old" or "and/or"."""
    run, before = match[0], match.string[max(match.start() - 1, 0) : match.start()]
    dotfile = run[0] == "." and before in "*([\"'"
    return HIDDEN * len(run) if dotfile or _NOT_A_WORD.search(run) else run
