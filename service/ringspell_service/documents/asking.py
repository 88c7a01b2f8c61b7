"""Ask the user about each finding."""

import sys
from collections.abc import Callable, Sequence

import click

from ringspell.errors import InputError
from ringspell.findings import Finding
from ringspell_service.cli.output import printable, warn
from ringspell_service.reports.text import excerpt, headline

_KEYS = "y: the first, n or Enter: leave, e: type the word, a: add to my words, q: stop"


class Interview:
    """Questions go to standard error, and answers come from standard input, a line each."""

    def __init__(self, add_word: Callable[[str], object]) -> None:
        self._add_word = add_word
        self.added: set[str] = set()
        self._over = False

    def choices(self, path: str, text: str, findings: Sequence[Finding]) -> dict[Finding, str]:
        """Return the replacements chosen. Stopping early keeps the answers so far."""
        chosen = {}
        for finding in findings:
            if self._over or finding.word in self.added:
                continue
            click.echo(f"{headline(path, finding)}\n{excerpt(text, finding)}", err=True)
            if word := self._ask(finding):
                chosen[finding] = word
        return chosen

    def _ask(self, finding: Finding) -> str | None:
        offers = {str(number): suggestion.text for number, suggestion in enumerate(finding.suggestions, 1)}
        menu = "  ".join(f"{number}: {printable(word)}" for number, word in offers.items())
        while True:
            answer = self._read(f"{menu}\n{_KEYS}\n> ".lstrip()).lower()
            if word := offers.get("1" if answer in {"y", "yes"} else answer):
                return word
            if answer == "e":
                return self._read("Replace with: ")
            self._over |= answer == "q"
            if answer in {"", "n", "no", "q"} or (answer == "a" and self._add(finding.word)):
                return None

    def _add(self, word: str) -> bool:
        try:
            self._add_word(word)
        except InputError as error:
            warn(str(error))
            return False
        self.added.add(word)
        return True

    def _read(self, prompt: str) -> str:
        click.echo(prompt, err=True, nl=False)
        line = sys.stdin.readline()
        if not (line and sys.stdin.isatty()):
            click.echo(err=True)
        self._over |= not line
        return line.strip()
