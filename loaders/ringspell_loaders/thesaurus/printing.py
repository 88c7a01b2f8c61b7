"""Write the printed layout, in such a way that it reads back the same."""

from collections.abc import Iterator

from ringspell.errors import InputError
from ringspell_loaders.thesaurus.hyphens import is_broken
from ringspell_loaders.thesaurus.marks import MINUSES, MarkSet
from ringspell_loaders.thesaurus.model import Article, Group, Role, Thesaurus

PAGE_WIDTH = 78
INDENT = "    "
HANGING = "  "
"""How much deeper than its start the rest of a wrapped term stands."""

_DECORATIONS: dict[Role, str] = {"synonym": "+", "use": "+", "narrower": MINUSES}


def printed_lines(thesaurus: Thesaurus, marks: MarkSet, width: int = PAGE_WIDTH) -> Iterator[str]:
    """Yield the lines, without their ends."""
    needed = {reference.role for article in thesaurus.articles for reference in article.references}
    if missing := sorted(needed - marks.marks.keys()):
        raise InputError(f"the marks file has no mark for: {', '.join(missing)}. Add it under [marks].")
    printer = _Printer(marks, width)
    previous: Group | Article | None = None
    for item in thesaurus.items:
        if previous and not (isinstance(item, Group) and isinstance(previous, Group)):
            yield ""
        if isinstance(item, Group):
            yield from printer.wrap("", f"{item.number} {item.name}", HANGING)
        else:
            yield from printer.article(item)
        previous = item


class _Printer:
    def __init__(self, marks: MarkSet, width: int) -> None:
        self._marks, self._width = marks, width
        column = max(3, *(len(spellings[0]) for spellings in marks.marks.values())) + 1
        self._labels = {role: INDENT + spellings[0].ljust(column) for role, spellings in marks.marks.items()}
        self._blank = INDENT + " " * column

    def article(self, article: Article) -> Iterator[str]:
        *start, last = self.wrap("", article.term, HANGING)
        yield from start
        yield f"{last} {article.group}" if article.group else last
        for note in article.notes:
            yield from self._note(note)
        role = None
        for reference in article.references:
            term = reference.term
            is_one_more = reference.role == role and role != "together" and self._stands_alone(term)
            role = reference.role
            label = self._blank if is_one_more else self._labels[role]
            if term[0] in _DECORATIONS.get(role, ""):
                label = f"{label.rstrip()}{_DECORATIONS[role][0]} "
            yield from self.wrap(label, term, self._blank + HANGING)

    def _note(self, note: str) -> list[str]:
        if "note" in self._labels:
            return self.wrap(self._labels["note"], note, self._blank)
        return self.wrap(INDENT, note if note[0] + note[-1] == "()" else f"({note})", INDENT)

    def _stands_alone(self, term: str) -> bool:
        """Tell whether a term needs no mark before it to be taken for a new term."""
        return term[0].isupper() and not term[-1].isdecimal() and not self._marks.pattern.match(term)

    def wrap(self, label: str, text: str, hanging: str) -> list[str]:
        """Fill lines, but never break where a reader would see a hyphen, a bracket, a number or a mark."""
        if len(label) + len(text) <= self._width:
            return [label + text]
        first, *words = text.split(" ")
        lines = [label + first]
        for word in words:
            line = lines[-1]
            if len(line) + len(word) < self._width or not self._may_break(line, word):
                lines[-1] = f"{line} {word}"
            else:
                lines.append(hanging + word)
        return lines

    def _may_break(self, line: str, word: str) -> bool:
        return word[:1].isalpha() and not is_broken(line) and not self._marks.pattern.match(word)
