"""What a pack is made from."""

from dataclasses import dataclass, field

from ringspell.packs.indexing import Forms
from ringspell.packs.language import Language
from ringspell.packs.pack import Credit
from ringspell_cypher.model import Link, Sense
from ringspell_loaders.hunspell import Dictionary
from ringspell_loaders.sources.packages import Package
from ringspell_loaders.sources.sphinx import BackoffModel

Misspelling = tuple[str, str]
"""What was written, and what was meant."""


@dataclass
class Material:
    language: Language
    forms: Forms
    credits: list[Credit]
    frequencies: dict[str, float] = field(default_factory=dict)
    """Each folded word's share of running text. Unlisted words may be among them."""
    misspellings: list[Misspelling] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)
    thesaurus: list[Link] = field(default_factory=list)
    ngrams: BackoffModel | None = None
    pronunciations: dict[str, list[tuple[str, ...]]] = field(default_factory=dict)
    hunspell: Dictionary | None = None
    least_meetings: int = 2
    """How often two words must meet in the texts to be linked."""
    senses: list[Sense] = field(default_factory=list)
    slurs: list[str] = field(default_factory=list)
    """The lemmas that the explorer shows only to those who ask for them by name."""


def credits_of(packages: list[Package]) -> list[Credit]:
    return [
        Credit(name=each.name, version=each.version, licence=each.licence, use=each.provides)
        for each in packages
    ]
