"""The state machine that builds a thesaurus from its statements. `TRANSITIONS` is the whole grammar."""

from collections.abc import Callable
from typing import Literal

from ringspell_loaders.thesaurus.layout import Layout
from ringspell_loaders.thesaurus.lines import Line, scan
from ringspell_loaders.thesaurus.marking import settle_marks, split_inline_redirects
from ringspell_loaders.thesaurus.marks import MarkSet
from ringspell_loaders.thesaurus.model import Article, Fault, Group, Reference, Role, Thesaurus
from ringspell_loaders.thesaurus.statements import Kind, Statements

State = Literal[
    "outside",  # before the first article, or after a group
    "term",  # after a heading that may yet be a descriptor or a non-descriptor
    "descriptor",  # in a descriptor's article, with no mark in force
    "relations",  # in a descriptor's article, after a mark
    "redirect",  # in a non-descriptor's article, with no mark in force
    "uses",  # in a non-descriptor's article, after a mark
]

MAX_QUOTED = 60
"""Characters of a line that a fault repeats."""


class _Builder:
    """The machine's actions. Each takes a statement's first line, its text and its group number."""

    def __init__(self) -> None:
        self.thesaurus = Thesaurus()
        self._article = Article("")
        self._role: Role = "synonym"

    def add_group(self, line: Line, text: str, number: str) -> None:
        self.thesaurus.items.append(Group(number, text, line.number))

    def begin_article(self, line: Line, text: str, number: str) -> None:
        self._article = Article(text, number or None, [], [], line.number)
        self.thesaurus.items.append(self._article)

    def add_note(self, line: Line, text: str, number: str) -> None:
        if text:
            self._article.notes.append(text)

    def add_open_note(self, line: Line, text: str, number: str) -> None:
        self.add_note(line, text, number)
        message = "the explanation's bracket is never closed. Add the closing bracket."
        self.thesaurus.faults.append(Fault(line.number, "unclosed-bracket", message))

    def add_marked(self, line: Line, text: str, number: str) -> None:
        self._role = line.role or self._role
        self.add_one_more(line, text, number)

    def add_one_more(self, line: Line, text: str, number: str) -> None:
        references = self._article.references
        if " + " in text and self._role == "use":
            first, *others = text.split(" + ")
            references.append(Reference("use", first, line.number))
            references += (Reference("together", other, line.number) for other in others)
        else:
            references.append(Reference(self._role, text, line.number))


Action = Callable[[_Builder, Line, str, str], None]

_ANYWHERE: dict[Kind, tuple[Action, State]] = {
    "group": (_Builder.add_group, "outside"),
    "term": (_Builder.begin_article, "term"),
    "numbered term": (_Builder.begin_article, "descriptor"),
}

# state: {statement: (action, next state)}. A statement that its state doesn't list is reported.
TRANSITIONS: dict[State, dict[Kind, tuple[Action, State]]] = {
    "outside": _ANYWHERE,
    "term": {
        **_ANYWHERE,
        "note": (_Builder.add_note, "term"),
        "open note": (_Builder.add_open_note, "term"),
        "relation": (_Builder.add_marked, "relations"),
        "use": (_Builder.add_marked, "uses"),
    },
    "descriptor": {
        **_ANYWHERE,
        "note": (_Builder.add_note, "descriptor"),
        "open note": (_Builder.add_open_note, "descriptor"),
        "relation": (_Builder.add_marked, "relations"),
    },
    "relations": {
        **_ANYWHERE,
        "note": (_Builder.add_note, "descriptor"),
        "open note": (_Builder.add_open_note, "descriptor"),
        "relation": (_Builder.add_marked, "relations"),
        "unmarked": (_Builder.add_one_more, "relations"),
    },
    "redirect": {
        **_ANYWHERE,
        "note": (_Builder.add_note, "redirect"),
        "open note": (_Builder.add_open_note, "redirect"),
        "use": (_Builder.add_marked, "uses"),
        "together": (_Builder.add_marked, "uses"),
    },
    "uses": {
        **_ANYWHERE,
        "note": (_Builder.add_note, "redirect"),
        "open note": (_Builder.add_open_note, "redirect"),
        "use": (_Builder.add_marked, "uses"),
        "together": (_Builder.add_marked, "uses"),
        "unmarked": (_Builder.add_one_more, "uses"),
    },
}

# The terms listed under a mark that fits nowhere must not join the list before it.
_AFTER_MISPLACED_MARK: dict[State, State] = {"relations": "descriptor", "uses": "redirect"}

_WHY_UNPLACED: dict[Kind, str] = {
    "note": "is an explanation with no term above it",
    "open note": "is an explanation with no term above it",
    "relation": "is a relation with no descriptor above it",
    "use": "must come straight after a term that is not a descriptor",
    "together": "must come after a line that says which descriptor to use",
    "unmarked": "has no mark, and no mark above it applies",
    "unknown mark": "begins with an unknown mark, or has no term after its mark",
    "noise": "is neither a heading nor a part of an article",
}


def parse(raw_lines: list[str], marks: MarkSet) -> Thesaurus:
    """Read a printed thesaurus. Lines that fit nowhere become its faults, and the rest is still read."""
    layout = Layout(scan(raw_lines, marks))
    settle_marks(layout, marks)
    split_inline_redirects(layout, marks)
    builder = _Builder()
    state: State = "outside"
    for kind, line, text, number in Statements(layout):
        if transition := TRANSITIONS[state].get(kind):
            action, state = transition
            action(builder, line, text, number)
        else:
            builder.thesaurus.faults.append(_unplaced(kind, line, text))
            if kind != "noise":
                state = _AFTER_MISPLACED_MARK.get(state, state)
    return builder.thesaurus


def _unplaced(kind: Kind, line: Line, text: str) -> Fault:
    whole = f"{line.mark} {text}".strip() if line.role else text
    quoted = whole if len(whole) <= MAX_QUOTED else whole[:MAX_QUOTED] + "…"
    return Fault(line.number, "unplaced-line", f'"{quoted}" {_WHY_UNPLACED[kind]}.')
