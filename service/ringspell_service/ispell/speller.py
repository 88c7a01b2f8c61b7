"""Findings as ispell can say them, one word at a time, and the words that a run has been told to accept."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ringspell.corrector import Corrector
from ringspell.documents.prose import MarkupError, Prose, extract
from ringspell.findings import Finding
from ringspell.knowledge.personal import MAX_WORD_LENGTH
from ringspell.text.folding import fold
from ringspell.text.scripts import scripts_of
from ringspell_service.ispell.flags import Flags
from ringspell_service.ispell.word_file import append_words, read_words

MEMORY = 600
"""Characters of earlier lines that help to detect a line's language. One word is too little to go by."""

_UNBROKEN = re.compile(r"\S+")


class Miss(NamedTuple):
    """A bad word, without spaces, as it stands at `start` in its line."""

    start: int
    word: str
    suggestions: list[str]


class Speller:
    def __init__(self, corrector: Corrector, personal_file: Path | None) -> None:
        self._corrector, self._personal_file = corrector, personal_file
        self.lang = corrector.settings.lang
        self._accepted: dict[str, str] = {}
        self._unsaved: list[str] = []
        self._earlier: defaultdict[frozenset[str], str] = defaultdict(str)
        for word in read_words(personal_file, self.lang) if personal_file else ():
            self.accept(word)

    def accept(self, word: str) -> None:
        """Let a word pass for this run."""
        if _is_word(word):
            self._accepted.setdefault(fold(word), word)

    def add(self, word: str) -> None:
        """Accept a word, and keep it for good at the next `save`."""
        if _is_word(word):
            self.accept(word)
            self._unsaved.append(word)

    def save(self) -> None:
        words, self._unsaved = list(dict.fromkeys(self._unsaved)), []
        if self._personal_file:
            append_words(self._personal_file, words, self.lang)
        elif words:
            self._corrector.add_words(words)

    def misses(self, texts: Sequence[str], markup: str, *, real_words: bool = True) -> list[list[Miss]]:
        """Return each text's bad words, in order."""
        by_language = defaultdict(list)
        proses = [prose_of(text, markup) for text in texts]
        for number, prose in enumerate(proses):
            if lang := self._language_of(prose.text):
                by_language[lang, prose.markup].append(number)
        misses: list[list[Miss]] = [[] for _ in texts]
        for (lang, read_as), numbers in by_language.items():
            corrector = self._corrector.using(
                lang=lang,
                words=(*self._corrector.settings.words, *self._accepted.values()),
                real_words=real_words and self._corrector.settings.real_words,
            )
            found = corrector.check_all([texts[number] for number in numbers], read_as)
            for number, findings in zip(numbers, found, strict=True):
                each = (miss for finding in findings for miss in _word_by_word(finding, corrector, read_as))
                misses[number] = [miss for miss in each if fold(miss.word) not in self._accepted]
        return misses

    def _language_of(self, text: str) -> str | None:
        if self.lang:
            return self.lang
        scripts = frozenset(scripts_of(text))
        sample = f"{self._earlier[scripts]} {text}"
        self._earlier[scripts] = sample[-MEMORY:]
        return self._corrector.language_of(sample)


@contextmanager
def open_speller(flags: Flags) -> Iterator[Speller]:
    with Corrector.open(flags.dictionary.lang, config=flags.config, neo4j=flags.neo4j) as corrector:
        yield Speller(corrector, flags.personal_file)


def prose_of(text: str, markup: str) -> Prose:
    """A line cut out of its document may not parse, and is then plain text."""
    try:
        return extract(text, markup)
    except MarkupError:
        return extract(text)


def _word_by_word(finding: Finding, corrector: Corrector, markup: str) -> Iterator[Miss]:
    """The protocol can't say "hos pital", so each half is judged alone: "pital" is bad, whatever the cure."""
    parts = list(_UNBROKEN.finditer(finding.word))
    if len(parts) == 1:
        yield _miss(finding, finding.start)
        return
    alone = corrector.check_all([part[0] for part in parts], markup)
    for part, findings in zip(parts, alone, strict=True):
        yield from (_miss(each, finding.start + part.start() + each.start) for each in findings)


def _miss(finding: Finding, start: int) -> Miss:
    return Miss(start, finding.word, [each.text for each in finding.suggestions if ", " not in each.text])


def _is_word(word: str) -> bool:
    """Commands get no answer, so one that names no word can only be passed over."""
    return len(word) <= MAX_WORD_LENGTH and word.isprintable() and any(map(str.isalpha, word))
