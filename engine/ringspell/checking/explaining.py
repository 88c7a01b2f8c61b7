"""Why a word was suggested: its context, its ring, the path to it and the parts of its score."""

from itertools import islice

from ringspell.arrays.types import Ints
from ringspell.checking.drafts import Candidate, DraftFinding
from ringspell.findings import Explanation, Finding, Reason, Suggestion
from ringspell.graph.paths import GraphPath, path_through
from ringspell.graph.rings import rings_around
from ringspell.knowledge.knowledge import Knowledge

SHOWN_RINGS = 2
"""Farther rings hold most of the graph, so their sizes say nothing."""

_PLACES = 3


def explain(draft: DraftFinding, finding: Finding, knowledge: Knowledge) -> Explanation:
    """Retrace what ranking found. A word that it left unplaced gets no path: none added to its score."""
    vocabulary = knowledge.vocabulary
    word_of, centre = vocabulary.lexemes(vocabulary.look_up(draft.context))
    shown = min(SHOWN_RINGS, knowledge.settings.max_distance)
    radius = max([shown, *((candidate.ring or 0) - 1 for candidate in draft.candidates)])
    rings = list(islice(rings_around(knowledge.graph, centre), radius + 1))
    names = knowledge.graph.lemmas(centre.tolist())
    context = [
        next((names[each] for each in centre[word_of == place].tolist() if each in names), word)
        for place, word in enumerate(draft.context)
    ]
    reasons = tuple(
        _reason(candidate, suggestion, rings, knowledge)
        for candidate, suggestion in zip(draft.candidates, finding.suggestions, strict=True)
    )
    sizes = [*map(len, rings[1:]), *[0] * shown][:shown]
    return Explanation(finding, knowledge.pack.lang, tuple(dict.fromkeys(context)), tuple(sizes), reasons)


def _reason(candidate: Candidate, suggestion: Suggestion, rings: list[Ints], knowledge: Knowledge) -> Reason:
    word, vocabulary = candidate.spelling.lower(), knowledge.vocabulary
    path = GraphPath((word,), ()) if candidate.ring == 0 else None
    if candidate.ring:
        lexemes = vocabulary.lexemes(vocabulary.look_up([word]))[1]
        path = path_through(knowledge.graph, [*rings[: candidate.ring], lexemes])
    parts = shown_parts(candidate.parts or {})
    return Reason(suggestion.text, suggestion.score, suggestion.ring, *(path or GraphPath((), ())), parts)


def shown_parts(parts: dict[str, float]) -> dict[str, float]:
    rounded = {name: round(value, _PLACES) for name, value in parts.items()}
    return {name: value for name, value in rounded.items() if value}
