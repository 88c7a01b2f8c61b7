"""The conversation of `-a` and the listing of `-l`, on standard input and output."""

import codecs
import os
import re
import sys
from collections.abc import Iterator, Sequence
from itertools import groupby

from ringspell.documents.decoding import decode
from ringspell.errors import InputError
from ringspell.text.folding import HYPHENS
from ringspell.text.tokens import WORD
from ringspell_service.documents.reading import MAX_BYTES
from ringspell_service.ispell.flags import Flags
from ringspell_service.ispell.speller import Miss, Speller, prose_of

MAX_LINE = 1_000_000
"""Bytes."""

_BURST = 65536
_COMMANDS = tuple(b"* & @ # ! % + - ~".split())
_HYPHENATED = re.compile(f"{WORD.pattern}(?:[{HYPHENS}]{WORD.pattern})*")
_UNICODE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


def answer_lines(speller: Speller, flags: Flags) -> None:
    conversation = _Conversation(speller, flags)
    for burst in _bursts():
        for are_commands, lines in groupby(burst, lambda line: line.startswith(_COMMANDS)):
            if are_commands:
                conversation.obey(list(lines))
            else:
                _send(conversation.answer(list(lines)))


def list_bad_words(speller: Speller, flags: Flags) -> None:
    """A real word in the wrong place is left out: a list can't say which "form" should be "from"."""
    content = sys.stdin.buffer.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise InputError(f"standard input is over {MAX_BYTES // 10**6} MB. Split it.")
    encoding = flags.encoding
    if not (encoding or _is_utf8(content) or content.startswith(_UNICODE_MARKS)) and flags.dictionary.lang:
        encoding = flags.dictionary.legacy_encoding
    text = decode(content, name="standard input", encoding=encoding, lang=speller.lang).text
    (misses,) = speller.misses([text], flags.markup, real_words=False)
    _send("".join(f"{miss.word}\n" for miss in misses).encode(encoding or "utf-8", "replace"))


class _Conversation:
    def __init__(self, speller: Speller, flags: Flags) -> None:
        self._speller, self._markup, self._stated = speller, flags.markup, flags.encoding
        self._terse = False
        legacy = flags.dictionary.legacy_encoding
        self._fallback = legacy or ("cp1251" if speller.lang in {"uk", "ru"} else "latin-1")
        # Until such a client shows its encoding, "café" could reach the user's text as "cafÃ©".
        self._encoding = flags.encoding or ("ascii" if legacy else "utf-8")

    def obey(self, lines: Sequence[bytes]) -> None:
        for line, _ in map(self._read, lines):
            command, argument = line[0], line[1:].strip()
            match command:
                case "*":
                    self._speller.add(argument)
                case "&":
                    self._speller.add(argument.lower())
                case "@":
                    self._speller.accept(argument)
                case "#":
                    self._speller.save()
                case "!" | "%":
                    self._terse = command == "!"
                case "+" | "-":
                    self._markup = "latex" if command == "+" and argument != "nroff" else "text"
                # "~" names one of ispell's tables of letters, which Unicode has no need of.

    def answer(self, lines: Sequence[bytes]) -> bytes:
        read = [self._read(line) for line in lines]
        texts = [line.removeprefix("^") for line, _ in read]
        answers = []
        for (line, encoding), text, misses in zip(
            read, texts, self._speller.misses(texts, self._markup), strict=True
        ):
            verdicts = {miss.start: _verdict(miss, len(line) - len(text), encoding) for miss in misses}
            if not self._terse:
                verdicts |= dict.fromkeys(_good_words(text, self._markup, misses), "*")
            answer = "".join(f"{verdicts[start]}\n" for start in sorted(verdicts))
            answers.append(f"{answer}\n".encode(encoding, "replace"))
        return b"".join(answers)

    def _read(self, line: bytes) -> tuple[str, str]:
        """Return a line's text, and the encoding to answer it in."""
        if not self._stated and not line.isascii():
            self._encoding = "utf-8" if _is_utf8(line) else self._fallback
        return line.decode(self._encoding, "replace").removesuffix("\r"), self._encoding


def _verdict(miss: Miss, shift: int, encoding: str) -> str:
    offered = [word for word in miss.suggestions if word.encode(encoding, "ignore").decode(encoding) == word]
    if not offered:
        return f"# {miss.word} {miss.start + shift}"
    return f"& {miss.word} {len(offered)} {miss.start + shift}: {', '.join(offered)}"


def _good_words(text: str, markup: str, misses: Sequence[Miss]) -> Iterator[int]:
    """Yield where each starts. "well-known" is one word, as Emacs fails on two answers to one word."""
    prose = prose_of(text, markup)
    bad = {at for miss in misses for at in range(miss.start, miss.start + len(miss.word))}
    for word in _HYPHENATED.finditer(prose.text):
        start, end = prose.locate(*word.span())
        if bad.isdisjoint(range(start, end)):
            yield start


def _bursts() -> Iterator[list[bytes]]:
    """Yield the lines that have come so far. An editor sends one and waits; a file is checked in batches."""
    rest = b""
    while chunk := os.read(sys.stdin.fileno(), _BURST):
        *lines, rest = (rest + chunk).split(b"\n")
        if len(lines[0] if lines else rest) > MAX_LINE:
            raise InputError(f"a line is over {MAX_LINE:,} bytes. Break it, or use ringspell check.")
        yield lines
    if rest:
        yield [rest]


def _send(answer: bytes) -> None:
    sys.stdout.buffer.write(answer)
    sys.stdout.buffer.flush()


def _is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True
