"""A thesaurus as it is printed: groups and articles in their order, each with its line."""

from dataclasses import dataclass, field
from typing import Final, Literal, NamedTuple

Role = Literal["note", "synonym", "broader", "narrower", "related", "use", "together"]
"""What a mark says of the text after it."""

RELATIONS: Final[tuple[Role, ...]] = ("synonym", "broader", "narrower", "related")
"""The roles in a descriptor's article, in the order in which thesauri print them."""

REDIRECTS: Final[tuple[Role, ...]] = ("use", "together")
"""The roles in a non-descriptor's article."""


@dataclass(slots=True)
class Reference:
    """A term named in an article."""

    role: Role
    term: str
    line: int = field(default=0, compare=False)


@dataclass(slots=True)
class Article:
    """A descriptor with its relations, or a non-descriptor with what to use instead."""

    term: str
    group: str | None = None
    notes: list[str] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    line: int = field(default=0, compare=False)

    @property
    def is_descriptor(self) -> bool:
        return not self.references or self.references[0].role != "use"

    def choices(self) -> list[list[str]]:
        """List a non-descriptor's replacements. Each is one descriptor, or several to use together."""
        choices: list[list[str]] = []
        for reference in self.references:
            if reference.role == "use":
                choices.append([reference.term])
            elif reference.role == "together":
                choices[-1].append(reference.term)
        return choices


@dataclass(slots=True)
class Group:
    """A subject area to which descriptors belong."""

    number: str
    name: str
    line: int = field(default=0, compare=False)


class Fault(NamedTuple):
    """Something wrong with a thesaurus. docs/thesaurus.md lists the rules."""

    line: int
    rule: str
    message: str


@dataclass(slots=True)
class Thesaurus:
    """Everything that was read, and the faults of the lines that could not be."""

    items: list[Group | Article] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    @property
    def articles(self) -> list[Article]:
        return [item for item in self.items if isinstance(item, Article)]

    @property
    def groups(self) -> list[Group]:
        return [item for item in self.items if isinstance(item, Group)]
