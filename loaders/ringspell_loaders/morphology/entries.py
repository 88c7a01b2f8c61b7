"""What the audit needs of a dictionary, whatever its format."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple, Protocol

from ringspell_loaders.morphology.categories import Language
from ringspell_loaders.morphology.grammar import TagSet

Kind = Literal["lemmas", "inflected"]
"""Whether a form is its own lemma."""


class Entry(NamedTuple):
    """One analysis of a form. A pymorphy dictionary's `line` is the one it would have in a table."""

    line: int
    form: str
    lemma: str
    tag: str

    @property
    def kind(self) -> Kind:
        return "lemmas" if self.form.lower() == self.lemma.lower() else "inflected"


class Change(NamedTuple):
    """An entry's new tag, or None to delete it, and the rules that call for that."""

    entry: Entry
    tag: str | None
    rules: tuple[str, ...]
    next_line: int | None
    """Where the next entry starts, if there is one: a table's row can span several lines."""


class Dictionary(Protocol):
    name: str
    lang: Language | None
    """None if the file doesn't tell."""
    tag_set: TagSet

    def entries(self) -> Iterator[Entry]:
        """Go through the dictionary from its start."""

    def files(self) -> list[Path]:
        """List the files that hold it."""

    def rewritten(self, changes: Sequence[Change]) -> Iterator[bytes]:
        """Yield a copy with these changes, which are in the order of the entries."""
