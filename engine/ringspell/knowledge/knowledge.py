"""What one check knows: a pack, and the words and links of the sources chosen for it."""

from collections.abc import Callable
from dataclasses import dataclass

from ringspell.graph.links import Graph
from ringspell.knowledge.name_rings import NamedSource
from ringspell.knowledge.vocabulary import Vocabulary
from ringspell.packs.pack import Pack
from ringspell.settings import Settings


@dataclass(frozen=True, slots=True)
class Knowledge:
    """It doesn't change while the check runs."""

    settings: Settings
    pack: Pack
    vocabulary: Vocabulary
    graph: Graph
    names: Callable[[], list[NamedSource]] = list
    """Gives the sources of whole names. Only queries call it, so only they pay for those indexes."""
