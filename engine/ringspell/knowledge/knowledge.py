"""What one check knows: a pack, and the words and links of the sources chosen for it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ringspell.graph.links import Graph
from ringspell.knowledge.name_rings import NamedSource
from ringspell.knowledge.project import Project, Usage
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
    has_own_links: bool = False
    """Whether one of the user's sources has links."""
    usage: Usage | None = None
    """Of the project being checked, if there is one."""

    def within(self, project: Project) -> "Knowledge":
        """Add a project's words to those of the other sources."""
        usage = project.usage(self.pack)
        own = [*self.vocabulary.own, *([usage.index] if usage.index.lexicon else ())]
        return replace(self, vocabulary=replace(self.vocabulary, own=own), usage=usage)
