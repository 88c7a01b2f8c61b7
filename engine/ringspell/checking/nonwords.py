"""Flag the words that the lexicon lacks, by whichever method the settings name."""

import numpy as np

from ringspell.arrays.ragged import best_of_each
from ringspell.checking.drafts import Candidate, DraftFinding
from ringspell.findings import Kind
from ringspell.graph.rings import UNPLACED
from ringspell.knowledge.knowledge import Knowledge
from ringspell.ranking.methods import METHODS
from ringspell.ranking.ranking import Ranking
from ringspell.suspects.passage import Passage
from ringspell.suspects.suspects import Suspects, find_suspects
from ringspell.text.capitals import capitalised
from ringspell.text.folding import fold


def find_nonwords(passage: Passage, knowledge: Knowledge, *, explaining: bool) -> list[DraftFinding]:
    suspects = find_suspects(passage, knowledge)
    if not len(suspects):
        return []
    settings = knowledge.settings
    drafts = _drafts(suspects, METHODS[settings.method](suspects, knowledge), knowledge, explaining)
    if not explaining:
        return [each for draft in drafts.values() for each in _word_by_word(draft, passage.text, knowledge)]
    window = suspects.windows(settings.window) if settings.method == "context" else settings.window
    suspect_of, near = passage.context_positions(suspects.positions, window)
    return [
        each._replace(context=tuple(passage.folded_at(near[suspect_of == suspect])))
        for suspect, draft in drafts.items()
        for each in _word_by_word(draft, passage.text, knowledge)
    ]


def _word_by_word(draft: DraftFinding, text: str, knowledge: Knowledge) -> list[DraftFinding]:
    """Report a space that is a letter off at both words: "th" should be "the", and "ecat" "cat"."""
    if draft.kind != "merge" or " " not in (best := draft.candidates[0]).spelling:
        return [draft]
    gap = text.index(" ", draft.start)
    spans = (draft.start, gap), (gap + 1, draft.end)
    listed = knowledge.vocabulary.look_up([fold(text[start:end]) for start, end in spans]).listed
    return [
        DraftFinding(*span, "realword" if is_listed else "nonword", [best._replace(spelling=word, ring=None)])
        for span, word, is_listed in zip(spans, best.spelling.split(), listed, strict=True)
    ]


def _drafts(
    suspects: Suspects, ranking: Ranking, knowledge: Knowledge, explaining: bool
) -> dict[int, DraftFinding]:
    passage, suspect_of = suspects.passage, ranking.suspect_of
    sides = np.zeros(len(suspect_of), np.int64) if ranking.sides is None else ranking.sides
    # A finding has one span, so its suggestions are those that replace what its best one does.
    leaders = best_of_each(suspect_of, ranking.chances, 1)
    side_of = np.zeros(len(suspects), np.int64)
    side_of[suspect_of[leaders]] = sides[leaders]
    offered = (ranking.flagged[suspect_of] & (sides == side_of[suspect_of])).nonzero()[0]
    # The answer of `rings` is a set of equals, and cutting it would change its precision.
    limit = len(offered) if knowledge.settings.method == "rings" else knowledge.settings.suggestions
    best = offered[best_of_each(suspect_of[offered], ranking.chances[offered], limit)]

    candidates: dict[int, list[Candidate]] = {
        suspect: [] for suspect in ranking.flagged.nonzero()[0].tolist()
    }
    texts = [ranking.texts[place] for place in best.tolist()]
    spellings, casings = _spelled(texts, knowledge), knowledge.vocabulary.casings(texts)
    columns = (
        column.tolist() for column in (best, suspect_of[best], ranking.chances[best], ranking.rings[best])
    )
    for spelling, casing, place, suspect, chance, ring in zip(spellings, casings, *columns, strict=True):
        parts = ranking.parts(place) if explaining else None
        candidates[suspect].append(
            Candidate(spelling, chance, None if ring == UNPLACED else ring, parts, casing)
        )

    starts = passage.starts[suspects.positions + np.minimum(side_of, 0)].tolist()
    ends = passage.ends[suspects.positions + np.maximum(side_of, 0)].tolist()
    return {
        suspect: DraftFinding(starts[suspect], ends[suspect], _kind(offer, bool(side_of[suspect])), offer)
        for suspect, offer in candidates.items()
    }


def _spelled(words: list[str], knowledge: Knowledge) -> list[str]:
    """Give words the dictionary's capitals. A compound isn't listed, so its rules are asked."""
    spellings = knowledge.vocabulary.spell(words)
    if compounds := knowledge.pack.compounds:
        for place in (~knowledge.vocabulary.look_up(words).listed).nonzero()[0].tolist():
            if " " not in words[place] and not compounds.accepts(words[place]):
                spellings[place] = capitalised(words[place], knowledge.pack.language.dotless_i)
    return spellings


def _kind(candidates: list[Candidate], joined: bool) -> Kind:
    if joined:
        return "merge"
    return "split" if candidates and " " in candidates[0].spelling else "nonword"
