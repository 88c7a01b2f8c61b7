"""The ways to rank the corrections of unlisted words, by their names in the settings."""

from collections.abc import Callable

from ringspell.knowledge.knowledge import Knowledge
from ringspell.ranking.context import rank_by_context
from ringspell.ranking.ranking import Ranking
from ringspell.ranking.rings import rank_by_rings
from ringspell.ranking.statistical import rank_by_bayes, rank_combined
from ringspell.settings import Method
from ringspell.suspects.suspects import Suspects

METHODS: dict[Method, Callable[[Suspects, Knowledge], Ranking]] = {
    "context": rank_by_context,
    "rings": rank_by_rings,
    "bayes": rank_by_bayes,
    "combined": rank_combined,
}
